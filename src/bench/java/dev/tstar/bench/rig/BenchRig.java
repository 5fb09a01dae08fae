package dev.tstar.bench.rig;

import dev.tstar.fix.codec.Fields;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * A server in a process of its own, logged on to an OMS, a venue and a feed. Every load returns only once all that it
 * sent has been answered.
 */
public final class BenchRig implements AutoCloseable {
    /** Too big for its book, so it has all day and is never behind: it trades only at its I-would price. */
    private static final String BARGAIN_HUNTER =
            "40=1|848=MaxDurationInMinutes=1440;Passive=N;IWouldPrice=" + BenchFeed.BARGAIN_PRICE + "|";

    /** A TWAP that only a bargain can fill. Its lots fall due faster than bargains come, so it is always behind. */
    private static final String SCHEDULED_HUNTER =
            "40=2|44=" + BenchFeed.BARGAIN_PRICE + "|848=MaxDurationInMinutes=2;Passive=N|";

    /** A TWAP that cannot cross, and is short enough to rest its one lot at once. */
    private static final String PASSIVE = "40=2|44=" + BenchFeed.BID_PRICE + "|848=MaxDurationInMinutes=1|";

    private static final int BARGAIN_HUNTER_QTY = 10_000;
    private static final int PARENTS_IN_FLIGHT = 200;

    public final BenchFeed feed;
    final Loop loop;
    final Setup setup;
    final BenchOms oms;
    private final BenchVenue venue;
    private final Bargains bargains;
    private final ServerJvm jvm = new ServerJvm();
    private final Deque<Long> unreportedFillNanos = new ArrayDeque<>();
    private final Set<String> parentsWithoutChild = new HashSet<>();
    private final Map<String, LongConsumer> awaitedChildren = new HashMap<>();
    private BenchTimings timings = new BenchTimings();
    private long childCount;
    private int nextInstrument;

    public BenchRig(Loop loop, Subject subject, Setup setup) throws IOException {
        this.loop = loop;
        this.setup = setup;
        feed = new BenchFeed(loop, setup.instruments());
        bargains = new Bargains(feed);
        venue = new BenchVenue(loop, this::count, this::hunt, unreportedFillNanos::add);
        oms = new BenchOms(loop, readNanos -> timings.fillToReport().record(unreportedFillNanos.remove(), readNanos));
        Subject.Ports ports = new Subject.Ports(Subject.freePort(), venue.peer.listen(), feed.peer.listen());
        jvm.start(setup.jvmFlags(), subject.arguments(setup, ports, jvm.folder));
        loop.await("the server to connect", () -> isAlive() && feed.isSubscribed() && venue.peer.isLoggedOn());
        oms.peer.logOn(ports.oms());
        loop.await("the OMS's logon", oms.peer::isLoggedOn);
        sendParents();
    }

    /** Each cycle offers a bargain, and half a cycle later fills the children that have come. */
    public BenchTimings ticks(Pace pace) {
        return run(pace, this::offerBargain, dueNanos -> bargains.fill(venue, dueNanos));
    }

    /** As {@link #ticks}, with the bargain at the end of a long tick. Gives the time from tick to child. */
    public Latency longTicks(Pace pace) {
        return withLongTicks(() -> ticks(pace).tickToChild());
    }

    /** Replaces every parent by one in each instrument that takes a bargain because its schedule is due. */
    public void huntOnSchedule() {
        List.copyOf(oms.live()).forEach(oms::cancel);
        for (int instrument = 0; instrument < setup.instruments(); instrument++) {
            oms.sendTwapBuy(instrument, BARGAIN_HUNTER_QTY, SCHEDULED_HUNTER);
        }
        settle();
    }

    /** Each cycle sends a parent that rests a child, and half a cycle later cancels it. Gives the time to the child. */
    public Latency passiveParents(Pace pace) {
        Latency toChild = new Latency();
        Deque<BenchOms.Ticket> sent = new ArrayDeque<>();
        run(
                pace,
                dueNanos -> {
                    sent.add(oms.sendTwapBuy(nextInstrument(), 1, PASSIVE));
                    awaitedChildren.put(sent.getLast().id, readNanos -> toChild.record(dueNanos, readNanos));
                },
                dueNanos -> {
                    loop.await("a passive child", awaitedChildren::isEmpty);
                    oms.cancel(sent.removeFirst());
                });
        return toChild;
    }

    /** Each cycle sends a parent, and half a cycle later cancels it. */
    public BenchTimings parents(Pace pace) {
        Deque<BenchOms.Ticket> sent = new ArrayDeque<>();
        return run(
                pace,
                dueNanos -> {
                    sent.add(oms.send(nextInstrument(), true, 100, "40=1|848=Passive=N|"));
                    sent.getLast().onAck = readNanos -> timings.parentToAck().record(dueNanos, readNanos);
                },
                dueNanos -> {
                    sent.getFirst().onCanceled =
                            readNanos -> timings.cancelToReport().record(dueNanos, readNanos);
                    oms.cancel(sent.removeFirst());
                });
    }

    /** Each cycle sends a parent that fills at once, and half a cycle later some ordinary ticks. */
    public void churn(Pace pace, int ticksEach) {
        run(
                pace,
                dueNanos -> oms.send(nextInstrument(), true, 1, "40=1|848=IWouldPrice=" + BenchFeed.ASK_PRICE + "|"),
                dueNanos -> feed.sendTicks(ticksEach));
    }

    /** Floods the feed, and stops the clock when a bargain behind the last tick has brought its child. */
    public Throughput flood(Duration duration) {
        long tickCount = feed.tickCount();
        Duration cpuTime = jvm.cpuTime();
        long startNanos = System.nanoTime();
        feed.flood(true);
        loop.runFor(duration);
        feed.flood(false);
        offerBargain(System.nanoTime());
        loop.await("the end of the flood", () -> !bargains.awaitChild());
        Throughput throughput = new Throughput(
                feed.tickCount() - tickCount,
                System.nanoTime() - startNanos,
                jvm.cpuTime().minus(cpuTime).toNanos());
        settle();
        return throughput;
    }

    public Throughput longFlood(Duration duration) {
        return withLongTicks(() -> flood(duration));
    }

    public long childCount() {
        return childCount;
    }

    public int liveParentCount() {
        return oms.live().size();
    }

    public double liveHeapMegabytes() throws IOException {
        return jvm.liveHeapMegabytes(loop);
    }

    public List<Double> snapshotPauseMillis() throws IOException {
        return jvm.snapshotPauseMillis();
    }

    @Override
    public void close() throws IOException {
        jvm.close();
        oms.peer.close();
        venue.peer.close();
        feed.peer.close();
    }

    /** Of the parents that it began with. */
    int idleParentCount() {
        return parentsWithoutChild.size();
    }

    void settle() {
        loop.await("every child", () -> !bargains.awaitChild());
        bargains.fill(venue, System.nanoTime());
        loop.await("every report", () -> !awaitsReport());
    }

    /** The hunter comes last in each instrument, so the others decide before it does. */
    private void sendParents() {
        // However many there are, together they send about as many children.
        String ordinary = "40=1|848=MaxDurationInMinutes=" + Math.max(30, 30 * setup.parents() / 1000) + "|";
        for (int i = 0; i < setup.parents(); i++) {
            BenchOms.Ticket ticket = i < setup.parents() - setup.instruments()
                    ? oms.send(nextInstrument(), true, 100 + i % 97, ordinary)
                    : oms.send(nextInstrument(), true, BARGAIN_HUNTER_QTY, BARGAIN_HUNTER);
            parentsWithoutChild.add(ticket.id);
            loop.await("acks", () -> oms.unanswered() < PARENTS_IN_FLIGHT);
        }
        settle();
    }

    private <T> T withLongTicks(Supplier<T> load) {
        feed.setEntriesPerTick(BenchFeed.LONG_TICK_ENTRIES);
        T result = load.get();
        feed.setEntriesPerTick(1);
        return result;
    }

    private BenchTimings run(Pace pace, LongConsumer first, LongConsumer second) {
        timings = new BenchTimings();
        long startNanos = System.nanoTime();
        for (int step = 0; step < 2 * pace.cycles(); step++) {
            long dueNanos = startNanos + (step + 1) * pace.periodNanos() / 2;
            loop.runUntil(dueNanos, () -> awaitsReport() || (bargains.awaitChild() && !feed.peer.isFlooding()));
            (step % 2 == 0 ? first : second).accept(dueNanos);
        }
        settle();
        BenchTimings measured = timings;
        timings = new BenchTimings();
        return measured;
    }

    /** If the last one in that instrument is still open this waits, and the wait is counted. */
    private void offerBargain(long dueNanos) {
        int instrument = nextInstrument();
        if (bargains.isOpen(instrument)) {
            settle();
        }
        bargains.offer(instrument, dueNanos);
    }

    private void hunt(Fields child, long readNanos) {
        if (!bargains.take(child, readNanos, timings.tickToChild())) {
            venue.miss(child);
        }
    }

    private void count(Fields child, long readNanos) {
        childCount++;
        parentsWithoutChild.remove(child.first(1));
        LongConsumer waiting = awaitedChildren.remove(child.first(1));
        if (waiting != null) {
            waiting.accept(readNanos);
        }
    }

    private boolean awaitsReport() {
        return oms.unanswered() > 0 || !unreportedFillNanos.isEmpty() || !awaitedChildren.isEmpty();
    }

    private int nextInstrument() {
        nextInstrument = (nextInstrument + 1) % setup.instruments();
        return nextInstrument;
    }

    private boolean isAlive() {
        try {
            jvm.requireAlive();
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
