package dev.tstar.research.backtest.plan;

import dev.tstar.core.market.Nanos;
import dev.tstar.text.Value;
import java.math.BigDecimal;

/** Lengths of time as the flags take them. */
public final class Lengths {
    public static final long DAY_NANOS = 24 * Nanos.HOUR;

    private Lengths() {}

    public static long read(Value value, long leastNanos, long mostNanos) {
        long nanos = value.duration().toNanos();
        if (nanos < leastNanos || nanos > mostNanos) {
            throw value.fault("must be from " + of(leastNanos) + " to " + of(mostNanos));
        }
        return nanos;
    }

    public static String of(long nanos) {
        if (nanos != 0 && nanos % Nanos.MINUTE == 0) {
            return nanos / Nanos.MINUTE + "m";
        }
        return nanos < Nanos.SECOND ? scaled(nanos, 6) + "ms" : scaled(nanos, 9) + "s";
    }

    private static String scaled(long nanos, int digits) {
        return BigDecimal.valueOf(nanos, digits).stripTrailingZeros().toPlainString();
    }
}
