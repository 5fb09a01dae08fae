package dev.tstar.system;

import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.EngineSettings;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.Outbox;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import dev.tstar.journal.JournalState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The engine with what a server puts around it: group commit, messages held until then, crashes and recovery. */
final class SimulatedServer implements Outbox {
    private static final EngineSettings SETTINGS =
            EngineSettings.of(SimulatedFeed.INSTRUMENTS, LimitTable.forAll(Limits.DEFAULT));

    private final Timeline time;
    private final Disk disk;
    private final Bug bug;
    private final Peers peers;
    private final List<Fact> unsynced = new ArrayList<>();
    private final List<Runnable> onceDurable = new ArrayList<>();
    private final List<VenueRequest> heldForVenue = new ArrayList<>();
    private Engine engine;
    private String durableHash = hash(new Ledger());
    private long wakeNanos = Nanos.NEVER;
    private boolean syncing;
    private boolean doomed;

    /** Those that the router talks to. */
    record Peers(Consumer<ClientMessage> oms, Consumer<VenueRequest> venue, Consumer<String> feed, Runnable onCrash) {}

    SimulatedServer(Timeline time, Disk disk, Bug bug, Peers peers) {
        this.time = time;
        this.disk = disk;
        this.bug = bug;
        this.peers = peers;
    }

    boolean isUp() {
        return engine != null;
    }

    void start() {
        Ledger ledger = disk.recover().ledger();
        Always.holds(hash(ledger).equals(durableHash), "the recovered state is the live one", ledger.idEpoch());
        wakeNanos = Nanos.NEVER;
        // The new process's clock may be behind the old one's.
        engine = Engine.start(SETTINGS, ledger, this, time.now() - time.nanosUpTo(60_000));
        step();
    }

    /** {@code consumed} runs once the input's number is durable, after which its sender would not resend it. */
    void accept(Input input, Runnable consumed) {
        if (isUp()) {
            onceDurable.add(consumed);
            engine.on(time.now(), bug.distort(input, time.now()));
            step();
        }
    }

    /** Crashes in the sync after this one, which is a moment with something to lose. */
    void doom() {
        if (isUp() && !doomed) {
            sync(true);
            durableHash = hash(engine.ledger());
            doomed = true;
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
        }
        unsynced.add(fact);
    }

    @Override
    public void send(ClientMessage message) {
        if (bug == Bug.SENDS_BEFORE_SYNC) {
            peers.oms().accept(message);
        } else {
            onceDurable.add(() -> peers.oms().accept(message));
        }
    }

    @Override
    public void send(VenueRequest request) {
        heldForVenue.add(request);
    }

    @Override
    public void requestSnapshot(String symbol) {
        peers.feed().accept(symbol);
    }

    private static String hash(Ledger ledger) {
        return new JournalState(ledger, Map.of()).hash();
    }

    private void step() {
        engine.advance(time.now());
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
        if (!syncing) {
            syncing = true;
            time.within(5, this::finishSync);
        }
    }

    private void finishSync() {
        syncing = false;
        if (doomed && !unsynced.isEmpty()) {
            crash();
        } else if (isUp()) {
            sync(true);
        }
    }

    private void sync(boolean linkAlive) {
        disk.append(unsynced);
        unsynced.clear();
        onceDurable.forEach(Runnable::run);
        onceDurable.clear();
        if (linkAlive) {
            heldForVenue.forEach(peers.venue());
        }
        heldForVenue.clear();
    }

    /** The last batch either reached the disk or was torn. If it did, the OMS is resent its reports; the venue never is. */
    private void crash() {
        if (time.chance(0.5)) {
            durableHash = hash(engine.ledger());
            sync(false);
        }
        disk.crash(unsynced, time);
        unsynced.clear();
        onceDurable.clear();
        heldForVenue.clear();
        engine = null;
        doomed = false;
        peers.onCrash().run();
    }
}
