package dev.tstar.research.plan;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;

/**
 * One leg of a basket to plan.
 *
 * @param volatility in price units a year, as it was given
 * @param sigma in price units per root second; {@code drift} and {@code slippage} are in price units too
 */
public record BasketLeg(
        String symbol,
        Side side,
        long qty,
        TickSize tickSize,
        double multiplier,
        Book book,
        double volatility,
        double sigma,
        double drift,
        double slippage) {
    /** What the whole leg gains or loses as its price moves by 1. */
    double moneyPerPoint() {
        return qty * multiplier;
    }
}
