package dev.tstar.core.engine.parent;

import dev.tstar.core.algo.ChildActions;
import dev.tstar.core.algo.Trader;
import dev.tstar.core.engine.basket.Leg;
import dev.tstar.core.engine.context.Backoff;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.engine.venue.SelfMatchPrevention;
import dev.tstar.core.engine.venue.VenueClosure;
import dev.tstar.core.engine.venue.VenueState;
import dev.tstar.core.engine.venue.Venues;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.risk.PreTrade;
import dev.tstar.core.risk.RiskRules;
import dev.tstar.core.risk.SizeLimits;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The only way that a child leaves. Whatever an algo asks for, it gets no more than is allowed here. */
final class ChildRiskCheck implements ChildActions {
    /** How soon to try again when a child of ours is in the way. Its cancel takes about one round trip. */
    private static final long SELF_MATCH_RETRY_NANOS = 20 * Nanos.MILLISECOND;

    private final EngineContext context;
    private final Venues venues;
    private final WorkingParent working;
    private final Parent parent;
    private final Listing listing;
    private final Throttle throttle;
    private final Trader trader;
    private final WorkingOrders orders;
    private final Backoff afterReject = new Backoff(250 * Nanos.MILLISECOND);
    private final VenueState venue;
    private final VenueClosure closure;
    private final EmptyChildren emptyChildren;
    private final Runnable turn;
    private @Nullable Long frozenCollarTicks;
    private @Nullable SizeLimits sizeLimits;
    private @Nullable RiskRules sizeRules;
    private boolean accountIsLimited;
    private int sizePositionCount;

    ChildRiskCheck(
            EngineContext context,
            WorkingOrders orders,
            Venues venues,
            WorkingParent working,
            Parent parent,
            Listing listing,
            Throttle throttle,
            Trader trader) {
        this.context = context;
        this.venues = venues;
        this.working = working;
        this.parent = parent;
        this.listing = listing;
        this.throttle = throttle;
        this.trader = trader;
        this.orders = orders;
        turn = working::takeTurn;
        venue = venues.venue(parent.contract().venue());
        closure = venues.closure(parent.symbol());
        emptyChildren = new EmptyChildren(parent, context.now());
    }

    EmptyChildren emptyChildren() {
        return emptyChildren;
    }

    Backoff afterReject() {
        return afterReject;
    }

    /** Keeps the collar where it is, or each closing child would carry it further through the book. */
    void freezeCollar() {
        frozenCollarTicks = collarTicks();
    }

    @Override
    public long maxQty() {
        Leg leg = working.leg();
        return leg == null
                ? limitQty()
                : Math.min(limitQty(), listing.instrument().wholeLots(leg.roomQty()));
    }

    /** The largest child that the parent's quantity and the client's limits allow. */
    long limitQty() {
        return listing.instrument()
                .wholeLots(Math.min(parent.freeQty(), sizeLimits().maxChildQty()));
    }

    /** They are looked up again only after a reload or a new position, so that a tick allocates nothing. */
    SizeLimits sizeLimits() {
        int positionCount = positionCount();
        if (sizeLimits == null || !orders.rules().equals(sizeRules) || positionCount != sizePositionCount) {
            sizeRules = orders.rules();
            accountIsLimited = sizeRules.table().namesAccount(parent.accepted().account());
            sizePositionCount = positionCount();
            sizeLimits = sizeRules.of(
                    parent.client(),
                    parent.accepted().account(),
                    listing.instrument(),
                    parent.side(),
                    throttle.limits());
        }
        return sizeLimits;
    }

    private int positionCount() {
        return context.ledger().positionCount()
                + (accountIsLimited ? context.ledger().accounts().openedCount() : 0);
    }

    @Override
    public long boundTicks() {
        Long limitTicks = parent.terms().limitTicks();
        Side side = parent.side();
        long boundTicks =
                side.tighter(collarTicks(), listing.market().priceLimits().boundTicks(side));
        Leg leg = working.leg();
        boundTicks = leg == null ? boundTicks : side.tighter(boundTicks, leg.boundTicks());
        return limitTicks == null ? boundTicks : side.tighter(boundTicks, limitTicks);
    }

    @Override
    public boolean send(Purpose purpose, long wantedQty, long wantedTicks) {
        long qty = listing.instrument().childQty(wantedQty, sendableQty(), maxQty());
        Leg leg = working.leg();
        qty = leg == null ? qty : leg.childQty(qty, maxQty());
        long priceTicks = parent.side().tighter(wantedTicks, boundTicks());
        if (qty <= 0 || !listing.market().priceLimits().allows(priceTicks)) {
            return false;
        }
        if (purpose == Purpose.PASSIVE && priceTicks != wantedTicks && working.leg() != null) {
            // A net limit moves with the other legs' books, so a child behind the touch would only be cancelled.
            return false;
        }
        if (!afterReject.isDue(context.now())) {
            working.deferTo(afterReject.nextNanos(), null);
            return false;
        }
        if (mustWait(closure.nextChildNanos(), Obstacle.VENUE_CLOSED)
                || mustWait(emptyChildren.nextChildNanos(context.now(), purpose, qty), Obstacle.EMPTY_CHILDREN)) {
            return false;
        }
        if (!isWithinValue(qty, priceTicks) || !isClearOfOwnOrders(priceTicks, purpose == Purpose.PASSIVE)) {
            return false;
        }
        if (!throttle.admits(working) || !venue.rate().admitsOrder(turn)) {
            working.deferTo(Nanos.NEVER, Obstacle.MESSAGE_RATE);
            return false;
        }
        String childId = context.nextClOrdId(venue.traits());
        venues.send(
                parent,
                new Fact.ChildSent(context.now(), parent.id(), childId, purpose, priceTicks, qty, trader.reading()));
        throttle.countMessage();
        return true;
    }

    @Override
    public void cancel(Child child) {
        venues.cancel(child);
    }

    /** What is free, unless it is too little for two children and the limits allow less in one: then what they allow. */
    private long sendableQty() {
        return parent.freeQty() < 2 * listing.instrument().minQty() ? limitQty() : parent.freeQty();
    }

    private boolean mustWait(long untilNanos, Obstacle reason) {
        if (context.now() < untilNanos) {
            working.deferTo(untilNanos, reason);
        }
        return context.now() < untilNanos;
    }

    private long collarTicks() {
        Side side = parent.side();
        long farTouchTicks = listing.market().book().side(side.opposite()).priceTicks(0);
        long collarTicks = PreTrade.collarTicks(throttle.limits(), side, farTouchTicks);
        return frozenCollarTicks == null ? collarTicks : side.tighter(collarTicks, frozenCollarTicks);
    }

    private boolean isWithinValue(long qty, long priceTicks) {
        Optional<Denial> denial = sizeLimits().checkValue(parent.contract(), qty, (double) priceTicks);
        denial.ifPresent(why -> context.end(parent, Outcome.CANCELED, why.describe()));
        return denial.isEmpty();
    }

    /** False if the child could trade with one of ours. If it has to cross, the resting ones in its way are cancelled. */
    private boolean isClearOfOwnOrders(long priceTicks, boolean passive) {
        Side side = parent.side();
        SelfMatchPrevention own = venues.selfMatchPrevention(parent.symbol());
        if (passive && mustWait(own.givingWayUntilNanos(side), Obstacle.OWN_ORDER)) {
            return false;
        }
        if (!own.reachesAny(side, priceTicks)
                || own.inTheWayOf(side, priceTicks, passive).findAny().isEmpty()) {
            return true;
        }
        if (!passive) {
            own.giveWay(side.opposite(), context.now());
            // Whoever asked for one cancel asked for those behind it, and thousands may be waiting for the same ones.
            own.inTheWayOf(side, priceTicks, false)
                    .takeWhile(other -> !other.isBeingCancelled())
                    .forEach(other -> other.cutTo(0));
        }
        working.deferTo(context.now() + SELF_MATCH_RETRY_NANOS, Obstacle.OWN_ORDER);
        return false;
    }
}
