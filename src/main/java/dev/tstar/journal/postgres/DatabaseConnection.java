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
import java.util.stream.Collectors;
import org.postgresql.Driver;

/** One connection, on which no call waits for ever and each statement commits by itself. Not thread-safe. */
final class DatabaseConnection implements AutoCloseable {
    private static final int CONNECT_TIMEOUT_SECONDS = 3;

    /** Class 08 is connections, 53 resources, 55 locks, 57 shutdowns, 58 I/O; 25006 is a replica. */
    private static final ImmutableList<String> TRANSIENT_STATES =
            ImmutableList.of("08", "53", "55", "57", "58", "25006");

    private static final String NO_PASSWORD_GIVEN = "08004";

    /** With synchronous_commit off or local, a crash or a promotion could forget a batch that was acted on. */
    private static final String SET_UP = """
            SELECT set_config('lock_timeout', '1s', false),
                   set_config('default_transaction_isolation', 'read committed', false),
                   set_config('synchronous_commit',
                              regexp_replace(current_setting('synchronous_commit'), '^(off|local)$', 'on'), false)""";

    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    /** What a connection is for. */
    enum Use {
        /** Following, claiming and writing. Another server may end such a connection, and no other kind. */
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
        if (use == Use.LEAD || !properties.containsKey("targetServerType")) {
            properties.setProperty("targetServerType", "primary");
        }
        properties.putIfAbsent("connectTimeout", String.valueOf(CONNECT_TIMEOUT_SECONDS));
        properties.setProperty("socketTimeout", String.valueOf(use.timeout.toSeconds()));
        properties.setProperty("ApplicationName", use.applicationName);
        // Each host is dialled by itself, because the driver would share one connectTimeout among them all.
        List<SQLException> failures = new ArrayList<>();
        for (String hostUrl : address.hostUrls()) {
            try {
                DatabaseConnection database = of(Objects.requireNonNull(new Driver().connect(hostUrl, properties)));
                address.answered(hostUrl);
                return database;
            } catch (SQLException e) {
                failures.add(e);
            }
        }
        throw combined(failures);
    }

    /** Takes over the connection, and closes it if it cannot be set up. */
    static DatabaseConnection of(Connection connection) throws SQLException {
        DatabaseConnection database = new DatabaseConnection(connection);
        try {
            database.execute(SET_UP);
            return database;
        } catch (SQLException e) {
            database.close();
            throw e;
        }
    }

    /** Whether trying again may help. It will not with a wrong password or a missing right. */
    static boolean isTransient(SQLException e) {
        String state = e.getSQLState();
        return state == null
                || (TRANSIENT_STATES.stream().anyMatch(state::startsWith) && !state.equals(NO_PASSWORD_GIVEN));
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

    /** Sends all the rows in one round trip. */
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

    /** Any thread may call this. It does not wait for the database, and a call in progress fails. */
    @Override
    public void close() {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            throw new IllegalStateException("abort fails only without an executor", e);
        }
    }

    /** It gives every host's reason, and is transient only if all of them are. */
    private static SQLException combined(List<SQLException> failures) {
        SQLException worst =
                failures.stream().filter(e -> !isTransient(e)).findFirst().orElse(failures.get(0));
        String reasons =
                failures.stream().map(DatabaseConnection::reason).distinct().collect(Collectors.joining(" "));
        return new SQLException(reasons, worst.getSQLState(), worst);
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
