package dev.tstar.journal.postgres;

import dev.tstar.journal.JournalState;
import dev.tstar.journal.JournalStore;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the journal until the lease is free, so that taking over needs only the last few batches. It changes nothing
 * while another server has the lease: that server may be of an older release.
 */
final class Standby {
    private static final Logger LOG = LoggerFactory.getLogger(Standby.class);
    private static final long POLL_MILLIS = 25;
    private static final long RECONNECT_MILLIS = 250;

    private final PostgresJournalStore store;
    private final Lease lease;
    private final Consumer<String> standingBy;
    private final String holder = hostName() + " pid " + ProcessHandle.current().pid();
    private String lastReason = "";

    Standby(PostgresJournalStore store, Lease lease, Consumer<String> standingBy) {
        this.store = store;
        this.lease = lease;
        this.standingBy = standingBy;
    }

    JournalStore.Opened awaitLead() throws IOException, InterruptedException {
        while (true) {
            try {
                return connectAndFollow();
            } catch (SQLException e) {
                if (!DatabaseConnection.isTransient(e)) {
                    throw store.failure(e);
                }
                if (report("cannot reach " + store.describe() + ": " + DatabaseConnection.reason(e))) {
                    LOG.error("Not trading, and trying again: {}", lastReason);
                }
                TimeUnit.MILLISECONDS.sleep(RECONNECT_MILLIS);
            }
        }
    }

    private JournalStore.Opened connectAndFollow() throws SQLException, IOException, InterruptedException {
        DatabaseConnection database = store.connect(DatabaseConnection.Use.LEAD);
        try {
            return follow(database);
        } catch (SQLException | IOException | InterruptedException | RuntimeException | Error e) {
            database.close();
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            throw e;
        }
    }

    /** Each connection reads the state afresh, because the database may have been restored or failed over. */
    private JournalStore.Opened follow(DatabaseConnection database)
            throws SQLException, IOException, InterruptedException {
        Schema.createIfAbsent(database);
        Schema.requireUpgradable(database);
        lease.register(database);
        BatchCursor history = new BatchCursor(database, lease.router());
        JournalState state = history.startFromSnapshot();
        while (true) {
            lease.endIfAbandoned(database);
            Lease.Status status = catchUp(database, history, state);
            Optional<Long> epoch =
                    status.expired() && store.mayClaim() ? lease.claim(database, holder) : Optional.empty();
            if (epoch.isPresent()) {
                fenceOffEarlierEpochs(database, epoch.get());
                long lastBatch = catchUp(database, history, state).lastBatch();
                LOG.info("Leading {} in epoch {}", store.describe(), epoch.get());
                return new JournalStore.Opened(
                        new PostgresJournal(
                                store, lease, database, epoch.get(), lastBatch, history.bytesSinceSnapshot()),
                        state);
            }
            report(status.expired() ? "no server is active" : "the lease is with " + status.holder());
            TimeUnit.MILLISECONDS.sleep(POLL_MILLIS);
        }
    }

    private void fenceOffEarlierEpochs(DatabaseConnection database, long epoch) throws SQLException {
        Schema.addFenceTableIfAbsent(database);
        lease.fence().disconnectWriterBefore(database, epoch);
        lease.fence().raise(database, epoch);
        Schema.raiseVersionIfAllAreUpgraded(database);
    }

    private Lease.Status catchUp(DatabaseConnection database, BatchCursor history, JournalState state)
            throws SQLException, IOException {
        Lease.Status status =
                lease.status(database).orElseThrow(() -> new IOException(store.describe() + " was deleted"));
        history.readUpTo(status.lastBatch(), state::apply);
        return status;
    }

    /** Returns whether the reason is a new one. */
    private boolean report(String reason) {
        boolean changed = !reason.equals(lastReason);
        lastReason = reason;
        if (changed) {
            standingBy.accept(reason);
        }
        return changed;
    }

    private static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return "an unnamed host";
        }
    }
}
