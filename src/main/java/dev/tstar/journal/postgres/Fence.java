package dev.tstar.journal.postgres;

import java.sql.SQLException;
import java.time.Duration;

/**
 * A router's row in {@code tstar_fence}, which names the one epoch that may append batches. An append locks the row, so
 * it commits before a takeover raises the fence or not at all.
 *
 * <p>The row is apart from the {@link Lease} so that it changes only at a takeover. PostgreSQL keeps every version of a
 * row while an old transaction is open, as during {@code pg_dump}, and each version slows the next look-up.
 *
 * @param waived how much of its lease the server that raises the fence gives up, should its connection close
 */
record Fence(String router, Duration waived) {
    private static final String APPEND = """
            WITH fence AS (SELECT router FROM tstar_fence WHERE router = ? AND epoch = ? FOR UPDATE)
            INSERT INTO tstar_batch SELECT router, ?, ?, ?, ? FROM fence""";

    private static final String SAVE_SNAPSHOT = """
            INSERT INTO tstar_snapshot SELECT router, number, ?, ?, ? FROM tstar_batch JOIN tstar_fence USING (router)
            WHERE router = ? AND epoch = ? AND number = ? AND checksum = ? ON CONFLICT DO NOTHING""";

    private static final String RAISE = """
            INSERT INTO tstar_fence VALUES (?, ?, pg_backend_pid(), ?)
            ON CONFLICT (router) DO UPDATE
            SET epoch = excluded.epoch, backend_pid = excluded.backend_pid, waived_millis = excluded.waived_millis
            WHERE tstar_fence.epoch < excluded.epoch""";

    private static final String DISCONNECT_WRITER = """
            SELECT pg_terminate_backend(backend.pid)
            FROM tstar_fence fence JOIN pg_stat_activity backend ON backend.backend_xid = fence.xmax
            WHERE fence.router = ? AND fence.epoch < ? AND backend.application_name = ?""";

    /** Ends the connection of an earlier epoch's server that is frozen inside an append, and so holds the row's lock. */
    void disconnectWriterBefore(DatabaseConnection database, long epoch) throws SQLException {
        database.execute(DISCONNECT_WRITER, router, epoch, DatabaseConnection.Use.LEAD.applicationName);
    }

    /** Once this has committed, no earlier epoch can append. Call it on the connection that will append. */
    void raise(DatabaseConnection database, long epoch) throws SQLException {
        database.execute(RAISE, router, epoch, waived.toMillis());
    }

    /** Returns false, and stores nothing, if a later epoch has begun. */
    boolean append(DatabaseConnection database, long epoch, long number, Stored batch) throws SQLException {
        return database.execute(APPEND, router, epoch, number, batch.format(), batch.checksum(), batch.content()) == 1;
    }

    /**
     * Stores the state that batch {@code number} left. Returns false, and stores nothing, unless the database has that
     * batch and this epoch: it may have failed over to a replica with another history.
     */
    boolean saveSnapshot(DatabaseConnection database, long epoch, long number, Stored batch, Stored snapshot)
            throws SQLException {
        int saved = database.execute(
                SAVE_SNAPSHOT,
                snapshot.format(),
                snapshot.checksum(),
                snapshot.content(),
                router,
                epoch,
                number,
                batch.checksum());
        return saved == 1;
    }
}
