package dev.tstar.core.market;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An instrument's resting bids and offers, kept from changes by price or by order. */
public final class Book {
    private final Ladder bids = new Ladder(Side.BUY);
    private final Ladder asks = new Ladder(Side.SELL);
    private final Map<String, BookChange.Order> ordersById = new HashMap<>();

    /** The bids for {@code BUY}, the offers for {@code SELL}. */
    public Ladder side(Side side) {
        return side == Side.BUY ? bids : asks;
    }

    /** Whether there is a bid and an offer, with the offer above the bid. */
    public boolean isTwoSided() {
        return !bids.isEmpty() && !asks.isEmpty() && bids.priceTicks(0) < asks.priceTicks(0);
    }

    /** The side that has orders, if only one has. */
    public @Nullable Side onlySide() {
        if (bids.isEmpty() == asks.isEmpty()) {
            return null;
        }
        return asks.isEmpty() ? Side.BUY : Side.SELL;
    }

    /**
     * Says whether a one-sided book stands at a daily price limit. If it does, its empty side has a touch of size 0, one
     * tick beyond the limit, so that it can be read like any other book.
     */
    public void setLimitLocked(boolean locked) {
        bids.unlock();
        asks.unlock();
        Side only = onlySide();
        if (locked && only != null) {
            side(only.opposite()).lockBeyond(side(only).priceTicks(0));
        }
    }

    /** Needs a bid and an offer, or a limit-locked book, whose mid is the limit. */
    public double midTicks() {
        if (bids.isEmpty() || asks.isEmpty()) {
            return (double) (bids.isEmpty() ? asks : bids).priceTicks(0);
        }
        return (bids.priceTicks(0) + asks.priceTicks(0)) / 2.0;
    }

    public BookChange.@Nullable Order order(String id) {
        return ordersById.get(id);
    }

    public void apply(List<BookChange> changes) {
        for (int i = 0; i < changes.size(); i++) {
            apply(changes.get(i));
        }
    }

    public void apply(BookChange change) {
        if (change instanceof BookChange.Level level) {
            side(level.side()).set(level.priceTicks(), level.size(), level.orders());
        } else if (change instanceof BookChange.Order order) {
            restate(order);
        } else if (change instanceof BookChange.OrderGone gone) {
            remove(gone.id());
        } else if (change instanceof BookChange.Clear) {
            bids.clear();
            asks.clear();
            ordersById.clear();
        }
    }

    /** The changes that make any book a copy of this one's best {@code maxDepth} levels. */
    public List<BookChange> snapshot(int maxDepth) {
        List<BookChange> changes = new ArrayList<>();
        changes.add(new BookChange.Clear());
        for (Side side : Side.values()) {
            Ladder ladder = side(side);
            for (int level = 0; level < Math.min(maxDepth, ladder.depth()); level++) {
                if (!changes.addAll(ladder.orders(level))) {
                    changes.add(new BookChange.Level(
                            side, ladder.priceTicks(level), ladder.size(level), ladder.orderCount(level)));
                }
            }
        }
        return changes;
    }

    private void restate(BookChange.Order order) {
        BookChange.Order before = ordersById.get(order.id());
        boolean keepsPlace = before != null
                && before.side() == order.side()
                && before.priceTicks() == order.priceTicks()
                && order.size() > 0
                && order.size() <= before.size();
        if (!keepsPlace) {
            remove(order.id());
        }
        if (order.size() > 0) {
            ordersById.put(order.id(), order);
            side(order.side()).put(order);
        }
    }

    private void remove(String id) {
        BookChange.Order order = ordersById.remove(id);
        if (order != null) {
            side(order.side()).remove(order);
        }
    }
}
