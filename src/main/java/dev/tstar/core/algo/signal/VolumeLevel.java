package dev.tstar.core.algo.signal;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.VolumeProfile;

/**
 * How busy a market is: its recent volume over what its profile expects. It is the higher of a quick average and a slow
 * one, since volume rises at once and dies away slowly, and lots that were traded too early cannot be taken back.
 */
public final class VolumeLevel {
    private final VolumeProfile profile;
    private final Average quick = new Average(5 * Nanos.MINUTE);
    private final Average slow = new Average(Nanos.HOUR);
    private long observedNanos = Nanos.NEVER;
    private long fadedNanos;
    private long lastVolume;
    private long minute = Long.MIN_VALUE;
    private double perMinute;

    private static final class Average {
        private final long memoryNanos;
        private double traded;
        private double expected;

        Average(long memoryNanos) {
            this.memoryNanos = memoryNanos;
        }

        void fade(long nanos) {
            double kept = Math.exp(-(double) nanos / memoryNanos);
            traded *= kept;
            expected *= kept;
        }

        void add(long newTraded, double newExpected) {
            traded += newTraded;
            expected += newExpected;
        }

        double level(double leastExpected) {
            return traded / Math.max(expected, leastExpected);
        }
    }

    public VolumeLevel(VolumeProfile profile) {
        this.profile = profile;
    }

    /** Takes the running total of what has traded. */
    public void observe(long nowNanos, long volume) {
        if (nowNanos - fadedNanos >= Nanos.SECOND) {
            quick.fade(nowNanos - fadedNanos);
            slow.fade(nowNanos - fadedNanos);
            fadedNanos = nowNanos;
        }
        if ((nowNanos - 1) / Nanos.MINUTE != minute) {
            minute = (nowNanos - 1) / Nanos.MINUTE;
            perMinute = profile.perMinuteAt(nowNanos - 1);
        }
        double expected = nowNanos > observedNanos ? perMinute * (nowNanos - observedNanos) / Nanos.MINUTE : 0;
        quick.add(volume - lastVolume, expected);
        slow.add(volume - lastVolume, expected);
        lastVolume = volume;
        observedNanos = nowNanos;
    }

    /** The market is closed or unseen until the next observation, so no volume is expected of that time. */
    public void interrupt() {
        observedNanos = Nanos.NEVER;
    }

    /** Contracts for each unit of the profile, as last observed. */
    public double level() {
        double inAMillisecond = perMinute * Nanos.MILLISECOND / Nanos.MINUTE;
        return Math.max(quick.level(inAMillisecond), slow.level(inAMillisecond));
    }
}
