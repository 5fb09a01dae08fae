package dev.tstar.core.algo.schedule;

import dev.tstar.core.market.Nanos;
import dev.tstar.model.Curve;

/** A quantity run down along a curve. Its length and steepness may change as it goes. */
final class Trajectory {
    private final Curve curve;
    private final long startNanos;
    private final double qty;
    private double seconds;
    private double steepness;

    Trajectory(Curve curve, long startNanos, double qty) {
        this.curve = curve;
        this.startNanos = startNanos;
        this.qty = qty;
    }

    Trajectory shape(double newSeconds, double newSteepness) {
        seconds = newSeconds;
        steepness = newSteepness;
        return this;
    }

    double seconds() {
        return seconds;
    }

    double leftQty(long nowNanos) {
        double goneSeconds = Nanos.toSeconds(Math.max(0, nowNanos - startNanos));
        return goneSeconds >= seconds ? 0 : qty * curve.shareLeft(steepness, goneSeconds / seconds);
    }

    /** The first nanosecond at which less than this is left. */
    long nanosWhenLeft(double leftQty) {
        double shareGone = leftQty >= qty ? 0 : curve.shareGone(steepness, leftQty / qty);
        return startNanos + Nanos.ofSeconds(shareGone * seconds) + 1;
    }
}
