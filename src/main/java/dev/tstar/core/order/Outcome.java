package dev.tstar.core.order;

/** How a parent or a child ended. */
public enum Outcome {
    FILLED,
    CANCELED,
    EXPIRED,
    REJECTED
}
