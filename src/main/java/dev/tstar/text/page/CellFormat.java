package dev.tstar.text.page;

import dev.tstar.core.market.Nanos;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a column's values are shown to people. Programs get them unrounded, from {@link #plain}. */
public enum CellFormat {
    TEXT(""),
    /** Text long enough to wrap. */
    PROSE(""),
    /** Nanoseconds since 1970. */
    TIME(""),
    /** Shown as it is. */
    PRICE(""),
    WHOLE("#,##0"),
    TENTHS("#,##0.0"),
    HUNDREDTHS("#,##0.00"),
    THOUSANDTHS("#,##0.000"),
    PERCENT("0%");

    private static final int PLAIN_DECIMALS = 6;

    private final String pattern;

    CellFormat(String pattern) {
        this.pattern = pattern;
    }

    boolean isNumeric() {
        return this == PRICE || !pattern.isEmpty();
    }

    public String show(@Nullable Object value) {
        if (value == null) {
            return isNumeric() ? "-" : "";
        }
        if (this == TIME) {
            return Nanos.toUtcText((Long) value);
        }
        if (pattern.isEmpty()) {
            return value instanceof BigDecimal price ? price.toPlainString() : Words.oneLine(value.toString());
        }
        String shown = new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT)).format(value);
        return shown.matches("-[0.%]+") ? shown.substring(1) : shown;
    }

    /** A string, a whole number or a decimal. */
    @Nullable
    Object plain(@Nullable Object value) {
        if (value instanceof ShownPrice price) {
            return price.decimal();
        } else if (value instanceof Double number) {
            return BigDecimal.valueOf(number)
                    .setScale(PLAIN_DECIMALS, RoundingMode.HALF_EVEN)
                    .stripTrailingZeros();
        }
        return this == TIME && value instanceof Long nanos
                ? Nanos.toInstant(nanos).toString()
                : value;
    }
}
