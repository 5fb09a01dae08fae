package dev.tstar.core.algo.placement;

import dev.tstar.core.algo.Market;
import dev.tstar.core.algo.Workload;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Parent;

/** How far adaptive placement may stray from a parent's schedule, in quantity and in time. */
final class Leeway {
    // An order that is judged by its pace, such as a TWAP, stays within both of these of its schedule.
    static final double PACE_SHARE = 0.25;
    static final double PACE_SECONDS = 60;
    /** An arrival-price order's lead is a share of what its schedule trades in this time, or of the order if that is less. */
    private static final double LEAD_SPAN_SECONDS = 300;
    /** A parent that has been behind for this long catches up. */
    private static final double MAX_LAG_SECONDS = 20;
    /** Bounds the wait for a likely fill at five minutes. */
    private static final double MAX_ODDS = 15;
    /** Nothing is held back this close to the end time, which may expire what is left. */
    private static final long END_MARGIN_NANOS = 2 * Nanos.SECOND;

    private final Parent parent;
    private final long lotSize;
    private final double leadShare;
    private long behindSinceNanos = Nanos.NEVER;
    private double paceSeconds;
    private double lagSeconds;

    Leeway(Parent parent, Market market) {
        this.parent = parent;
        lotSize = market.instrument().lotSize();
        leadShare = market.tuning().leadShare();
    }

    /** Call first in each decision. */
    void onDecision(long nowNanos, Workload work) {
        behindSinceNanos = work.dueQty() > 0 ? Math.min(behindSinceNanos, nowNanos) : Nanos.NEVER;
        paceSeconds = work.leewaySeconds(PACE_SECONDS);
        lagSeconds = work.leewaySeconds(MAX_LAG_SECONDS);
    }

    /**
     * The most that may be in open children: what is due, and the lead.
     *
     * @param childQty the size of a typical child. The lead widens to one, unless a parent with a pace to keep can also cross
     */
    long mostQty(Workload work, long childQty, boolean canCross) {
        boolean leadsFar = work.gainsByFillingEarly();
        double leadQty = leadsFar
                ? leadShare * Math.min((double) work.scheduleQty(), work.qtyIn(LEAD_SPAN_SECONDS))
                : paceQty(work);
        if (leadShare > 0 && (leadsFar || !canCross)) {
            leadQty = Math.max(leadQty, Math.min((double) childQty, work.qtyIn(PACE_SECONDS)));
        }
        return Math.min(work.allowedQty(), Math.max(work.dueQty(), qtyToBeAheadBy(leadQty, work)));
    }

    /** The least that must be done now: what is due, less what may still be held back. */
    long leastQty(long nowNanos, Workload work) {
        long qty = nowNanos < catchUpNanos() ? qtyToBeAheadBy(-paceQty(work), work) : work.dueQty();
        return Math.min(work.allowedQty(), qty);
    }

    /** Whether resting lots with this chance of a fill still count as done. The better the odds, the longer they do. */
    boolean mayWaitForFill(long nowNanos, double probability) {
        return nowNanos < catchUpNanos(Math.min(MAX_ODDS, probability / (1 - probability)));
    }

    /** What must fill to put the parent this far ahead of its schedule, to the nearest lot. */
    long qtyToBeAheadBy(double aheadQty, Workload work) {
        return Math.round((work.unroundedDueQty() + aheadQty) / lotSize) * lotSize;
    }

    /** From when nothing may be held back. */
    long catchUpNanos() {
        return catchUpNanos(1);
    }

    private long catchUpNanos(double lagFactor) {
        long endingNanos = parent.terms().endNanos() - END_MARGIN_NANOS;
        return behindSinceNanos == Nanos.NEVER
                ? endingNanos
                : Math.min(endingNanos, behindSinceNanos + Nanos.ofSeconds(lagFactor * lagSeconds));
    }

    private double paceQty(Workload work) {
        return Math.min(PACE_SHARE * work.scheduleQty(), work.qtyIn(paceSeconds));
    }
}
