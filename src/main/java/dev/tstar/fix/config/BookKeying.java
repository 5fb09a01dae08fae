package dev.tstar.fix.config;

/** What identifies an entry in a feed's incremental updates. */
public enum BookKeying {
    /** Side and price. */
    PRICE,
    /** MDEntryID(278). */
    ORDER,
    /** Side and level number. */
    POSITION
}
