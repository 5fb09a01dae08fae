package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.BookChange;
import dev.tstar.fix.codec.FieldFault;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import quickfix.field.MDEntryID;

/** Each entry is an order, named by MDEntryID. A change need give only what differs. */
final class OrderKeyer implements Keyer {
    private final TickGrid grid;
    private final Map<String, BookChange.Order> ordersById = new HashMap<>();

    OrderKeyer(TickGrid grid) {
        this.grid = grid;
    }

    @Override
    public void apply(FeedEntry entry, List<BookChange> changes) throws FieldFault {
        String id = entry.id == null ? entry.refId : entry.id;
        if (id == null) {
            throw new FieldFault(MDEntryID.FIELD, "is missing, which BookKeying=order needs");
        }
        String oldId = entry.refId == null ? id : entry.refId;
        BookChange.Order before = ordersById.remove(oldId);
        boolean gone = entry.action == FeedEntry.DELETE || (entry.hasSize() && entry.size() == 0);
        if (gone || !oldId.equals(id)) {
            changes.add(new BookChange.OrderGone(oldId));
        }
        if (gone) {
            return;
        }
        if (ordersById.size() >= FeedDecoder.MAX_BOOK_ENTRIES) {
            throw new FieldFault(
                    MDEntryID.FIELD, "would take the book past " + FeedDecoder.MAX_BOOK_ENTRIES + " orders");
        }
        BookChange.Order order = new BookChange.Order(
                id,
                before == null || entry.type != FeedEntry.NONE ? entry.side() : before.side(),
                before == null || entry.hasPrice() ? entry.priceTicks(grid) : before.priceTicks(),
                before == null || entry.hasSize() ? entry.size() : before.size());
        ordersById.put(id, order);
        changes.add(order);
    }

    @Override
    public void clear() {
        ordersById.clear();
    }

    @Override
    public boolean holds(String id) {
        return ordersById.containsKey(id);
    }
}
