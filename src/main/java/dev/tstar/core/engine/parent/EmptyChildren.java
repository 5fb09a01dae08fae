package dev.tstar.core.engine.parent;

import dev.tstar.core.engine.context.Backoff;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.risk.RollingSum;

/**
 * Slows a parent whose children the venue keeps ending unfilled, whatever the book shows. Each such child frees its
 * quantity for the next, so a venue that then fills them late could trade the parent many times over.
 */
final class EmptyChildren {
    /** This many empty children in a row halt the parent. */
    static final int MAX_IN_A_ROW = 8;

    /** One or two misses are ordinary in a fast market. */
    private static final int PAUSE_FROM = 3;

    /** Empty children further apart than this are not in a row. */
    private static final long RUN_GAP_NANOS = Nanos.MINUTE;

    /** How long a child's unfilled quantity is taken to be exposed to a late fill. */
    private static final long LATE_FILL_NANOS = 10 * Nanos.SECOND;

    /** The most that may be exposed in that way, in multiples of the parent's quantity. */
    private static final int MAX_EXPOSED_PARENTS = 3;

    private final Parent parent;
    private final RollingSum exposedQty = new RollingSum(LATE_FILL_NANOS);
    private final Backoff pause = new Backoff(250 * Nanos.MILLISECOND);
    private int inARow;
    private long lastEmptyNanos = Long.MIN_VALUE;

    /** Children from just before a restart are still exposed. */
    EmptyChildren(Parent parent, long nowNanos) {
        this.parent = parent;
        for (Child child : parent.children()) {
            if (child.sent().timeNanos() > nowNanos - LATE_FILL_NANOS && isEndedByVenue(child)) {
                exposedQty.add(nowNanos, unfilledQty(child));
            }
        }
    }

    /**
     * Counts a child that has closed. Returns true if the parent must be halted.
     *
     * @param venueFillsLate if so, even a child that we cancelled ourselves is exposed
     */
    boolean onClosed(long nowNanos, Child child, boolean venueFillsLate) {
        if (isEndedByVenue(child) || (venueFillsLate && child.outcome() == Outcome.CANCELED)) {
            exposedQty.add(nowNanos, unfilledQty(child));
        }
        if (child.cumQty() > 0 || nowNanos - RUN_GAP_NANOS > lastEmptyNanos) {
            startAfresh();
        }
        // Children that were out together, as when a venue cancels on disconnect, count as one.
        if (child.cumQty() > 0 || !isEndedByVenue(child) || child.sent().timeNanos() < lastEmptyNanos) {
            return false;
        }
        lastEmptyNanos = nowNanos;
        if (++inARow >= MAX_IN_A_ROW) {
            startAfresh();
            return true;
        }
        if (inARow >= PAUSE_FROM) {
            pause.backOff(nowNanos);
        }
        return false;
    }

    /** When to try again if a child of that size may not go now; otherwise now or earlier. */
    long nextChildNanos(long nowNanos, Purpose purpose, long qty) {
        if (exposedQty.sum(nowNanos) + qty
                > MAX_EXPOSED_PARENTS * parent.terms().qty()) {
            return exposedQty.nextExpiryNanos();
        }
        // The few children at the end time have no time to pause.
        return purpose == Purpose.CLOSING ? nowNanos : pause.nextNanos();
    }

    private void startAfresh() {
        inARow = 0;
        pause.reset();
    }

    /** A child that crossed and was not filled, or a resting one that ended without our asking. */
    private static boolean isEndedByVenue(Child child) {
        return (child.outcome() == Outcome.CANCELED || child.outcome() == Outcome.EXPIRED)
                && (!child.isPassive() || !child.wasAskedToChange());
    }

    private static long unfilledQty(Child child) {
        return Math.max(0, child.qty() - child.cumQty());
    }
}
