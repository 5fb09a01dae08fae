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
    /** The name of the arrival algo where it works each leg of a basket alone. */
    public static final String INDEPENDENT = "independent";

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

    /** The same, with its legs worked as one basket. */
    public Contender inBasketOf(int legs) {
        AlgoParams joined = params.with(Parameter.BASKET_ID, name).with(Parameter.BASKET_SIZE, Integer.toString(legs));
        return new Contender(name, joined, durationNanos, tuning);
    }

    public Contender named(String newName) {
        return new Contender(newName, params, durationNanos, tuning);
    }

    public Algo algo() {
        return params.algo();
    }
}
