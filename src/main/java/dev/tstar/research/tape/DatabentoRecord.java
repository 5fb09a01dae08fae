package dev.tstar.research.tape;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Side;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An mbo, mbp-1 or mbp-10 record, from DBN or CSV.
 *
 * @param side of the order, or for a trade of the aggressor
 * @param levels the book after it, best first; null in order-by-order data
 */
record DatabentoRecord(
        long receivedNanos,
        long matchedNanos,
        char action,
        @Nullable Side side,
        @Nullable BigDecimal price,
        long size,
        String orderId,
        int flags,
        @Nullable List<BookChange.Level> levels) {
    private static final int LAST_IN_EVENT = 128;
    private static final int TOP_OF_BOOK = 64;
    private static final int SNAPSHOT = 32;

    static @Nullable Side side(char code, Source source) {
        return switch (code) {
            case 'B' -> Side.BUY;
            case 'A' -> Side.SELL;
            case 'N' -> null;
            default -> throw source.fault("the record is garbled: its side is not B, A or N");
        };
    }

    /** Some venues flag a trade as last although the change that it causes is still to come. */
    boolean endsEvent() {
        return (flags & LAST_IN_EVENT) != 0 && action != 'T' && action != 'F';
    }

    boolean isTopOfBook() {
        return (flags & TOP_OF_BOOK) != 0;
    }

    boolean isSnapshot() {
        return (flags & SNAPSHOT) != 0;
    }
}
