package dev.tstar.research.sim.protocol;

import dev.tstar.core.market.Side;

/** What a member asks of the exchange. */
public sealed interface Request {
    long MAX_QTY = 1_000_000_000;

    String clOrdId();

    /** A limit order, for the day or immediate-or-cancel. */
    record New(String clOrdId, String symbol, Side side, long qty, long priceTicks, boolean immediate)
            implements Request {}

    /** A request to alter the order that has, or once had, {@code origClOrdId}. */
    sealed interface Change extends Request {
        String origClOrdId();
    }

    /** Cancels what is left of an order. */
    record Cancel(String clOrdId, String origClOrdId) implements Change {}

    /** {@code qty} is the new total, fills included. The order keeps its place unless it grows or moves. */
    record Replace(String clOrdId, String origClOrdId, long qty, long priceTicks) implements Change {}

    /** Asks for an order's state. */
    record Status(String clOrdId) implements Request {}
}
