package dev.tstar.server.console;

import dev.tstar.core.engine.api.MarketView;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.TickSize;
import java.math.BigDecimal;
import java.util.List;

/** The best levels of a book, in prices. */
record BookView(List<Level> bids, List<Level> asks) {
    record Level(BigDecimal price, long size) {}

    static BookView of(MarketView market) {
        TickSize tickSize = market.instrument().tickSize();
        return new BookView(levels(market.bids(), tickSize), levels(market.asks(), tickSize));
    }

    private static List<Level> levels(List<BookChange.Level> side, TickSize tickSize) {
        return side.stream()
                .map(level -> new Level(tickSize.price(level.priceTicks()), level.size()))
                .toList();
    }
}
