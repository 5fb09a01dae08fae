package dev.tstar.core.order;

/** Why a live parent is kept from trading. */
public enum Hold {
    /** An operator paused it, and must resume it. */
    PAUSED,
    /** The venue's reports did not fit a child, or its children kept ending unfilled. An operator must resume it. */
    HALTED,
    /** A child has been in doubt for too long. The hold ends when the venue answers, or the child is written off. */
    PARKED,
    /** Its order or amendment came while later messages from the OMS were missing, and one may cancel it. Until they come. */
    AWAITING_RESEND
}
