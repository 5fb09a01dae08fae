package dev.tstar.bench;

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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** tstar, the relay and the floor at a fixed rate, in turns, so that a noisy spell falls on all three. */
final class LatencyBenchmark {
    private static final int ROUNDS = 8;
    private static final int FIRST_TICKS = 500;
    private static final Duration WARM_UP = Duration.ofSeconds(12);

    /** Lets one server finish its logging before another is timed. */
    private static final Duration REST = Duration.ofMillis(200);

    /**
     * @param firstTicks what the ticks straight after start-up took
     * @param roundRatios of the medians from tick to child
     */
    record Result(
            int ticksPerSecond,
            Map<String, Latency.Summary> tstar,
            Map<String, Latency.Summary> relay,
            Latency.Summary floor,
            Map<String, Latency.Summary> firstTicks,
            List<Double> roundRatios) {}

    private LatencyBenchmark() {}

    /** The rate must be one that the relay keeps up with, or the result would be the length of its queue. */
    static Result run(Loop loop, Durability durability, int perSecond) throws IOException {
        Setup setup = new Setup(durability, 100, 1);
        Map<String, Latency.Summary> first = new LinkedHashMap<>();
        try (EchoFloor orders = new EchoFloor(loop, durability);
                BenchRig relay = warmedUp(
                        new BenchRig(loop, Subject.RELAY, setup), perSecond, ticks -> first.put("relay", ticks));
                BenchRig tstar = warmedUp(
                        new BenchRig(loop, Subject.TSTAR, setup), perSecond, ticks -> first.put("tstar", ticks))) {
            orders.ticks(new Pace(10 * perSecond, Duration.ofSeconds(2)));
            Map<BenchRig, BenchTimings> totals = Map.of(tstar, new BenchTimings(), relay, new BenchTimings());
            Latency floorTotal = new Latency();
            List<Double> ratios = new ArrayList<>();
            for (int round = 0; round < ROUNDS; round++) {
                Map<BenchRig, Double> medians = new HashMap<>();
                for (BenchRig rig : round % 2 == 0 ? List.of(tstar, relay) : List.of(relay, tstar)) {
                    loop.runFor(REST);
                    BenchTimings ticks = rig.ticks(new Pace(perSecond, Duration.ofSeconds(2)));
                    medians.put(rig, ticks.tickToChild().micros(50));
                    totals.get(rig).add(ticks);
                    totals.get(rig).add(rig.parents(new Pace(perSecond, Duration.ofMillis(500))));
                }
                loop.runFor(REST);
                floorTotal.add(orders.ticks(new Pace(perSecond, Duration.ofSeconds(1))));
                ratios.add(Results.ratio(medians.get(tstar), medians.get(relay)));
            }
            return new Result(
                    perSecond,
                    totals.get(tstar).summary(),
                    totals.get(relay).summary(),
                    floorTotal.summary(),
                    first,
                    ratios);
        }
    }

    private static BenchRig warmedUp(BenchRig rig, int perSecond, Consumer<Latency.Summary> firstTicks) {
        int firstPerSecond = Math.min(perSecond, 200);
        firstTicks.accept(rig.ticks(new Pace(firstPerSecond, Duration.ofMillis(1000L * FIRST_TICKS / firstPerSecond)))
                .tickToChild()
                .summary());
        rig.parents(new Pace(2 * perSecond, WARM_UP.dividedBy(3)));
        rig.ticks(new Pace(2 * perSecond, WARM_UP));
        return rig;
    }
}
