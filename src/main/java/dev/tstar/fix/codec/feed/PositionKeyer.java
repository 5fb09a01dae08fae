package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.BookChange.Level;
import dev.tstar.core.market.Side;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.config.FeedOptions;
import java.util.List;

/** For a feed whose entries are numbered rows, identified by side and MDPriceLevel(1023) or MDEntryPositionNo(290). */
final class PositionKeyer implements Keyer {
    private final NumberedRows bids;
    private final NumberedRows asks;

    PositionKeyer(TickGrid grid, FeedOptions.RowNumbering numbering) {
        bids = new NumberedRows(Side.BUY, grid, numbering);
        asks = new NumberedRows(Side.SELL, grid, numbering);
    }

    NumberedRows rows(Side side) {
        return side == Side.BUY ? bids : asks;
    }

    @Override
    public void apply(FeedEntry entry, List<BookChange> changes) throws FieldFault {
        rows(entry.side()).applyByNumber(entry);
    }

    @Override
    public void finish(List<BookChange> changes) throws FieldFault {
        bids.publish(changes);
        asks.publish(changes);
    }

    @Override
    public void clear() {
        bids.clear();
        asks.clear();
    }

    @Override
    public void forget(BookChange removal) {
        if (removal instanceof Level level) {
            rows(level.side()).dropFrom(level.priceTicks());
        }
    }
}
