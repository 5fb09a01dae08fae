package dev.tstar.journal;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.tstar.core.order.Fact;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Holds every outgoing byte until the journal has the entries behind it. Facts, reports and sequence numbers of one step
 * go in one batch, so a crash keeps all of them or none.
 */
public final class CommitBuffer implements AutoCloseable {
    private static final long WRITE_TIMEOUT_SECONDS = 10;

    private final Journal journal;
    private final Observer observer;
    private final Executor tradingThread;
    private final @Nullable Executor journalThread;
    private @Nullable JournalState liveState;
    private State state = State.OPEN;
    private Batch next = new Batch();
    private @Nullable Batch inFlight;
    private long inFlightSinceNanos;
    private int markedEntries;
    private boolean journalFailed;

    /** Its methods are called on the trading thread. */
    public interface Observer {
        /** A batch is committed and its bytes are sent. {@code inputToWireNanos} is 0 unless they answer a message. */
        void durable(List<Fact> facts, long syncNanos, long inputToWireNanos);

        /** Trading stopped for this long, to freeze the state for a snapshot. */
        default void froze(long nanos) {}

        void failed(IOException fault);
    }

    private enum State {
        OPEN,
        /** Nothing is journaled and nothing leaves. */
        SHUT,
        /** Nothing is journaled, and bytes leave at once. */
        BYPASSED
    }

    /** Bytes for a socket, or its closing. */
    public interface Held {
        void release();

        void flush();
    }

    private static final class Batch {
        final List<Entry> entries = new ArrayList<>();
        final List<Held> held = new ArrayList<>();
        final List<Runnable> followUps = new ArrayList<>();
        boolean ticked;
        long inputNanos;
        long syncNanos;

        @Nullable
        FrozenState stateAfter;

        @Nullable
        IOException fault;
    }

    /** A {@code slow} journal is written from a thread of its own, and steps that end meanwhile share the next batch. */
    public CommitBuffer(Journal journal, boolean slow, Executor tradingThread, Observer observer) {
        this(
                journal,
                slow
                        ? Executors.newSingleThreadExecutor(new ThreadFactoryBuilder()
                                .setNameFormat("journal")
                                .setDaemon(true)
                                .build())
                        : null,
                tradingThread,
                observer);
    }

    /** With no {@code journalThread}, the trading thread writes. */
    public CommitBuffer(Journal journal, @Nullable Executor journalThread, Executor tradingThread, Observer observer) {
        this.journal = journal;
        this.journalThread = journalThread;
        this.tradingThread = tradingThread;
        this.observer = observer;
    }

    /** Has snapshots taken from this state. Between steps it must be just what the entries so far add up to. */
    public void takeSnapshotsOf(JournalState live) {
        liveState = live;
        // This loads the classes, which would otherwise stop trading for the first snapshot.
        live.freeze().close();
    }

    public void add(Entry entry) {
        if (state == State.OPEN) {
            next.entries.add(entry);
        }
    }

    /** Runs the follow-up once everything added so far is durable. If the commit fails, it never runs. */
    public void whenDurable(Runnable followUp) {
        next.followUps.add(followUp);
    }

    /** Marks the entries so far as consistent. {@link #abandonStep} goes back to this mark. */
    public void mark() {
        markedEntries = next.entries.size();
    }

    public List<Fact> factsSinceMark() {
        return facts(next.entries.subList(markedEntries, next.entries.size()));
    }

    /** Writes the entries so far and then sends the bytes behind them. Call it only between steps. */
    public void commit() {
        Batch batch = next;
        if (state != State.OPEN || inFlight != null) {
            return;
        }
        // Entries that no output waits for are left until the tick, because their sync could delay the next child.
        boolean mayWait = batch.entries.isEmpty() || (journalThread != null && !batch.ticked);
        if (mayWait && batch.held.isEmpty() && batch.followUps.isEmpty()) {
            batch.inputNanos = 0;
            return;
        }
        if (liveState != null && !batch.entries.isEmpty() && journal.isSnapshotDue()) {
            long startNanos = System.nanoTime();
            batch.stateAfter = liveState.freeze();
            observer.froze(System.nanoTime() - startNanos);
        }
        next = new Batch();
        markedEntries = 0;
        if (journalThread == null || batch.entries.isEmpty()) {
            write(batch);
            finish(batch);
            return;
        }
        inFlight = batch;
        inFlightSinceNanos = System.nanoTime();
        journalThread.execute(() -> {
            write(batch);
            tradingThread.execute(() -> {
                inFlight = null;
                finish(batch);
                commit();
            });
        });
    }

    /** Stops all output if a write hangs or another server may have taken over. The time is {@link System#nanoTime}. */
    public void tick(long realNanos) {
        next.ticked = !next.entries.isEmpty();
        if (inFlight != null && realNanos - inFlightSinceNanos > TimeUnit.SECONDS.toNanos(WRITE_TIMEOUT_SECONDS)) {
            fail(new IOException("the journal has not answered for " + WRITE_TIMEOUT_SECONDS + " s"));
        } else {
            confirmLead();
        }
    }

    /** How many entries are waiting to be written or being written. */
    public int depth() {
        if (journalFailed) {
            return 0;
        }
        return (state == State.OPEN ? next.entries.size() : 0) + (inFlight == null ? 0 : inFlight.entries.size());
    }

    /** Drops the entries of a step that failed halfway, and stops all output. */
    public void abandonStep() {
        if (state == State.OPEN) {
            state = State.SHUT;
            next.entries.subList(markedEntries, next.entries.size()).clear();
        }
    }

    /** Adds an entry, such as an alert, to those that {@link #salvaged} gives. */
    public void salvage(Entry entry) {
        next.entries.add(entry);
    }

    /** The uncommitted entries from before an abandoned step, and those added since. The caller journals them. */
    public List<Entry> salvaged() {
        return List.copyOf(next.entries);
    }

    @Override
    public void close() {
        if (journalThread instanceof ExecutorService service) {
            service.shutdown();
        }
    }

    public boolean isAlone() {
        return journal.isAlone();
    }

    public void noteInput() {
        if (next.inputNanos == 0) {
            next.inputNanos = System.nanoTime();
        }
    }

    public void hold(Held output) {
        if (state == State.OPEN) {
            next.held.add(output);
        } else if (state == State.BYPASSED && isAlone()) {
            output.release();
            output.flush();
        }
    }

    /** Lets later output leave without a commit, for the cancels after a fault. Output held so far is never sent. */
    public void bypass() {
        state = State.BYPASSED;
    }

    private void write(Batch batch) {
        if (batch.entries.isEmpty()) {
            return;
        }
        long startNanos = System.nanoTime();
        try {
            if (batch.stateAfter == null) {
                journal.append(batch.entries);
            } else {
                journal.append(batch.entries, batch.stateAfter);
            }
        } catch (IOException e) {
            batch.fault = e;
        } catch (RuntimeException | Error e) {
            batch.fault = new IOException("cannot write the journal: " + e, e);
        }
        batch.syncNanos = System.nanoTime() - startNanos;
    }

    private void finish(Batch batch) {
        if (batch.fault != null) {
            fail(batch.fault);
        } else if (!journalFailed && state != State.BYPASSED && confirmLead()) {
            batch.held.forEach(Held::release);
            batch.held.forEach(Held::flush);
            boolean answered = batch.inputNanos != 0 && !batch.held.isEmpty();
            observer.durable(
                    facts(batch.entries), batch.syncNanos, answered ? System.nanoTime() - batch.inputNanos : 0);
            batch.followUps.forEach(Runnable::run);
        }
    }

    private boolean confirmLead() {
        try {
            journal.confirmLead();
            return true;
        } catch (IOException fault) {
            fail(fault);
            return false;
        }
    }

    private void fail(IOException fault) {
        journalFailed = true;
        next.entries.clear();
        markedEntries = 0;
        if (state == State.OPEN) {
            state = State.SHUT;
        }
        observer.failed(fault);
    }

    public static List<Fact> facts(List<Entry> entries) {
        List<Fact> facts = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry instanceof Entry.Happened happened) {
                facts.add(happened.fact());
            }
        }
        return facts;
    }
}
