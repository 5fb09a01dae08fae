package dev.tstar.core.engine.parent;

/** What can keep a live parent from trading. */
public enum Obstacle {
    BOOK("the book is not trusted"),
    STOPPING("the server is stopping"),
    KILL_SWITCH("a kill switch is on"),
    HELD("it is paused, halted, parked or awaiting a resend"),
    OTHER_LEG("another leg of its basket cannot trade"),
    VENUE("the venue is logged off or being reconciled"),
    VENUE_CLOSED("the venue says that it is closed"),
    CHILD_IN_DOUBT("a child's fate is unknown"),
    OWN_ORDER("a child of ours on the other side is in the way"),
    EMPTY_CHILDREN("its last children came back unfilled"),
    MESSAGE_RATE("the message rate is at its limit");

    private final String text;

    Obstacle(String text) {
        this.text = text;
    }

    public String text() {
        return text;
    }

    /** Resting children are cancelled, unless the trouble is only with the venue: they then keep their queue places. */
    boolean cancelsRestingChildren() {
        return this != VENUE && this != VENUE_CLOSED && this != CHILD_IN_DOUBT;
    }

    /** Whether it is a kill switch or a hold. A parent at its end time does not wait for those to be lifted. */
    boolean isDeliberate() {
        return this == KILL_SWITCH || this == HELD;
    }
}
