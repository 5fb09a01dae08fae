package dev.tstar.core.algo.schedule;

/** What a schedule may know of the market. */
public interface Conditions {
    /** The liquidity premium L: what sweeping the whole order now would cost against the arrival price. */
    double premiumTicks();

    /** What the same sweep would cost against the present mid. */
    double sweepCostTicks();

    /** The move against the order that its Drift expects from start to end. */
    double adverseDriftTicks();

    /** The order's Slippage allowance. */
    double slippageTicks();

    /** Per √second, and above 0. */
    double sigmaTicks();
}
