package dev.tstar.research.sim;

import dev.tstar.core.market.BookChange;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Where a member's order stands among the recorded orders at its price.
 *
 * <p>An order-by-order tape names the orders ahead, so the place is exact. A tape of levels does not say who
 * cancelled, so it is taken to be someone behind, for as long as the level's size allows.
 */
final class QueuePlace {
    private static final long UNKNOWN_LOTS = Long.MAX_VALUE / 2;

    private final Order order;
    private final long joinedNanos;
    private final Map<String, Long> ordersAhead = new LinkedHashMap<>();
    private long lotsAhead = UNKNOWN_LOTS;
    private long steppedAheadLots;

    /** {@code steppedAheadLots} are those of traders assumed to react to the order, and so are not on the tape. */
    QueuePlace(Order order, long joinedNanos, long steppedAheadLots) {
        this.order = order;
        this.joinedNanos = joinedNanos;
        this.steppedAheadLots = steppedAheadLots;
    }

    Order order() {
        return order;
    }

    /** Whether it was in the queue for at least half of this time. */
    boolean restedMostOf(long fromNanos, long toNanos) {
        return toNanos - joinedNanos >= joinedNanos - fromNanos;
    }

    long lotsAhead() {
        return lotsAhead;
    }

    void goBehind(Collection<BookChange.Order> queue) {
        ordersAhead.clear();
        lotsAhead = 0;
        for (BookChange.Order ahead : queue) {
            ordersAhead.put(ahead.id(), ahead.size());
            lotsAhead += ahead.size();
        }
    }

    /** The whole level holds this many lots, so no more can be ahead. */
    void levelHolds(long lots) {
        lotsAhead = Math.min(lotsAhead, lots);
    }

    /** A recorded order now has this many lots in its old place. */
    void orderHolds(String id, long lots) {
        Long before = ordersAhead.get(id);
        if (before != null && lots < before) {
            lotsAhead -= before - lots;
            ordersAhead.put(id, lots);
        }
    }

    /** Serves those who stepped ahead, and returns the lots of a trade that are left for this order. */
    long lotsPastSteppers(long tradedLots) {
        long eaten = Math.min(tradedLots, steppedAheadLots);
        steppedAheadLots -= eaten;
        return tradedLots - eaten;
    }

    /** Lets a trade eat the queue from the front, and returns the lots of it that get as far as this order. */
    long lotsReaching(long tradedLots) {
        long eaten = Math.min(tradedLots, lotsAhead);
        lotsAhead -= eaten;
        long left = eaten;
        for (var ahead = ordersAhead.entrySet().iterator(); left > 0 && ahead.hasNext(); ) {
            Map.Entry<String, Long> first = ahead.next();
            long lots = Math.min(left, first.getValue());
            left -= lots;
            first.setValue(first.getValue() - lots);
        }
        return tradedLots - eaten;
    }
}
