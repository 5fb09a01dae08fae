package dev.tstar.core.risk;

import dev.tstar.core.market.TickSize;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/**
 * Notices a future's volatility that was given as a percentage or a fraction, where price units are meant. It is only
 * ever a warning, because a quiet contract can come close.
 */
public final class VolatilityCheck {
    private static final double MAX_PERCENTAGE = 100;
    /** No future moves as little as six ticks a day, which is this many a year. */
    private static final double MIN_TICKS = 100;

    private static final double MIN_SHARE_OF_PRICE = 0.01;
    private static final double MAX_SHARE_OF_PRICE = 3;
    /** Interest rate futures are priced near 100, and do move by less than 1% a year. */
    private static final double ABOVE_RATE_FUTURES = 200;

    private VolatilityCheck() {}

    /** The warning continues a sentence that names the field. {@code price} is 0 where none is known. */
    public static Optional<String> warning(double volatility, TickSize tickSize, double price) {
        boolean fewTicks = volatility <= MIN_TICKS * tickSize.value().doubleValue();
        boolean tooSmall = price <= 0
                ? fewTicks
                : volatility < MIN_SHARE_OF_PRICE * price && (fewTicks || price > ABOVE_RATE_FUTURES);
        boolean tooLarge = price > 0 && volatility > MAX_SHARE_OF_PRICE * price;
        if (volatility > MAX_PERCENTAGE || !(tooSmall || tooLarge)) {
            return Optional.empty();
        }
        double percent = volatility < 1 && tooSmall ? 100 * volatility : volatility;
        double example = price > 0 ? price : 5000;
        return Optional.of("%s looks like a percentage, but is taken in price units a year: %s%% of %s would be %s"
                .formatted(
                        plain(volatility, 6), plain(percent, 6), plain(example, 6), plain(percent * example / 100, 3)));
    }

    private static String plain(double number, int digits) {
        return BigDecimal.valueOf(number)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
