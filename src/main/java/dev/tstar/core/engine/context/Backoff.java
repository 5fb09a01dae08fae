package dev.tstar.core.engine.context;

import dev.tstar.core.market.Nanos;

/** The time of the next retry. The wait doubles with each failure, up to 30 s. */
public final class Backoff {
    private static final long MAX_WAIT_NANOS = 30 * Nanos.SECOND;

    private final long firstWaitNanos;
    private long waitNanos;
    private long nextNanos = Long.MIN_VALUE;

    public Backoff(long firstWaitNanos) {
        this.firstWaitNanos = firstWaitNanos;
        waitNanos = firstWaitNanos;
    }

    public long nextNanos() {
        return nextNanos;
    }

    public boolean isDue(long nowNanos) {
        return nowNanos >= nextNanos;
    }

    public void backOff(long nowNanos) {
        nextNanos = nowNanos + waitNanos;
        waitNanos = Math.min(MAX_WAIT_NANOS, 2 * waitNanos);
    }

    public void notBefore(long nanos) {
        nextNanos = nanos;
    }

    public void reset() {
        waitNanos = firstWaitNanos;
        nextNanos = Long.MIN_VALUE;
    }
}
