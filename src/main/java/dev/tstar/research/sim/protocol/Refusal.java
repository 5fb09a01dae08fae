package dev.tstar.research.sim.protocol;

/** Why the exchange refused a request. */
public enum Refusal {
    UNKNOWN_SYMBOL("Unknown symbol"),
    UNKNOWN_ORDER("Unknown order"),
    DUPLICATE_ID("ClOrdID(11) has been used before"),
    BAD_QUANTITY("OrderQty(38) must be a whole number of lots, from 1 lot to " + Request.MAX_QTY),
    HALTED("Trading is halted"),
    TOO_LATE("The order is already finished"),
    SCENARIO("Rejected by the simulator's scenario");

    private final String text;

    Refusal(String text) {
        this.text = text;
    }

    public String text() {
        return text;
    }
}
