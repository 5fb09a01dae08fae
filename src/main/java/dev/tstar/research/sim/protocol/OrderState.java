package dev.tstar.research.sim.protocol;

import dev.tstar.core.market.Side;

/**
 * An order at one instant.
 *
 * @param clOrdId that of the last request accepted for it
 * @param averageTicks 0 until there is a fill
 */
public record OrderState(
        String orderId,
        String clOrdId,
        String symbol,
        Side side,
        long qty,
        long priceTicks,
        boolean immediate,
        long cumQty,
        long leavesQty,
        double averageTicks) {

    /** Whether it finished with some of its quantity not traded. */
    public boolean isCanceled() {
        return leavesQty == 0 && cumQty < qty;
    }
}
