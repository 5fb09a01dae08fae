package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.BookChange;
import dev.tstar.fix.codec.FieldFault;
import java.util.List;

/** For a feed whose entries are price levels, identified by side and price. */
record PriceKeyer(TickGrid grid) implements Keyer {
    @Override
    public void apply(FeedEntry entry, List<BookChange> changes) throws FieldFault {
        // A quote that is not firm comes and goes beside the firm one at its price. Only a change to one removes that.
        if (entry.firm || entry.action == FeedEntry.CHANGE) {
            long size = entry.action == FeedEntry.DELETE || !entry.firm ? 0 : entry.size();
            changes.add(
                    new BookChange.Level(entry.side(), entry.price.ticks(grid), size, size == 0 ? 0 : entry.orders()));
        }
    }
}
