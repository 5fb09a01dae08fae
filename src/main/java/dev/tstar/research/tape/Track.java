package dev.tstar.research.tape;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One symbol's book as the tape has told it so far, and the changes of the event being read. */
final class Track {
    static final long MAX_SIZE = 1_000_000_000_000L;

    private static final int MAX_CHANGES_IN_EVENT = 1_000_000;

    private final String symbol;
    private final TickSize tickSize;
    private final PriceFormat priceFormat;
    private final Source source;
    private final Book book = new Book();
    private final List<BookChange> changes = new ArrayList<>();
    private long timeNanos;
    private boolean open;

    Track(String symbol, TickSize tickSize, Source source) {
        this.symbol = symbol;
        this.tickSize = tickSize;
        this.priceFormat = PriceFormat.suitedTo(tickSize);
        this.source = source;
    }

    String symbol() {
        return symbol;
    }

    TickSize tickSize() {
        return tickSize;
    }

    Book book() {
        return book;
    }

    long timeNanos() {
        return timeNanos;
    }

    boolean isOpen() {
        return open;
    }

    void touch(long nowNanos) {
        timeNanos = nowNanos;
        open = true;
    }

    long ticks(Value price) {
        return ticks(price.price(priceFormat));
    }

    long ticks(BigDecimal price) {
        return tickSize.exactTicks(price)
                .orElseThrow(() -> source.fault(
                        "the price " + price.stripTrailingZeros().toPlainString() + " of " + Words.oneLine(symbol)
                                + (Math.abs(tickSize.fractionalTicks(price)) > TickSize.MAX_TICKS
                                        ? " is too large for a tick of " + tickSize
                                        : " is not a multiple of the tick, " + tickSize)));
    }

    void add(BookChange change) {
        if (changes.size() == MAX_CHANGES_IN_EVENT) {
            throw source.fault(
                    "over " + MAX_CHANGES_IN_EVENT + " changes have one time; have the times lost their fractions?");
        }
        book.apply(change);
        changes.add(change);
    }

    /** A trade with no aggressor and off the tick is a hidden one at the mid, out of reach of our orders. */
    void trade(@Nullable Side aggressor, BigDecimal price, long size) {
        if (size > 0 && (aggressor != null || tickSize.exactTicks(price).isPresent())) {
            add(new BookChange.Trade(aggressor, ticks(price), size));
        }
    }

    void removeLevel(Side side, long priceTicks) {
        add(new BookChange.Level(side, priceTicks, 0, 0));
    }

    /** Makes a side show just these levels, by as few changes as will do: a clear would cost our orders their place. */
    void show(Side side, List<BookChange.Level> levels) {
        Ladder ladder = book.side(side);
        Set<Long> prices = new HashSet<>();
        levels.forEach(level -> prices.add(level.priceTicks()));
        for (int depth = ladder.depth() - 1; depth >= 0; depth--) {
            if (!prices.contains(ladder.priceTicks(depth))) {
                removeLevel(side, ladder.priceTicks(depth));
            }
        }
        for (BookChange.Level level : levels) {
            int depth = ladder.levelOf(level.priceTicks());
            if (depth < 0 || ladder.size(depth) != level.size() || ladder.orderCount(depth) != level.orders()) {
                add(level);
            }
        }
    }

    List<BookChange> take() {
        List<BookChange> taken = List.copyOf(changes);
        changes.clear();
        open = false;
        return taken;
    }
}
