package dev.tstar.research.sim;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Price-time matching among members' orders and those of an anonymous crowd. */
final class MatchedMarket extends SimMarket {
    private final Book book = new Book();
    private final Map<String, Order> membersOrders = new HashMap<>();
    private long crowdOrderCount;
    private long membersNetLotsBought;

    MatchedMarket(Fills fills) {
        super(fills);
    }

    Book book() {
        return book;
    }

    /** Lots that members have bought, less those they have sold, since the last call. */
    long drainMembersNetLotsBought() {
        long lots = membersNetLotsBought;
        membersNetLotsBought = 0;
        return lots;
    }

    @Override
    void enter(long nowNanos, Order order) {
        long left = match(order.side(), order.priceTicks(), order.leavesQty(), order);
        if (left > 0 && !order.isImmediate()) {
            membersOrders.put(order.id(), order);
            change(new BookChange.Order(order.id(), order.side(), order.priceTicks(), left));
        }
    }

    @Override
    void shrink(Order order) {
        resize(order.id(), order.side(), order.priceTicks(), order.leavesQty());
    }

    @Override
    void withdraw(Order order) {
        resize(order.id(), order.side(), order.priceTicks(), 0);
    }

    void crowdTakes(Side side, long limitTicks, long lots) {
        match(side, limitTicks, lots, null);
    }

    void crowdPlaces(Side side, long priceTicks, long lots) {
        long left = match(side, priceTicks, lots, null);
        if (left > 0) {
            change(new BookChange.Order(Long.toString(++crowdOrderCount), side, priceTicks, left));
        }
    }

    boolean isCrowds(BookChange.Order order) {
        return !membersOrders.containsKey(order.id());
    }

    void crowdCancels(BookChange.Order order) {
        change(new BookChange.OrderGone(order.id()));
    }

    /** Returns the lots not traded. */
    private long match(Side side, long limitTicks, long lots, @Nullable Order taker) {
        Ladder far = book.side(side.opposite());
        long left = lots;
        while (left > 0 && !far.isEmpty() && side.ticksThrough(far.priceTicks(0), limitTicks) <= 0) {
            BookChange.Order first = far.orders(0).iterator().next();
            long traded = Math.min(left, first.size());
            left -= traded;
            Order maker = membersOrders.get(first.id());
            if (maker != null) {
                fill(maker, traded, first.priceTicks(), true);
                membersNetLotsBought -= side.sign() * traded;
            }
            if (taker != null) {
                fill(taker, traded, first.priceTicks(), false);
                membersNetLotsBought += side.sign() * traded;
            }
            publish(new BookChange.Trade(side, first.priceTicks(), traded));
            resize(first.id(), first.side(), first.priceTicks(), first.size() - traded);
        }
        return left;
    }

    private void resize(String id, Side side, long priceTicks, long lots) {
        if (lots > 0) {
            change(new BookChange.Order(id, side, priceTicks, lots));
        } else {
            membersOrders.remove(id);
            change(new BookChange.OrderGone(id));
        }
    }

    private void change(BookChange change) {
        book.apply(change);
        publish(change);
    }
}
