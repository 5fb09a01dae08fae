package dev.tstar.journal.postgres;

import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A copy of another journal, made and checked in one transaction. Nobody sees any of it before {@link #commit}. */
public final class Import implements AutoCloseable {
    private static final int ROWS_PER_TRIP = 1_000;

    private final PostgresJournalStore store;
    private final Lease lease;
    private final DatabaseConnection database;
    private final JournalFormat format = new JournalFormat();
    private final List<Object[]> pending = new ArrayList<>();
    private long batchCount;

    Import(PostgresJournalStore store, Lease lease, DatabaseConnection database) {
        this.store = store;
        this.lease = lease;
        this.database = database;
    }

    /** Returns the state hash, once the copy has been read back and found to have the source's. */
    public String copy(JournalStore source) throws IOException {
        try {
            lockEmptyJournal();
            String sourceHash = source.readState().hash();
            source.readBatches(this::add);
            flush();
            database.execute("UPDATE tstar_router SET last_batch = ? WHERE name = ?", batchCount, lease.router());
            BatchCursor history = new BatchCursor(database, lease.router());
            JournalState copied = new JournalState();
            history.readUpTo(batchCount, copied::apply);
            String hash = copied.hash();
            if (!hash.equals(sourceHash)) {
                throw new IOException("the copy has state hash " + hash + " and " + source.describe() + " has "
                        + sourceHash + "; nothing was moved");
            }
            history.saveSnapshot(copied);
            return hash;
        } catch (SQLException e) {
            throw store.failure(e);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    public long batchCount() {
        return batchCount;
    }

    public void commit() throws IOException {
        try {
            database.commit();
        } catch (SQLException e) {
            throw new IOException(
                    store.failure(e).getMessage() + "; run the move again before any server is started", e);
        }
    }

    @Override
    public void close() {
        database.close();
    }

    private void lockEmptyJournal() throws SQLException, IOException {
        Schema.createIfAbsent(database);
        Schema.addFenceTableIfAbsent(database);
        database.begin();
        lease.register(database);
        // The new epoch fences a server that took the empty journal and has been frozen since.
        String nextEpoch = "UPDATE tstar_router SET epoch = epoch + 1 WHERE name = ? RETURNING epoch";
        long epoch = database.queryOne(nextEpoch, row -> row.getLong(1), lease.router())
                .orElseThrow();
        lease.fence().raise(database, epoch);
        Lease.Status status = lease.status(database).orElseThrow();
        if (!status.expired()) {
            throw new IOException(store.describe() + " is in use by " + status.holder() + "; nothing was moved");
        }
        if (status.lastBatch() > 0) {
            throw new IOException(store.describe() + " already has a journal; nothing was moved");
        }
    }

    private void add(List<Entry> batch) {
        Stored stored = new Stored(format.encodeBatch(batch));
        batchCount++;
        pending.add(new Object[] {lease.router(), batchCount, stored.format(), stored.checksum(), stored.content()});
        if (pending.size() == ROWS_PER_TRIP) {
            try {
                flush();
            } catch (SQLException e) {
                throw new UncheckedIOException(store.failure(e));
            }
        }
    }

    private void flush() throws SQLException {
        database.executeForEach("INSERT INTO tstar_batch VALUES (?, ?, ?, ?, ?)", pending);
        pending.clear();
    }
}
