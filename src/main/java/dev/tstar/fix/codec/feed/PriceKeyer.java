package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.BookChange;
import dev.tstar.fix.codec.FieldFault;
import java.util.List;

/** Each entry is a price level, named by its price. */
record PriceKeyer(TickGrid grid) implements Keyer {
    @Override
    public void apply(FeedEntry entry, List<BookChange> changes) throws FieldFault {
        long size = entry.action == FeedEntry.DELETE ? 0 : entry.size();
        changes.add(new BookChange.Level(entry.side(), entry.priceTicks(grid), size, size == 0 ? 0 : entry.orders()));
    }
}
