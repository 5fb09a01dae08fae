package dev.tstar.core.algo;

import dev.tstar.core.algo.signal.VolatilityTuning;
import dev.tstar.model.Estimator;

/**
 * The choices that the model leaves open, the same for every instrument. docs/tuning.md gives the reasons.
 *
 * @param leadShare how far adaptive placement may run ahead of an arrival-price schedule, as a share of the order
 */
public record Tuning(VolatilityTuning volatility, Passive passive, Placement placement, double leadShare) {
    public static final Tuning DEFAULT = new Tuning(
            new VolatilityTuning(Estimator.CLOSE_TO_CLOSE, 5, 150, 0.25),
            new Passive(0.4, 0.15, 0.95, 0.2, 5),
            Placement.ADAPTIVE,
            0.6);

    /** Which rules place the children. */
    public enum Placement {
        ADAPTIVE,
        BASIC
    }

    public Tuning with(Placement newPlacement) {
        return new Tuning(volatility, passive, newPlacement, leadShare);
    }

    /**
     * When children rest, and how large they are.
     *
     * @param joinLikelihood a child is placed at this likelihood of a fill, or more
     * @param leaveLikelihood and basic placement cancels it below this one
     * @param sizeQuantile of the orders near the touch, on an order-by-order feed
     * @param touchShare a child's size against the touch, on a feed that does not count orders
     * @param maxChildren how many one parent may have resting
     */
    public record Passive(
            double joinLikelihood, double leaveLikelihood, double sizeQuantile, double touchShare, int maxChildren) {}
}
