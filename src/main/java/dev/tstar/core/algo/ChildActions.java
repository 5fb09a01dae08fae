package dev.tstar.core.algo;

import dev.tstar.core.order.Child;
import dev.tstar.core.order.Purpose;

/**
 * What a trader may do for its parent. The engine checks every child again, and a child that it sends shows in
 * {@link Parent#unsettledChildren} at once.
 */
public interface ChildActions {
    /** The largest child allowed now, in whole lots; 0 if none is. */
    long maxQty();

    /** The most aggressive price that the parent's limit, the collar and the day's price limits allow. */
    long boundTicks();

    /**
     * Sends a child, or returns false if a throttle or our own order on the other side is in the way. The trader is
     * then asked again when that may have changed.
     */
    boolean send(Purpose purpose, long qty, long priceTicks);

    /** Asks the venue to cancel. Asking twice is harmless. */
    void cancel(Child child);
}
