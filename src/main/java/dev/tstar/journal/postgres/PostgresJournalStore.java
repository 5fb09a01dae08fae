package dev.tstar.journal.postgres;

import dev.tstar.core.order.Fact;
import dev.tstar.journal.CommitBuffer;
import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.JournalStore;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One named router's journal in a database. Any number of servers may open it, and one is active. */
public final class PostgresJournalStore implements JournalStore {
    /** How long an active server that is frozen or cut off is waited for. */
    public static final Duration LEASE = Duration.ofSeconds(2);

    private static final long SNAPSHOT_BYTES = 32L * 1024 * 1024;

    private final Address address;
    private final Lease lease;
    private final long snapshotBytes;
    private volatile long claimFromNanos = System.nanoTime();

    public PostgresJournalStore(String jdbcUrl, String router) {
        this(jdbcUrl, new Lease(router, LEASE), SNAPSHOT_BYTES);
    }

    PostgresJournalStore(String jdbcUrl, Lease lease, long snapshotBytes) {
        this.lease = lease;
        this.snapshotBytes = snapshotBytes;
        address = new Address(jdbcUrl);
    }

    @Override
    public Opened open(Consumer<String> standingBy) throws IOException, InterruptedException {
        return new Standby(this, lease, standingBy).awaitLead();
    }

    @Override
    public void readBatches(Consumer<List<Entry>> reader) throws IOException {
        try (DatabaseConnection database = connect(DatabaseConnection.Use.BULK)) {
            new BatchCursor(database, lease.router()).readUpTo(lastBatch(database), reader);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public void readFactsSince(long timeNanos, Consumer<Fact> reader) throws IOException {
        try (DatabaseConnection database = connect(DatabaseConnection.Use.BULK)) {
            long lastBatch = lastBatch(database);
            BatchCursor history = new BatchCursor(database, lease.router());
            history.moveBefore(timeNanos, lastBatch);
            history.readUpTo(lastBatch, batch -> CommitBuffer.facts(batch).forEach(reader));
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public JournalState readState() throws IOException {
        try (DatabaseConnection database = connect(DatabaseConnection.Use.BULK)) {
            return readState(database, new BatchCursor(database, lease.router()));
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public String describe() {
        return "router " + lease.router() + " at " + address.plainUrl();
    }

    public Import startImport() throws IOException {
        try {
            return new Import(this, lease, connect(DatabaseConnection.Use.BULK));
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    DatabaseConnection connect(DatabaseConnection.Use use) throws SQLException {
        return DatabaseConnection.connect(address, use);
    }

    long snapshotBytes() {
        return snapshotBytes;
    }

    void takeSnapshot() throws IOException {
        try (DatabaseConnection database = connect(DatabaseConnection.Use.BULK)) {
            BatchCursor history = new BatchCursor(database, lease.router());
            history.saveSnapshot(readState(database, history));
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** A server that has handed over takes the lead back only if no standby wants it. */
    void letOthersGoFirst() {
        claimFromNanos = System.nanoTime() + lease.duration().toNanos();
    }

    boolean mayClaim() {
        return System.nanoTime() - claimFromNanos >= 0;
    }

    IOException failure(SQLException e) {
        return new IOException("cannot use " + describe() + ": " + DatabaseConnection.reason(e), e);
    }

    private JournalState readState(DatabaseConnection database, BatchCursor history) throws SQLException, IOException {
        long lastBatch = lastBatch(database);
        JournalState state = history.startFromSnapshot();
        history.readUpTo(lastBatch, state::apply);
        return state;
    }

    private long lastBatch(DatabaseConnection database) throws SQLException, IOException {
        Optional<Lease.Status> status = Schema.exists(database) ? lease.status(database) : Optional.empty();
        return status.orElseThrow(() -> new BadInputException("there is no journal for " + describe()))
                .lastBatch();
    }
}
