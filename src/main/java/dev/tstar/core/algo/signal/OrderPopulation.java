package dev.tstar.core.algo.signal;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Nanos;
import java.util.Collection;
import java.util.stream.IntStream;

/** The size of an order that would not stand out among those near the touch. */
public final class OrderPopulation {
    private static final int NEAR_LEVELS = 3;
    private static final long REFRESH_NANOS = Nanos.SECOND;

    private final Ladder ladder;
    private final Tuning.Passive tuning;
    private long quantileQty;
    private long nextRefreshNanos = Long.MIN_VALUE;

    public OrderPopulation(Ladder ladder, Tuning.Passive tuning) {
        this.ladder = ladder;
        this.tuning = tuning;
    }

    /** From the best that the feed offers: each order's size, or the number of orders, or just the touch. */
    public long typicalQty(long nowNanos) {
        if (nowNanos >= nextRefreshNanos) {
            nextRefreshNanos = nowNanos + REFRESH_NANOS;
            quantileQty = quantileOfOrders();
        }
        if (quantileQty > 0) {
            return quantileQty;
        }
        long size = 0;
        long orders = 0;
        for (int level = 0; level < nearLevels() && ladder.orderCount(level) > 0; level++) {
            size += ladder.size(level);
            orders += ladder.orderCount(level);
        }
        return Math.round(orders > 0 ? (double) size / orders : tuning.touchShare() * ladder.size(0));
    }

    private long quantileOfOrders() {
        if (ladder.orders(0).isEmpty()) {
            return 0;
        }
        long[] sizes = IntStream.range(0, nearLevels())
                .mapToObj(ladder::orders)
                .flatMap(Collection::stream)
                .mapToLong(BookChange.Order::size)
                .sorted()
                .toArray();
        return sizes[(int) (tuning.sizeQuantile() * (sizes.length - 1))];
    }

    private int nearLevels() {
        return Math.min(NEAR_LEVELS, ladder.depth());
    }
}
