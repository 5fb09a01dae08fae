package dev.tstar.core.order;

/** Why a live parent is kept from trading. */
public enum Hold {
    /** By an operator, until resumed. */
    PAUSED,
    /** The venue broke a child's terms. Until an operator resumes it. */
    HALTED,
    /** A child's fate cannot be learned. Until the venue answers or an operator writes the child off. */
    PARKED,
    /** Its order or amendment came while later messages from the OMS were missing, and one may cancel it. Until they come. */
    AWAITING_RESEND
}
