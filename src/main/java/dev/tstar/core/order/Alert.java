package dev.tstar.core.order;

/** The kinds of trouble that an operator must hear about. Programs match on these names. */
public enum Alert {
    UNKNOWN_ORDER,
    UNKNOWN_EXECUTION,
    OVERFILL,
    FILL_OUTSIDE_LIMIT,
    FILL_INFERRED,
    CUM_QTY_MISMATCH,
    UNREADABLE_REPORT,
    REPORT_MISMATCH,
    PARKED,
    WRITTEN_OFF,
    VENUE_CLOSED,
    VENUE_REJECTS,
    BREAKER,
    SUBSCRIPTION_REFUSED,
    BOOK_UNTRUSTED,
    SESSION,
    SESSION_DOWN,
    SESSION_UP,
    REPORTS_REJECTED,
    TRADE_QUERIED,
    MEMORY,
    LEG_HANGING,
    NET_LIMIT_PASSED,
    UNFILLED,
    ODD_VOLATILITY,
    JOURNAL
}
