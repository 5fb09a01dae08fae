package dev.tstar.core.order;

import dev.tstar.core.market.Side;
import dev.tstar.core.market.TradingWindow;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import org.jspecify.annotations.Nullable;

/** What an amendment can change in a parent, checked and resolved to ticks and instants. */
public record Terms(
        long qty,
        @Nullable Long limitTicks,
        @Nullable Long iWouldTicks,
        long startNanos,
        long endNanos,
        AlgoParams params) {

    /** Whether a child on that side may carry that price. */
    public boolean allows(Side side, long priceTicks) {
        return limitTicks == null || side.ticksThrough(priceTicks, limitTicks) <= 0;
    }

    public Terms withQty(long newQty) {
        return new Terms(newQty, limitTicks, iWouldTicks, startNanos, endNanos, params);
    }

    /** The same terms, for a schedule, whose clock stands still during a break. */
    public Terms inTradingTime(TradingWindow window) {
        return withTimes(window.toTradingTime(startNanos), window.toTradingTime(endNanos));
    }

    public Terms withTimes(long newStartNanos, long newEndNanos) {
        return new Terms(qty, limitTicks, iWouldTicks, newStartNanos, newEndNanos, params);
    }

    Terms endingAt(long nanos) {
        AlgoParams crossing = params.amendedBy(AlgoParams.NONE.with(Parameter.END_POLICY, "C"));
        return new Terms(qty, limitTicks, iWouldTicks, Math.min(startNanos, nanos), nanos, crossing);
    }
}
