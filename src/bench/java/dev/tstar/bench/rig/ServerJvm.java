package dev.tstar.bench.rig;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process under test, with a folder of its own. Flags in {@code bench.flags} go to every one alike. */
final class ServerJvm implements AutoCloseable {
    private static final Pattern LIVE_BYTES = Pattern.compile("(?m)^Total +\\d+ +(\\d+)$");
    private static final Pattern SNAPSHOT_PAUSE = Pattern.compile("Began a snapshot, which stopped trading for (\\d+)");
    private static final int MAX_COMPLAINTS = 20;

    final Path folder;
    private Process process;

    /** Under {@code target} rather than in a temporary folder, which may be in memory, where a sync is free. */
    ServerJvm() throws IOException {
        folder = Files.createTempDirectory(Files.createDirectories(Path.of("target", "bench")), "run");
    }

    static List<String> main(Class<?> main, Object... arguments) {
        return Stream.concat(
                        Stream.of("-cp", System.getProperty("java.class.path"), main.getName()),
                        Stream.of(arguments).map(String::valueOf))
                .toList();
    }

    void start(List<String> flags, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(tool("java")));
        Splitter.on(' ')
                .omitEmptyStrings()
                .split(System.getProperty("bench.flags", ""))
                .forEach(command::add);
        command.addAll(flags);
        command.addAll(arguments);
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    void requireAlive() throws IOException {
        if (!process.isAlive()) {
            throw new IOException("the process ended: " + Files.readString(folder.resolve("output.log")));
        }
    }

    /** How long each snapshot so far stopped trading, as tstar's log says. */
    List<Double> snapshotPauseMillis() throws IOException {
        try (Stream<String> lines = Files.lines(folder.resolve("output.log"))) {
            return lines.filter(line -> line.endsWith(" microseconds"))
                    .flatMap(line -> SNAPSHOT_PAUSE.matcher(line).results())
                    .map(found -> Long.parseLong(found.group(1)) / 1000.0)
                    .toList();
        }
    }

    /** Of all its threads. */
    Duration cpuTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    /** Counted in the same pause as a full collection, so that no new garbage is in it. */
    double liveHeapMegabytes(Loop loop) throws IOException {
        Path histogram = folder.resolve("histogram.txt");
        Process jcmd = new ProcessBuilder(tool("jcmd"), Long.toString(process.pid()), "GC.class_histogram")
                .redirectOutput(histogram.toFile())
                .start();
        loop.await("jcmd", () -> !jcmd.isAlive());
        MatchResult total = LIVE_BYTES
                .matcher(Files.readString(histogram))
                .results()
                .findFirst()
                .orElseThrow();
        return Long.parseLong(total.group(1)) / (1024.0 * 1024);
    }

    /** Ends it, and shows what it complained of. */
    @Override
    public void close() throws IOException {
        if (process != null) {
            process.destroyForcibly().onExit().join();
            try (Stream<String> lines = Files.lines(folder.resolve("output.log"))) {
                lines.filter(line -> !line.contains(" INFO ") && !line.startsWith("Note: "))
                        .limit(MAX_COMPLAINTS)
                        .forEach(System.err::println);
            }
        }
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }
}
