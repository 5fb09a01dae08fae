package dev.tstar.cli;

import dev.tstar.research.sim.gateway.SimServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;

/** Keeps the simulator's statement in a file, which a reader never finds half written. */
final class StatementKeeper {
    private static final Duration INTERVAL = Duration.ofMillis(500);

    private final SimServer server;
    private final Path file;
    private String written = "";

    StatementKeeper(SimServer server, Path file) {
        this.server = server;
        this.file = file;
    }

    /** Ends as {@link SimServer#await} does, and leaves the file complete. */
    void keepUntilStopped() throws IOException, InterruptedException {
        try {
            do {
                write();
            } while (!server.await(INTERVAL));
        } finally {
            write();
        }
    }

    private void write() throws IOException {
        String statement = server.statement();
        if (!statement.equals(written)) {
            Path draft = file.resolveSibling(file.getFileName() + ".part");
            Files.writeString(draft, statement);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            written = statement;
        }
    }
}
