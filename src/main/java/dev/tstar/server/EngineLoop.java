package dev.tstar.server;

import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.EngineSettings;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Scope;
import dev.tstar.fix.session.EngineHost;
import dev.tstar.fix.session.SessionStatus;
import dev.tstar.fix.session.Sessions;
import dev.tstar.fix.transport.Network;
import dev.tstar.journal.CommitBuffer;
import dev.tstar.journal.Durability;
import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalStore;
import dev.tstar.server.config.RouterConfig;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Steps the engine on the trading thread: inputs, then decisions, then one commit. */
final class EngineLoop implements EngineHost, CommitBuffer.Observer, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EngineLoop.class);
    private static final long TICK_NANOS = 50 * Nanos.MILLISECOND;

    final CommitBuffer commits;
    final Sessions sessions;
    final Engine engine;

    /** Completes with the first fault. The engine gets no input after that. */
    final CompletableFuture<Throwable> failure = new CompletableFuture<>();

    private final ServerContext context;
    private final ScheduledExecutorService thread;
    private @Nullable FeedRecorder recorder;
    private @Nullable Future<?> timer;
    private long timerNanos = Nanos.NEVER;
    private boolean lowOnMemory;
    private volatile List<SessionStatus> statuses;
    private volatile int journalDepth;

    EngineLoop(ServerContext context, JournalStore.Opened opened, Network network) throws IOException {
        this.context = context;
        RouterConfig config = context.config;
        thread = network.thread();

        boolean slow = config.router().durability() == Durability.DISK
                || config.router().database() != null;
        commits = new CommitBuffer(opened.journal(), slow, network::execute, this);
        commits.takeSnapshotsOf(opened.state());
        Ledger ledger = opened.state().ledger();
        if (context.unjournaled.idEpoch() == ledger.idEpoch()) {
            opened.state().apply(context.unjournaled.numbers());
            context.unjournaled.numbers().forEach(commits::add);
        }
        sessions = new Sessions(config.fix(), opened.state(), this, commits, network);
        engine = Engine.start(
                new EngineSettings(
                        config.instruments(),
                        context.limits,
                        config.router().maxLiveParents(),
                        config.router().tuning(),
                        config.fix().venueTraits()),
                ledger,
                sessions,
                context.clock.nowNanos());
        context.loggedOut.forEach(sessions::logOut);
        statuses = sessions.statuses();
    }

    /** Starts the recording of the feed, if one is configured. Call it before the first step. */
    void openTape() throws IOException {
        FeedRecorder.Opener opener = context.recorder;
        recorder = opener == null ? null : opener.open();
    }

    /** Starts the periodic tick, which connects to the venues and feeds and sends heartbeats. */
    @SuppressWarnings("FutureReturnValueIgnored") // A step catches every fault, and the ticks end with the thread.
    void begin() {
        thread.scheduleWithFixedDelay(() -> step(this::tick), 0, TICK_NANOS, TimeUnit.NANOSECONDS);
    }

    /** Runs the work as one step. Any exception ends the run, because the engine may have been left half changed. */
    void step(Runnable work) {
        try {
            commits.mark();
            work.run();
            endStep();
            statuses = sessions.statuses();
            journalDepth = commits.depth();
        } catch (RuntimeException | Error fault) {
            crash(fault);
        }
    }

    /** The sessions' state after the last step. Any thread may ask. */
    List<SessionStatus> statuses() {
        return statuses;
    }

    /** The entries that were not yet durable after the last step. Any thread may ask. */
    int journalDepth() {
        return journalDepth;
    }

    @Override
    public boolean on(Input input) {
        if (failure.isDone()) {
            return true;
        }
        if (input instanceof FeedInput news) {
            onFeed(nowNanos(), news);
            return true;
        }
        long nowNanos = nowNanos();
        try {
            commits.mark();
            passOnMemoryLevel(nowNanos);
            engine.on(nowNanos, input);
        } catch (RuntimeException | Error fault) {
            crash(fault);
            // Running out of memory is no fault of the input, so it is not skipped: its sender is asked for it again.
            return fault instanceof OutOfMemoryError;
        }
        if (recorder != null && input instanceof OperatorInput.Reload reload) {
            recorder.setInstruments(reload.instruments());
        }
        return true;
    }

    @Override
    public void onFeed(long readNanos, FeedInput input) {
        if (failure.isDone()) {
            return;
        }
        try {
            commits.mark();
            engine.onFeed(readNanos, input);
        } catch (RuntimeException | Error fault) {
            crash(fault);
            return;
        }
        if (recorder != null) {
            record(recorder, engine.nowNanos(), input);
        }
    }

    @Override
    public void endStep() {
        if (failure.isDone()) {
            return;
        }
        long nowNanos = nowNanos();
        try {
            commits.mark();
            engine.advance(nowNanos);
        } catch (RuntimeException | Error fault) {
            crash(fault);
            breakCrashLoop(nowNanos);
            return;
        }
        try {
            commits.commit();
            wakeAt(engine.nextWakeNanos(), nowNanos);
        } catch (RuntimeException | Error fault) {
            crash(fault);
        }
    }

    @Override
    public long nowNanos() {
        return context.clock.nowNanos();
    }

    @Override
    public void durable(List<Fact> facts, long syncNanos, long inputToWireNanos) {
        context.timings.record(syncNanos, inputToWireNanos);
        context.listeners.queue(facts);
    }

    @Override
    public void froze(long nanos) {
        context.listeners.afterEvents(
                () -> LOG.info("Began a snapshot, which stopped trading for {} microseconds", nanos / 1_000));
    }

    @Override
    public void failed(IOException fault) {
        context.fatal.recordIfError(fault);
        failure.complete(fault);
    }

    /** Call it only after the trading thread has ended. */
    @Override
    public void close() throws IOException {
        commits.close();
        sessions.close();
        if (recorder != null) {
            recorder.close();
        }
    }

    private void tick() {
        if (!failure.isDone()) {
            passOnMemoryLevel(nowNanos());
            commits.tick(System.nanoTime());
        }
        sessions.tick();
        context.listeners.flush();
    }

    /** This comes before every input too, because one read from a socket can bring thousands of orders. */
    private void passOnMemoryLevel(long nowNanos) {
        if (lowOnMemory != context.lowOnMemory) {
            lowOnMemory = !lowOnMemory;
            engine.on(nowNanos, new OperatorInput.LowOnMemory(lowOnMemory));
            commits.mark();
        }
    }

    /** Undoes the step and ends the run. Call it on the trading thread. */
    void crash(Throwable fault) {
        context.fatal.recordIfError(fault);
        if (failure.complete(fault)) {
            commits.abandonStep();
            commits.salvage(new Entry.Happened(engine.ledger()
                    .alerts()
                    .next(
                            nowNanos(),
                            Alert.JOURNAL,
                            null,
                            "A step failed and was undone; the server started again from its journal: " + fault)));
        }
    }

    /**
     * Throws the kill switch when a decision fails twice in a minute. A restart would only repeat that decision; with
     * trading stopped, an operator can cancel the order behind it.
     */
    private void breakCrashLoop(long nowNanos) {
        if (context.decisionFailedNanos > nowNanos - Nanos.MINUTE) {
            commits.salvage(new Entry.Happened(new Fact.KillSwitchThrown(
                    nowNanos, Scope.EVERYTHING, "server", "the engine failed twice in a minute")));
        }
        context.decisionFailedNanos = nowNanos;
    }

    private static void record(FeedRecorder recorder, long nowNanos, FeedInput input) {
        if (input instanceof FeedInput.Update update) {
            recorder.record(new MarketEvent(nowNanos, update.symbol(), update.changes()));
        } else if (input instanceof FeedInput.Lost lost) {
            recorder.record(new MarketEvent(nowNanos, lost.symbol(), List.of(new BookChange.Clear())));
        }
    }

    /** Sets a timer for the engine, unless an earlier timer or the next tick will wake it in time. */
    private void wakeAt(long wakeNanos, long nowNanos) {
        long delayNanos = context.clock.realNanos(wakeNanos - nowNanos);
        if (wakeNanos < timerNanos && delayNanos < TICK_NANOS) {
            if (timer != null) {
                timer.cancel(false);
            }
            timerNanos = wakeNanos;
            timer = thread.schedule(
                    () -> {
                        timerNanos = Nanos.NEVER;
                        endStep();
                    },
                    Math.max(delayNanos, Nanos.MILLISECOND),
                    TimeUnit.NANOSECONDS);
        }
    }
}
