package dev.tstar.research.sim;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Nanos;
import java.util.ArrayList;
import java.util.List;

/** Where one instrument's orders meet: either other orders, or a recording. */
abstract sealed class SimMarket permits MatchedMarket, ReplayedMarket {
    private final Fills fills;
    private final List<BookChange> unpublished = new ArrayList<>();
    private boolean halted;

    SimMarket(Fills fills) {
        this.fills = fills;
    }

    /** Trades what it can of an order. The rest joins the back of the queue, unless the order is immediate. */
    abstract void enter(long nowNanos, Order order);

    /** A resting order has fewer lots left than it had, and keeps its place. */
    abstract void shrink(Order order);

    abstract void withdraw(Order order);

    /** When the market next changes of its own accord. */
    long nextWakeNanos() {
        return Nanos.NEVER;
    }

    void wake(long nowNanos) {}

    final boolean isHalted() {
        return halted;
    }

    final void setHalted(boolean halted) {
        this.halted = halted;
    }

    /** The changes since the last call. */
    final List<BookChange> drain() {
        List<BookChange> changes = List.copyOf(unpublished);
        unpublished.clear();
        return changes;
    }

    final void publish(BookChange change) {
        unpublished.add(change);
    }

    final void fill(Order order, long lots, long priceTicks, boolean passive) {
        fills.book(order, lots, priceTicks, passive);
    }

    /** Books a fill on the order and reports it. */
    interface Fills {
        void book(Order order, long lots, long priceTicks, boolean passive);
    }
}
