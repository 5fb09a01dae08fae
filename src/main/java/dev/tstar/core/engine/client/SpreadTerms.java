package dev.tstar.core.engine.client;

import com.google.common.collect.Maps;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.util.Set;

/** What a legged spread's terms mean for each of its legs. */
public final class SpreadTerms {
    /** These parameters apply to the spread as a whole, and are not passed to its legs. */
    private static final Set<Parameter> OF_THE_SPREAD = Set.of(Parameter.LEGGED, Parameter.DRIFT, Parameter.SLIPPAGE);

    private SpreadTerms() {}

    /** A leg has no limit of its own: the net limit and the collar bound its children. */
    public static Terms ofLeg(Terms spread, long ratio) {
        return new Terms(
                spread.qty() * ratio, null, null, spread.startNanos(), spread.endNanos(), ofLeg(spread.params()));
    }

    static AlgoParams ofLeg(AlgoParams spread) {
        return new AlgoParams(Maps.filterKeys(spread.given(), parameter -> !OF_THE_SPREAD.contains(parameter)));
    }
}
