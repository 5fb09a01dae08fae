package dev.tstar.core.market;

import java.math.BigDecimal;
import java.util.stream.Stream;

/** How people write a contract's prices. FIX, JSON and CSV always carry decimals. The journal stores these names. */
public enum PriceFormat {
    DECIMAL,
    /** Points and 32nds, as for US Treasury futures: 110'165 is 110 and 16.5/32. */
    THIRTY_SECONDS;

    /** For a tape or a typed book, where only the tick is known: 32nds if it is a 32nd, or a half, quarter or eighth of one. */
    public static PriceFormat suitedTo(TickSize tick) {
        return Stream.of("0.03125", "0.015625", "0.0078125", "0.00390625")
                        .map(TickSize::of)
                        .anyMatch(tick::equals)
                ? THIRTY_SECONDS
                : DECIMAL;
    }

    /** The price for people to read. A decimal is shown with the digits that it has. */
    public String show(BigDecimal price, TickSize tick) {
        return this == DECIMAL ? price.toPlainString() : ThirtySeconds.format(price, tick);
    }
}
