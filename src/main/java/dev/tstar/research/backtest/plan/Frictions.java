package dev.tstar.research.backtest.plan;

import dev.tstar.core.market.Nanos;

/**
 * What stands between the engine and the recorded market.
 *
 * @param orderLatencyNanos to the venue, and the same again for its answer
 * @param refillHalfLifeNanos of the hole that we leave by taking liquidity
 * @param lastingImpactTicks how far the whole market moves against us, for good, for each level's worth that we fill
 * @param stepAheadShare the share of the touch that goes in front of a child that improves the price
 */
public record Frictions(
        long orderLatencyNanos,
        long feedLatencyNanos,
        long refillHalfLifeNanos,
        double lastingImpactTicks,
        double stepAheadShare) {
    public static final Frictions DEFAULT =
            new Frictions(Nanos.MILLISECOND, Nanos.MILLISECOND, 10 * Nanos.SECOND, 0, 0);
    public static final Frictions PESSIMISTIC =
            new Frictions(50 * Nanos.MILLISECOND, 50 * Nanos.MILLISECOND, Nanos.MINUTE, 0.25, 1);
}
