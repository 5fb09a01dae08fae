package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.context.Backoff;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Follows one child until it is settled. Silence means unknown, never rejected: the watch asks, cancels and at last
 * parks the parent, but frees the quantity only on the venue's word. None of this is journaled, since a restart puts
 * every child in doubt anyway.
 */
public final class ChildReconciler extends TimerQueue.Task {
    static final long ANSWER_NANOS = 2 * Nanos.SECOND;

    /** How long a fill that the venue has owned to may take to come. */
    static final long INFER_NANOS = 5 * Nanos.SECOND;

    static final long PARK_NANOS = 10 * Nanos.SECOND;

    private final EngineContext context;
    private final FillBooking fills;
    private final VenueState venue;
    private final Child child;
    private final ChildRequests requests;
    private final Runnable onDoubtChange;
    private final Backoff asking = new Backoff(Nanos.SECOND);

    private long answerDueNanos = Nanos.NEVER;
    private long doubtedSinceNanos = Nanos.NEVER;
    private long inferAtNanos = Nanos.NEVER;
    private long statusRequestedNanos;
    private @Nullable String statusReqId;
    private @Nullable BigDecimal venueAvgPrice;
    private boolean predatesLogon;
    private boolean messagesLost;
    private boolean askedUnderNewId;
    private boolean unknownToVenue;
    private boolean parked;
    private boolean parentIsEnding;

    ChildReconciler(EngineContext context, FillBooking fills, VenueState link, Child child, Runnable onDoubtChange) {
        this.context = context;
        this.fills = fills;
        this.venue = link;
        this.child = child;
        this.onDoubtChange = onDoubtChange;
        requests = new ChildRequests(context, child);
    }

    public Child child() {
        return child;
    }

    public VenueState venue() {
        return venue;
    }

    public boolean isInDoubt() {
        return statusReqId != null || child.missingQty() > 0;
    }

    public boolean isBeingCancelled() {
        return requests.wantsCancel();
    }

    public void sendOrder() {
        requests.sendOrder();
        awaitAnswer();
    }

    public void cancel() {
        cutTo(0);
    }

    /** Cuts the child to a quantity, fills included; 0 cancels it. */
    public void cutTo(long qty) {
        if (requests.cutTo(qty)) {
            wake();
        }
    }

    /** Its parent is ending: cancels the child, and gives it up if it cannot trade and the venue will say no more. */
    public void cancelForParentEnd() {
        if (!parentIsEnding) {
            parentIsEnding = true;
            requests.cancel();
            wake();
        }
    }

    /**
     * Asks where the child stands. Replies to earlier questions no longer count as answers. While those go unanswered
     * the pauses keep growing, or a reply that itself raises a question would go round as fast as the link can carry it.
     */
    void requestStatus() {
        unknownToVenue = false;
        statusReqId = null;
        openStatusRequest();
        inferAtNanos = Nanos.NEVER;
        wake();
    }

    public void onLogout() {
        answerDueNanos = Nanos.NEVER;
        requestStatus();
    }

    /** Whether the session has logged on again since the child was sent. */
    boolean predatesLogon() {
        return predatesLogon;
    }

    void reopened() {
        requests.reopened();
        wake();
    }

    void onLogon() {
        predatesLogon = true;
        requests.onLogon();
        asking.reset();
    }

    void reconcile() {
        messagesLost = true;
        requestStatus();
        if (answerDueNanos == Nanos.NEVER) {
            awaitAnswer();
        }
    }

    Child.@Nullable Change unansweredCut() {
        return requests.unansweredCut();
    }

    void changeRefused(boolean unknownOrder, String text) {
        requests.changeRefused(text);
        unknownToVenue |= unknownOrder && unansweredCut() == null;
        openStatusRequest();
        wake();
    }

    boolean isAnsweredBy(@Nullable String echoedId) {
        return statusReqId != null && (echoedId == null || echoedId.equals(statusReqId));
    }

    /** The venue has said where the child stands, and the ledger has that. */
    void onStatusReply(@Nullable BigDecimal avgPrice) {
        statusReqId = null;
        unknownToVenue = false;
        asking.reset();
        venueAvgPrice = avgPrice;
        // The session delivers what it can resend before it delivers this answer, so after a gap nothing more is
        // coming.
        inferAtNanos = context.now() + (messagesLost ? 0 : INFER_NANOS);
        messagesLost = false;
        venue.reconciled(this);
        wake();
    }

    /** The venue says that it does not know the order. */
    void onUnknownOrder() {
        Child.Change cut = unansweredCut();
        if (cut != null && !askedUnderNewId) {
            // The replace may have gone through, and the venue know the child only by its new ClOrdID.
            askedUnderNewId = true;
            statusReqId = context.nextId();
            requests.sendStatusRequest(cut.clOrdId(), statusReqId);
        } else if (!child.isOpen()) {
            capUnconfirmedQty();
            onStatusReply(null);
        } else if (child.isAcknowledged() || child.cumQty() > 0) {
            // It had the order, so it may have filled it and forgotten.
            unknownToVenue = true;
            venue.reconciled(this);
            wake();
        } else if (statusRequestedNanos >= child.sent().timeNanos() + ANSWER_NANOS) {
            writeOff("the venue never had it");
        } else {
            // The question may have overtaken an order that is only slow.
            requestStatus();
            statusRequestedNanos = child.sent().timeNanos() + ANSWER_NANOS;
            asking.notBefore(statusRequestedNanos);
            venue.reconciled(this);
        }
    }

    /** Gives up the child for good, with whatever the venue has owned to. */
    public void writeOff(String text) {
        capUnconfirmedQty();
        if (child.missingQty() > 0) {
            fills.infer(child, venueAvgPrice);
        }
        if (child.isOpen()) {
            context.record(new Fact.ChildClosed(context.now(), child.parentId(), child.id(), Outcome.REJECTED, text));
        }
    }

    public void wake() {
        context.timers().add(this, context.now());
    }

    @Override
    protected void run() {
        long now = context.now();
        if (child.missingQty() > 0 && now >= inferAtNanos) {
            fills.infer(child, venueAvgPrice);
        }

        if (child.isSettled()) {
            return;
        }
        if (now >= answerDueNanos) {
            onAckTimeout();
        }
        if (venue.isUp()) {
            sendWhatIsDue(now);
        }
        trackDoubt(now);
        if (parentIsEnding && parked && isBeyondAsking()) {
            writeOff("the venue does not know it");
        }
        context.timers().add(this, nextDueNanos());
    }

    /** It cannot trade, by the venue's own word, and no answer is awaited that might tell of its fills. */
    private boolean isBeyondAsking() {
        return unknownToVenue || context.now() >= giveUpAtNanos();
    }

    /** Time spent logged off does not count against the venue: every logon asks afresh. */
    private long giveUpAtNanos() {
        return parentIsEnding && parked && !child.isOpen() && venue.isUp()
                ? statusRequestedNanos + PARK_NANOS
                : Nanos.NEVER;
    }

    /** A CumQty above the child's own quantity is booked only on the strength of a status reply. */
    private void capUnconfirmedQty() {
        long capQty = Math.max(child.filledQty(), child.sent().qty());
        if (child.cumQty() > capQty) {
            context.record(new Fact.ChildCumQtyStated(context.now(), child.parentId(), child.id(), capQty));
        }
    }

    private void awaitAnswer() {
        answerDueNanos = context.now() + ANSWER_NANOS;
        context.timers().add(this, answerDueNanos);
    }

    private void onAckTimeout() {
        answerDueNanos = Nanos.NEVER;
        // One silent child must not keep every other parent from the venue.
        venue.reconciled(this);
        boolean unanswered = child.change() != null || !child.isAcknowledged() || !child.isPassive();
        if (child.isOpen() && (unanswered || statusReqId != null)) {
            requests.changeFailed("no answer");
            requests.cancel();
            openStatusRequest();
        }
    }

    private void openStatusRequest() {
        if (statusReqId == null) {
            statusReqId = context.nextId();
            statusRequestedNanos = context.now();
        }
    }

    private void sendWhatIsDue(long now) {
        if (statusReqId != null && asking.isDue(now)) {
            askedUnderNewId = false;
            requests.sendStatusRequest(child.clOrdId(), statusReqId);
            asking.backOff(now);
        }
        if (now >= requests.changeDueNanos()) {
            requests.sendChange();
            awaitAnswer();
        }
    }

    private void trackDoubt(long now) {
        if (isInDoubt() != (doubtedSinceNanos != Nanos.NEVER)) {
            doubtedSinceNanos = isInDoubt() ? now : Nanos.NEVER;
            parked = false;
            onDoubtChange.run();
        }
        if (now >= parkAtNanos()) {
            parked = true;
            Parent parent = context.ledger().parentOf(child);
            String why = !venue.isUp() ? "is logged off" : unknownToVenue ? "does not know it" : "does not answer";
            context.alert(
                    Alert.PARKED,
                    parent,
                    "child %s, with %d unaccounted for, cannot be reconciled: the venue %s"
                            .formatted(child.id(), child.reservedQty(), why));
            context.hold(parent, Hold.PARKED);
            onDoubtChange.run();
        }
    }

    private long parkAtNanos() {
        return parked || doubtedSinceNanos == Nanos.NEVER ? Nanos.NEVER : doubtedSinceNanos + PARK_NANOS;
    }

    private long nextDueNanos() {
        long due = Math.min(answerDueNanos, Math.min(parkAtNanos(), giveUpAtNanos()));
        due = Math.min(due, child.missingQty() > 0 ? inferAtNanos : Nanos.NEVER);
        if (venue.isUp()) {
            due = Math.min(due, requests.changeDueNanos());
            due = Math.min(due, statusReqId == null ? Nanos.NEVER : asking.nextNanos());
        }
        return due;
    }
}
