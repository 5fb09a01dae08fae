package dev.tstar.journal.postgres;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.tstar.journal.Entry;
import dev.tstar.journal.FrozenState;
import dev.tstar.journal.Journal;
import dev.tstar.journal.Snapshotter;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes the journal for one epoch, on one connection. It never reconnects: after a failure, only reading the journal
 * again can show whether the last batch was committed.
 */
final class PostgresJournal implements Journal {
    private static final Logger LOG = LoggerFactory.getLogger(PostgresJournal.class);
    private static final int RENEWALS_PER_GRACE = 5;

    private final PostgresJournalStore store;
    private final Lease lease;
    private final DatabaseConnection database;
    private final long epoch;
    private final long firstBatch;
    private final JournalFormat format = new JournalFormat();
    private final ReentrantLock connectionLock = new ReentrantLock(true);
    private final AtomicReference<@Nullable String> fault = new AtomicReference<>();
    private final Snapshotter snapshotter;
    private final Thread renewer = new Thread(this::keepLease, "journal-lease");
    private volatile long trustedUntilNanos = System.nanoTime();
    private volatile boolean replaceable;
    private long lastBatch;
    private long bytesSinceSnapshot;
    private int lastSnapshotBytes;

    /** A statement that returns false, and changes nothing, if a later epoch has begun. */
    private interface Fenced {
        boolean run() throws SQLException;
    }

    PostgresJournal(
            PostgresJournalStore store,
            Lease lease,
            DatabaseConnection database,
            long epoch,
            long lastBatch,
            long bytesSinceSnapshot) {
        this.store = store;
        this.lease = lease;
        this.database = database;
        this.epoch = epoch;
        this.lastBatch = lastBatch;
        firstBatch = lastBatch + 1;
        this.bytesSinceSnapshot = bytesSinceSnapshot;
        snapshotter = new Snapshotter(store::takeSnapshot);
        renewer.setDaemon(true);
        renewer.start();
    }

    @Override
    public void append(List<? extends Entry> batch) throws IOException {
        if (isSnapshotDue()) {
            bytesSinceSnapshot = 0;
            snapshotter.rebuild();
        }
        append(new Stored(format.encodeBatch(batch)));
    }

    @Override
    public void append(List<? extends Entry> batch, FrozenState after) throws IOException {
        Stored stored = new Stored(format.encodeBatch(batch));
        append(stored);
        bytesSinceSnapshot = 0;
        long number = lastBatch;
        snapshotter.write(after, () -> saveSnapshot(number, stored, after));
    }

    @Override
    public boolean isSnapshotDue() {
        return bytesSinceSnapshot >= store.snapshotBytes();
    }

    private void append(Stored stored) throws IOException {
        commit(() -> appendRow(stored));
        if (lastBatch == firstBatch) {
            // A standby of schema 1 reads only as far as the last renewal. It must see this batch, and refuse its
            // format.
            renew();
        }
        bytesSinceSnapshot += stored.content().length + BatchCursor.ROW_BYTES;
    }

    @Override
    public void confirmLead() throws IOException {
        requireNoFault();
        long startNanos = System.nanoTime();
        // A renewal whose answer comes late proves nothing: the connection may have closed meanwhile.
        while (!isAlone()) {
            if (System.nanoTime() - startNanos > DatabaseConnection.Use.LEAD.timeout.toNanos()) {
                throw fail(store.describe() + " answers too slowly to keep the lease");
            }
            renew();
        }
    }

    @Override
    public boolean isAlone() {
        return !replaceable && System.nanoTime() - trustedUntilNanos < 0;
    }

    @Override
    public void close() {
        renewer.interrupt();
        if (fault.get() == null) {
            try {
                commit(() -> {
                    // This is set before the release, because another server may be active straight after it.
                    replaceable = true;
                    fault.compareAndSet(null, "the journal is closed");
                    return lease.release(database, epoch, lastBatch);
                });
                store.letOthersGoFirst();
            } catch (IOException e) {
                LOG.warn("The lease was not given up, so a standby must wait for it to run out: {}", e.getMessage());
            }
        }
        database.close();
        snapshotter.close();
    }

    private void saveSnapshot(long number, Stored batch, FrozenState after) throws IOException {
        Stored snapshot = new Stored(JournalFormat.encodeState(after, lastSnapshotBytes));
        lastSnapshotBytes = snapshot.content().length;
        try (DatabaseConnection bulk = store.connect(DatabaseConnection.Use.BULK)) {
            if (lease.fence().saveSnapshot(bulk, epoch, number, batch, snapshot)) {
                new BatchCursor(bulk, lease.router()).keepOneSnapshotBefore(number);
            }
        } catch (SQLException e) {
            throw store.failure(e);
        }
    }

    private void keepLease() {
        try {
            while (true) {
                TimeUnit.NANOSECONDS.sleep(lease.grace().toNanos() / RENEWALS_PER_GRACE);
                renew();
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("The lease is no longer renewed, as the next call will find: {}", fault.get());
        }
    }

    private boolean appendRow(Stored batch) throws SQLException {
        boolean appended = lease.fence().append(database, epoch, lastBatch + 1, batch);
        if (appended) {
            lastBatch++;
        }
        return appended;
    }

    private void renew() throws IOException {
        commit(() -> {
            long askedNanos = System.nanoTime();
            boolean renewed = lease.renew(database, epoch, lastBatch);
            if (renewed) {
                // The grace runs from some instant after we asked. Its last fifth is margin for drift and the send.
                trustedUntilNanos = askedNanos + lease.grace().toNanos() * 4 / 5;
            }
            return renewed;
        });
    }

    private void commit(Fenced statement) throws IOException {
        // A socket's time-out covers only reads. If a call is stuck in a write, the next caller closes the connection.
        if (!Uninterruptibles.tryLockUninterruptibly(connectionLock, DatabaseConnection.Use.LEAD.timeout)) {
            throw fail(store.describe() + " does not answer");
        }
        try {
            requireNoFault();
            if (!statement.run()) {
                replaceable = true;
                throw fail("another server has taken over " + store.describe());
            }
        } catch (SQLException e) {
            throw fail("cannot write " + store.describe() + ": " + DatabaseConnection.reason(e));
        } finally {
            connectionLock.unlock();
        }
    }

    private void requireNoFault() throws IOException {
        String reason = fault.get();
        if (reason != null) {
            throw new IOException(reason);
        }
    }

    private IOException fail(String reason) {
        fault.compareAndSet(null, reason);
        database.close();
        return new IOException(reason);
    }
}
