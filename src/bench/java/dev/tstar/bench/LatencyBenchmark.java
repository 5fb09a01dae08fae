package dev.tstar.bench;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import dev.tstar.bench.rig.BenchRig;
import dev.tstar.bench.rig.BenchTimings;
import dev.tstar.bench.rig.EchoFloor;
import dev.tstar.bench.rig.Latency;
import dev.tstar.bench.rig.Loop;
import dev.tstar.bench.rig.Pace;
import dev.tstar.bench.rig.Setup;
import dev.tstar.bench.rig.Subject;
import dev.tstar.journal.Durability;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** tstar, the relays and the floor at a fixed rate. */
final class LatencyBenchmark {
    private static final int ROUNDS = 5;
    private static final int FIRST_TICKS = 250;
    private static final int WARM_UP_SPEED = 2;

    /** Lets one server finish its logging before another is timed. */
    private static final Duration REST = Duration.ofMillis(200);

    /**
     * @param servers each server's timings, by its label
     * @param firstTicks what the ticks straight after start-up took
     * @param pauses each server's collections after its warm-up
     * @param roundRatios of tstar's median from tick to child, over the stock relay's
     */
    record Result(
            int ticksPerSecond,
            @JsonAnyGetter Map<String, Map<String, Latency.Summary>> servers,
            Latency.Summary floor,
            Map<String, Latency.Summary> firstTicks,
            Map<String, GcLog.Pauses> pauses,
            List<Double> roundRatios) {}

    private final Loop loop;
    private final Lineup lineup;
    private final int perSecond;
    private final Map<Subject, BenchTimings> totals = new EnumMap<>(Subject.class);
    private final Map<String, Latency.Summary> firstTicks = new LinkedHashMap<>();
    private final Latency floorTotal = new Latency();
    private final List<Double> roundRatios = new ArrayList<>();

    private LatencyBenchmark(Loop loop, Lineup lineup, int perSecond) {
        this.loop = loop;
        this.lineup = lineup;
        this.perSecond = perSecond;
    }

    /** The rate must be one that every server keeps up with, or the result would be the length of its queue. */
    static Result run(Loop loop, Durability durability, int perSecond, List<Subject> subjects) throws IOException {
        try (EchoFloor floor = new EchoFloor(loop, durability);
                Lineup lineup = new Lineup(loop, new Setup(durability, 100, 1))) {
            LatencyBenchmark benchmark = new LatencyBenchmark(loop, lineup, perSecond);
            for (Subject subject : subjects) {
                benchmark.startAndWarmUp(subject);
            }
            floor.ticks(new Pace(10 * perSecond, Duration.ofSeconds(2)));
            for (int round = 0; round < ROUNDS; round++) {
                benchmark.timeRound(round, floor);
            }
            return benchmark.finish();
        }
    }

    private void startAndWarmUp(Subject subject) throws IOException {
        BenchRig rig = lineup.start(subject);
        int firstPerSecond = Math.min(perSecond, 200);
        Pace first = new Pace(firstPerSecond, Duration.ofMillis(1000L * FIRST_TICKS / firstPerSecond));
        firstTicks.put(subject.label, rig.ticks(first).tickToChild().summary());
        // Twice over, because each kind of load undoes some of what was compiled for the others.
        for (int pass = 0; pass < 2; pass++) {
            rig.parents(warmUpPace(2_000));
            rig.longTicks(warmUpPace(500));
            rig.ticks(warmUpPace(5_000));
        }
        lineup.newPauses(subject);
        totals.put(subject, new BenchTimings());
    }

    private void timeRound(int round, EchoFloor floor) {
        Map<Subject, Double> medians = new EnumMap<>(Subject.class);
        for (Subject subject : lineup.turns(round)) {
            BenchRig rig = lineup.rig(subject);
            BenchTimings total = totals.get(subject);
            loop.runFor(REST);
            BenchTimings ticks = rig.ticks(pace(2_000));
            medians.put(subject, ticks.tickToChild().micros(50));
            total.add(ticks);
            total.add(rig.parents(pace(600)));
            total.longTickToChild().add(rig.longTicks(pace(300)));
        }
        loop.runFor(REST);
        floorTotal.add(floor.ticks(pace(1_000)));
        roundRatios.add(Results.ratio(medians.get(Subject.TSTAR), medians.get(Subject.RELAY)));
    }

    private Result finish() throws IOException {
        Map<String, Map<String, Latency.Summary>> servers = new LinkedHashMap<>();
        totals.forEach((subject, total) -> servers.put(subject.label, new LinkedHashMap<>(total.summary())));
        servers.get(Subject.TSTAR.label).putAll(timeOtherChildren(lineup.rig(Subject.TSTAR)));
        Map<String, GcLog.Pauses> pauses = new LinkedHashMap<>();
        for (Subject subject : totals.keySet()) {
            pauses.put(subject.label, lineup.newPauses(subject));
        }
        return new Result(perSecond, servers, floorTotal.summary(), firstTicks, pauses, roundRatios);
    }

    /** A relay has no schedule, and rests no order. */
    private Map<String, Latency.Summary> timeOtherChildren(BenchRig tstar) {
        tstar.passiveParents(warmUpPace(2_000));
        Latency passive = tstar.passiveParents(pace(3_000));
        tstar.huntOnSchedule();
        tstar.ticks(warmUpPace(2_000));
        Latency scheduled = tstar.ticks(pace(3_000)).tickToChild();
        return Map.of("parentToPassiveChild", passive.summary(), "tickToScheduledChild", scheduled.summary());
    }

    private Pace pace(long millis) {
        return new Pace(perSecond, Duration.ofMillis(millis));
    }

    private Pace warmUpPace(long millis) {
        return new Pace(WARM_UP_SPEED * perSecond, Duration.ofMillis(millis));
    }
}
