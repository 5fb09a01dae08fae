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
 * A bargain is one lot offered inside the spread, which is what a child is sent for.
 */
public final class BenchFeed {
    public static final String BARGAIN_PRICE = "5000.25";
    static final String ASK_PRICE = "5000.5";

    private static final int LEVELS = 5;
    private static final int BARGAIN = 2 * LEVELS;
    private static final List<String> PRICES = List.of(
            "5000",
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
        return tick(instrument, BARGAIN, 0, 1);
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

    void sendTicks(int count) {
        for (int i = 0; i < count; i++) {
            queueTick();
        }
        peer.flush();
    }

    private void queueTick() {
        int level = random.nextInt(BARGAIN);
        boolean gone = level % LEVELS == LEVELS - 1 && random.nextBoolean();
        int instrument = random.nextInt(sizes.length);
        peer.queue("X", change(instrument, level, gone && sizes[instrument][level] > 0 ? 0 : random.nextInt(20, 60)));
        tickCount++;
    }

    boolean isSubscribed() {
        return subscribed.size() == sizes.length;
    }

    void setBargain(int instrument, boolean offered) {
        peer.send("X", change(instrument, BARGAIN, offered ? 1 : 0));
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
        return tick(instrument, level, before, size);
    }

    private static String tick(int instrument, int level, int before, int size) {
        String entry = "|269=" + type(level) + "|55=" + symbol(instrument) + "|270=" + PRICES.get(level) + "|";
        return size == 0 ? "268=1|279=2" + entry : "268=1|279=" + (before == 0 ? 0 : 1) + entry + "271=" + size + "|";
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
