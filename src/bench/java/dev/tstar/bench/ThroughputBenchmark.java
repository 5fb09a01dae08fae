package dev.tstar.bench;

import com.google.common.collect.ImmutableMap;
import dev.tstar.bench.rig.Audit;
import dev.tstar.bench.rig.BenchRig;
import dev.tstar.bench.rig.BenchTimings;
import dev.tstar.bench.rig.Latency;
import dev.tstar.bench.rig.Loop;
import dev.tstar.bench.rig.Pace;
import dev.tstar.bench.rig.Setup;
import dev.tstar.bench.rig.Subject;
import dev.tstar.bench.rig.Throughput;
import dev.tstar.journal.Durability;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** tstar and the relay under a feed that sends as fast as they read, with 1,000 parents on 100 instruments. */
final class ThroughputBenchmark {
    private static final int ROUNDS = 6;
    private static final Duration WARM_UP = Duration.ofSeconds(6);
    private static final Duration ROUND = Duration.ofSeconds(2);
    private static final Pace PROBES = new Pace(50, Duration.ofSeconds(4));

    /** {@code overrun} has what other messages took while the feed was flooding. */
    record Result(
            Throughput tstar,
            Throughput relay,
            List<Double> roundRatios,
            Map<String, Map<String, Latency.Summary>> overrun,
            long children,
            int snapshotsInFloods,
            int booksChecked) {}

    private ThroughputBenchmark() {}

    static Result run(Loop loop) throws IOException {
        Setup setup = new Setup(Durability.OS, 100, 10);
        try (BenchRig relay = new BenchRig(loop, Subject.RELAY, setup);
                BenchRig tstar = new BenchRig(loop, Subject.TSTAR, setup)) {
            Map<BenchRig, Throughput> totals = new HashMap<>();
            List<Double> ratios = new ArrayList<>();
            relay.flood(WARM_UP);
            tstar.flood(WARM_UP);
            for (int round = 0; round < ROUNDS; round++) {
                Map<BenchRig, Throughput> rates = new HashMap<>();
                for (BenchRig rig : round % 2 == 0 ? List.of(relay, tstar) : List.of(tstar, relay)) {
                    rates.put(rig, rig.flood(ROUND));
                    totals.merge(rig, rates.get(rig), Throughput::plus);
                }
                ratios.add(Results.ratio(
                        rates.get(tstar).ticksPerSecond(), rates.get(relay).ticksPerSecond()));
            }
            Map<String, Map<String, Latency.Summary>> overrun = ImmutableMap.of(
                    "relay", overrun(relay, PROBES).summary(),
                    "tstar", overrun(tstar, PROBES).summary());
            Audit.everyParentTraded(tstar);
            return new Result(
                    totals.get(tstar),
                    totals.get(relay),
                    ratios,
                    overrun,
                    tstar.childCount(),
                    tstar.feed.snapshotsInFloods(),
                    Audit.booksAndParents(tstar));
        }
    }

    static BenchTimings overrun(BenchRig rig, Pace pace) {
        rig.feed.flood(true);
        BenchTimings timings = rig.ticks(pace);
        timings.add(rig.parents(pace));
        rig.flood(Duration.ZERO);
        return timings;
    }
}
