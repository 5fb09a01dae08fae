package dev.tstar.journal.postgres;

import dev.tstar.server.console.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;

/** A real primary and its synchronous replica, set to {@code synchronous_commit=local} as a careless owner might. */
public final class ReplicatedDatabase implements AutoCloseable {
    private final Path replicaFolder;
    private final int primaryPort = Ports.free();
    private final int replicaPort = Ports.free();
    private final PostgresProcess primary;
    private PostgresProcess replica;

    public ReplicatedDatabase(Path folder) throws IOException {
        Path primaryFolder = folder.resolve("primary");
        replicaFolder = folder.resolve("replica");
        new PostgresProcess(primaryFolder, primaryPort).close();
        try (Stream<Path> files = Files.walk(primaryFolder)) {
            for (Path file : files.toList()) {
                Files.copy(
                        file,
                        replicaFolder.resolve(primaryFolder.relativize(file)),
                        StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        Files.writeString(primaryFolder.resolve("postgresql.auto.conf"), "synchronous_standby_names = '*'\n");
        Files.writeString(
                replicaFolder.resolve("postgresql.auto.conf"),
                "primary_conninfo = 'host=127.0.0.1 port=" + primaryPort + " user=postgres'\n");
        Files.createFile(replicaFolder.resolve("standby.signal"));
        primary = start(primaryFolder, primaryPort);
        startReplica();
    }

    /** Names both hosts, the replica first. */
    public String url() {
        return url(replicaPort + ",127.0.0.1:" + primaryPort);
    }

    public void stopReplica() throws IOException {
        replica.close();
    }

    public void startReplica() throws IOException {
        replica = start(replicaFolder, replicaPort);
    }

    public boolean isACommitWaitingForTheReplica() {
        String waiting = "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'SyncRep'";
        return TestDatabase.execute(url("" + primaryPort), waiting) > 0;
    }

    /** Nothing more is sent to the replica. */
    public void crashPrimary() throws IOException {
        primary.crash();
    }

    public void promoteReplica() {
        TestDatabase.execute(url("" + replicaPort), "SELECT pg_promote()::int");
    }

    @Override
    public void close() throws IOException {
        try (primary) {
            replica.close();
        }
    }

    private static PostgresProcess start(Path folder, int port) throws IOException {
        return new PostgresProcess(folder, port, "synchronous_commit=local");
    }

    private static String url(String ports) {
        return "jdbc:postgresql://127.0.0.1:" + ports + "/postgres?user=postgres";
    }
}
