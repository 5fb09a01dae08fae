package dev.tstar.research.backtest.plan;

import dev.tstar.core.market.Nanos;
import dev.tstar.text.Value;
import org.jspecify.annotations.Nullable;

/**
 * When orders start.
 *
 * @param fromNanos the first start; null for shortly after trading begins
 * @param toNanos every order's end time is at or before this
 * @param warmUpNanos how much of the tape before its start an order's estimators see
 * @param maxGapNanos a longer silence is a break in the tape, not a quiet market
 */
public record Starts(long everyNanos, @Nullable Long fromNanos, long toNanos, long warmUpNanos, long maxGapNanos) {
    public static final long DEFAULT_WARM_UP_NANOS = 30 * Nanos.MINUTE;
    public static final long DEFAULT_MAX_GAP_NANOS = 2 * Nanos.MINUTE;

    /** Each start that is open at once holds a copy of the book. */
    private static final long MAX_OVERLAP = 2_000;

    /** The time between starts, for orders that last {@code durationNanos}. */
    public static long readEveryNanos(Value value, long durationNanos) {
        return Lengths.read(value, Math.max(Nanos.MILLISECOND, durationNanos / MAX_OVERLAP), Lengths.DAY_NANOS);
    }

    public static Starts every(long everyNanos) {
        return new Starts(everyNanos, null, Nanos.NEVER, DEFAULT_WARM_UP_NANOS, DEFAULT_MAX_GAP_NANOS);
    }

    public Starts between(@Nullable Long newFromNanos, long newToNanos) {
        return new Starts(everyNanos, newFromNanos, newToNanos, warmUpNanos, maxGapNanos);
    }
}
