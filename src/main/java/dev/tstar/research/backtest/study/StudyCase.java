package dev.tstar.research.backtest.study;

import dev.tstar.core.market.TickSize;
import dev.tstar.research.backtest.plan.Starts;
import dev.tstar.text.Place;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One row of a study: a market, and the orders to try on it.
 *
 * @param symbol null for the only one on the tapes
 */
public record StudyCase(
        Place place,
        String name,
        List<Path> tapes,
        @Nullable String symbol,
        TickSize tickSize,
        long qty,
        Starts starts) {
    boolean hasMarketOf(StudyCase other) {
        return tapes.equals(other.tapes) && Objects.equals(symbol, other.symbol) && tickSize.equals(other.tickSize);
    }
}
