package dev.tstar.core.algo.schedule;

/** How much of a parent should be left. Every algo is one of these; the children are placed the same way for all. */
public interface Schedule {
    /** The quantity left by this schedule, unrounded. It may rise from one call to the next. */
    double leftQty(long nowNanos, Conditions conditions);

    /** When to ask again, to see it fall to this quantity if the market stays as it is; or {@link Nanos#NEVER}. */
    long nanosWhenLeft(double qty);

    /** The time that it expects to take in all. */
    double horizonSeconds();
}
