package dev.tstar.research.sim.scenario;

import dev.tstar.text.Place;
import org.jspecify.annotations.Nullable;

/**
 * One section of a scenario.
 *
 * @param symbol null for every instrument
 * @param otherSymbol the second future of a correlation
 * @param rate  the share of orders or fills that it strikes
 * @param amount the Share, Factor, Ticks, Price or Value, whichever its kind takes
 */
public record Twist(
        Place place,
        Kind kind,
        TimeSpan window,
        @Nullable String symbol,
        @Nullable String otherSymbol,
        double rate,
        long delayNanos,
        long jitterNanos,
        double amount) {

    /** Null stands for no instrument in particular. */
    public boolean concerns(@Nullable String other) {
        return symbol == null || symbol.equals(other);
    }
}
