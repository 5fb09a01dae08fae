package dev.tstar.journal.postgres;

import java.io.IOException;
import java.sql.SQLException;

/** The tables, which every router in a database shares. */
final class Schema {
    static final int VERSION = 1;

    /** One statement, so that a server frozen halfway holds no lock; the advisory lock orders servers that race. */
    private static final String CREATE = """
            DO $$ BEGIN
                PERFORM pg_advisory_xact_lock(hashtext('tstar_schema'));
                CREATE TABLE IF NOT EXISTS tstar_schema (version integer NOT NULL);
                IF NOT EXISTS (SELECT FROM tstar_schema) THEN
                    CREATE TABLE tstar_router (
                        name        text PRIMARY KEY,
                        epoch       bigint NOT NULL DEFAULT 0,
                        holder      text NOT NULL DEFAULT '',
                        lease_until timestamptz NOT NULL DEFAULT '-infinity',
                        last_batch  bigint NOT NULL DEFAULT 0
                    ) WITH (fillfactor = 10);
                    CREATE TABLE tstar_batch (
                        router   text NOT NULL,
                        number   bigint NOT NULL,
                        format   integer NOT NULL,
                        checksum integer NOT NULL,
                        content  bytea NOT NULL,
                        PRIMARY KEY (router, number)
                    );
                    CREATE TABLE tstar_snapshot (LIKE tstar_batch INCLUDING INDEXES);
                    INSERT INTO tstar_schema VALUES (1);
                END IF;
            END $$""";

    private Schema() {}

    static void createIfAbsent(DatabaseConnection database) throws SQLException, IOException {
        if (!exists(database)) {
            database.execute(CREATE);
        }
    }

    /** Refuses one that is newer than this release. */
    static boolean exists(DatabaseConnection database) throws SQLException, IOException {
        if (database.queryOne("SELECT 1 WHERE to_regclass('tstar_schema') IS NOT NULL", row -> true)
                .isEmpty()) {
            return false;
        }
        int version = database.queryOne("SELECT max(version) FROM tstar_schema", row -> row.getInt(1))
                .orElseThrow();
        if (version > VERSION) {
            throw new IOException("the database's tstar tables are at version " + version
                    + ", and this release knows up to version " + VERSION + "; use the newer release that made them");
        }
        return true;
    }
}
