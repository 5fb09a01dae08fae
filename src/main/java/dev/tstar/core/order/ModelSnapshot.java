package dev.tstar.core.order;

/**
 * What the model saw at one moment.
 *
 * @param premiumTicks the liquidity premium L
 * @param sigmaTicks σ, in ticks per √second
 * @param horizonSeconds T*, capped
 * @param targetLeftQty what the schedule would have left to trade
 */
public record ModelSnapshot(
        double midTicks, double premiumTicks, double sigmaTicks, double horizonSeconds, long targetLeftQty) {}
