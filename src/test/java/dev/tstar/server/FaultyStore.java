package dev.tstar.server;

import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;

import dev.tstar.journal.Entry;
import dev.tstar.journal.Journal;
import dev.tstar.journal.JournalStore;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * A real journal whose disk a test can fill or stall, and whose lead it can take away. The faults are switches, because
 * a mock must not be stubbed again while the server's threads are calling it.
 */
final class FaultyStore {
    final JournalStore real;
    final AtomicInteger appends = new AtomicInteger();
    volatile boolean full;

    private final Semaphore disk = new Semaphore(1);
    private final Semaphore lead = new Semaphore(1);
    private volatile boolean fenced;

    FaultyStore(JournalStore real) {
        this.real = real;
    }

    /** The store to give the server. */
    JournalStore asStore() throws IOException {
        JournalStore store = mock(JournalStore.class, delegatesTo(real));
        try {
            doAnswer(call -> open(call.getArgument(0))).when(store).open(any());
        } catch (InterruptedException e) {
            throw new AssertionError("stubbing does not wait", e);
        }
        return store;
    }

    void stall() {
        disk.acquireUninterruptibly();
    }

    boolean isStalledWriter() {
        return disk.hasQueuedThreads();
    }

    void resume() {
        disk.release();
    }

    void giveLeadToAnother() {
        lead.acquireUninterruptibly();
        fenced = true;
    }

    void returnLead() {
        fenced = false;
        lead.release();
    }

    private JournalStore.Opened open(Consumer<String> standingBy) throws IOException, InterruptedException {
        if (!lead.tryAcquire()) {
            standingBy.accept("another server leads");
            lead.acquire();
        }
        lead.release();
        JournalStore.Opened opened = real.open(standingBy);
        Journal journal = mock(Journal.class, delegatesTo(opened.journal()));
        doAnswer(call -> append(opened.journal(), call.getArgument(0)))
                .when(journal)
                .append(any());
        doAnswer(call -> confirmLead(opened.journal())).when(journal).confirmLead();
        doAnswer(call -> !fenced).when(journal).isAlone();
        return new JournalStore.Opened(journal, opened.state());
    }

    private Void append(Journal journal, List<Entry> batch) throws IOException {
        stall();
        resume();
        confirmLead(journal);
        if (full) {
            throw new IOException("No space left on device");
        }
        appends.incrementAndGet();
        journal.append(batch);
        return null;
    }

    private Void confirmLead(Journal journal) throws IOException {
        if (fenced) {
            throw new IOException("another server has taken over");
        }
        journal.confirmLead();
        return null;
    }
}
