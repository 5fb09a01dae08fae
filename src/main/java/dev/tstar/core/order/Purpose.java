package dev.tstar.core.order;

/** Why a child was sent. A passive child is a day order; the others are immediate or cancel, where the venue takes that. */
public enum Purpose {
    /** Rests at the near touch, or inside the spread. */
    PASSIVE,
    /** Crosses for what the schedule says is due. */
    DUE,
    /** Takes what is displayed at the I-would price or better. */
    I_WOULD,
    /** Crosses for the rest at the end time. */
    CLOSING,
    /** Crosses ahead of the schedule, because that is cheaper than usual. */
    EARLY,
    /** Crosses for a leg's part of the spreads that another leg has started. */
    HEDGE
}
