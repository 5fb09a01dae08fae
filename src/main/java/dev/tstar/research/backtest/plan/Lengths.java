package dev.tstar.research.backtest.plan;

import dev.tstar.core.market.Nanos;
import java.math.BigDecimal;

/** Lengths of time as the flags take them. */
public final class Lengths {
    private Lengths() {}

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
