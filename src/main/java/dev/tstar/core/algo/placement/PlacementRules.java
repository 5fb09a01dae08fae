package dev.tstar.core.algo.placement;

import dev.tstar.core.algo.ChildActions;
import dev.tstar.core.algo.Market;
import dev.tstar.core.algo.Workload;
import dev.tstar.core.order.Parent;

/** Chooses the price, size and moment of the children of a parent that may rest. The schedule only says what is due. */
public sealed interface PlacementRules permits AdaptivePlacement, BasicPlacement {
    static PlacementRules of(Parent parent, Market market, Maker maker, Taker taker) {
        return switch (market.tuning().placement()) {
            case ADAPTIVE -> new AdaptivePlacement(parent, market, maker, taker);
            case BASIC -> new BasicPlacement(parent, market, maker, taker);
        };
    }

    /** Sends and cancels children, and returns when to be asked again if nothing happens, or {@link Nanos#NEVER}. */
    long place(long nowNanos, Workload work, ChildActions actions);
}
