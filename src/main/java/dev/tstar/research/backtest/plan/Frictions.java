package dev.tstar.research.backtest.plan;

import dev.tstar.core.market.Nanos;

/**
 * What stands between the engine and the recorded market.
 *
 * @param orderLatencyNanos to the venue, and the same again for its answer
 * @param refillHalfLifeNanos of the hole that we leave by taking liquidity
 */
public record Frictions(long orderLatencyNanos, long feedLatencyNanos, long refillHalfLifeNanos) {
    public static final Frictions DEFAULT = new Frictions(Nanos.MILLISECOND, Nanos.MILLISECOND, 10 * Nanos.SECOND);
}
