package dev.tstar.research.backtest;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import java.util.ArrayList;
import java.util.List;

/**
 * The recent past, cut down to what the estimators read: the touch and the trades. Every order replays it, and the whole
 * book's would take most of a backtest's time.
 */
final class WarmUp {
    /** A touch that stands still is restated this often, so that a quiet market is not taken for a dead feed. */
    private static final long RESTATE_NANOS = Nanos.SECOND;

    private final long lengthNanos;
    private final Chain chain = new Chain();
    private Chain.Link before = chain.last();
    private long nextRestateNanos = Long.MIN_VALUE;
    private double midTicks = Double.NaN;

    WarmUp(long lengthNanos) {
        this.lengthNanos = lengthNanos;
    }

    /** {@code book} already has the event in it. */
    void add(MarketEvent event, Book book) {
        List<BookChange> trades = event.changes().stream()
                .filter(BookChange.Trade.class::isInstance)
                .toList();
        double newMidTicks = book.isTwoSided() ? book.midTicks() : Double.NaN;
        if (trades.isEmpty() && Double.compare(newMidTicks, midTicks) == 0 && event.timeNanos() < nextRestateNanos) {
            return;
        }
        List<BookChange> changes = new ArrayList<>(List.of(new BookChange.Clear()));
        if (book.isTwoSided()) {
            for (Side side : Side.values()) {
                Ladder ladder = book.side(side);
                changes.add(new BookChange.Level(side, ladder.priceTicks(0), ladder.size(0), ladder.orderCount(0)));
            }
            changes.addAll(trades);
        }
        chain.add(new MarketEvent(event.timeNanos(), event.symbol(), changes));
        midTicks = newMidTicks;
        nextRestateNanos = event.timeNanos() + RESTATE_NANOS;
        before = before.skipTo(event.timeNanos() - lengthNanos);
    }

    /** Call before any later event is added. */
    Iterable<MarketEvent> upTo(long startNanos) {
        return new Chain.Stretch(before.skipTo(startNanos - lengthNanos), chain.last());
    }
}
