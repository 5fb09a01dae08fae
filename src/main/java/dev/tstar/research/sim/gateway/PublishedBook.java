package dev.tstar.research.sim.gateway;

import static quickfix.field.MDUpdateAction.CHANGE;
import static quickfix.field.MDUpdateAction.DELETE;
import static quickfix.field.MDUpdateAction.NEW;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An instrument as the feed knows it, which under latency is not yet as the exchange does. */
final class PublishedBook {
    private final Instrument instrument;
    private final Book book = new Book();
    private boolean byOrder;
    private boolean halted;
    private boolean inGap;

    /**
     * An event as subscribers need it.
     *
     * @param replaced whether the whole book was, which {@code orders} cannot say
     */
    record Update(List<MdEntry> trades, List<MdEntry> orders, boolean replaced) {}

    PublishedBook(Instrument instrument) {
        this.instrument = instrument;
    }

    Instrument instrument() {
        return instrument;
    }

    Book book() {
        return book;
    }

    boolean isByOrder() {
        return byOrder;
    }

    boolean isHalted() {
        return halted;
    }

    void setHalted(boolean halted) {
        this.halted = halted;
    }

    boolean isInGap() {
        return inGap;
    }

    void setInGap(boolean inGap) {
        this.inGap = inGap;
    }

    Update apply(List<BookChange> changes) {
        List<MdEntry> trades = new ArrayList<>();
        List<MdEntry> orders = new ArrayList<>();
        boolean replaced = false;
        for (BookChange change : changes) {
            if (change instanceof BookChange.Trade trade) {
                trades.add(MdEntry.of(trade));
            } else if (change instanceof BookChange.Order order) {
                byOrder = true;
                restate(book.order(order.id()), order, orders);
            } else if (change instanceof BookChange.OrderGone gone) {
                restate(book.order(gone.id()), null, orders);
            }
            replaced |= change instanceof BookChange.Clear;
            book.apply(change);
        }
        return new Update(trades, orders, replaced);
    }

    List<MdEntry> allOrders() {
        List<MdEntry> entries = new ArrayList<>();
        for (BookChange change : book.snapshot(Integer.MAX_VALUE)) {
            if (change instanceof BookChange.Order order) {
                entries.add(MdEntry.of(NEW, order));
            }
        }
        return entries;
    }

    private static void restate(
            BookChange.@Nullable Order before, BookChange.@Nullable Order after, List<MdEntry> entries) {
        boolean stays = before != null && after != null && after.size() > 0 && after.side() == before.side();
        if (before != null && !stays) {
            entries.add(MdEntry.of(DELETE, before));
        }
        if (after != null && after.size() > 0) {
            entries.add(MdEntry.of(stays ? CHANGE : NEW, after));
        }
    }
}
