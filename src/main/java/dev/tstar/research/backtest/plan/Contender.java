package dev.tstar.research.backtest.plan;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.util.HashMap;
import java.util.Map;

/**
 * One way to work the order.
 *
 * @param name as results show it
 * @param params the schedule and its parameters, without times
 * @param durationNanos from start to end time
 */
public record Contender(String name, AlgoParams params, long durationNanos, Tuning tuning) {
    /** {@code params} need not name a schedule. */
    public static Contender of(Algo algo, AlgoParams params, long durationNanos, Tuning tuning) {
        Map<Parameter, String> given = new HashMap<>(params.given());
        given.putAll(AlgoParams.of(algo).given());
        return new Contender(algo.label(), new AlgoParams(given), durationNanos, tuning);
    }

    /** A TWAP that is named for its length. */
    public static Contender twap(AlgoParams params, long durationNanos, Tuning tuning) {
        return of(Algo.TWAP, params, durationNanos, tuning).named("twap-" + Lengths.of(durationNanos));
    }

    public Contender named(String newName) {
        return new Contender(newName, params, durationNanos, tuning);
    }

    public Algo algo() {
        return params.algo();
    }
}
