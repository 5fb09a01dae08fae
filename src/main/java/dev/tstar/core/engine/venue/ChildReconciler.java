package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.engine.venue.ChildState.Event;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Moves one child through its {@link ChildState}s until it is finished, and keeps its timers. If the venue is silent,
 * it asks for the status, cancels the child and at last parks the parent. The child's quantity stays reserved meanwhile.
 */
public final class ChildReconciler extends TimerQueue.Task implements Runnable {
    /** How long the venue has to answer an order, a cancel or a replace. */
    static final long ANSWER_NANOS = 2 * Nanos.SECOND;

    private final EngineContext context;
    private final Venues venues;
    private final VenueState venue;
    private final Parent parent;
    private final Child child;
    private final ChildRequests requests;
    private final MissingFills missingFills;
    private final ParkTimer parkTimer;

    private ChildState state;
    private SessionHistory history = SessionHistory.UNBROKEN;
    private long answerDueNanos = Nanos.NEVER;
    private long disputedUntilNanos = Long.MIN_VALUE;
    private long queuedSinceNanos = Nanos.NEVER;
    private long askedNanos;
    private boolean rejectExcused;

    ChildReconciler(EngineContext context, FillBooking fills, Venues venues, VenueState venue, Child child) {
        this.context = context;
        this.venues = venues;
        this.venue = venue;
        this.child = child;
        parent = context.ledger().parentOf(child);
        requests = new ChildRequests(context, venue, child);
        missingFills = new MissingFills(context, fills, child);
        parkTimer = new ParkTimer(context, venues, parent, child);
        state = ChildState.of(child);
    }

    public Child child() {
        return child;
    }

    public boolean isInDoubt() {
        return state.isAsking() || child.missingQty() > 0;
    }

    public boolean isBeingCancelled() {
        return requests.wantsCancel();
    }

    /** Cuts the child to a quantity, fills included; 0 cancels it. */
    public void cutTo(long qty) {
        if (requests.cutTo(qty)) {
            wake();
        }
    }

    /** Cancels the child because its parent is ending, which may also let it be written off. */
    public void cancelForParentEnd() {
        requests.cutTo(0);
        wake();
    }

    /** The session is down, or the engine has just started. */
    public void onLogout() {
        note(SessionHistory.INTERRUPTED);
        answerDueNanos = Nanos.NEVER;
        requestStatus();
    }

    /** Closes the child without learning its fate. Books any CumQty that the venue has stated, and raises an alert. */
    public void writeOff(String reason) {
        context.alert(
                Alert.WRITTEN_OFF,
                parent,
                "child %s was written off with %d unaccounted for; check it with %s: %s"
                        .formatted(
                                child.id(),
                                child.reservedQty(),
                                parent.contract().venue(),
                                reason));
        missingFills.capUnconfirmed();
        missingFills.infer();
        close(Event.GIVEN_UP, reason);
    }

    @Override
    public void run() {
        long now = context.now();
        if (state == ChildState.AWAITING_FILLS) {
            awaitFills(now);
        }
        if (!venue.traits().takesStatusRequests() && state.isAsking()) {
            askByCancel();
        }
        if (child.isSettled() && !isDisputed()) {
            // Any new fact about the child finishes it. A dispute ends without one.
            if (disputedUntilNanos != Long.MIN_VALUE) {
                finishIfSettled();
            }
            return;
        }
        skipTimeQueued(now);
        if (now >= answerDueNanos) {
            onAnswerTimeout();
        }
        if (!child.isPassive() && child.isAcknowledged() && !venue.traits().takesIoc()) {
            requests.cutTo(0);
        }
        if (venue.isUp()) {
            sendWhatIsDue(now);
            queuedSinceNanos = venue.rate().isWaiting(this) ? now : Nanos.NEVER;
        }
        parkTimer.update(
                isInDoubt(),
                !venue.isUp() ? "is logged off" : state.isUnknown() ? "does not know it" : "does not answer");
        if (now >= writeOffAtNanos()) {
            writeOff(state.isUnknown() ? "the venue does not know it" : "the venue does not confirm its CumQty");
        }
        context.timers().add(this, nextDueNanos());
    }

    ChildState state() {
        return state;
    }

    VenueState venue() {
        return venue;
    }

    boolean mayTrade() {
        return child.isOpen() && state != ChildState.UNKNOWN_AND_GONE;
    }

    boolean mayHaveLostReports() {
        return history.mayHaveLostReports();
    }

    boolean isRejectExcused() {
        return child.outcome() == Outcome.REJECTED && (rejectExcused || history != SessionHistory.UNBROKEN);
    }

    boolean isAnsweredBy(@Nullable String statusReqId) {
        return requests.isAnsweredBy(statusReqId);
    }

    void excuseReject() {
        rejectExcused = true;
    }

    void note(SessionHistory event) {
        history = history.then(event);
    }

    void noteAvgPrice(@Nullable BigDecimal avgPrice) {
        missingFills.setAvgPrice(avgPrice);
    }

    void wake() {
        context.timers().add(this, context.now());
    }

    void sendOrder() {
        requests.sendOrder();
        awaitAnswer();
    }

    /** Asks where the child stands. The pause between requests goes on growing until one is answered. */
    void requestStatus() {
        move(Event.DOUBTED);
        requests.startAsking();
        askedNanos = context.now();
        wake();
    }

    void onLogon() {
        requests.onLogon();
    }

    /** Asks for the status after a logon or an unreadable report. */
    void reconcile() {
        missingFills.skipNextWait();
        requestStatus();
        if (answerDueNanos == Nanos.NEVER) {
            awaitAnswer();
        }
    }

    void onSeenWorking() {
        move(Event.SEEN_WORKING);
    }

    void onReopened() {
        requests.onReopened();
        wake();
    }

    void onFillDisputed() {
        disputedUntilNanos = context.now() + ParkTimer.PARK_NANOS;
        requestStatus();
    }

    void onChangeRejected(boolean unknownOrder, String text) {
        requests.onChangeFailed(text);
        askUnlessAsking();
        if (unknownOrder && requests.isUnknownToChange()) {
            onUnknownOrder();
        }
        wake();
    }

    /** The venue has said where the child stands, and the ledger has that. */
    void onStatusReply() {
        move(child.missingQty() > 0 ? Event.FILLS_MISSING : Event.CONFIRMED);
        requests.stopAsking();
        missingFills.startWaiting();
        venue.stopWaitingFor(this);
        wake();
    }

    /** The venue says that the child has ended, but not how much of it filled. */
    void onEndedUnreported() {
        move(Event.FORGOTTEN);
        venue.stopWaitingFor(this);
    }

    void onStatusUnknown() {
        if (requests.isUnknownToStatusRequest()) {
            onUnknownOrder();
        }
        wake();
    }

    /** Ends the reconciler if nothing more is to be learned of its child. */
    boolean finishIfSettled() {
        if (!child.isSettled() || isDisputed()) {
            return false;
        }
        move(Event.SETTLED);
        venues.remove(this, parent);
        return true;
    }

    private void move(Event event) {
        state = state.after(event);
    }

    private boolean isDisputed() {
        return state.isAsking() && context.now() < disputedUntilNanos;
    }

    /** Decides what the venue's "unknown order" proves. */
    private void onUnknownOrder() {
        boolean seen = child.isAcknowledged() || child.cumQty() > 0;
        boolean inOrder = venue.traits().answersInOrder();
        venue.stopWaitingFor(this);
        if (!child.isOpen()) {
            missingFills.capUnconfirmed();
            onStatusReply();
        } else if (seen) {
            move(child.unansweredReplace() == null ? Event.FORGOTTEN : Event.NOT_FOUND);
        } else if (history == SessionHistory.ORDER_LOST) {
            close(Event.SETTLED, "the venue never had it");
        } else if (inOrder && history == SessionHistory.UNBROKEN) {
            writeOff("the venue never had it");
        } else {
            // A slow venue may still be holding the order, unless it answers in order or has dropped that session.
            move(inOrder || history == SessionHistory.RESET ? Event.FORGOTTEN : Event.NOT_FOUND);
        }
    }

    /** Where there is no status request, the report that ends the child is the answer. */
    private void askByCancel() {
        if (child.isOpen()) {
            requests.cutTo(0);
        } else {
            missingFills.capUnconfirmed();
            onStatusReply();
        }
    }

    private void awaitFills(long now) {
        if (now >= missingFills.dueNanos()) {
            missingFills.infer();
        }
        if (child.missingQty() == 0) {
            move(Event.CONFIRMED);
        }
    }

    private void close(Event event, String reason) {
        move(event);
        if (child.isOpen()) {
            context.record(new Fact.ChildClosed(context.now(), child.parentId(), child.id(), Outcome.REJECTED, reason));
        }
    }

    private void awaitAnswer() {
        answerDueNanos = context.now() + ANSWER_NANOS;
        context.timers().add(this, answerDueNanos);
    }

    private void onAnswerTimeout() {
        answerDueNanos = Nanos.NEVER;
        // One silent child must not keep every other parent from the venue.
        venue.stopWaitingFor(this);
        boolean unanswered = child.change() != null || !child.isAcknowledged() || !child.isPassive();
        if (child.isOpen() && (unanswered || state.isAsking())) {
            requests.onChangeFailed(Fact.ChildChangeFailed.NO_ANSWER);
            requests.cutTo(0);
            askUnlessAsking();
        }
    }

    private void askUnlessAsking() {
        if (!state.isAsking()) {
            requestStatus();
        }
    }

    /** Time spent waiting for the message rate does not count against the venue. */
    private void skipTimeQueued(long now) {
        if (queuedSinceNanos != Nanos.NEVER) {
            long queuedNanos = now - queuedSinceNanos;
            answerDueNanos += answerDueNanos == Nanos.NEVER ? 0 : queuedNanos;
            parkTimer.postpone(queuedNanos);
            queuedSinceNanos = Nanos.NEVER;
        }
    }

    private void sendWhatIsDue(long now) {
        if (now >= requests.statusDueNanos() && venue.rate().admitsRequest(this)) {
            requests.sendStatusRequest();
        }
        if (now >= requests.changeDueNanos() && venue.rate().admitsRequest(this)) {
            requests.sendChange();
            awaitAnswer();
        }
    }

    /** A parked parent that is ending gives up a child that can trade no more, once no answer can be hoped for. */
    private long writeOffAtNanos() {
        if (!parkTimer.hasParked() || parent.mayTradeAgain() || child.isSettled()) {
            return Nanos.NEVER;
        } else if (state == ChildState.UNKNOWN_AND_GONE) {
            return context.now();
        }
        // Time spent logged off does not count against the venue: every logon asks afresh.
        return !child.isOpen() && venue.isUp() ? askedNanos + ParkTimer.PARK_NANOS : Nanos.NEVER;
    }

    private long nextDueNanos() {
        long due =
                Math.min(writeOffAtNanos(), state == ChildState.AWAITING_FILLS ? missingFills.dueNanos() : Nanos.NEVER);
        due = Math.min(due, isDisputed() ? disputedUntilNanos : Nanos.NEVER);
        if (queuedSinceNanos != Nanos.NEVER) {
            return due;
        }
        due = Math.min(due, Math.min(answerDueNanos, parkTimer.dueNanos()));
        return venue.isUp() ? Math.min(due, Math.min(requests.changeDueNanos(), requests.statusDueNanos())) : due;
    }
}
