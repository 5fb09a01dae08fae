package dev.tstar.core.algo.schedule;

import dev.tstar.core.market.Nanos;
import dev.tstar.model.Curve;

/** TWAP, and with no time at all, a sweep. */
public final class TwapSchedule implements Schedule {
    private final Trajectory trajectory;

    public TwapSchedule(long startNanos, long endNanos, long qty) {
        trajectory = new Trajectory(Curve.LINEAR, startNanos, (double) qty)
                .shape(Nanos.toSeconds(Math.max(0, endNanos - startNanos)), 1);
    }

    @Override
    public double leftQty(long nowNanos, Conditions conditions) {
        return trajectory.leftQty(nowNanos);
    }

    @Override
    public long nanosWhenLeft(double qty) {
        return trajectory.nanosWhenLeft(qty);
    }

    @Override
    public double horizonSeconds() {
        return trajectory.seconds();
    }
}
