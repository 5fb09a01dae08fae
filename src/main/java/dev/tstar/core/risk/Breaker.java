package dev.tstar.core.risk;

import dev.tstar.core.market.Nanos;
import java.util.Optional;

/** Notices a run of rejects, or executions running away, for one client in one instrument. */
public final class Breaker {
    public static final int MAX_REJECTS_IN_A_ROW = 50;

    private RollingSum filledQty = new RollingSum(Nanos.MINUTE);
    private int rejectsInARow;

    public void accepted() {
        rejectsInARow = 0;
    }

    /** The reason to stop trading, if this reject is one. */
    public Optional<String> rejected(String text) {
        return ++rejectsInARow < MAX_REJECTS_IN_A_ROW
                ? Optional.empty()
                : trip("the venue rejected " + rejectsInARow + " children in a row: " + text);
    }

    /** The reason to stop trading, if this fill is one. */
    public Optional<String> filled(long nowNanos, long qty, Limits limits) {
        filledQty.add(nowNanos, qty);
        long sum = filledQty.sum(nowNanos);
        return sum <= limits.maxFilledPerMinute()
                ? Optional.empty()
                : trip(sum + " filled within a minute; the limit is " + limits.maxFilledPerMinute());
    }

    /** Starts afresh, so that lifting the kill switch does not trip it again at once. */
    private Optional<String> trip(String reason) {
        rejectsInARow = 0;
        filledQty = new RollingSum(Nanos.MINUTE);
        return Optional.of(reason);
    }
}
