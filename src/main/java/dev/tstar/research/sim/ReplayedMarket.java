package dev.tstar.research.sim;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Members' orders against a recording. The recorded orders never trade with each other here, and nothing trades while
 * they are crossed, as they are before an auction.
 */
final class ReplayedMarket extends SimMarket {
    private final AlteredBook book;
    private final FillModel model;

    // Members' resting orders, in priority order. They are few, so lists serve.
    private final List<Order> bids = new ArrayList<>();
    private final List<Order> asks = new ArrayList<>();
    private long lastEventNanos;

    ReplayedMarket(Fills fills, boolean byOrder, FillModel model) {
        super(fills);
        book = new AlteredBook(byOrder, model, this::publish);
        this.model = model;
    }

    /** Trades come first, whatever the tape's order: they met the queue as it was before the event. */
    void replay(long nowNanos, List<BookChange> changes) {
        for (BookChange change : changes) {
            if (change instanceof BookChange.Trade trade && !isHalted()) {
                replay(nowNanos, trade);
            }
        }
        book.replay(changes);
        lastEventNanos = nowNanos;
        settle(nowNanos);
    }

    @Override
    void enter(long nowNanos, Order order) {
        if (isTrading()) {
            take(nowNanos, order);
        }
        if (order.leavesQty() > 0 && !order.isImmediate()) {
            List<Order> queue = resting(order.side());
            int index = 0;
            while (index < queue.size() && queue.get(index).reaches(order.priceTicks())) {
                index++;
            }
            queue.add(index, order);
            levelOf(order).join(new QueuePlace(order, nowNanos, lotsSteppingAheadOf(order)));
        }
        book.show();
    }

    @Override
    void shrink(Order order) {
        restate(order);
        book.show();
    }

    @Override
    void withdraw(Order order) {
        resting(order.side()).remove(order);
        levelOf(order).leave(order);
        book.show();
    }

    @Override
    long nextWakeNanos() {
        return book.nextRefillNanos();
    }

    @Override
    void wake(long nowNanos) {
        book.refill(nowNanos);
        settle(nowNanos);
    }

    private void take(long nowNanos, Order taker) {
        Side far = taker.side().opposite();
        while (taker.leavesQty() > 0) {
            Order maker = resting(far).isEmpty() ? null : resting(far).get(0);
            boolean meetsMaker = maker != null && taker.reaches(maker.priceTicks());
            long limitTicks = maker != null && meetsMaker ? maker.priceTicks() : taker.priceTicks();
            OptionalLong recordedTicks = book.bestRecordedTicks(nowNanos, far, limitTicks);
            if (recordedTicks.isEmpty() && !meetsMaker) {
                return;
            }
            AlteredLevel level = book.alter(far, recordedTicks.orElse(limitTicks));
            long goneLots = book.unbooked(far).lotsGoneAt(nowNanos, level.priceTicks());
            long lots = Math.min(taker.leavesQty(), level.recordedLotsInFront() - goneLots);
            if (lots > 0) {
                book.take(nowNanos, level, lots);
            } else {
                Order first = level.places().get(0).order();
                lots = Math.min(taker.leavesQty(), first.leavesQty());
                fill(first, lots, level.priceTicks(), true);
                restate(first);
            }
            fill(taker, lots, level.priceTicks(), false);
            publish(new BookChange.Trade(taker.side(), level.priceTicks(), lots));
        }
    }

    /** Gives members' orders the part of a recorded trade that reaches them; the volume printed stays the same. */
    private void replay(long nowNanos, BookChange.Trade trade) {
        Side hit = sideHitBy(trade);
        long left = trade.size();
        if (hit != null) {
            book.unbooked(hit).add(nowNanos, trade);
            for (Order order : List.copyOf(resting(hit))) {
                if (left > 0 && order.reaches(trade.priceTicks()) && wasThereFor(nowNanos, order)) {
                    QueuePlace place = placeOf(order);
                    long reaching = order.priceTicks() == trade.priceTicks() ? place.lotsReaching(left) : left;
                    left -= fillResting(order, place.lotsPastSteppers(reaching));
                }
            }
        }
        if (left > 0) {
            publish(left == trade.size() ? trade : new BookChange.Trade(trade.aggressor(), trade.priceTicks(), left));
        }
    }

    /** A snapshot's trades may have come before the order did. They count if it was there for most of the interval. */
    private boolean wasThereFor(long tradeNanos, Order order) {
        return !model.snapshots() || placeOf(order).restedMostOf(lastEventNanos, tradeNanos);
    }

    private long lotsSteppingAheadOf(Order order) {
        Ladder near = book.tape().side(order.side());
        boolean improves = !near.isEmpty() && order.side().ticksThrough(order.priceTicks(), near.priceTicks(0)) > 0;
        return improves ? (long) Math.ceil(model.stepAheadShare() * near.size(0)) : 0;
    }

    private @Nullable Side sideHitBy(BookChange.Trade trade) {
        Side aggressor = trade.aggressor();
        if (aggressor != null) {
            return isTrading() ? aggressor.opposite() : null;
        }
        if (!book.tape().isTwoSided() || trade.priceTicks() == book.tape().midTicks()) {
            return null;
        }
        return trade.priceTicks() < book.tape().midTicks() ? Side.BUY : Side.SELL;
    }

    private void settle(long nowNanos) {
        if ((!bids.isEmpty() || !asks.isEmpty()) && isTrading()) {
            fillCrossed(nowNanos, Side.BUY);
            fillCrossed(nowNanos, Side.SELL);
            uncrossMembers(nowNanos);
        }
        book.show();
    }

    /** Recorded orders that have come to a member's price would have traded with it on the way. */
    private void fillCrossed(long nowNanos, Side side) {
        while (!resting(side).isEmpty()) {
            Order order = resting(side).get(0);
            OptionalLong farTicks = book.bestRecordedTicks(nowNanos, side.opposite(), order.priceTicks());
            if (farTicks.isEmpty()) {
                return;
            }
            AlteredLevel far = book.alter(side.opposite(), farTicks.getAsLong());
            book.take(nowNanos, far, fillResting(order, far.recordedLots()));
        }
    }

    /** Members' orders can cross each other only if they were entered during an auction. */
    private void uncrossMembers(long nowNanos) {
        while (!bids.isEmpty()
                && !asks.isEmpty()
                && bids.get(0).reaches(asks.get(0).priceTicks())) {
            Order bid = bids.get(0);
            take(nowNanos, bid);
            restate(bid);
        }
    }

    private long fillResting(Order order, long availableLots) {
        long lots = Math.min(order.leavesQty(), availableLots);
        if (lots > 0) {
            fill(order, lots, order.priceTicks(), true);
            publish(new BookChange.Trade(order.side().opposite(), order.priceTicks(), lots));
            restate(order);
        }
        return lots;
    }

    private void restate(Order order) {
        AlteredLevel level = levelOf(order);
        if (order.leavesQty() == 0) {
            resting(order.side()).remove(order);
            level.leave(order);
        }
    }

    private boolean isTrading() {
        Book tape = book.tape();
        return !isHalted()
                && (tape.isTwoSided()
                        || tape.side(Side.BUY).isEmpty()
                        || tape.side(Side.SELL).isEmpty());
    }

    private QueuePlace placeOf(Order order) {
        for (QueuePlace place : levelOf(order).places()) {
            if (place.order().equals(order)) {
                return place;
            }
        }
        throw new IllegalStateException(order.id() + " is not in its queue");
    }

    private AlteredLevel levelOf(Order order) {
        return book.alter(order.side(), order.priceTicks());
    }

    private List<Order> resting(Side side) {
        return side == Side.BUY ? bids : asks;
    }
}
