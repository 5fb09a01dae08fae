package dev.tstar.bench.rig;

import dev.tstar.fix.codec.Fields;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Books of five levels a side, two ticks wide. An ordinary tick changes one level's size, or takes the deepest away.
 * A bargain is one lot offered inside the spread, which is what a child is sent for. A long tick has many entries, all
 * of one instrument.
 */
public final class BenchFeed {
    public static final String BARGAIN_PRICE = "5000.25";
    public static final int LONG_TICK_ENTRIES = 20;
    static final String BID_PRICE = "5000";
    static final String ASK_PRICE = "5000.5";

    private static final int LEVELS = 5;
    private static final int BARGAIN = 2 * LEVELS;
    private static final List<String> PRICES = List.of(
            BID_PRICE,
            "4999.75",
            "4999.5",
            "4999.25",
            "4999",
            ASK_PRICE,
            "5000.75",
            "5001",
            "5001.25",
            "5001.5",
            BARGAIN_PRICE);

    final BenchPeer peer;
    private final int[][] sizes;
    private final Set<String> subscribed = new HashSet<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private int entriesPerTick = 1;
    private long tickCount;
    private int snapshotsInFloods;

    BenchFeed(Loop loop, int instruments) {
        peer = new BenchPeer(loop, "FEED", (request, nanos) -> snapshot(request));
        sizes = new int[instruments][PRICES.size()];
        for (int[] book : sizes) {
            Arrays.fill(book, 0, BARGAIN, 40);
        }
    }

    public static String symbol(int instrument) {
        return "F" + instrument;
    }

    static int instrument(Fields message) {
        return Integer.parseInt(message.firstOr(55, "").substring(1));
    }

    static String bargainTick(int instrument) {
        return "268=1|" + entry(instrument, BARGAIN, 0, 1);
    }

    /** Ordinary ticks sent so far. */
    public long tickCount() {
        return tickCount;
    }

    /** A server that had lost ticks would ask for these. */
    public int snapshotsInFloods() {
        return snapshotsInFloods;
    }

    /** Ordinary ticks, as fast as the socket takes them. */
    public void flood(boolean on) {
        peer.flood(on ? this::queueTick : null);
    }

    /** For ordinary ticks, and for those that offer a bargain. */
    void setEntriesPerTick(int entries) {
        entriesPerTick = entries;
    }

    void sendTicks(int count) {
        for (int i = 0; i < count; i++) {
            queueTick();
        }
        peer.flush();
    }

    private void queueTick() {
        peer.queue("X", "268=" + entriesPerTick + "|" + ordinaryEntries(random.nextInt(sizes.length), entriesPerTick));
        tickCount++;
    }

    private String ordinaryEntries(int instrument, int count) {
        StringBuilder entries = new StringBuilder();
        for (int i = 0; i < count; i++) {
            int level = random.nextInt(BARGAIN);
            boolean gone = level % LEVELS == LEVELS - 1 && random.nextBoolean() && sizes[instrument][level] > 0;
            entries.append(change(instrument, level, gone ? 0 : random.nextInt(20, 60)));
        }
        return entries.toString();
    }

    boolean isSubscribed() {
        return subscribed.size() == sizes.length;
    }

    /** The bargain is the tick's last entry. */
    void offerBargain(int instrument) {
        String others = ordinaryEntries(instrument, entriesPerTick - 1);
        peer.send("X", "268=" + entriesPerTick + "|" + others + change(instrument, BARGAIN, 1));
    }

    void removeBargain(int instrument) {
        peer.send("X", "268=1|" + change(instrument, BARGAIN, 0));
    }

    /** All that is offered, or all that is bid. */
    int shownQty(int instrument, boolean offers) {
        return levels(offers).map(level -> sizes[instrument][level]).sum();
    }

    /** The average price of that. */
    double sweepPrice(int instrument, boolean offers) {
        return levels(offers)
                        .mapToDouble(level -> sizes[instrument][level] * Double.parseDouble(PRICES.get(level)))
                        .sum()
                / shownQty(instrument, offers);
    }

    private static IntStream levels(boolean offers) {
        return offers ? IntStream.range(LEVELS, PRICES.size()) : IntStream.range(0, LEVELS);
    }

    private String change(int instrument, int level, int size) {
        int before = sizes[instrument][level];
        sizes[instrument][level] = size;
        return entry(instrument, level, before, size);
    }

    private static String entry(int instrument, int level, int before, int size) {
        String entry = "|269=" + type(level) + "|55=" + symbol(instrument) + "|270=" + PRICES.get(level) + "|";
        return size == 0 ? "279=2" + entry : "279=" + (before == 0 ? 0 : 1) + entry + "271=" + size + "|";
    }

    private void snapshot(Fields request) {
        snapshotsInFloods += peer.isFlooding() ? 1 : 0;
        int instrument = instrument(request);
        List<String> entries = IntStream.range(0, PRICES.size())
                .filter(level -> sizes[instrument][level] > 0)
                .mapToObj(level ->
                        "269=" + type(level) + "|270=" + PRICES.get(level) + "|271=" + sizes[instrument][level] + "|")
                .toList();
        peer.queue(
                "W",
                "262=" + request.first(262) + "|55=" + symbol(instrument) + "|268=" + entries.size() + "|"
                        + String.join("", entries));
        subscribed.add(symbol(instrument));
    }

    private static int type(int level) {
        return level < LEVELS ? 0 : 1;
    }
}
