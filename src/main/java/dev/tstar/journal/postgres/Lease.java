package dev.tstar.journal.postgres;

import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;

/**
 * A router's row in {@code tstar_router}. Whoever raised its epoch last leads, and nobody may raise it until the
 * lease has run out by the database's clock. Each write names its epoch and locks the row, so it either commits before
 * a takeover, and the new leader sees it, or does not commit at all.
 */
record Lease(String router, Duration duration) {
    private static final String EXTEND = "lease_until = clock_timestamp() + ? * interval '1 millisecond'";
    private static final String LOCK_NOT_AVAILABLE = "55P03";

    private static final String APPEND = """
            WITH fence AS (
                UPDATE tstar_router SET last_batch = last_batch + 1, %s WHERE name = ? AND epoch = ?
                RETURNING name, last_batch)
            INSERT INTO tstar_batch SELECT name, last_batch, ?, ?, ? FROM fence""".formatted(EXTEND);

    private static final String CUT_OFF_FROZEN_WRITER = """
            SELECT pg_terminate_backend(backend.pid)
            FROM tstar_router router JOIN pg_stat_activity backend ON backend.backend_xid = router.xmax
            WHERE router.name = ? AND router.lease_until < clock_timestamp() AND backend.application_name = ?
              AND backend.xact_start < clock_timestamp() - ? * interval '1 millisecond'""";

    record Status(String holder, boolean expired, long lastBatch) {}

    void register(DatabaseConnection database) throws SQLException {
        // Checked first, because even an insert that does nothing waits for whoever is changing the row.
        if (status(database).isEmpty()) {
            database.execute("INSERT INTO tstar_router (name) VALUES (?) ON CONFLICT DO NOTHING", router);
        }
    }

    Optional<Status> status(DatabaseConnection database) throws SQLException {
        return database.queryOne(
                "SELECT holder, lease_until < clock_timestamp(), last_batch FROM tstar_router WHERE name = ?",
                row -> new Status(row.getString(1), row.getBoolean(2), row.getLong(3)),
                router);
    }

    /** The new epoch, unless another server has the lease. */
    Optional<Long> claim(DatabaseConnection database, String holder) throws SQLException {
        // A server frozen in the middle of a statement would keep the row locked for as long as it stays frozen.
        database.execute(
                CUT_OFF_FROZEN_WRITER, router, DatabaseConnection.Use.LEAD.applicationName, duration.toMillis() / 2);
        try {
            return database.queryOne(
                    "UPDATE tstar_router SET epoch = epoch + 1, holder = ?, " + EXTEND
                            + " WHERE name = ? AND lease_until < clock_timestamp() RETURNING epoch",
                    row -> row.getLong(1),
                    holder,
                    duration.toMillis(),
                    router);
        } catch (SQLException e) {
            if (LOCK_NOT_AVAILABLE.equals(e.getSQLState())) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Also renews. False, here and below, if the epoch is over. */
    boolean append(DatabaseConnection database, long epoch, Stored batch) throws SQLException {
        return database.execute(
                        APPEND, duration.toMillis(), router, epoch, batch.format(), batch.checksum(), batch.content())
                == 1;
    }

    boolean renew(DatabaseConnection database, long epoch) throws SQLException {
        return database.execute(
                        "UPDATE tstar_router SET " + EXTEND + " WHERE name = ? AND epoch = ?",
                        duration.toMillis(),
                        router,
                        epoch)
                == 1;
    }

    boolean release(DatabaseConnection database, long epoch) throws SQLException {
        return database.execute(
                        "UPDATE tstar_router SET lease_until = '-infinity' WHERE name = ? AND epoch = ?", router, epoch)
                == 1;
    }
}
