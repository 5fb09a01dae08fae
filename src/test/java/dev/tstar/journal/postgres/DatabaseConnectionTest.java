package dev.tstar.journal.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseConnectionTest {

    @Test
    void aConnectionThatCannotBeSetUpIsClosed() throws SQLException {
        Connection connection = mock();
        SQLException shutDown = new SQLException("terminating connection", "57P01");
        when(connection.prepareStatement(any())).thenThrow(shutDown);

        assertThatThrownBy(() -> DatabaseConnection.of(connection)).isSameAs(shutDown);

        verify(connection).abort(any());
    }

    @ParameterizedTest
    @CsvSource({"off, on", "local, on", "remote_write, remote_write", "on, on", "remote_apply, remote_apply"})
    void aCommitAlwaysWaitsForTheDiskAndAnySynchronousReplica(String configured, String used) throws SQLException {
        Address address =
                new Address(TestDatabase.shared().newUrl() + "&options=-c%20synchronous_commit=" + configured);
        try (DatabaseConnection database = DatabaseConnection.connect(address, DatabaseConnection.Use.LEAD)) {
            assertThat(database.queryOne("SHOW synchronous_commit", row -> row.getString(1)))
                    .contains(used);
        }
    }

    /** Linux ignores a connection request to a port whose backlog is full, as a host that is powered off does. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aHostThatIsPoweredOffIsPassedOverAndThenTriedLast() throws Exception {
        List<Socket> backlog = new ArrayList<>();
        try (ServerSocket dead = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> fill(dead, backlog)).isInstanceOf(SocketTimeoutException.class);
            String url = TestDatabase.shared().newUrl().replace("//", "//127.0.0.1:" + dead.getLocalPort() + ",");
            Address address = new Address(url + "&connectTimeout=1");

            DatabaseConnection.connect(address, DatabaseConnection.Use.LEAD).close();

            assertThat(address.hostUrls())
                    .first()
                    .asString()
                    .contains(":" + TestDatabase.shared().port() + "/");
        } finally {
            for (Socket socket : backlog) {
                socket.close();
            }
        }
    }

    private static void fill(ServerSocket listener, List<Socket> backlog) throws IOException {
        while (backlog.size() < 10) {
            Socket socket = new Socket();
            backlog.add(socket);
            socket.connect(listener.getLocalSocketAddress(), 200);
        }
    }
}
