package dev.tstar.research.tape;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Side;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An mbo, mbp-1 or mbp-10 record, from DBN or CSV.
 *
 * @param side of the order, or for a trade of the aggressor
 * @param levels the book after it, best first; null in order-by-order data
 */
record DatabentoRecord(
        int publisherId,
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
    private static final int MAYBE_BAD_BOOK = 4;

    /** The publishers of trades made away from a book: ICE's, Eurex's and EEX's off-market ones, then FINRA's. */
    private static final Set<Integer> OFF_MARKET_PUBLISHERS =
            Set.of(84, 85, 98, 100, 103, 104, 17, 18, 19, 54, 55, 56, 68, 69, 70, 82, 83);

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

    /** Whether Databento missed some of the venue's messages before this record. */
    boolean followsGap() {
        return (flags & MAYBE_BAD_BOOK) != 0;
    }

    boolean isOffMarket() {
        return OFF_MARKET_PUBLISHERS.contains(publisherId);
    }

    boolean isTopOfBook() {
        return (flags & TOP_OF_BOOK) != 0;
    }

    boolean isSnapshot() {
        return (flags & SNAPSHOT) != 0;
    }
}
