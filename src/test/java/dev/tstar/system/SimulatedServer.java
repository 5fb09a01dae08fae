package dev.tstar.system;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.EngineSettings;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.Outbox;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import dev.tstar.journal.CommitBuffer;
import dev.tstar.journal.Entry;
import dev.tstar.journal.FrozenState;
import dev.tstar.journal.Journal;
import dev.tstar.journal.JournalState;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * The engine behind the real commit buffer, with a journal that takes a few milliseconds, crashes and recovery. Every
 * message in or out takes a sequence number in the journal, which tells after a crash what became of it.
 */
final class SimulatedServer implements Outbox, Journal, CommitBuffer.Observer {
    private static final String SESSION = "ALL";
    private static final int KEPT_CHILDREN = 2;
    private static final int BATCHES_PER_SNAPSHOT = 37;

    private final Timeline time;
    private final Disk disk;
    private final Bug bug;
    private final EngineSettings settings;
    private final Peers peers;
    private final Deque<Numbered> unreleased = new ArrayDeque<>();
    private final long startRealNanos = System.nanoTime();
    private Engine engine;
    private CommitBuffer commits;
    private int seqNum;
    private long wakeNanos = Nanos.NEVER;
    private boolean tickDue;
    private int writesToLive = -1;
    private String durableHash = hash(new Ledger());
    private String inFlightHash;
    private String frozenHash;
    private int batchCount;

    /** Those that the server talks to. */
    interface Peers {
        void toOms(ClientMessage message);

        void toVenue(VenueRequest request);

        /** It was journaled, and the server crashed before it left. */
        void lostInCrash(VenueRequest request);

        void requestSnapshot(String symbol);

        void onChildSent(Parent parent, Fact.ChildSent child);

        void onDurable(Fact fact);

        void onCrash();
    }

    /** A message that is not released yet, and what becomes of it if its number is in the journal after a crash. */
    private record Numbered(int seqNum, Runnable afterCrash) {}

    SimulatedServer(Timeline time, Disk disk, Bug bug, VenueTraits traits, Peers peers) {
        this.time = time;
        this.disk = disk;
        this.bug = bug;
        this.peers = peers;
        settings = new EngineSettings(
                SimulatedFeed.INSTRUMENTS,
                LimitTable.forAll(Limits.DEFAULT),
                100,
                Tuning.DEFAULT,
                Map.of(SimulatedVenue.NAME, traits),
                KEPT_CHILDREN);
    }

    /** Null while it is down. */
    Engine engine() {
        return engine;
    }

    void start() {
        JournalState state = disk.recover();
        Always.holds(hash(state.ledger()).equals(durableHash), "the recovered state is the live one", seqNum);
        seqNum = state.session(SESSION).nextSenderSeqNum() - 1;
        unreleased.stream()
                .filter(message -> message.seqNum() <= seqNum)
                .forEach(message -> message.afterCrash().run());
        unreleased.clear();
        wakeNanos = Nanos.NEVER;
        commits = new CommitBuffer(this, this::writeSoon, Runnable::run, this);
        commits.takeSnapshotsOf(state);
        // The new process's clock may be behind the old one's.
        engine = Engine.start(settings, state.ledger(), this, time.now() - time.nanosUpTo(60_000));
        step();
    }

    /** {@code consumed} runs once the input's number is durable, after which its sender would not resend it. */
    void accept(Input input, Runnable consumed) {
        if (engine != null) {
            hold(consumed, consumed);
            tell(input);
        }
    }

    /** For an input that is never resent. */
    void tell(Input input) {
        tellTogether(List.of(input));
    }

    /** The inputs of one message all reach the engine before it decides, as they do in the server. */
    void tellTogether(List<? extends Input> inputs) {
        if (engine != null && !inputs.isEmpty()) {
            inputs.forEach(input -> bug.distort(input).forEach(each -> engine.on(time.now(), each)));
            step();
        }
    }

    /** Crashes during the second write from now, which is a moment with something to lose. */
    void doom() {
        if (engine != null && writesToLive < 0) {
            writesToLive = 2;
        }
    }

    @Override
    public void record(Fact fact) {
        if (fact instanceof Fact.ChildSent sent) {
            Parent parent = engine.ledger().parent(sent.parentId());
            Always.holds(
                    engine.ledger().killSwitch(parent.client(), parent.symbol()) == null && !parent.isHeld(),
                    "nothing trades when told not to",
                    fact);
            peers.onChildSent(parent, sent);
        }
        commits.add(new Entry.Happened(fact));
    }

    /** The OMS is resent a report that was journaled and never left. */
    @Override
    public void send(ClientMessage message) {
        hold(() -> peers.toOms(message), () -> peers.toOms(message));
    }

    @Override
    public void send(VenueRequest request) {
        hold(() -> peers.toVenue(request), () -> peers.lostInCrash(request));
    }

    @Override
    public void requestSnapshot(String symbol) {
        peers.requestSnapshot(symbol);
    }

    /** The last batch before a crash either reaches the disk or is torn. */
    @Override
    public void append(List<? extends Entry> batch) throws IOException {
        boolean crashes = writesToLive == 0;
        boolean torn = crashes && time.chance(0.5);
        if (!torn) {
            disk.append(batch);
            durableHash = inFlightHash == null ? durableHash : inFlightHash;
            CommitBuffer.facts(List.copyOf(batch)).forEach(peers::onDurable);
        }
        if (crashes) {
            disk.crash(torn ? batch : List.of(), time);
            if (bug == Bug.COMMITS_BEFORE_SYNC) {
                time.at(time.now(), this::crash);
            } else {
                throw new IOException("the process has died");
            }
        }
    }

    @Override
    public boolean isSnapshotDue() {
        frozenHash = ++batchCount % BATCHES_PER_SNAPSHOT == 0 ? hash(engine.ledger()) : null;
        return frozenHash != null;
    }

    /** The engine has gone on since the state was frozen. */
    @Override
    public void append(List<? extends Entry> batch, FrozenState after) throws IOException {
        try (after) {
            Always.holds(
                    hash(new Ledger(after.ledger().state())).equals(frozenHash),
                    "a frozen ledger stays as it was",
                    seqNum);
            append(batch);
        }
    }

    @Override
    public void failed(IOException fault) {
        if (fault.getCause() != null) {
            throw new AssertionError(fault.getCause().getMessage(), fault.getCause());
        }
        crash();
    }

    @Override
    public void durable(List<Fact> facts, long syncNanos, long inputToWireNanos) {}

    @Override
    public void confirmLead() {}

    @Override
    public boolean isAlone() {
        return true;
    }

    @Override
    public void close() {}

    private static String hash(Ledger ledger) {
        return new JournalState(ledger, Map.of()).hash();
    }

    private void hold(Runnable onRelease, Runnable afterCrash) {
        unreleased.add(new Numbered(++seqNum, afterCrash));
        commits.add(new Entry.NextSender(SESSION, seqNum + 1));
        commits.hold(new CommitBuffer.Held() {
            @Override
            public void release() {
                unreleased.remove();
                onRelease.run();
            }

            @Override
            public void flush() {}
        });
    }

    /** Stands for the journal's thread. The batch holds every entry so far, so the live ledger is what it adds up to. */
    private void writeSoon(Runnable write) {
        inFlightHash = writesToLive > 0 ? hash(engine.ledger()) : null;
        boolean counts = writesToLive > 0;
        Engine running = engine;
        time.within(5, () -> {
            if (engine == running) {
                writesToLive -= counts ? 1 : 0;
                write.run();
            }
        });
    }

    private void step() {
        engine.advance(time.now());
        commits.commit();
        Engine running = engine;
        if (engine.nextWakeNanos() < wakeNanos) {
            long dueNanos = engine.nextWakeNanos();
            wakeNanos = dueNanos;
            time.at(dueNanos, () -> {
                if (engine == running && wakeNanos == dueNanos) {
                    wakeNanos = Nanos.NEVER;
                    step();
                }
            });
        }
        if (!tickDue && commits.depth() > 0) {
            tickDue = true;
            time.within(50, this::tick);
        }
    }

    private void tick() {
        tickDue = false;
        if (engine != null) {
            // No real time passes here, so no write ever hangs.
            commits.tick(startRealNanos);
            commits.commit();
        }
    }

    private void crash() {
        engine = null;
        writesToLive = -1;
        peers.onCrash();
    }
}
