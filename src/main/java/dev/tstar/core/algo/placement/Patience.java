package dev.tstar.core.algo.placement;

import dev.tstar.core.market.Nanos;

/**
 * When more is due than the far touch holds, keeps to that price for a few seconds before going deeper. A thin touch
 * often fills up again, above all just after the move that made so much due.
 */
final class Patience {
    private static final long MAX_WAIT_NANOS = 5 * Nanos.SECOND;
    /** Time for the deeper child and its answer, since the end time may expire what is left. */
    private static final long END_MARGIN_NANOS = Nanos.SECOND;

    private final SharedSide far;
    private long sinceNanos = Nanos.NEVER;
    private long priceTicks;
    private long touchChangesAtStart;

    Patience(SharedSide far) {
        this.far = far;
    }

    /** Until when children keep to {@link #priceTicks}. One wait serves until the parent has caught up. */
    long untilNanos(long nowNanos, long dueQty, long endNanos) {
        if (dueQty <= 0) {
            end();
        } else if (sinceNanos == Nanos.NEVER && dueQty > far.unclaimedQty(nowNanos, 0)) {
            sinceNanos = nowNanos;
            priceTicks = far.ladder().priceTicks(0);
            touchChangesAtStart = far.touchChanges();
        }
        if (sinceNanos == Nanos.NEVER) {
            return nowNanos;
        }
        // A feed that does not show what we took will not show it come back.
        long waitNanos = far.touchChanges() == touchChangesAtStart ? Claims.FEED_LAG_NANOS : MAX_WAIT_NANOS;
        return Math.min(sinceNanos + waitNanos, endNanos - END_MARGIN_NANOS);
    }

    void end() {
        sinceNanos = Nanos.NEVER;
    }

    long priceTicks() {
        return priceTicks;
    }
}
