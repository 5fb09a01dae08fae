package dev.tstar.cli.demo;

/**
 * The market time that the simulator and the router share. It stands at its start until it is released, and then runs
 * at its speed, but never past the time that it has been allowed.
 */
final class DemoClock {
    private static final long HELD = Long.MIN_VALUE;

    private final long startNanos;
    private final double speed;
    private volatile long releasedAtNanos = HELD;
    private volatile long allowedNanos;

    DemoClock(long startNanos, double speed) {
        this.startNanos = startNanos;
        this.speed = speed;
        allowedNanos = startNanos;
    }

    void release() {
        releasedAtNanos = System.nanoTime();
    }

    void allowUntil(long marketNanos) {
        allowedNanos = marketNanos;
    }

    long nowNanos() {
        long released = releasedAtNanos;
        return released == HELD
                ? startNanos
                : startNanos
                        + (long) Math.min((double) (allowedNanos - startNanos), (System.nanoTime() - released) * speed);
    }

    long realNanos(long marketNanos) {
        return (long) (marketNanos / speed);
    }
}
