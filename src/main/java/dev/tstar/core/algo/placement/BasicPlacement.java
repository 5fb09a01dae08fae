package dev.tstar.core.algo.placement;

import dev.tstar.core.algo.ChildActions;
import dev.tstar.core.algo.Market;
import dev.tstar.core.algo.Tuning;
import dev.tstar.core.algo.Workload;
import dev.tstar.core.algo.signal.QueueRace;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Parent;

/** Rests at the near touch while a fill there is likely, and crosses for the rest of what is due. It forecasts no price. */
final class BasicPlacement implements PlacementRules {
    /** With the gap between the two likelihoods, this keeps an order from flickering. */
    private static final long MIN_REST_NANOS = 250 * Nanos.MILLISECOND;
    /** Past the horizon, waiting risks more than the premium is worth, so a fill must be more likely than not. */
    private static final double LATE_LEAVE_LIKELIHOOD = Math.nextUp(0.5);

    private static final double LATE_JOIN_LIKELIHOOD = 0.6;

    private final Parent parent;
    private final Side side;
    private final Market market;
    private final SharedSide near;
    private final Tuning.Passive tuning;
    private final Maker maker;
    private final Taker taker;

    BasicPlacement(Parent parent, Market market, Maker maker, Taker taker) {
        this.parent = parent;
        this.market = market;
        this.maker = maker;
        this.taker = taker;
        side = parent.side();
        near = market.side(side);
        tuning = market.tuning().passive();
    }

    @Override
    public long place(long nowNanos, Workload work, ChildActions actions) {
        long wakeNanos = cancelUnlikely(nowNanos, work, actions);
        while (wantsToJoin(work) && maker.mayJoin(nowNanos)) {
            long typicalQty = maker.typicalQty(nowNanos);
            long leadQty = leadQty(work, typicalQty);
            long qty = Math.min(Math.min(typicalQty, leadQty), work.roomQty());
            if (parent.reservedQty() + qty > work.dueQty() + leadQty
                    || !maker.join(nowNanos, actions, qty, touchTicks())) {
                break;
            }
        }
        taker.takeDue(nowNanos, work, actions);
        return wakeNanos;
    }

    /**
     * Cancels children that are unlikely to fill, but only as far as their quantity is due: a place in the queue is worth
     * keeping until the lots are needed for crossing. Returns when one will become unlikely by time alone.
     */
    private long cancelUnlikely(long nowNanos, Workload work, ChildActions actions) {
        double leaveLikelihood = Math.max(tuning.leaveLikelihood(), work.isLate() ? LATE_LEAVE_LIKELIHOOD : 0);
        long uncoveredQty = work.dueQty();
        long wakeNanos = Nanos.NEVER;
        for (int i = 0; i < maker.resting().size(); i++) {
            RestingChild each = maker.resting().get(i);
            boolean unlikely = each.updateLikelihood(nowNanos, work.isLate()) < leaveLikelihood;
            if (each.givenUpNanos() > nowNanos) {
                wakeNanos = Math.min(wakeNanos, each.givenUpNanos());
            }
            boolean hasBetterUse =
                    taker.canCross() || (canJoin() && each.child().priceTicks() != touchTicks());
            if (unlikely && hasBetterUse && uncoveredQty > 0) {
                maker.cancelAfter(MIN_REST_NANOS, nowNanos, actions, each);
            }
            uncoveredQty -= each.child().leavesQty();
        }
        return wakeNanos;
    }

    /** Whether one more child at the touch is likely to fill, or is the only way to trade. */
    private boolean wantsToJoin(Workload work) {
        if (!canJoin()) {
            return false;
        }
        long touchQty = near.ladder().size(0);
        long farQty = market.book().side(side.opposite()).size(0);
        // Our parents together may help to correct an imbalance, but must not become the market.
        boolean crowded = 2 * near.own().qtyAt(touchTicks()) >= Math.max(touchQty, farQty);
        double joinLikelihood = Math.max(tuning.joinLikelihood(), work.isLate() ? LATE_JOIN_LIKELIHOOD : 0);
        return !crowded && (!taker.canCross() || QueueRace.likelihood(market, side, touchQty, 0) >= joinLikelihood);
    }

    /** How much may rest before it is due, and so how far passive fills can run ahead of the schedule. */
    private long leadQty(Workload work, long typicalQty) {
        double byTimeQty = parent.terms().qty() * Leeway.PACE_SECONDS / work.horizonSeconds();
        double byShareQty = Math.max(Leeway.PACE_SHARE * parent.terms().qty(), (double) typicalQty);
        return Math.max(market.instrument().lotSize(), (long) Math.min(byTimeQty, byShareQty));
    }

    private boolean canJoin() {
        return !near.ladder().isEmpty() && parent.terms().allows(side, touchTicks());
    }

    private long touchTicks() {
        return near.ladder().priceTicks(0);
    }
}
