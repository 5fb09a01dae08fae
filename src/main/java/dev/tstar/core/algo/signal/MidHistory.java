package dev.tstar.core.algo.signal;

import dev.tstar.core.market.Nanos;
import dev.tstar.model.LegPair;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * An instrument's mid over the last half hour, sampled at the same instants as every other's. Any basket can then be
 * measured when it arrives, with no estimator kept for each pair of instruments.
 */
public final class MidHistory {
    private static final long SAMPLE_NANOS = 5 * Nanos.SECOND;
    private static final int SAMPLES = 360;

    /** A longer silence is a stop in trading. */
    private static final long MAX_SILENT_SAMPLES = 24;

    /** NaN where the book was not trusted. Empty until the first mid, since many instruments are never quoted. */
    private double[] mids = {};

    private long lastSample;
    private double lastMid = Double.NaN;

    void observe(long nowNanos, double mid) {
        sampleUpTo(nowNanos / SAMPLE_NANOS);
        lastMid = mid;
    }

    void interrupt() {
        lastMid = Double.NaN;
    }

    /**
     * The σ per √second of a weighted sum of mids, by the method of a calendar spread's legs. Empty until the instruments
     * have about ten minutes of history in common.
     */
    public static OptionalDouble sigmaOfSum(List<MidHistory> histories, double[] weights, long nowNanos) {
        LegPair estimate = new LegPair();
        long last = nowNanos / SAMPLE_NANOS;
        for (long sample = last - SAMPLES + 1; sample <= last; sample++) {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * histories.get(i).midAt(sample);
            }
            if (Double.isNaN(sum)) {
                estimate.interrupt();
            } else {
                estimate.observe(Nanos.toSeconds((sample - last) * SAMPLE_NANOS), sum, sum);
            }
        }
        return estimate.isWarm() ? OptionalDouble.of(estimate.sigma1()) : OptionalDouble.empty();
    }

    private double midAt(long sample) {
        if (sample > lastSample) {
            return sample - lastSample > MAX_SILENT_SAMPLES ? Double.NaN : lastMid;
        }
        return mids.length == 0 || sample <= lastSample - SAMPLES ? Double.NaN : mids[Math.floorMod(sample, SAMPLES)];
    }

    private void sampleUpTo(long now) {
        if (mids.length == 0) {
            mids = new double[SAMPLES];
            Arrays.fill(mids, Double.NaN);
        }
        for (long sample = Math.max(lastSample + 1, now - SAMPLES + 1); sample <= now; sample++) {
            mids[Math.floorMod(sample, SAMPLES)] = midAt(sample);
        }
        lastSample = now;
    }
}
