package dev.tstar.bench;

import dev.tstar.bench.rig.Audit;
import dev.tstar.bench.rig.BenchRig;
import dev.tstar.bench.rig.Latency;
import dev.tstar.bench.rig.Loop;
import dev.tstar.bench.rig.Pace;
import dev.tstar.bench.rig.Setup;
import dev.tstar.bench.rig.Subject;
import dev.tstar.bench.rig.Throughput;
import dev.tstar.journal.Durability;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** 10,000 live parents in a heap of 512 MB. */
final class ScaleBenchmark {
    private static final int PARENTS = 10_000;

    record Result(
            int parents,
            int instruments,
            Throughput flood,
            Latency.Summary tickToChild,
            Map<String, Latency.Summary> overrun,
            GcLog.Pauses pauses,
            double liveHeapMegabytes,
            int booksChecked) {}

    private ScaleBenchmark() {}

    static Result run(Loop loop, int instruments) throws IOException {
        Setup setup = new Setup(Durability.OS, instruments, PARENTS / instruments, List.of("-Xmx512m"));
        try (Lineup lineup = new Lineup(loop, setup)) {
            BenchRig rig = lineup.start(Subject.TSTAR);
            rig.flood(Duration.ofSeconds(4));
            rig.ticks(new Pace(100, Duration.ofSeconds(2)));
            lineup.newPauses(Subject.TSTAR);
            return new Result(
                    PARENTS,
                    instruments,
                    rig.flood(Duration.ofSeconds(3)),
                    rig.ticks(new Pace(100, Duration.ofSeconds(3)))
                            .tickToChild()
                            .summary(),
                    ThroughputBenchmark.overrun(rig, new Pace(Math.min(50, 10 * instruments), Duration.ofSeconds(2)))
                            .summary(),
                    lineup.newPauses(Subject.TSTAR),
                    rig.liveHeapMegabytes(),
                    Audit.booksAndParents(rig));
        }
    }
}
