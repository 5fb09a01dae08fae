package dev.tstar.core.order;

/** A parent's OrdStatus(39). It is always derived, never stored. */
public enum OrderStatus {
    NEW,
    PARTIALLY_FILLED,
    FILLED,
    /** Was filled, until a bust or a correction. It does not trade again. */
    DONE_FOR_DAY,
    CANCELED,
    EXPIRED,
    REJECTED,
    PENDING_CANCEL,
    PENDING_REPLACE,
    /** A leg of a basket whose other legs have yet to come. */
    PENDING_NEW
}
