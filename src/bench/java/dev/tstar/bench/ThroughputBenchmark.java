package dev.tstar.bench;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import dev.tstar.bench.rig.Audit;
import dev.tstar.bench.rig.BenchFeed;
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
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** tstar and the relays under a feed that sends as fast as they read, with 1,000 parents on 100 instruments. */
final class ThroughputBenchmark {
    private static final int ROUNDS = 4;
    private static final Duration WARM_UP = Duration.ofSeconds(10);
    private static final Duration ROUND = Duration.ofMillis(1_500);
    private static final Pace PROBES = new Pace(50, Duration.ofSeconds(3));

    /**
     * @param servers each server's rate, by its label
     * @param longTicks the rate when each tick has {@link BenchFeed#LONG_TICK_ENTRIES} entries
     * @param roundRatios of tstar's rate over the stock relay's
     * @param overrun what other messages took while the feed was flooding
     * @param pauses each server's collections after its warm-up
     */
    record Result(
            @JsonAnyGetter Map<String, Throughput> servers,
            Map<String, Throughput> longTicks,
            List<Double> roundRatios,
            List<Double> roundRatiosTuned,
            Map<String, Map<String, Latency.Summary>> overrun,
            Map<String, GcLog.Pauses> pauses,
            long children,
            int snapshotsInFloods,
            int booksChecked) {}

    private ThroughputBenchmark() {}

    static Result run(Loop loop, List<Subject> subjects) throws IOException {
        try (Lineup lineup = new Lineup(loop, new Setup(Durability.OS, 100, 10))) {
            for (Subject subject : subjects) {
                lineup.start(subject).flood(WARM_UP);
                lineup.newPauses(subject);
            }
            Map<String, Throughput> totals = new LinkedHashMap<>();
            List<Map<Subject, Throughput>> rounds = new ArrayList<>();
            for (int round = 0; round < ROUNDS; round++) {
                Map<Subject, Throughput> rates = new EnumMap<>(Subject.class);
                for (Subject subject : lineup.turns(round)) {
                    rates.put(subject, lineup.rig(subject).flood(ROUND));
                    totals.merge(subject.label, rates.get(subject), Throughput::plus);
                }
                rounds.add(rates);
            }
            Map<String, Throughput> longTicks = new LinkedHashMap<>();
            Map<String, Map<String, Latency.Summary>> overrun = new LinkedHashMap<>();
            Map<String, GcLog.Pauses> pauses = new LinkedHashMap<>();
            for (Subject subject : subjects) {
                BenchRig rig = lineup.rig(subject);
                if (subject == Subject.TSTAR || subject == Subject.RELAY) {
                    overrun.put(subject.label, overrun(rig, PROBES).summary());
                }
                rig.longFlood(ROUND);
                longTicks.put(subject.label, rig.longFlood(ROUND));
                pauses.put(subject.label, lineup.newPauses(subject));
            }
            BenchRig tstar = lineup.rig(Subject.TSTAR);
            Audit.everyParentTraded(tstar);
            return new Result(
                    totals,
                    longTicks,
                    ratios(rounds, Subject.RELAY),
                    ratios(rounds, Subject.TUNED_RELAY),
                    overrun,
                    pauses,
                    tstar.childCount(),
                    tstar.feed.snapshotsInFloods(),
                    Audit.booksAndParents(tstar));
        }
    }

    private static List<Double> ratios(List<Map<Subject, Throughput>> rounds, Subject other) {
        return rounds.stream()
                .map(rates -> Results.ratio(
                        rates.get(Subject.TSTAR).ticksPerSecond(),
                        rates.get(other).ticksPerSecond()))
                .toList();
    }

    static BenchTimings overrun(BenchRig rig, Pace pace) {
        rig.feed.flood(true);
        BenchTimings timings = rig.ticks(pace);
        timings.add(rig.parents(pace));
        rig.flood(Duration.ZERO);
        return timings;
    }
}
