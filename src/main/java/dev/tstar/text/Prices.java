package dev.tstar.text;

import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.ThirtySeconds;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads prices. It is stricter than for other numbers, because a price must never be taken 1,000 times off. */
final class Prices {
    /** Thousands to some, and 32nds or 64ths to others. */
    private static final Pattern POINTS_AND_PARTS = Pattern.compile("[-+−]?\\d{1,3}['’ ]\\d{3}");

    private Prices() {}

    static BigDecimal read(Value value, PriceFormat format) {
        String text = value.text();
        if (!hasPartsMark(text)) {
            return decimal(value);
        }
        Optional<BigDecimal> in32nds = ThirtySeconds.parse(text);
        if (format == PriceFormat.THIRTY_SECONDS) {
            return in32nds.orElseThrow(
                    () -> value.fault("is not a price in 32nds, such as 110'16, 110'165 or 110'16+"));
        }
        String fix = "write it as a plain decimal, or give the contract the price_format 32nds";
        if (POINTS_AND_PARTS.matcher(text).matches()) {
            throw value.fault("could be " + text.replaceAll("['’ ]", "") + " or "
                    + in32nds.map(price -> plain(price) + " in 32nds").orElse("points and a fraction") + "; " + fix);
        } else if (in32nds.isPresent()) {
            throw value.fault("looks like " + plain(in32nds.get()) + " in 32nds; " + fix);
        }
        return decimal(value);
    }

    /** A lone mark before three digits is never taken for a thousands separator, whatever the file's other numbers show. */
    static BigDecimal decimal(Value value) {
        BigDecimal number = value.decimal();
        if (number.scale() == 0 && DecimalMark.readsTwoWays(value.raw().replace('−', '-'))) {
            throw value.ambiguous();
        }
        return number;
    }

    private static boolean hasPartsMark(String text) {
        for (int i = 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\'' || c == '’' || c == ' ' || (c == '-' && Character.isDigit(text.charAt(i - 1)))) {
                return true;
            }
        }
        return false;
    }

    private static String plain(BigDecimal price) {
        return price.stripTrailingZeros().toPlainString();
    }
}
