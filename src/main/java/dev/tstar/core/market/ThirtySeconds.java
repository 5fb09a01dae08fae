package dev.tstar.core.market;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Prices in points and 32nds. In 110'165 the two digits after the mark are 32nds, and the third is the first decimal
 * of a fraction of a 32nd, counted in eighths: 2 is a quarter, 5 a half and 7 three quarters.
 */
public final class ThirtySeconds {
    private static final BigDecimal PER_POINT = BigDecimal.valueOf(32);
    private static final BigDecimal EIGHTHS = BigDecimal.valueOf(8);

    /** The third digit for each number of eighths. */
    private static final String EIGHTH_DIGITS = "01235678";

    private static final Pattern NOTATION =
            Pattern.compile("([-+−]?)(\\d{1,6})[-'’ ]([0-2]\\d|3[01])(?:([0-35-8])|(\\+)|([.,]\\d{1,6}))?");

    private ThirtySeconds() {}

    /** Reads 110'16, 110'165, 110'16+ or 110'16.5, with an apostrophe, a hyphen or a space. */
    public static Optional<BigDecimal> parse(String text) {
        Matcher parts = NOTATION.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        BigDecimal count = new BigDecimal(parts.group(3)).add(fraction(parts));
        BigDecimal price = new BigDecimal(parts.group(2)).add(count.divide(PER_POINT));
        return Optional.of(parts.group(1).isEmpty() || parts.group(1).equals("+") ? price : price.negate());
    }

    /**
     * Writes 110'16 where the tick is a whole 32nd, and 110'160 where it is finer. A price that is no eighth of a 32nd,
     * such as an average, gets two decimals: 110'16.37.
     */
    public static String format(BigDecimal price, TickSize tick) {
        BigDecimal count = price.abs().multiply(PER_POINT);
        boolean exact = isWhole(count.multiply(EIGHTHS));
        BigDecimal[] split = (exact ? count : count.setScale(2, RoundingMode.HALF_EVEN)).divideAndRemainder(PER_POINT);
        BigDecimal fraction = split[1].remainder(BigDecimal.ONE);
        String text = String.format(
                Locale.ROOT, "%s%s'%02d", price.signum() < 0 ? "-" : "", split[0].toBigInteger(), split[1].intValue());
        if (!exact) {
            return text
                    + fraction.setScale(2, RoundingMode.UNNECESSARY)
                            .toPlainString()
                            .substring(1);
        }
        return fraction.signum() == 0 && isWhole(tick.value().multiply(PER_POINT))
                ? text
                : text + EIGHTH_DIGITS.charAt(fraction.multiply(EIGHTHS).intValue());
    }

    private static BigDecimal fraction(Matcher parts) {
        if (parts.group(4) != null) {
            return BigDecimal.valueOf(EIGHTH_DIGITS.indexOf(parts.group(4))).divide(EIGHTHS);
        } else if (parts.group(5) != null) {
            return new BigDecimal("0.5");
        }
        return parts.group(6) == null
                ? BigDecimal.ZERO
                : new BigDecimal(parts.group(6).replace(',', '.'));
    }

    private static boolean isWhole(BigDecimal number) {
        return number.stripTrailingZeros().scale() <= 0;
    }
}
