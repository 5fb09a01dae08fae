package dev.tstar.research.sim;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import java.util.ArrayList;
import java.util.List;

/** What is kept of an order-by-order tape, as the poorer kinds of tape would have it. */
enum TapeView {
    ORDERS(0, 0),
    LEVELS(10, 0),
    SNAPSHOTS(1, 500 * Nanos.MILLISECOND);

    private final int depth;
    private final long everyNanos;

    TapeView(int depth, long everyNanos) {
        this.depth = depth;
        this.everyNanos = everyNanos;
    }

    /** When it shows what happened at this time. */
    long shownNanos(long nanos) {
        return everyNanos == 0 ? nanos : nanos + Math.floorMod(-nanos, everyNanos);
    }

    List<MarketEvent> of(List<MarketEvent> tape) {
        if (this == ORDERS) {
            return tape;
        }
        List<MarketEvent> view = new ArrayList<>();
        Book whole = new Book();
        Book shown = new Book();
        List<BookChange> changes = new ArrayList<>();
        for (int i = 0; i < tape.size(); i++) {
            MarketEvent event = tape.get(i);
            whole.apply(event.changes());
            event.changes().stream().filter(BookChange.Trade.class::isInstance).forEach(changes::add);
            long nanos = shownNanos(event.timeNanos());
            if (everyNanos == 0 || i + 1 == tape.size() || tape.get(i + 1).timeNanos() > nanos) {
                for (Side side : Side.values()) {
                    addDifferences(side, whole.side(side), shown.side(side), changes);
                }
                shown.apply(changes);
                view.add(new MarketEvent(nanos, event.symbol(), List.copyOf(changes)));
                changes.clear();
            }
        }
        return view;
    }

    private void addDifferences(Side side, Ladder whole, Ladder shown, List<BookChange> changes) {
        for (int level = 0; level < shown.depth(); level++) {
            int nowAt = whole.levelOf(shown.priceTicks(level));
            if (nowAt < 0 || nowAt >= depth) {
                changes.add(new BookChange.Level(side, shown.priceTicks(level), 0, 0));
            }
        }
        for (int level = 0; level < Math.min(depth, whole.depth()); level++) {
            if (shown.sizeAt(whole.priceTicks(level)) != whole.size(level)) {
                changes.add(new BookChange.Level(side, whole.priceTicks(level), whole.size(level), 0));
            }
        }
    }
}
