package dev.tstar.bench;

import dev.tstar.bench.rig.Loop;
import dev.tstar.bench.rig.Subject;
import dev.tstar.journal.Durability;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the parts named in the arguments, or all, and writes {@code target/bench.json}. */
public final class Benchmarks {
    private static final List<String> PARTS = List.of("latencyOs", "latencyDisk", "ticksPerSecond", "scale", "micro");
    private static final List<Subject> ALL =
            List.of(Subject.PHILADELPHIA, Subject.TUNED_RELAY, Subject.RELAY, Subject.TSTAR);

    /** Philadelphia has no store, and the tuned relay syncs just as the stock one does. */
    private static final List<Subject> DURABLE = List.of(Subject.RELAY, Subject.TSTAR);

    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        List<String> parts = args.length == 0 ? PARTS : List.of(args);
        if (!PARTS.containsAll(parts)) {
            System.err.println("The parts are " + String.join(", ", PARTS));
            System.exit(2);
        }
        Path file = Path.of("target", "bench.json");
        Files.deleteIfExists(file);
        Results results = new Results();
        try (Loop loop = new Loop()) {
            for (String part : parts) {
                System.out.println("Measuring " + part);
                switch (part) {
                    case "latencyOs" -> results.putLatencyOs(LatencyBenchmark.run(loop, Durability.OS, 1_000, ALL));
                    case "latencyDisk" ->
                        results.putLatency(part, LatencyBenchmark.run(loop, Durability.DISK, 50, DURABLE));
                    case "ticksPerSecond" -> results.putThroughput(part, ThroughputBenchmark.run(loop, ALL));
                    case "scale" ->
                        results.put(part, List.of(ScaleBenchmark.run(loop, 100), ScaleBenchmark.run(loop, 1)));
                    default -> results.put(part, MicroBenchmarks.run());
                }
                results.write(file);
            }
        }
        System.out.println("Ratios: " + results.ratios());
        System.out.println("tstar's longest collection pause: " + results.longestPauseMillis() + " ms");
        System.out.println("All the figures are in " + file);
    }
}
