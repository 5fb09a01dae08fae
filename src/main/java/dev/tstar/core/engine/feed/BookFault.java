package dev.tstar.core.engine.feed;

/** Why a book cannot be traded on. */
public enum BookFault {
    CLOSED("the market is closed"),
    NO_SNAPSHOT("there is no snapshot of the book"),
    SUBSCRIPTION_REFUSED("the feed refused the subscription"),
    NOT_TRADING("the instrument is halted or not open"),
    SILENT("the feed is silent"),
    CROSSED("the book is crossed or locked"),
    ONE_SIDED("the book is empty or one-sided"),
    IMPLAUSIBLE("the prices are implausible");

    private final String text;

    BookFault(String text) {
        this.text = text;
    }

    String text() {
        return text;
    }

    /** Whether a missed update could be the cause, which a snapshot would put right. */
    boolean suggestsMissedUpdate() {
        return this == CROSSED || this == ONE_SIDED || this == IMPLAUSIBLE;
    }
}
