package dev.tstar.journal.postgres;

import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;

/**
 * A router's row in {@code tstar_router}. The server that last raised its epoch is the active one, and no other may
 * raise it until the lease has run out by the database's clock. Schemas 1 and 2 claim it in the same way, so servers
 * of either can wait for one of the other.
 *
 * @param duration how long it lasts after a renewal
 * @param grace how long it lasts after a renewal if its holder's connection has closed. The holder may not know of the
 *     closing, so it relies on the grace alone
 */
record Lease(String router, Duration duration, Duration grace) {
    private static final String EXTEND = "lease_until = clock_timestamp() + ? * interval '1 millisecond'";
    private static final String LOCK_NOT_AVAILABLE = "55P03";

    /** {@code last_batch} is as of the last renewal. It shows that the newest rows are missing, should they be deleted. */
    private static final String STATUS = """
            SELECT holder, lease_until < clock_timestamp(),
                   greatest(last_batch, (SELECT max(number) FROM tstar_batch WHERE router = name))
            FROM tstar_router WHERE name = ?""";

    private static final String DISCONNECT_FROZEN_HOLDER = """
            SELECT pg_terminate_backend(backend.pid)
            FROM tstar_router router JOIN pg_stat_activity backend ON backend.backend_xid = router.xmax
            WHERE router.name = ? AND router.lease_until < clock_timestamp() AND backend.application_name = ?
              AND backend.xact_start < clock_timestamp() - ? * interval '1 millisecond'""";

    /** A holder of schema 1 relies on its whole lease. It raises no fence for its epoch, so this never matches it. */
    private static final String END_IF_ABANDONED = """
            UPDATE tstar_router SET lease_until = '-infinity' FROM tstar_fence fence
            WHERE name = ? AND fence.router = name AND fence.epoch = tstar_router.epoch
              AND lease_until BETWEEN clock_timestamp() AND clock_timestamp() + waived_millis * interval '1 millisecond'
              AND NOT EXISTS (SELECT FROM pg_stat_activity WHERE pid = fence.backend_pid)""";

    record Status(String holder, boolean expired, long lastBatch) {}

    Lease(String router, Duration duration) {
        this(router, duration, duration.dividedBy(4));
    }

    Fence fence() {
        return new Fence(router, duration.minus(grace));
    }

    /** Ends the lease if its holder's connection has closed and its grace is over. */
    void endIfAbandoned(DatabaseConnection database) throws SQLException {
        if (Schema.hasFenceTable(database)) {
            database.execute(END_IF_ABANDONED, router);
        }
    }

    void register(DatabaseConnection database) throws SQLException {
        // The row is looked for first, because even an insert that does nothing waits for a lock on it.
        if (status(database).isEmpty()) {
            database.execute("INSERT INTO tstar_router (name) VALUES (?) ON CONFLICT DO NOTHING", router);
        }
    }

    Optional<Status> status(DatabaseConnection database) throws SQLException {
        return database.queryOne(
                STATUS, row -> new Status(row.getString(1), row.getBoolean(2), row.getLong(3)), router);
    }

    /** Returns the new epoch, or nothing if another server has the lease. */
    Optional<Long> claim(DatabaseConnection database, String holder) throws SQLException {
        // A server frozen in the middle of a statement would keep the row locked for as long as it stays frozen.
        database.execute(
                DISCONNECT_FROZEN_HOLDER, router, DatabaseConnection.Use.LEAD.applicationName, duration.toMillis() / 2);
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

    /** Returns false if a later epoch has begun. */
    boolean renew(DatabaseConnection database, long epoch, long lastBatch) throws SQLException {
        String sql = "UPDATE tstar_router SET last_batch = ?, " + EXTEND + " WHERE name = ? AND epoch = ?";
        return database.execute(sql, lastBatch, duration.toMillis(), router, epoch) == 1;
    }

    /** Returns false if a later epoch has begun. */
    boolean release(DatabaseConnection database, long epoch, long lastBatch) throws SQLException {
        String sql = "UPDATE tstar_router SET last_batch = ?, lease_until = '-infinity' WHERE name = ? AND epoch = ?";
        return database.execute(sql, lastBatch, router, epoch) == 1;
    }
}
