package dev.tstar.core.algo.placement;

import dev.tstar.core.algo.ChildActions;
import dev.tstar.core.algo.Market;
import dev.tstar.core.algo.Workload;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Purpose;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parent's aggressive children: limit orders, immediate or cancel, for lots that the book shows. */
public final class Taker {
    private static final long FIRST_BACK_OFF_NANOS = 250 * Nanos.MILLISECOND;
    private static final long MAX_BACK_OFF_NANOS = 8 * Nanos.SECOND;
    private static final int MAX_SHORT_CLOSINGS = 2;

    private final Parent parent;
    private final Side side;
    private final Market market;
    private final Instrument instrument;
    private final SharedSide far;
    private final Patience patience;
    private @Nullable Child lastChild;
    private long touchChangesAtSend;
    private long netBoundTicks;
    private long backOffNanos;
    private long backOffEndNanos;
    private long wakeNanos = Nanos.NEVER;

    public Taker(Parent parent, Market market) {
        this.parent = parent;
        this.market = market;
        side = parent.side();
        netBoundTicks = side.unboundedTicks();
        instrument = market.instrument();
        far = market.side(side.opposite());
        patience = new Patience(far);
    }

    /** Call first in each decision. A child that came back short showed that this book is not what it seems. */
    public void onDecision(long nowNanos) {
        wakeNanos = Nanos.NEVER;
        if (lastChild != null && !lastChild.isOpen()) {
            backOffNanos = cameBackShort(lastChild)
                    ? Math.min(MAX_BACK_OFF_NANOS, Math.max(FIRST_BACK_OFF_NANOS, 2 * backOffNanos))
                    : 0;
            backOffEndNanos = nowNanos + backOffNanos;
            lastChild = null;
        }
    }

    /** When a child that had to wait could go, though nothing else happens. */
    public long wakeNanos() {
        return wakeNanos;
    }

    /** Whether the last two children or more came back short. */
    boolean keepsMissing() {
        return backOffNanos > FIRST_BACK_OFF_NANOS;
    }

    public boolean isInFlight() {
        return lastChild != null;
    }

    /** Whether the far touch is at this price or better. */
    public boolean canReach(long priceTicks) {
        return isWithin(0, priceTicks);
    }

    public void setNetBoundTicks(long ticks) {
        netBoundTicks = ticks;
    }

    /** Whether the order's limit, a spread's net limit and the day's limit allow the far touch. */
    public boolean canCross() {
        Long limitTicks = parent.terms().limitTicks();
        return canReach(market.priceLimits().boundTicks(side))
                && canReach(netBoundTicks)
                && (limitTicks == null || canReach(limitTicks));
    }

    /** Crosses for what is due and in no open child. Call even when nothing is due. */
    public void takeDue(long nowNanos, Workload work, ChildActions actions) {
        if (!isInFlight()) {
            takePatiently(
                    nowNanos,
                    actions,
                    Math.min(work.dueQty() - parent.reservedQty(), work.roomQty()),
                    work.deepestTicks());
        }
    }

    /** The touch holds all that is due, so the next shortage starts a wait of its own. */
    void endPatience() {
        patience.end();
    }

    /** Takes up to {@code qty} of the unclaimed lots shown at {@code deepestTicks} or better. */
    public void take(long nowNanos, ChildActions actions, Purpose purpose, long qty, long deepestTicks) {
        if (qty <= 0) {
            return;
        }
        if (nowNanos < backOffEndNanos && far.touchChanges() == touchChangesAtSend) {
            wakeNanos = backOffEndNanos;
            return;
        }
        long boundTicks = side.tighter(deepestTicks, actions.boundTicks());
        long wantedQty = canReach(boundTicks) ? Math.min(qty, actions.maxQty()) : 0;
        long foundQty = instrument.wholeLots(unclaimedQty(nowNanos, wantedQty, boundTicks));
        // The minimum size can make a child the last. The book must show all of it, or a partial fill strands the rest.
        long freeQty = parent.freeQty();
        long childQty = instrument.childQty(foundQty, freeQty, actions.maxQty()) == freeQty ? freeQty : foundQty;
        if (foundQty > 0 && (childQty == foundQty || unclaimedQty(nowNanos, childQty, boundTicks) == childQty)) {
            send(nowNanos, actions, purpose, childQty, priceFor(nowNanos, childQty, boundTicks));
        }
        if (foundQty < wantedQty && far.unclaimedQty(nowNanos, 0) < far.ladder().size(0)) {
            wakeNanos = nowNanos + Claims.FEED_LAG_NANOS;
        }
    }

    /** Takes what is due, but beyond the touch only after a wait. Call even when nothing is due. */
    void takePatiently(long nowNanos, ChildActions actions, long dueQty, long deepestTicks) {
        long untilNanos = patience.untilNanos(nowNanos, dueQty, parent.terms().endNanos());
        if (nowNanos < untilNanos) {
            take(nowNanos, actions, Purpose.DUE, dueQty, side.tighter(deepestTicks, patience.priceTicks()));
            wakeNanos = Math.min(wakeNanos, untilNanos);
        } else {
            take(nowNanos, actions, Purpose.DUE, dueQty, deepestTicks);
        }
    }

    /** Goes as deep as the book needs. If that falls short it tries once more, as deep as it may, and then stops. */
    public void close(long nowNanos, ChildActions actions, long qty) {
        long boundTicks = actions.boundTicks();
        long wantedQty = instrument.wholeLots(Math.min(qty, actions.maxQty()));
        if (wantedQty <= 0 || !canReach(boundTicks)) {
            return;
        }
        List<Child> shortOnes = parent.children().stream()
                .filter(child -> child.sent().purpose() == Purpose.CLOSING && cameBackShort(child))
                .toList();
        if (shortOnes.isEmpty()) {
            send(nowNanos, actions, Purpose.CLOSING, wantedQty, priceFor(nowNanos, wantedQty, boundTicks));
        } else if (shortOnes.size() < MAX_SHORT_CLOSINGS
                && side.ticksThrough(boundTicks, shortOnes.get(0).priceTicks()) > 0) {
            send(nowNanos, actions, Purpose.CLOSING, wantedQty, boundTicks);
        }
    }

    private long unclaimedQty(long nowNanos, long wantedQty, long boundTicks) {
        long foundQty = 0;
        for (int level = 0; foundQty < wantedQty && isWithin(level, boundTicks); level++) {
            foundQty += far.unclaimedQty(nowNanos, level);
        }
        return Math.min(foundQty, wantedQty);
    }

    /** The price of the level that completes the quantity, or the bound if none does. */
    private long priceFor(long nowNanos, long qty, long boundTicks) {
        long foundQty = 0;
        for (int level = 0; isWithin(level, boundTicks); level++) {
            foundQty += far.unclaimedQty(nowNanos, level);
            if (foundQty >= qty) {
                return far.ladder().priceTicks(level);
            }
        }
        return boundTicks;
    }

    private void send(long nowNanos, ChildActions actions, Purpose purpose, long qty, long priceTicks) {
        if (!actions.send(purpose, qty, priceTicks)) {
            return;
        }
        Child child = parent.children().get(parent.children().size() - 1);
        lastChild = child;
        touchChangesAtSend = far.touchChanges();
        long restQty = child.qty();
        for (int level = 0; restQty > 0 && isWithin(level, priceTicks); level++) {
            long claimedQty = Math.min(restQty, far.unclaimedQty(nowNanos, level));
            if (claimedQty > 0) {
                far.claims().add(nowNanos, child, far.ladder().priceTicks(level), claimedQty);
                restQty -= claimedQty;
            }
        }
    }

    private boolean isWithin(int level, long boundTicks) {
        return level < far.ladder().depth() && side.ticksThrough(far.ladder().priceTicks(level), boundTicks) <= 0;
    }

    private static boolean cameBackShort(Child child) {
        return child.filledQty() + child.missingQty() < child.qty();
    }
}
