package dev.tstar.core.engine.parent;

import dev.tstar.core.algo.JointConditions;
import dev.tstar.core.algo.Trader;
import dev.tstar.core.engine.api.ParentView;
import dev.tstar.core.engine.basket.Leg;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.engine.venue.VenueClosure;
import dev.tstar.core.engine.venue.VenueState;
import dev.tstar.core.engine.venue.Venues;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.Terms;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works one live parent: decides whether it may trade at all, lets its trader choose how, and sees to its end. */
public final class WorkingParent extends TimerQueue.Task implements Runnable {
    static final int MAX_REJECTS_IN_A_ROW = 5;

    /** How long after its end time a parent may still cross for the rest. One that is later than this just expires. */
    public static final long CLOSING_NANOS = 5 * Nanos.SECOND;

    private static final int MAX_SHORT_CLOSING_CHILDREN = 3;

    /** The gap between the model's journaled samples is the parent's age over this, so a long order adds few more. */
    private static final int AGE_PER_SAMPLE_GAP = 20;

    private final EngineContext context;
    private final WorkingOrders orders;
    private final Venues venues;
    private final Parent parent;
    private final Listing listing;
    private final Throttle throttle;
    private final VenueState venue;
    private final VenueClosure closure;
    private final Trader trader;
    private final ChildRiskCheck riskCheck;
    private @Nullable Leg leg;
    private int rejectsInARow;
    private String rejectReason = "";
    private int shortClosingChildren;
    private long nextSampleNanos;
    private boolean deferred;
    private @Nullable Obstacle deferredBy;
    private boolean hasDecided;

    WorkingParent(
            EngineContext context,
            WorkingOrders orders,
            Venues venues,
            Parent parent,
            Listing listing,
            Throttle throttle) {
        this.context = context;
        this.orders = orders;
        this.venues = venues;
        this.parent = parent;
        this.listing = listing;
        this.throttle = throttle;
        venue = venues.venue(parent.contract().venue());
        closure = venues.closure(parent.symbol());
        trader = listing.market().open(parent);
        riskCheck = new ChildRiskCheck(context, orders, venues, this, parent, listing, throttle, trader);
    }

    public Parent parent() {
        return parent;
    }

    public void wake() {
        context.timers().add(this, context.now());
    }

    /** Decides again at that time, because a child could not be sent now. The reason is shown to operators. */
    void deferTo(long nanos, @Nullable Obstacle reason) {
        deferred = true;
        deferredBy = reason;
        context.timers().add(this, nanos);
    }

    /** Makes it a leg. From here on it decides only when its basket does. */
    public void join(Leg asLeg, JointConditions conditions) {
        leg = asLeg;
        trader.join(conditions);
    }

    @Nullable
    Leg leg() {
        return leg;
    }

    public long collarTicks() {
        return throttle.limits().collarTicks();
    }

    /** Whether it could trade now, leaving the other legs of its basket aside. */
    public boolean canTrade() {
        return parent.mayTradeAgain() && context.now() >= parent.terms().startNanos() && ownObstacle() == null;
    }

    @Override
    public void run() {
        if (leg != null) {
            leg.wakeBasket();
        } else if (parent.basket() == null) {
            step();
        }
    }

    /** Decides at once, because its turn under a message rate has come and will not wait. */
    void takeTurn() {
        if (leg != null) {
            leg.refresh();
        }
        step();
    }

    /** Does what is due now: waits, trades or ends the parent. */
    public void step() {
        if (!parent.mayTradeAgain()) {
            return;
        }
        long now = context.now();
        Terms terms = parent.terms();
        if (now < terms.startNanos()) {
            context.timers().add(this, terms.startNanos());
            return;
        }
        if (endIfItCannotFill(now)) {
            return;
        }
        Obstacle obstacle = obstacle();
        trader.setCollarTicks(collarTicks());
        if (parent.arrival() == null && listing.fault() == null && (leg == null || leg.mayArrive()) && !arrive()) {
            return;
        }
        if (obstacle == Obstacle.VENUE_CLOSED) {
            context.timers().add(this, closure.nextChildNanos());
        }
        if (leg != null && keepInStep(leg, obstacle)) {
            return;
        }
        if (now >= terms.endNanos()) {
            closeOut(obstacle);
            return;
        }
        if (obstacle != null) {
            stopTrading(obstacle);
        } else if (!parent.isChanging()) {
            decide(now);
        }
        context.timers().add(this, terms.endNanos());
    }

    public void onFill(Child child) {
        trader.filled(context.now(), child);
    }

    public void onChildClosed(Child child, Fact.ChildClosed closed) {
        if (closed.outcome() == Outcome.REJECTED) {
            onChildRejected(closed.text());
        } else {
            rejectsInARow = 0;
            riskCheck.afterReject().reset();
        }
        if (child.sent().purpose() == Purpose.CLOSING && closed.outcome() != Outcome.FILLED) {
            shortClosingChildren++;
        }
        if (riskCheck.emptyChildren().onClosed(context.now(), child, venue.fillsLate()) && parent.mayTradeAgain()) {
            context.alert(
                    Alert.BREAKER,
                    parent,
                    "the venue ended " + EmptyChildren.MAX_IN_A_ROW + " children in a row with nothing filled");
            context.hold(parent, Hold.HALTED);
        }
    }

    /** Children that went out together and are rejected together count as one try. */
    private void onChildRejected(String reason) {
        rejectReason = reason;
        if (!riskCheck.afterReject().isDue(context.now())) {
            return;
        }
        riskCheck.afterReject().backOff(context.now());
        if (++rejectsInARow >= MAX_REJECTS_IN_A_ROW && parent.ending() == null) {
            String text = "the venue rejected " + rejectsInARow + " tries in a row: " + reason;
            context.alert(Alert.VENUE_REJECTS, parent, text);
            context.end(parent, Outcome.CANCELED, text);
        }
    }

    public Marks marks() {
        return parent.arrival() == null ? Marks.NONE : trader.marks(listing.fault() == null);
    }

    public ParentView view() {
        String waitingFor = whyNotTrading();
        if (waitingFor == null && parent.isPendingNew()) {
            waitingFor = "the other legs of its basket have not come";
        } else if (waitingFor == null && leg != null) {
            waitingFor = leg.describeWait();
        }
        return new ParentView(
                hasDecided ? trader.reading() : parent.reading(),
                waitingFor,
                leg == null || whyNotTrading() != null ? null : leg.awaitedId(),
                venues.hasDoubt(parent));
    }

    /** What keeps it from trading, leaving the other legs of its basket aside; null if nothing does. */
    public @Nullable String whyNotTrading() {
        Obstacle obstacle = ownObstacle();
        if (context.now() < parent.terms().startNanos()) {
            return "its start time has not come";
        } else if (obstacle != null) {
            return describe(obstacle);
        } else if (deferredBy != null) {
            return deferredBy.text();
        }
        return parent.freeQty() > 0 && riskCheck.limitQty() == 0 ? "the position or size limit allows no child" : null;
    }

    void close() {
        listing.remove(this);
        listing.market().close(trader);
        context.timers().remove(this);
    }

    /** Cancels what the basket no longer allows. True if the leg is a spread's hedge for now, and so has no schedule. */
    private boolean keepInStep(Leg asLeg, @Nullable Obstacle obstacle) {
        trader.keepInStep(asLeg.levelQty(), asLeg.boundTicks());
        List<Child> children = parent.unsettledChildren();
        for (int i = 0; i < children.size(); i++) {
            if (children.get(i).isPassive() && !asLeg.allowsResting(children.get(i))) {
                venues.cancel(children.get(i));
            }
        }
        if ((asLeg.hedgeQty() == 0 && !asLeg.hedgesOnly()) || context.now() >= deadlineNanos()) {
            return false;
        }
        if (obstacle != null) {
            stopTrading(obstacle);
        } else if (asLeg.hedgeQty() > 0) {
            forgetDeferral();
            trader.hedge(context.now(), riskCheck, asLeg.hedgeQty());
            context.timers().add(this, Math.max(context.now() + 1, trader.nextWakeNanos()));
        }
        context.timers().add(this, deadlineNanos());
        return true;
    }

    private @Nullable Obstacle obstacle() {
        Obstacle own = ownObstacle();
        return own == null && leg != null && leg.isStopped() ? Obstacle.OTHER_LEG : own;
    }

    /** A kill switch or a hold on a legged spread stops each of its legs. */
    private @Nullable Obstacle ownObstacle() {
        Parent order = Objects.requireNonNullElse(parent.spread(), parent);
        if (orders.isStopping()) {
            return Obstacle.STOPPING;
        } else if (context.ledger().killSwitch(parent.client(), listing.instrument()) != null
                || context.ledger().killSwitch(order.client(), order.symbol()) != null) {
            return Obstacle.KILL_SWITCH;
        } else if (parent.isHeld() || order.isHeld()) {
            return Obstacle.HELD;
        }
        if (listing.fault() != null) {
            return Obstacle.BOOK;
        } else if (!venue.isReady()) {
            return Obstacle.VENUE;
        } else if (context.now() < closure.nextChildNanos()) {
            return Obstacle.VENUE_CLOSED;
        }
        return venues.hasDoubt(parent) ? Obstacle.CHILD_IN_DOUBT : null;
    }

    /** A partial fill can leave less than the venue's minimum, and a changed calendar can bring the close forward. */
    private boolean endIfItCannotFill(long now) {
        long minQty = listing.instrument().minQty();
        if (trader.window().isOver(now)) {
            context.end(parent, Outcome.DONE_FOR_DAY, "The trade date has ended");
        } else if (minQty > parent.contract().lotSize()
                && parent.leavesQty() < minQty
                && !parent.isChanging()
                && parent.unsettledChildren().isEmpty()) {
            context.end(
                    parent,
                    Outcome.CANCELED,
                    "The last " + parent.leavesQty() + " are below the venue's minimum of " + minQty);
        }
        return parent.ending() != null;
    }

    private String describe(Obstacle obstacle) {
        String bookFault = obstacle == Obstacle.BOOK ? listing.view().fault() : null;
        return bookFault == null ? obstacle.text() : bookFault;
    }

    /** False if the parent, priced now for the first time, proves to be worth too much, or priced too far through the market. */
    private boolean arrive() {
        Arrival arrival = trader.arrive(context.now());
        context.record(new Fact.ParentArrived(context.now(), parent.id(), arrival));
        riskCheck
                .sizeLimits()
                .checkValue(parent.contract(), parent.terms().qty(), arrival.priceTicks())
                .or(() -> orders.checkPrices(throttle.limits(), listing, parent.side(), parent.terms()))
                .ifPresent(denial -> context.end(parent, Outcome.CANCELED, denial.describe()));
        return parent.ending() == null;
    }

    private void decide(long now) {
        forgetDeferral();
        trader.decide(now, riskCheck);
        hasDecided = true;
        if (now >= nextSampleNanos) {
            nextSampleNanos = now + Math.max(Nanos.SECOND, (now - parent.terms().startNanos()) / AGE_PER_SAMPLE_GAP);
            context.record(new Fact.ParentSampled(now, parent.id(), trader.reading()));
        }
        context.timers().add(this, Math.max(now + 1, trader.nextWakeNanos()));
    }

    private void forgetDeferral() {
        deferred = false;
        deferredBy = null;
    }

    private void stopTrading(Obstacle obstacle) {
        trader.interrupt();
        if (obstacle.cancelsRestingChildren()) {
            cancelRestingChildren();
        }
    }

    private long deadlineNanos() {
        return Math.min(
                parent.terms().endNanos() + CLOSING_NANOS, listing.instrument().expiryNanos() - Nanos.SECOND);
    }

    private void closeOut(@Nullable Obstacle obstacle) {
        long deadlineNanos = deadlineNanos();
        if (!parent.terms().params().crossesAtEnd() || shortClosingChildren >= MAX_SHORT_CLOSING_CHILDREN) {
            expire(null);
        } else if (context.now() >= deadlineNanos || (obstacle != null && obstacle.isDeliberate())) {
            expire(obstacle);
        } else {
            context.timers().add(this, deadlineNanos);
            cancelRestingChildren();
            if (obstacle == null
                    && !parent.isChanging()
                    && parent.unsettledChildren().isEmpty()) {
                forgetDeferral();
                riskCheck.freezeCollar();
                trader.closeOut(context.now(), riskCheck);
                if (!deferred && parent.unsettledChildren().isEmpty() && (leg == null || !leg.isWaiting())) {
                    expire(null);
                }
            }
        }
    }

    private void expire(@Nullable Obstacle obstacle) {
        boolean atClose = parent.terms().endNanos() == trader.window().latestEndNanos(Nanos.NEVER);
        String text = atClose ? "The trade date is ending" : "The end time has passed";
        if (obstacle != null) {
            text += ", and " + describe(obstacle);
        } else if (deferredBy != null) {
            text += ", and " + deferredBy.text();
        } else if (rejectsInARow > 0) {
            text += ", and the venue rejected the last child: " + rejectReason;
        }
        context.end(parent, atClose ? Outcome.DONE_FOR_DAY : Outcome.EXPIRED, text);
    }

    private void cancelRestingChildren() {
        List<Child> children = parent.unsettledChildren();
        for (int i = 0; i < children.size(); i++) {
            if (children.get(i).isPassive()) {
                venues.cancel(children.get(i));
            }
        }
    }
}
