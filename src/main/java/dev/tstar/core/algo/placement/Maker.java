package dev.tstar.core.algo.placement;

import dev.tstar.core.algo.ChildActions;
import dev.tstar.core.algo.Market;
import dev.tstar.core.algo.Tuning;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Purpose;
import java.util.ArrayList;
import java.util.List;

/** A parent's passive children: sends, follows and cancels them for the {@link PlacementRules}. */
public final class Maker {
    /** The pause after a child that ended unfilled, which keeps an order from flickering. */
    private static final long REJOIN_NANOS = Nanos.SECOND;

    private final Parent parent;
    private final Side side;
    private final Market market;
    private final SharedSide near;
    private final List<RestingChild> resting = new ArrayList<>();
    private long reviewedNanos;
    private long rejoinNanos;
    private long wakeNanos = Nanos.NEVER;

    public Maker(Parent parent, Market market) {
        this.parent = parent;
        this.market = market;
        side = parent.side();
        near = market.side(side);
    }

    /** Call first in each decision, to catch up with what the venue has said. */
    public void onDecision(long nowNanos) {
        reviewedNanos = nowNanos;
        wakeNanos = Nanos.NEVER;
        for (int i = resting.size() - 1; i >= 0; i--) {
            Child child = resting.get(i).child();
            resting.get(i).count(child.leavesQty());
            if (!child.isOpen()) {
                long placedNanos = resting.remove(i).placedNanos();
                if (child.filledQty() < child.qty()) {
                    // Adaptive placement moves a child by cancelling it, so its pause runs from when the child was
                    // placed.
                    boolean adaptive = market.tuning().placement() == Tuning.Placement.ADAPTIVE;
                    rejoinNanos = Math.max(rejoinNanos, (adaptive ? placedNanos : nowNanos) + REJOIN_NANOS);
                }
            }
        }
        followNewChildren(nowNanos);
    }

    /** When a child that had to wait could be placed or cancelled, though nothing else happens. */
    public long wakeNanos() {
        return wakeNanos;
    }

    /** The engine is cancelling the children, and this trader may never be asked again. */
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

    /** Oldest first. */
    List<RestingChild> resting() {
        return resting;
    }

    /** What rests at this price and is not being cancelled. */
    long qtyAt(long priceTicks) {
        long qty = 0;
        for (int i = 0; i < resting.size(); i++) {
            Child child = resting.get(i).child();
            qty += child.priceTicks() == priceTicks && child.change() == null ? child.leavesQty() : 0;
        }
        return qty;
    }

    /** Cancels the children at worse prices, each once it has rested for that long. */
    void cancelWorseThan(long priceTicks, long minRestNanos, long nowNanos, ChildActions actions) {
        for (int i = 0; i < resting.size(); i++) {
            if (side.ticksThrough(resting.get(i).child().priceTicks(), priceTicks) < 0) {
                cancelAfter(minRestNanos, nowNanos, actions, resting.get(i));
            }
        }
    }

    /** Cancels children until no more than this rests. The oldest have the best places in the queue, and are kept. */
    void cancelDownTo(long qty, ChildActions actions) {
        long keptQty = 0;
        for (int i = 0; i < resting.size(); i++) {
            Child child = resting.get(i).child();
            if (keptQty + child.leavesQty() > qty) {
                actions.cancel(child);
            } else if (child.change() == null) {
                keptQty += child.leavesQty();
            }
        }
    }

    /** Whether the number of children and the pause after a cancel allow one more. */
    boolean mayJoin(long nowNanos) {
        if (resting.size() >= market.tuning().passive().maxChildren() || isCancelling()) {
            return false;
        }
        if (nowNanos < rejoinNanos) {
            wakeNanos = Math.min(wakeNanos, rejoinNanos);
        }
        return nowNanos >= rejoinNanos;
    }

    /** The size of a child that would not stand out, in whole lots. */
    long typicalQty(long nowNanos) {
        Instrument instrument = market.instrument();
        return Math.max(
                instrument.lotSize(), instrument.wholeLots(near.population().typicalQty(nowNanos)));
    }

    /** Places a child; false if none could be sent. */
    boolean join(long nowNanos, ChildActions actions, long wantedQty, long priceTicks) {
        long qty = wantedQty <= 0 ? 0 : market.instrument().wholeLots(Math.min(wantedQty, actions.maxQty()));
        if (qty == 0 || !actions.send(Purpose.PASSIVE, qty, priceTicks)) {
            return false;
        }
        followNewChildren(nowNanos);
        return true;
    }

    /** Cancels a child once it has rested for that long. */
    void cancelAfter(long minRestNanos, long nowNanos, ChildActions actions, RestingChild each) {
        long earliestNanos = each.placedNanos() + minRestNanos;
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
}
