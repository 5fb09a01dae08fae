package dev.tstar.research.backtest;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The prices that a window's orders could come near. Most of a full book lies far beyond them, and copying it for every
 * order would take a third of a backtest's time.
 */
final class Reach {
    // Past the furthest touch, both of these are kept: far more than any order takes or any estimator reads.
    private static final int SPARE_LEVELS = 20;
    private static final int SPARE_ORDERS_WORTH = 10;

    private final long spareQty;
    private final Map<Side, Long> furthestTouchTicks = new EnumMap<>(Side.class);

    Reach(long largestQty) {
        spareQty = SPARE_ORDERS_WORTH * largestQty;
    }

    void extendTo(Book book) {
        for (Side side : Side.values()) {
            if (!book.side(side).isEmpty()) {
                furthestTouchTicks.merge(side, book.side(side).priceTicks(0), side::tighter);
            }
        }
    }

    List<BookChange> trim(List<BookChange> snapshot) {
        Book book = new Book();
        book.apply(snapshot);
        return book.snapshot(Math.max(depth(book, Side.BUY), depth(book, Side.SELL)));
    }

    private int depth(Book book, Side side) {
        Ladder ladder = book.side(side);
        long furthestTicks = Objects.requireNonNull(furthestTouchTicks.get(side));
        int level = 0;
        long qtyBeyond = 0;
        for (int beyond = 0; level < ladder.depth() && (beyond < SPARE_LEVELS || qtyBeyond < spareQty); level++) {
            if (side.ticksThrough(ladder.priceTicks(level), furthestTicks) < 0) {
                beyond++;
                qtyBeyond += ladder.size(level);
            }
        }
        return level;
    }
}
