package dev.tstar.research.sim.protocol;

import dev.tstar.core.market.Side;

/**
 * One fill of a member's order.
 *
 * @param number counts the exchange's fills from 1
 * @param passive whether the order was resting
 */
public record Execution(
        long number,
        long timeNanos,
        String member,
        String clOrdId,
        String symbol,
        Side side,
        long qty,
        long priceTicks,
        boolean passive) {}
