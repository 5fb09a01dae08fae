package dev.tstar.journal.postgres;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A server of the PostgreSQL that is installed on this machine, on loopback. Without one, the test is skipped. */
final class PostgresProcess implements AutoCloseable {
    private final Path folder;

    /** Makes a new database in the folder, unless it holds one. Each setting is {@code name=value}. */
    PostgresProcess(Path folder, int port, String... settings) throws IOException {
        this.folder = folder;
        if (!Files.exists(folder.resolve("PG_VERSION"))) {
            run("initdb", "--auth=trust", "--username=postgres", "--encoding=UTF8", "--locale=C", "--no-sync");
        }
        String options = Stream.concat(
                        Stream.of(
                                "port=" + port,
                                "listen_addresses=127.0.0.1",
                                "unix_socket_directories=",
                                "max_connections=300",
                                "fsync=" + System.getProperty("tstar.postgres.fsync", "off")),
                        Stream.of(settings))
                .collect(Collectors.joining(" -c ", "-c ", ""));
        run("pg_ctl", "start", "--wait", "--log=" + folder.resolve("server.log"), "--options=" + options);
    }

    /** Does nothing if the server has crashed. */
    @Override
    public void close() throws IOException {
        if (Files.exists(folder.resolve("postmaster.pid"))) {
            run("pg_ctl", "stop", "--wait", "--mode=fast");
        }
    }

    /** Stops every process of the server at once, with no checkpoint. */
    void crash() throws IOException {
        run("pg_ctl", "stop", "--wait", "--mode=immediate");
    }

    private void run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        if ("root".equals(System.getProperty("user.name"))) {
            // PostgreSQL refuses to run as root, and in a new user namespace it is nobody.
            command.addAll(List.of("unshare", "--user"));
        }
        command.addAll(List.of(programs().resolve(program).toString(), "--pgdata=" + folder));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(String.join(" ", command) + " failed: " + output);
        }
    }

    /** Debian keeps the server's programs off the PATH, in a folder for each version. */
    private static Path programs() {
        Stream<Path> debian = Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
                .flatMap(Arrays::stream)
                .sorted(Comparator.reverseOrder())
                .map(version -> version.toPath().resolve("bin"));
        Optional<Path> found = Stream.concat(
                        Splitter.on(File.pathSeparator)
                                .splitToStream(System.getenv("PATH"))
                                .map(Path::of),
                        debian)
                .filter(each -> Files.isExecutable(each.resolve("initdb")))
                .findFirst();
        String missing = "PostgreSQL's initdb and pg_ctl are needed on the PATH, or in /usr/lib/postgresql";
        assumeTrue(found.isPresent() || "true".equals(System.getenv("CI")), missing);
        return found.orElseThrow(() -> new AssertionError(missing));
    }
}
