package dev.tstar.core.order;

/** How a parent or a child ended. */
public enum Outcome {
    FILLED,
    CANCELED,
    EXPIRED,
    REJECTED,
    /** A parent's trade date ended before it had filled. */
    DONE_FOR_DAY
}
