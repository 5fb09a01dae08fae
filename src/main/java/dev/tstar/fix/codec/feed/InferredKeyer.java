package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.BookChange;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.config.FeedOptions;
import java.util.List;

/** For a log, which comes with no settings. Each entry shows by its tags whether it goes by order, row or price. */
final class InferredKeyer implements Keyer {
    private final OrderKeyer orders;
    private final PositionKeyer levels;

    /** Until a snapshot, the log may refer to orders and rows from before it began. */
    private boolean hasSnapshot;

    InferredKeyer(TickGrid grid) {
        orders = new OrderKeyer(grid);
        levels = new PositionKeyer(grid, FeedOptions.RowNumbering.ENTRY);
    }

    @Override
    public void apply(FeedEntry entry, List<BookChange> changes) throws FieldFault {
        if (entry.id != null && !entry.positionIsPriceLevel) {
            boolean known = orders.holds(entry.refId == null ? entry.id : entry.refId);
            if (known || entry.action == FeedEntry.DELETE || (entry.isQuote() && entry.price.isGiven())) {
                orders.apply(entry, changes);
            }
        } else if (entry.isQuote()) {
            applyLevel(entry, levels.rows(entry.side()));
        }
    }

    private void applyLevel(FeedEntry entry, NumberedRows rows) throws FieldFault {
        boolean inSnapshot = entry.action == FeedEntry.NONE;
        boolean numbered = entry.position != FeedEntry.ABSENT && entry.position != 0 && !inSnapshot;
        if (numbered && (hasSnapshot || (!entry.price.isGiven() && rows.hasRow(entry.position)))) {
            rows.applyByNumber(entry);
        } else if (entry.firm && (entry.price.isGiven() || !(numbered || inSnapshot))) {
            rows.applyByPrice(entry);
        }
    }

    @Override
    public void finish(List<BookChange> changes) throws FieldFault {
        levels.finish(changes);
    }

    @Override
    public void clear() {
        hasSnapshot = true;
        orders.clear();
        levels.clear();
    }

    @Override
    public void forget(BookChange removal) {
        orders.forget(removal);
        levels.forget(removal);
    }

    @Override
    public boolean holds(String id) {
        return orders.holds(id);
    }
}
