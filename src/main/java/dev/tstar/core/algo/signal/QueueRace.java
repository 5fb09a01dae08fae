package dev.tstar.core.algo.signal;

import dev.tstar.core.algo.Market;
import dev.tstar.core.market.Side;

/** Basic placement's estimate of the chance that an order at the near touch fills before the price moves away. */
public final class QueueRace {
    /** Orders behind ours do not delay it, but they are a sign that the price is about to leave. */
    private static final double BEHIND_WEIGHT = 0.25;

    private QueueRace() {}

    /**
     * Each queue drains at a rate that goes with the recent trades against it. Until trades rival the size of the
     * queues they say little, so both rates start from that size.
     */
    public static double likelihood(Market market, Side side, long aheadQty, long behindQty) {
        double farQty = (double) market.book().side(side.opposite()).size(0);
        if (farQty == 0) {
            return 0;
        }
        double nearQty = aheadQty + BEHIND_WEIGHT * behindQty;
        double priorQty = nearQty + farQty;
        double timeToFill = nearQty / (priorQty + market.trades().recentVolume(side.opposite()));
        double timeToLeave = farQty / (priorQty + market.trades().recentVolume(side));
        return timeToLeave / (timeToLeave + timeToFill);
    }
}
