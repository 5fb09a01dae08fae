package dev.tstar.research.sim.scenario;

import java.util.List;

/** The headings of a scenario file, with the keys that each takes. A key marked {@code !} must be given. */
public enum Kind {
    LATENCY("At For Every Delay! Jitter"),
    FEED_LATENCY("At For Every Delay! Jitter"),
    REJECT("At For Every Symbol Rate"),
    NO_ANSWER("At For Every Symbol Rate"),
    PARTIAL_FILL("At For Every Symbol Rate Share!"),
    DUPLICATE_FILL("At For Every Symbol Rate Delay"),
    LATE_ACK("At For Every Symbol Rate Delay!"),
    BUST("At For Every Symbol Rate Delay"),
    HALT("At For! Every Symbol"),
    FEED_GAP("At For! Every Symbol"),
    VENUE_DISCONNECT("At For! Every"),
    FEED_DISCONNECT("At For! Every"),
    LIQUIDITY("At For Every Symbol Factor!"),
    VOLATILITY("At For Every Symbol Factor!"),
    JUMP("At! Every Symbol Ticks!"),
    OPEN("Symbol! Price!"),
    CORRELATION("Symbol! With! Value!");

    private final String keys;

    Kind(String keys) {
        this.keys = keys;
    }

    /** Whether it steers the synthetic markets, and so can do nothing to a tape. */
    public boolean shapesMarket() {
        return this == LIQUIDITY || this == VOLATILITY || this == JUMP || this == OPEN || this == CORRELATION;
    }

    public String heading() {
        return "[" + name() + "]";
    }

    List<String> keys() {
        return List.of(keys.replace("!", "").split(" "));
    }

    boolean requires(String key) {
        return keys.contains(key + "!");
    }
}
