package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.BookChange;
import dev.tstar.fix.codec.FieldFault;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import quickfix.field.MDEntryID;

/** For a feed whose entries are orders, identified by MDEntryID(278). A change need give only what differs. */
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
        if (before != null && entry.deletesOtherPrice(before.priceTicks(), grid)) {
            throw new FieldFault(MDEntryID.FIELD, "deletes an order that the book has at another price");
        }
        boolean gone = entry.action == FeedEntry.DELETE || !entry.firm || (entry.hasSize() && entry.size() == 0);
        if (gone || !oldId.equals(id)) {
            changes.add(new BookChange.OrderGone(oldId));
        }
        if (gone) {
            return;
        }
        if (ordersById.size() >= MAX_ENTRIES) {
            throw new FieldFault(MDEntryID.FIELD, "would take the book past " + MAX_ENTRIES + " orders");
        }
        BookChange.Order order = new BookChange.Order(
                id,
                before == null || entry.type != FeedEntry.NONE ? entry.side() : before.side(),
                before == null || entry.price.isGiven() ? entry.price.ticks(grid) : before.priceTicks(),
                before == null || entry.hasSize() ? entry.size() : before.size());
        ordersById.put(id, order);
        changes.add(order);
    }

    @Override
    public void clear() {
        ordersById.clear();
    }

    @Override
    public void forget(BookChange removal) {
        if (removal instanceof BookChange.OrderGone gone) {
            ordersById.remove(gone.id());
        }
    }

    @Override
    public boolean holds(String id) {
        return ordersById.containsKey(id);
    }
}
