package dev.tstar.journal.postgres;

import com.google.common.collect.ImmutableList;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.postgresql.Driver;

/** One connection, on which no call waits for ever and each statement commits by itself. Not thread-safe. */
final class DatabaseConnection implements AutoCloseable {
    private static final int CONNECT_TIMEOUT_SECONDS = 3;

    /** Class 08 is connections, 53 resources, 55 locks, 57 shutdowns, 58 I/O; 25006 is a replica. */
    private static final ImmutableList<String> PASSING_STATES = ImmutableList.of("08", "53", "55", "57", "58", "25006");

    private static final String NO_PASSWORD_GIVEN = "08004";

    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    /** What a connection is for. */
    enum Use {
        /** Following, claiming and writing. Only these are ever cut off by another server. */
        LEAD("tstar", Duration.ofSeconds(5)),
        /** Snapshots, reports and moves. */
        BULK("tstar bulk", Duration.ofSeconds(60));

        final String applicationName;
        final Duration timeout;

        Use(String applicationName, Duration timeout) {
            this.applicationName = applicationName;
            this.timeout = timeout;
        }
    }

    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private DatabaseConnection(Connection connection) {
        this.connection = connection;
    }

    static DatabaseConnection connect(Address address, Use use) throws SQLException {
        Properties properties = address.parameters();
        properties.putIfAbsent("targetServerType", "primary");
        properties.putIfAbsent("connectTimeout", String.valueOf(CONNECT_TIMEOUT_SECONDS));
        properties.setProperty("socketTimeout", String.valueOf(use.timeout.toSeconds()));
        properties.setProperty("ApplicationName", use.applicationName);
        DatabaseConnection database =
                new DatabaseConnection(Objects.requireNonNull(new Driver().connect(address.plainUrl(), properties)));
        try {
            // A stricter synchronous_commit is kept. A laxer one could forget a batch that was acted on.
            database.execute("""
                    SELECT set_config('lock_timeout', '1s', false),
                           set_config('default_transaction_isolation', 'read committed', false),
                           set_config('synchronous_commit',
                                      replace(current_setting('synchronous_commit'), 'off', 'on'), false)""");
            return database;
        } catch (SQLException e) {
            database.close();
            throw e;
        }
    }

    /** Whether trying again may help, as it will not with a wrong password or a missing right. */
    static boolean mayPass(SQLException e) {
        String state = e.getSQLState();
        return state == null
                || (PASSING_STATES.stream().anyMatch(state::startsWith) && !state.equals(NO_PASSWORD_GIVEN));
    }

    static String reason(SQLException e) {
        return String.valueOf(e.getMessage()).lines().findFirst().orElse("no reason given");
    }

    /** Returns how many rows changed. */
    int execute(String sql, Object... values) throws SQLException {
        PreparedStatement statement = prepare(sql, values);
        statement.execute();
        return statement.getUpdateCount();
    }

    <T> List<T> query(String sql, RowReader<T> reader, Object... values) throws SQLException {
        List<T> results = new ArrayList<>();
        try (ResultSet rows = prepare(sql, values).executeQuery()) {
            while (rows.next()) {
                results.add(reader.read(rows));
            }
        }
        return results;
    }

    <T> Optional<T> queryOne(String sql, RowReader<T> reader, Object... values) throws SQLException {
        return query(sql, reader, values).stream().findFirst();
    }

    /** One round trip for all the rows. */
    void executeForEach(String sql, List<Object[]> rows) throws SQLException {
        for (Object[] values : rows) {
            prepare(sql, values).addBatch();
        }
        prepare(sql).executeBatch();
    }

    /** From here nothing commits until {@link #commit}. */
    void begin() throws SQLException {
        connection.setAutoCommit(false);
    }

    void commit() throws SQLException {
        connection.commit();
    }

    /** From any thread. It does not wait for the server, and a call in progress fails. */
    @Override
    public void close() {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            throw new IllegalStateException("abort fails only without an executor", e);
        }
    }

    private PreparedStatement prepare(String sql, Object... values) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }
}
