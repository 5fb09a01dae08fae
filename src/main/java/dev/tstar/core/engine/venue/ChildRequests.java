package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.engine.api.VenueRequest.Kind;
import dev.tstar.core.engine.context.Backoff;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import org.jspecify.annotations.Nullable;

/**
 * Sends one child's messages: its order, and then replaces, cancels and status requests. A cancel or a status request
 * that fails is sent again after a growing pause. The order never is.
 */
final class ChildRequests {
    private static final long NO_CUT = Long.MAX_VALUE;

    private final EngineContext context;
    private final VenueState venue;
    private final Child child;
    private final Backoff cancelRetry = new Backoff(Nanos.SECOND);
    private final Backoff statusRetry = new Backoff(Nanos.SECOND);
    private final OrderReference changeReference;
    private final OrderReference statusReference;
    private long wantedQty = NO_CUT;
    private @Nullable String statusReqId;

    ChildRequests(EngineContext context, VenueState venue, Child child) {
        this.context = context;
        this.venue = venue;
        this.child = child;
        changeReference = new OrderReference(child);
        statusReference = new OrderReference(child);
        Child.Change pending = child.change();
        if (pending != null) {
            wantedQty = pending.qty();
        }
    }

    void sendOrder() {
        send(Kind.NEW, child.id(), null, null, child.qty());
    }

    /** Wants the child cut to a quantity, fills included; 0 is a cancel. Returns true if that is a deeper cut. */
    boolean cutTo(long qty) {
        boolean deeper = qty < wantedQty;
        wantedQty = Math.min(wantedQty, qty);
        return deeper;
    }

    boolean wantsCancel() {
        return wantedQty == 0;
    }

    /** Ends the cancel or replace in flight. A cancel comes next, as the one request that every venue takes. */
    void onChangeFailed(String text) {
        Child.Change pending = child.change();
        if (pending == null) {
            return;
        }
        context.record(new Fact.ChildChangeFailed(context.now(), child.parentId(), child.id(), text));
        wantedQty = 0;
        if (pending.isCancel()) {
            cancelRetry.backOff(context.now());
        }
    }

    /** Cancels a child that came back. A pause comes first if it was cancelled before, or this could go on for ever. */
    void onReopened() {
        wantedQty = 0;
        if (child.wasAskedToChange()) {
            cancelRetry.backOff(context.now());
        }
    }

    /** Repeats a cancel that was in flight: the session does not resend it, and a second one does no harm. */
    void onLogon() {
        Child.Change pending = child.change();
        if (pending != null && pending.isCancel()) {
            onChangeFailed("the link dropped");
        }
        cancelRetry.reset();
        statusRetry.reset();
    }

    /** Whether "unknown order", in answer to the last cancel or replace, is the venue's last word. */
    boolean isUnknownToChange() {
        return changeReference.onUnknownOrder();
    }

    /** The same for a status request. If it is not, the venue is asked again, at once if by another ClOrdID. */
    boolean isUnknownToStatusRequest() {
        if (statusReference.onUnknownOrder()) {
            return true;
        }
        startAsking();
        if (statusReference.namesReplace()) {
            statusRetry.notBefore(context.now());
        }
        return false;
    }

    /** Starts a new status request. Replies to earlier ones no longer count as answers. */
    void startAsking() {
        statusReqId = context.nextId();
        statusReference.renew();
    }

    void stopAsking() {
        statusReqId = null;
        statusRetry.reset();
    }

    /** A reply with no OrdStatusReqID(790) is taken to answer the open request. */
    boolean isAnsweredBy(@Nullable String echoedId) {
        return statusReqId != null && (echoedId == null || echoedId.equals(statusReqId));
    }

    long statusDueNanos() {
        return statusReqId == null || !venue.traits().takesStatusRequests() ? Nanos.NEVER : statusRetry.nextNanos();
    }

    long changeDueNanos() {
        return child.isOpen() && child.change() == null && wantedQty < child.qty()
                ? cancelRetry.nextNanos()
                : Nanos.NEVER;
    }

    void sendStatusRequest() {
        send(Kind.STATUS, statusReference.clOrdId(), null, statusReference.orderId(), child.qty());
        statusRetry.backOff(context.now());
    }

    /** Sends a replace if that will do, and otherwise a cancel. */
    void sendChange() {
        boolean replace =
                wantedQty > child.filledQty() && venue.traits().takesReplaces() && child.unansweredReplace() == null;
        wantedQty = replace ? wantedQty : 0;
        String clOrdId = context.nextClOrdId(venue.traits());
        changeReference.renew();
        context.record(new Fact.ChildChangeSent(context.now(), child.parentId(), child.id(), clOrdId, wantedQty));
        send(
                replace ? Kind.REPLACE : Kind.CANCEL,
                clOrdId,
                changeReference.clOrdId(),
                changeReference.orderId(),
                replace ? wantedQty : child.qty());
    }

    private void send(Kind kind, String clOrdId, @Nullable String origClOrdId, @Nullable String orderId, long qty) {
        venue.rate().countMessage();
        context.outbox()
                .send(new VenueRequest(
                        context.now(),
                        kind,
                        context.ledger().parentOf(child).accepted(),
                        clOrdId,
                        origClOrdId,
                        orderId,
                        child.priceTicks(),
                        qty,
                        !venue.mayRest(child.isPassive()),
                        kind == Kind.STATUS ? statusReqId : null));
    }
}
