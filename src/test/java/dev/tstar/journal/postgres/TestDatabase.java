package dev.tstar.journal.postgres;

import com.google.common.base.Suppliers;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.tstar.server.console.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Supplier;

/** A real PostgreSQL on a free loopback port, started on first use and shared by all the tests in the JVM. */
public final class TestDatabase {
    public static final String PASSWORD = "s3cret-word";

    private static final Supplier<TestDatabase> SHARED = Suppliers.memoize(TestDatabase::new);

    private final Path folder;
    private PostgresProcess server;
    private final int port = Ports.free();
    private int schemaCount;

    private TestDatabase() {
        try {
            folder = Files.createTempDirectory("tstar-postgres");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        start();
        execute(url("postgres"), "CREATE ROLE router LOGIN");
        Runtime.getRuntime().addShutdownHook(new Thread(this::remove));
    }

    public static TestDatabase shared() {
        return SHARED.get();
    }

    /** The address of an empty schema, for a user with no special rights. */
    public synchronized String newUrl() {
        String schema = "test" + ++schemaCount;
        execute(url("postgres"), "CREATE SCHEMA " + schema + " AUTHORIZATION router");
        return url("router") + "&currentSchema=" + schema;
    }

    public synchronized void stop() throws IOException {
        server.close();
    }

    /** With the data and the port that it had before. */
    public synchronized void start() {
        try {
            server = new PostgresProcess(folder, port);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the first column of the first row, or 0 if there is none. */
    public static long execute(String url, String sql) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            ResultSet rows = statement.execute(sql) ? statement.getResultSet() : null;
            return rows != null && rows.next() ? rows.getLong(1) : 0;
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    int port() {
        return port;
    }

    private String url(String user) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=" + user + "&password=" + PASSWORD;
    }

    private void remove() {
        try {
            stop();
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
