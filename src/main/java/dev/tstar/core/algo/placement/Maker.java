package dev.tstar.core.algo.placement;

import dev.tstar.core.algo.ChildActions;
import dev.tstar.core.algo.Market;
import dev.tstar.core.algo.Tuning;
import dev.tstar.core.algo.signal.FillLikelihood;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Purpose;
import java.util.ArrayList;
import java.util.List;

/** A parent's passive children: when to join the near touch, and when to give up the place. */
public final class Maker {
    /** With the gap between the two likelihoods, these keep an order from flickering. */
    private static final long MIN_REST_NANOS = 250 * Nanos.MILLISECOND;

    private static final long REJOIN_NANOS = Nanos.SECOND;

    /** Past the horizon, waiting risks more than the premium is worth, so a fill must be more likely than not. */
    private static final double LATE_LEAVE_LIKELIHOOD = Math.nextUp(0.5);

    private static final double LATE_JOIN_LIKELIHOOD = 0.6;

    private final Parent parent;
    private final Side side;
    private final Market market;
    private final SharedSide near;
    private final Tuning.Passive tuning;
    private final List<RestingChild> resting = new ArrayList<>();
    private long reviewedNanos;
    private long rejoinNanos;
    private long wakeNanos = Nanos.NEVER;

    public Maker(Parent parent, Market market) {
        this.parent = parent;
        this.market = market;
        side = parent.side();
        near = market.side(side);
        tuning = market.tuning().passive();
    }

    /** Call first in each decision, to catch up with what the venue has said. */
    public void onDecision(long nowNanos) {
        reviewedNanos = nowNanos;
        wakeNanos = Nanos.NEVER;
        for (int i = resting.size() - 1; i >= 0; i--) {
            Child child = resting.get(i).child();
            resting.get(i).count(child.leavesQty());
            if (!child.isOpen()) {
                resting.remove(i);
                rejoinNanos = child.filledQty() < child.qty() ? nowNanos + REJOIN_NANOS : rejoinNanos;
            }
        }
        followNewChildren(nowNanos);
    }

    /** When a child that had to wait could be placed or pulled, though nothing else happens. */
    public long wakeNanos() {
        return wakeNanos;
    }

    /** The engine is pulling the children, and this trader may never be asked again. */
    public void forget() {
        for (int i = 0; i < resting.size(); i++) {
            resting.get(i).count(0);
        }
        if (!resting.isEmpty()) {
            // Counted from the start of the outage, so that after a long one the lots can rest again rather than cross.
            rejoinNanos = reviewedNanos + REJOIN_NANOS;
            resting.clear();
        }
    }

    public void cancelAll(ChildActions actions) {
        for (int i = 0; i < resting.size(); i++) {
            actions.cancel(resting.get(i).child());
        }
    }

    /**
     * Pulls children that are unlikely to fill, but only as far as their quantity is due: a place in the queue is worth
     * keeping until the lots are needed for crossing.
     */
    public void cancelUnlikely(long nowNanos, ChildActions actions, long dueQty, boolean canCross, boolean late) {
        double leaveLikelihood = Math.max(tuning.leaveLikelihood(), late ? LATE_LEAVE_LIKELIHOOD : 0);
        long uncoveredQty = dueQty;
        for (int i = 0; i < resting.size(); i++) {
            RestingChild each = resting.get(i);
            boolean unlikely = each.updateLikelihood(nowNanos, late) < leaveLikelihood;
            if (each.givenUpNanos() > nowNanos) {
                wakeNanos = Math.min(wakeNanos, each.givenUpNanos());
            }
            boolean hasBetterUse = canCross || (canJoin() && each.child().priceTicks() != touchTicks());
            if (unlikely && hasBetterUse && uncoveredQty > 0) {
                cancel(nowNanos, actions, each);
            }
            uncoveredQty -= each.child().leavesQty();
        }
    }

    /** Whether one more child at the touch is likely to fill, or is the only way to trade. */
    public boolean wantsToJoin(long nowNanos, boolean canCross, boolean late) {
        if (resting.size() >= tuning.maxChildren() || !canJoin() || isCancelling()) {
            return false;
        }
        long touchQty = near.ladder().size(0);
        long farQty = market.book().side(side.opposite()).size(0);
        // Our parents together may help to correct an imbalance, but must not become the market.
        boolean crowded = 2 * near.own().qtyAt(touchTicks()) >= Math.max(touchQty, farQty);
        double joinLikelihood = Math.max(tuning.joinLikelihood(), late ? LATE_JOIN_LIKELIHOOD : 0);
        if (crowded || (canCross && FillLikelihood.of(market, side, touchQty, 0) < joinLikelihood)) {
            return false;
        }
        if (nowNanos < rejoinNanos) {
            wakeNanos = Math.min(wakeNanos, rejoinNanos);
        }
        return nowNanos >= rejoinNanos;
    }

    /** The size of a child that would not stand out, in whole lots. */
    public long typicalQty(long nowNanos) {
        Instrument instrument = market.instrument();
        return Math.max(
                instrument.lotSize(), instrument.wholeLots(near.population().typicalQty(nowNanos)));
    }

    /** Places a child at the touch; false if none could be sent. */
    public boolean join(long nowNanos, ChildActions actions, long wantedQty) {
        long qty = wantedQty <= 0 ? 0 : market.instrument().wholeLots(Math.min(wantedQty, actions.maxQty()));
        if (qty == 0 || !actions.send(Purpose.PASSIVE, qty, touchTicks())) {
            return false;
        }
        followNewChildren(nowNanos);
        return true;
    }

    private void cancel(long nowNanos, ChildActions actions, RestingChild each) {
        long earliestNanos = each.placedNanos() + MIN_REST_NANOS;
        if (nowNanos < earliestNanos) {
            wakeNanos = Math.min(wakeNanos, earliestNanos);
        } else {
            actions.cancel(each.child());
        }
    }

    /** One just sent, or any that outlived a restart. */
    private void followNewChildren(long nowNanos) {
        List<Child> children = parent.unsettledChildren();
        for (int i = 0; i < children.size(); i++) {
            Child child = children.get(i);
            if (child.isPassive() && child.isOpen() && !follows(child)) {
                resting.add(new RestingChild(child, side, market, nowNanos));
            }
        }
    }

    private boolean follows(Child child) {
        for (int i = 0; i < resting.size(); i++) {
            if (resting.get(i).child().equals(child)) {
                return true;
            }
        }
        return false;
    }

    private boolean isCancelling() {
        for (int i = 0; i < resting.size(); i++) {
            if (resting.get(i).child().change() != null) {
                return true;
            }
        }
        return false;
    }

    private boolean canJoin() {
        return !near.ladder().isEmpty() && parent.terms().allows(side, touchTicks());
    }

    private long touchTicks() {
        return near.ladder().priceTicks(0);
    }
}
