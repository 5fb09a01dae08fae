package dev.tstar.core.engine.venue;

/**
 * What has happened to a venue's session since a child was sent. It decides what the venue's "unknown order" proves.
 * Each constant overrides those before it.
 */
enum SessionHistory {
    /** The session has been up all the time, with every message read. */
    UNBROKEN,
    /** The session dropped, or the server restarted. The venue could resend what we missed. */
    INTERRUPTED,
    /** A message from the venue was skipped or could not be read. */
    REPORTS_LOST,
    /** The sequence numbers were reset, which loses whatever was in flight in either direction. */
    RESET,
    /** The order itself never reached the venue: a gap fill took its place. */
    ORDER_LOST;

    SessionHistory then(SessionHistory next) {
        return next.compareTo(this) > 0 ? next : this;
    }

    boolean mayHaveLostReports() {
        return this == REPORTS_LOST || this == RESET;
    }
}
