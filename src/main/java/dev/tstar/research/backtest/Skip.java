package dev.tstar.research.backtest;

import java.util.Map;
import java.util.stream.Collectors;

/** Why no orders were counted at a start. */
public enum Skip {
    NOT_TRADING("notTrading", "in an auction, a halt or a one-sided market"),
    CLOSED("closed", "outside the calendar's hours or too near the day's close"),
    GAP("gap", "in or across a gap in the tape"),
    UNPRICED("unpriced", "with no usable book to price an order from");

    private final String key;
    private final String reason;

    Skip(String key, String reason) {
        this.key = key;
        this.reason = reason;
    }

    public String key() {
        return key;
    }

    public static String describe(Map<Skip, Long> counts) {
        return counts.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey().reason)
                .collect(Collectors.joining("; "));
    }
}
