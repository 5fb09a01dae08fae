package dev.tstar.core.algo.schedule;

import dev.tstar.core.market.Nanos;

/**
 * The quantity that should be left: a schedule rounded to lots. What fell due while the parent could not trade is a
 * backlog, which is let out evenly instead of at once.
 */
public final class Target {
    /** A shorter outage is ordinary delay. */
    private static final long MIN_OUTAGE_NANOS = 100 * Nanos.MILLISECOND;

    private static final double MIN_CATCH_UP_SECONDS = 10;
    /** Lots that fall due faster than this go together. */
    private static final long MIN_STEP_NANOS = Nanos.MILLISECOND;

    private final Schedule schedule;
    private final long lotSize;
    private final long endNanos;
    private final boolean mayRise;
    private double unroundedQty;
    private long scheduledQty;
    private long leftQty;
    private long steppedNanos = Long.MIN_VALUE;
    private long backlogLots;
    private long catchUpStartNanos;
    private long catchUpEndNanos;

    /**
     * @param mayRise whether lots that are due and unfilled stop being due when the schedule slows, as it does once a
     *     passing quote has gone. If not, the target only falls
     */
    public Target(Schedule schedule, long lotSize, long endNanos, long leftQty, boolean mayRise) {
        this.mayRise = mayRise;
        this.schedule = schedule;
        this.lotSize = lotSize;
        this.endNanos = endNanos;
        this.leftQty = leftQty;
        scheduledQty = leftQty;
    }

    public long leftQty() {
        return leftQty;
    }

    /** {@link #leftQty} before rounding, where the schedule alone sets it. It tells how near the next lot is. */
    public double unroundedLeftQty() {
        return Math.abs(unroundedQty - leftQty) <= lotSize / 2.0 ? unroundedQty : leftQty;
    }

    public double horizonSeconds() {
        return schedule.horizonSeconds();
    }

    /** After an outage, the backlog takes as long as the outage did, but no longer than the horizon. */
    public void update(long nowNanos, Conditions conditions, long outageNanos, long leavesQty) {
        follow(nowNanos, conditions, leavesQty);
        if (outageNanos >= MIN_OUTAGE_NANOS) {
            long longestNanos = Nanos.ofSeconds(Math.max(MIN_CATCH_UP_SECONDS, schedule.horizonSeconds()));
            backlogLots = Math.max(0, Math.min(leftQty, leavesQty) - scheduledQty) / lotSize;
            catchUpStartNanos = nowNanos;
            catchUpEndNanos =
                    Math.min(endNanos, Math.max(catchUpEndNanos, nowNanos + Math.min(outageNanos, longestNanos)));
        }
        settle(nowNanos, leavesQty);
    }

    /** Lets out what is overdue as a backlog, at the next update after an outage. False if nothing is overdue. */
    public boolean takeBackOverdue(long unplacedQty) {
        boolean overdue = unplacedQty > leftQty;
        leftQty = Math.max(leftQty, unplacedQty);
        return overdue;
    }

    /** When the next lot falls due, if the market stays as it is. */
    public long nextStepNanos(long nowNanos) {
        long nanos = scheduledQty == 0 ? Nanos.NEVER : schedule.nanosWhenLeft(scheduledQty - lotSize / 2.0);
        long heldLots = heldLots(nowNanos);
        if (heldLots > 0) {
            double shareGone = (backlogLots - heldLots + 1.0) / backlogLots;
            nanos = Math.min(nanos, catchUpStartNanos + (long) (shareGone * (catchUpEndNanos - catchUpStartNanos)) + 1);
        }
        return nanos <= nowNanos ? nowNanos + MIN_STEP_NANOS : Math.max(nanos, steppedNanos + MIN_STEP_NANOS);
    }

    private void follow(long nowNanos, Conditions conditions, long leavesQty) {
        unroundedQty = schedule.leftQty(nowNanos, conditions);
        scheduledQty = Math.min(ceilingQty(scheduledQty, leavesQty), Math.round(unroundedQty / lotSize) * lotSize);
    }

    private void settle(long nowNanos, long leavesQty) {
        long qty = Math.min(ceilingQty(leftQty, leavesQty), scheduledQty + heldLots(nowNanos) * lotSize);
        if (qty < leftQty) {
            steppedNanos = nowNanos;
        }
        leftQty = qty;
    }

    private long ceilingQty(long lastQty, long leavesQty) {
        return mayRise ? Math.max(lastQty, leavesQty) : lastQty;
    }

    private long heldLots(long nowNanos) {
        if (nowNanos >= catchUpEndNanos) {
            return 0;
        }
        double shareGone = (double) (nowNanos - catchUpStartNanos) / (catchUpEndNanos - catchUpStartNanos);
        return backlogLots - (long) (shareGone * backlogLots);
    }
}
