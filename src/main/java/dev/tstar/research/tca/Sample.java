package dev.tstar.research.tca;

import dev.tstar.core.order.ModelSnapshot;

/** What the model saw at one moment, and the order quantity that its target then referred to. */
public record Sample(long timeNanos, long orderQty, ModelSnapshot reading) {
    /** What the schedule would have filled by then. */
    public long targetQty() {
        return orderQty - reading.targetLeftQty();
    }
}
