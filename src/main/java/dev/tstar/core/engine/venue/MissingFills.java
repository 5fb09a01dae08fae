package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The fills that a venue's CumQty includes and its reports lack. They are waited for, and then inferred. */
final class MissingFills {
    static final long WAIT_NANOS = 5 * Nanos.SECOND;

    private final EngineContext context;
    private final FillBooking fills;
    private final Child child;
    private @Nullable BigDecimal venueAvgPrice;
    private long waitNanos = WAIT_NANOS;
    private long dueNanos = Nanos.NEVER;

    MissingFills(EngineContext context, FillBooking fills, Child child) {
        this.context = context;
        this.fills = fills;
        this.child = child;
    }

    /** The AvgPx that came with the venue's CumQty, from which their price is worked out. */
    void setAvgPrice(@Nullable BigDecimal avgPrice) {
        venueAvgPrice = avgPrice;
    }

    /** The session has delivered whatever the venue could resend, so the next wait is pointless. */
    void skipNextWait() {
        waitNanos = 0;
    }

    /** The venue has confirmed its CumQty. */
    void startWaiting() {
        dueNanos = context.now() + waitNanos;
        waitNanos = WAIT_NANOS;
    }

    long dueNanos() {
        return dueNanos;
    }

    void infer() {
        if (child.missingQty() > 0) {
            fills.infer(child, venueAvgPrice);
        }
    }

    /** A CumQty above the child's own quantity is booked only on the strength of a status reply. */
    void capUnconfirmed() {
        long capQty = Math.max(child.filledQty(), child.sent().qty());
        if (child.cumQty() > capQty) {
            context.record(new Fact.ChildCumQtyStated(context.now(), child.parentId(), child.id(), capQty));
        }
    }
}
