package dev.tstar.core.engine.venue;

import dev.tstar.core.order.Child;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The ids by which a request names a child. The answer "unknown order" is true only of those ids, and only of the time
 * when the request was made.
 *
 * <p>A replace that was never answered may have given the child a new ClOrdID and a new OrderID. So after "unknown" to
 * the old ids, the next request names the replace's ClOrdID, and no OrderID.
 */
final class OrderReference {
    private final Child child;
    private boolean tryReplace;
    private boolean wasAcknowledged;
    private String oldClOrdId;
    private @Nullable String oldOrderId;

    OrderReference(Child child) {
        this.child = child;
        oldClOrdId = child.clOrdId();
        renew();
    }

    /** Call as a request is made. */
    void renew() {
        tryReplace = namesReplace();
        wasAcknowledged = child.isAcknowledged();
        oldClOrdId = child.clOrdId();
        oldOrderId = child.venueOrderId();
    }

    boolean namesReplace() {
        return tryReplace && child.unansweredReplace() != null;
    }

    String clOrdId() {
        Child.Change replace = child.unansweredReplace();
        return tryReplace && replace != null ? replace.clOrdId() : child.clOrdId();
    }

    @Nullable
    String orderId() {
        return namesReplace() ? null : child.venueOrderId();
    }

    /** Returns true if the answer stands: nothing has overtaken it, and no other id is left to try. */
    boolean onUnknownOrder() {
        boolean overtaken = wasAcknowledged != child.isAcknowledged()
                || !oldClOrdId.equals(child.clOrdId())
                || !Objects.equals(oldOrderId, child.venueOrderId());
        tryReplace = !overtaken && !tryReplace && child.unansweredReplace() != null;
        return !overtaken && !tryReplace;
    }
}
