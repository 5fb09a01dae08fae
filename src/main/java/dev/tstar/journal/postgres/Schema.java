package dev.tstar.journal.postgres;

import java.io.IOException;
import java.sql.SQLException;

/**
 * The tables, which every router in a database shares. Schema 2 is schema 1 with {@code tstar_fence} added, so routers
 * can be upgraded one at a time.
 */
final class Schema {
    static final int VERSION = 2;

    private static final String FENCE_TABLE = """
            tstar_fence (
                router        text PRIMARY KEY,
                epoch         bigint NOT NULL,
                backend_pid   integer NOT NULL,
                waived_millis bigint NOT NULL
            )""";

    /** This is one statement, so that a server frozen halfway holds no lock. The advisory lock orders servers that race. */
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
                    CREATE TABLE %s;
                    INSERT INTO tstar_schema VALUES (2);
                END IF;
            END $$""".formatted(FENCE_TABLE);

    private static final String ADD_FENCE_TABLE = """
            DO $$ BEGIN
                PERFORM pg_advisory_xact_lock(hashtext('tstar_schema'));
                CREATE TABLE IF NOT EXISTS %s;
            END $$""".formatted(FENCE_TABLE);

    private static final String RAISE_VERSION = """
            UPDATE tstar_schema SET version = 2
            WHERE version = 1 AND NOT EXISTS (SELECT name FROM tstar_router EXCEPT SELECT router FROM tstar_fence)""";

    private static final String MAY_UPGRADE = """
            SELECT (to_regclass('tstar_fence') IS NOT NULL OR has_schema_privilege(current_schema(), 'CREATE'))
                   AND has_table_privilege('tstar_schema', 'UPDATE')""";

    private Schema() {}

    static void createIfAbsent(DatabaseConnection database) throws SQLException, IOException {
        if (!exists(database)) {
            database.execute(CREATE);
        }
    }

    /** A standby asks this when it starts, so that it does not learn of a missing right only on taking over. */
    static void requireUpgradable(DatabaseConnection database) throws SQLException, IOException {
        if (version(database) < VERSION
                && !database.queryOne(MAY_UPGRADE, row -> row.getBoolean(1)).orElseThrow()) {
            throw new IOException("the database's tstar tables must be upgraded to version " + VERSION
                    + "; grant this user CREATE on their schema and UPDATE on tstar_schema");
        }
    }

    /** The first step of the upgrade. Servers that know only schema 1 do not notice it. */
    static void addFenceTableIfAbsent(DatabaseConnection database) throws SQLException {
        if (!hasFenceTable(database)) {
            database.execute(ADD_FENCE_TABLE);
        }
    }

    static boolean hasFenceTable(DatabaseConnection database) throws SQLException {
        return hasTable(database, "tstar_fence");
    }

    /** The last step. It locks older releases out of the whole database, so it waits until every router has a fence. */
    static void raiseVersionIfAllAreUpgraded(DatabaseConnection database) throws SQLException {
        if (version(database) < VERSION) {
            database.execute(RAISE_VERSION);
        }
    }

    /** Throws if the schema is newer than this release. */
    static boolean exists(DatabaseConnection database) throws SQLException, IOException {
        if (!hasTable(database, "tstar_schema")) {
            return false;
        }
        int version = version(database);
        if (version > VERSION) {
            throw new IOException("the database's tstar tables are at version " + version
                    + ", and this release knows up to version " + VERSION + "; use the newer release that made them");
        }
        return true;
    }

    private static int version(DatabaseConnection database) throws SQLException {
        return database.queryOne("SELECT max(version) FROM tstar_schema", row -> row.getInt(1))
                .orElseThrow();
    }

    private static boolean hasTable(DatabaseConnection database, String name) throws SQLException {
        return database.queryOne("SELECT to_regclass(?) IS NOT NULL", row -> row.getBoolean(1), name)
                .orElseThrow();
    }
}
