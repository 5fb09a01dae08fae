package dev.tstar.core.engine.api;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instrument's feed, and the best levels of its book.
 *
 * @param fault why the book is not trusted; null when it is
 * @param lastHeardNanos 0 if it never was
 */
public record MarketView(
        Instrument instrument,
        @Nullable String fault,
        long lastHeardNanos,
        List<BookChange.Level> bids,
        List<BookChange.Level> asks) {
    public String symbol() {
        return instrument.symbol();
    }
}
