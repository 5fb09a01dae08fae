package dev.tstar.core.order;

import org.jspecify.annotations.Nullable;

/**
 * The market as a parent ended; null where the book could not be trusted or nothing traded.
 *
 * @param sweepTicks the price of taking what was left unfilled
 * @param vwapTicks the average price of all trades seen since arrival
 */
public record Marks(
        @Nullable Double midTicks,
        @Nullable Double sweepTicks,
        @Nullable Double vwapTicks) {
    public static final Marks NONE = new Marks(null, null, null);
}
