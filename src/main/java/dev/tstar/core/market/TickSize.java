package dev.tstar.core.market;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalLong;

/** An instrument's price step, and the exact conversion between prices and ticks. */
public record TickSize(BigDecimal value) {
    /** No price lies further from zero, so sums and differences of ticks are exact, in a double too. */
    public static final long MAX_TICKS = 1_000_000_000_000L;

    private static final int MAX_SCALE = 30;

    /** Below this a double holds every millionth of a tick. */
    private static final double MAX_QUICK_TICKS = 1e9;

    public TickSize {
        if (value.signum() <= 0) {
            throw new IllegalArgumentException("a tick size must be above 0, not " + value);
        }
        value = value.stripTrailingZeros();
    }

    public static TickSize of(String value) {
        return new TickSize(new BigDecimal(value));
    }

    /** Empty if the price lies between two ticks or beyond {@link #MAX_TICKS}. */
    public OptionalLong exactTicks(BigDecimal price) {
        // Dividing 1E+999999999 exactly would take minutes.
        if (Math.abs((long) price.scale()) > MAX_SCALE) {
            return OptionalLong.empty();
        }
        double ticks = Math.rint(price.doubleValue() / value.doubleValue());
        return Math.abs(ticks) <= MAX_TICKS && price((long) ticks).compareTo(price) == 0
                ? OptionalLong.of((long) ticks)
                : OptionalLong.empty();
    }

    public BigDecimal price(long ticks) {
        return value.multiply(BigDecimal.valueOf(ticks));
    }

    /** For mids and averages, which fall between ticks; rounded to a millionth of a tick. */
    public BigDecimal fractionalPrice(double ticks) {
        // The exact route goes by way of text, and every child and report comes through here.
        BigDecimal rounded = Math.abs(ticks) < MAX_QUICK_TICKS
                ? BigDecimal.valueOf((long) Math.rint(ticks * 1e6), 6)
                : BigDecimal.valueOf(ticks).setScale(6, RoundingMode.HALF_EVEN);
        return value.multiply(rounded).stripTrailingZeros();
    }

    public double fractionalTicks(BigDecimal price) {
        return price.divide(value, MathContext.DECIMAL64).doubleValue();
    }

    @Override
    public String toString() {
        return value.toPlainString();
    }
}
