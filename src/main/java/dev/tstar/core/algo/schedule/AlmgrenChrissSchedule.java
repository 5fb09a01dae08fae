package dev.tstar.core.algo.schedule;

import dev.tstar.core.market.Nanos;
import dev.tstar.model.Curve;

/**
 * Almgren and Chriss's trajectory sinh(κ(T − t)) / sinh(κT), with κ² = λσ²/η. It is planned afresh, from the book and σ
 * of the moment, at the start of each piece; the static form has one piece.
 */
public final class AlmgrenChrissSchedule implements Schedule {
    /** λ, in units of one over the deviation that the whole order would have if it were held to the end. */
    private static final double RISK_AVERSION = 0.1;
    /** η is such that trading the whole order in this time costs what a sweep does. */
    private static final double REFILL_SECONDS = 10;

    private static final double MIN_STEEPNESS = 1e-3;

    private final long endNanos;
    private final long pieceNanos;
    private final double horizonSeconds;
    private Trajectory trajectory;
    private long nextPlanNanos;
    private double riskAversionPerTick;

    public AlmgrenChrissSchedule(long startNanos, long endNanos, long qty, int pieces) {
        this.endNanos = endNanos;
        long nanos = Math.max(1, endNanos - startNanos);
        pieceNanos = (nanos + pieces - 1) / pieces;
        horizonSeconds = Nanos.toSeconds(nanos);
        trajectory = new Trajectory(Curve.LINEAR, startNanos, (double) qty).shape(horizonSeconds, 1);
        nextPlanNanos = startNanos;
    }

    @Override
    public double leftQty(long nowNanos, Conditions conditions) {
        while (nextPlanNanos <= nowNanos && nextPlanNanos < endNanos) {
            plan(conditions);
            nextPlanNanos += pieceNanos;
        }
        return trajectory.leftQty(nowNanos);
    }

    @Override
    public long nanosWhenLeft(double qty) {
        return Math.min(nextPlanNanos, trajectory.nanosWhenLeft(qty));
    }

    @Override
    public double horizonSeconds() {
        return horizonSeconds;
    }

    private void plan(Conditions conditions) {
        double sigmaTicks = conditions.sigmaTicks();
        if (riskAversionPerTick == 0) {
            riskAversionPerTick = RISK_AVERSION / (sigmaTicks * Math.sqrt(horizonSeconds));
        }
        double impact = conditions.sweepCostTicks() * REFILL_SECONDS;
        double kappa = sigmaTicks * Math.sqrt(riskAversionPerTick / impact);
        double seconds = Nanos.toSeconds(endNanos - nextPlanNanos);
        trajectory = new Trajectory(Curve.EARLY, nextPlanNanos, trajectory.leftQty(nextPlanNanos))
                .shape(seconds, Math.max(MIN_STEEPNESS, kappa * seconds));
    }
}
