package dev.tstar.research.sim;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;

/**
 * Recorded trades that the recorded book has yet to show. Some tapes have trades at once and the book a moment later;
 * in between, the lots are still displayed but can no longer be taken.
 */
final class UnbookedTrades {
    /** A trade that the book has not shown by now was with hidden lots. */
    private static final long MAX_LAG_NANOS = 250 * Nanos.MILLISECOND;

    private final Side side;
    private long untilNanos = Long.MIN_VALUE;
    private long priceTicks;
    private long lots;

    /** {@code side} is that of the resting orders. */
    UnbookedTrades(Side side) {
        this.side = side;
    }

    void add(long nowNanos, BookChange.Trade trade) {
        lots = trade.size() + (nowNanos < untilNanos && trade.priceTicks() == priceTicks ? lots : 0);
        priceTicks = trade.priceTicks();
        untilNanos = nowNanos + MAX_LAG_NANOS;
    }

    void clear() {
        untilNanos = Long.MIN_VALUE;
    }

    /** How many lots of a level are gone: all of them, if the last trade was at a worse price. */
    long lotsGoneAt(long nowNanos, long levelTicks) {
        long betterTicks = side.ticksThrough(levelTicks, priceTicks);
        if (nowNanos >= untilNanos || betterTicks < 0) {
            return 0;
        }
        return betterTicks == 0 ? lots : Long.MAX_VALUE;
    }
}
