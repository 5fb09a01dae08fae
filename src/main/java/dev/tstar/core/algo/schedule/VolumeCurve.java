package dev.tstar.core.algo.schedule;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TradingWindow;
import dev.tstar.core.market.VolumeProfile;

/** A profile laid over one order's window, in trading time. A look-up allocates nothing. */
public final class VolumeCurve {
    private static final long FINEST_STEP_NANOS = 10 * Nanos.SECOND;

    private final long startNanos;
    private final double stepNanos;
    private final double[] cumulative;

    /** The start and the end are in trading time. */
    public VolumeCurve(VolumeProfile profile, TradingWindow window, long startNanos, long endNanos) {
        this.startNanos = startNanos;
        long spanNanos = Math.max(1, endNanos - startNanos);
        int steps = (int) Math.min(VolumeProfile.DAY_MINUTES, 1 + (spanNanos - 1) / FINEST_STEP_NANOS);
        stepNanos = (double) spanNanos / steps;
        cumulative = new double[steps + 1];
        for (int i = 0; i < steps; i++) {
            long middleNanos = window.toRealTime(startNanos + (long) ((i + 0.5) * stepNanos));
            cumulative[i + 1] = cumulative[i] + profile.perMinuteAt(middleNanos) * stepNanos / Nanos.MINUTE;
        }
    }

    /** What the profile expects of the whole window, in its own units; above 0. */
    public double total() {
        return cumulative[cumulative.length - 1];
    }

    /** The share of that which it expects by this time. */
    public double shareBy(long tradingNanos) {
        double steps = Math.max(0, tradingNanos - startNanos) / stepNanos;
        if (steps >= cumulative.length - 1) {
            return 1;
        }
        int step = (int) steps;
        return (cumulative[step] + (steps - step) * (cumulative[step + 1] - cumulative[step])) / total();
    }
}
