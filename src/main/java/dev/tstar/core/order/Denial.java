package dev.tstar.core.order;

/** Why we would not do something. Denied is by us; rejected is by the venue. */
public record Denial(Code code, String text) {

    /** As it appears in Text(58), logs and the console. */
    public String describe() {
        return code + ": " + text;
    }

    /** Programs match on these names: they never change. */
    public enum Code {
        BAD_FIELD,
        BAD_PARAMETER,
        BAD_QUANTITY,
        UNSUPPORTED,
        UNKNOWN_SYMBOL,
        UNKNOWN_ORDER,
        DUPLICATE_ID,
        TOO_LATE,
        ALREADY_PENDING,
        NO_MARKET_DATA,
        NOT_PERMITTED,
        ACCOUNT,
        MAX_ORDER_QTY,
        MAX_ORDER_VALUE,
        MAX_POSITION,
        MAX_PRICE_THROUGH,
        MAX_LIVE_PARENTS,
        LOW_MEMORY,
        MESSAGE_RATE,
        KILL_SWITCH,
        MARKET_CLOSED,
        BASKET_INCOMPLETE,
        SHUTTING_DOWN
    }
}
