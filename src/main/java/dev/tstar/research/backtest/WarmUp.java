package dev.tstar.research.backtest;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The recent past, cut down to what the estimators read: the touch and the trades. Every order replays it, and the whole
 * book's would take most of a backtest's time. So it has an event for each move of the mid, and otherwise one a second.
 */
final class WarmUp {
    /** A touch whose mid stands still is restated this often, so that a quiet market is not taken for a dead feed. */
    private static final long RESTATE_NANOS = Nanos.SECOND;

    private static final BookChange CLEAR = new BookChange.Clear();

    private final long lengthNanos;
    private final Deque<MarketEvent> events = new ArrayDeque<>();
    /** Those since the last event, with neighbours of one side and price added up. */
    private final List<BookChange.Trade> trades = new ArrayList<>();

    private long nextRestateNanos = Long.MIN_VALUE;
    private double midTicks = Double.NaN;

    WarmUp(long lengthNanos) {
        this.lengthNanos = lengthNanos;
    }

    /** {@code book} already has the event in it. */
    void add(MarketEvent event, Book book) {
        for (BookChange change : event.changes()) {
            if (change instanceof BookChange.Trade trade) {
                add(trade);
            }
        }
        double newMidTicks = book.isTwoSided() ? book.midTicks() : Double.NaN;
        if (Double.compare(newMidTicks, midTicks) != 0 || event.timeNanos() >= nextRestateNanos) {
            events.add(restatement(event.timeNanos(), event.symbol(), book));
            trades.clear();
            midTicks = newMidTicks;
            nextRestateNanos = event.timeNanos() + RESTATE_NANOS;
            dropUpTo(event.timeNanos() - lengthNanos);
        }
    }

    /** Call before any later event is added, with the book as it stands. */
    List<MarketEvent> upTo(long startNanos, String symbol, Book book) {
        dropUpTo(startNanos - lengthNanos);
        List<MarketEvent> past = new ArrayList<>(events);
        if (!past.isEmpty() && !trades.isEmpty()) {
            past.add(restatement(Math.min(startNanos, nextRestateNanos), symbol, book));
        }
        return past;
    }

    private void add(BookChange.Trade trade) {
        BookChange.Trade last = trades.isEmpty() ? null : trades.get(trades.size() - 1);
        if (last != null && last.aggressor() == trade.aggressor() && last.priceTicks() == trade.priceTicks()) {
            trades.set(
                    trades.size() - 1,
                    new BookChange.Trade(trade.aggressor(), trade.priceTicks(), last.size() + trade.size()));
        } else {
            trades.add(trade);
        }
    }

    private MarketEvent restatement(long timeNanos, String symbol, Book book) {
        List<BookChange> changes = new ArrayList<>(3 + trades.size());
        changes.add(CLEAR);
        if (book.isTwoSided()) {
            for (Side side : Side.values()) {
                Ladder ladder = book.side(side);
                changes.add(new BookChange.Level(side, ladder.priceTicks(0), ladder.size(0), ladder.orderCount(0)));
            }
            changes.addAll(trades);
        }
        return new MarketEvent(timeNanos, symbol, List.copyOf(changes));
    }

    private void dropUpTo(long timeNanos) {
        while (!events.isEmpty() && events.getFirst().timeNanos() <= timeNanos) {
            events.removeFirst();
        }
    }
}
