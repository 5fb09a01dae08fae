package dev.tstar.core.algo.schedule;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Parameter;
import dev.tstar.model.Curve;
import dev.tstar.model.Horizon;

/** The arrival-price algo: the whole order runs down over T*, which follows the premium and σ from tick to tick. */
public final class HorizonSchedule implements Schedule {
    /** The drift still to come shrinks with time, and so moves T* even in a silent market. */
    private static final long DRIFT_REVIEW_NANOS = 250 * Nanos.MILLISECOND;

    private final long endNanos;
    private final double maxSeconds;
    private final double gamma;
    private final Trajectory trajectory;
    private long reviewNanos = Nanos.NEVER;

    public HorizonSchedule(Terms terms) {
        endNanos = terms.endNanos();
        maxSeconds = Nanos.toSeconds(Math.max(0, endNanos - terms.startNanos()));
        gamma = terms.params().number(Parameter.GAMMA);
        trajectory = new Trajectory(Curve.ofGamma(gamma), terms.startNanos(), (double) terms.qty());
    }

    @Override
    public double leftQty(long nowNanos, Conditions conditions) {
        double adverseDriftTicks = conditions.adverseDriftTicks();
        double moneynessTicks = -conditions.slippageTicks();
        if (adverseDriftTicks != 0 && nowNanos < endNanos && maxSeconds > 0) {
            moneynessTicks += adverseDriftTicks * Nanos.toSeconds(endNanos - nowNanos) / maxSeconds;
            reviewNanos = nowNanos + DRIFT_REVIEW_NANOS;
        }
        double premiumTicks = conditions.premiumTicks();
        double seconds = Horizon.seconds(premiumTicks, moneynessTicks, conditions.sigmaTicks(), maxSeconds);
        double steepness = Curve.steepness(gamma, conditions.sigmaTicks(), seconds, premiumTicks);
        return trajectory.shape(seconds, steepness).leftQty(nowNanos);
    }

    @Override
    public long nanosWhenLeft(double qty) {
        return Math.min(reviewNanos, trajectory.nanosWhenLeft(qty));
    }

    @Override
    public double horizonSeconds() {
        return trajectory.seconds();
    }
}
