package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.engine.api.VenueRequest.Kind;
import dev.tstar.core.engine.context.Backoff;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sends one child's messages, and keeps at a cut or a cancel until the venue has made it. */
final class ChildRequests {
    private static final long NO_CUT = Long.MAX_VALUE;

    private final EngineContext context;
    private final Child child;
    private final Backoff retry = new Backoff(Nanos.SECOND);
    private long wantedQty = NO_CUT;
    private Child.@Nullable Change cut;

    ChildRequests(EngineContext context, Child child) {
        this.context = context;
        this.child = child;
        Child.Change pending = child.change();
        if (pending != null) {
            wantedQty = pending.qty();
            cut = pending.isCancel() ? null : pending;
        }
    }

    void sendOrder() {
        send(Kind.NEW, child.id(), null, child.qty(), null);
    }

    void sendStatusRequest(String clOrdId, String statusReqId) {
        send(Kind.STATUS, clOrdId, null, child.qty(), statusReqId);
    }

    /** Whether this asks for more than was asked already. 0 is a cancel. */
    boolean cutTo(long qty) {
        boolean deeper = qty < wantedQty;
        wantedQty = Math.min(wantedQty, qty);
        return deeper;
    }

    void cancel() {
        wantedQty = 0;
    }

    boolean wantsCancel() {
        return wantedQty == 0;
    }

    /** The last replace, if the venue has neither made nor refused it. It may know the child by that ClOrdID. */
    Child.@Nullable Change unansweredCut() {
        return cut == null || cut.clOrdId().equals(child.clOrdId()) ? null : cut;
    }

    void changeRefused(String text) {
        if (Objects.equals(cut, child.change())) {
            cut = null;
        }
        changeFailed(text);
    }

    /** Whatever failed, a cancel is next: it is the one request that every venue supports. */
    void changeFailed(String text) {
        Child.Change pending = child.change();
        if (pending == null) {
            return;
        }
        context.record(new Fact.ChildChangeFailed(context.now(), child.parentId(), child.id(), text));
        wantedQty = 0;
        if (pending.isCancel()) {
            retry.backOff(context.now());
        }
    }

    /** Cancels it; after a pause if it has been here before, as a venue may go on contradicting itself. */
    void reopened() {
        wantedQty = 0;
        if (child.wasAskedToChange()) {
            retry.backOff(context.now());
        }
    }

    /** A cancel in flight across a disconnect is not resent by the session. Repeating it does no harm. */
    void onLogon() {
        Child.Change pending = child.change();
        if (pending != null && pending.isCancel()) {
            changeFailed("the link dropped");
        }
        retry.reset();
    }

    /** When {@link #sendChange} next has something to send. */
    long changeDueNanos() {
        return child.isOpen() && child.change() == null && wantedQty < child.qty() ? retry.nextNanos() : Nanos.NEVER;
    }

    void sendChange() {
        long qty = wantedQty <= child.filledQty() ? 0 : wantedQty;
        String clOrdId = context.nextId();
        context.record(new Fact.ChildChangeSent(context.now(), child.parentId(), child.id(), clOrdId, qty));
        cut = qty == 0 ? cut : child.change();
        send(qty == 0 ? Kind.CANCEL : Kind.REPLACE, clOrdId, child.clOrdId(), qty == 0 ? child.qty() : qty, null);
    }

    private void send(Kind kind, String clOrdId, @Nullable String origClOrdId, long qty, @Nullable String statusReqId) {
        context.outbox()
                .send(new VenueRequest(
                        context.now(),
                        kind,
                        context.ledger().parentOf(child).accepted(),
                        clOrdId,
                        origClOrdId,
                        child.venueOrderId(),
                        child.priceTicks(),
                        qty,
                        !child.isPassive(),
                        statusReqId));
    }
}
