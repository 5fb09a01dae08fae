package dev.tstar.server.console;

import dev.tstar.core.engine.api.MarketView;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Side;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The top of a book. Each price is null unless the book is trusted and has it.
 *
 * @param marketPrice the mid
 */
record BestPrices(
        @Nullable BigDecimal bid,
        @Nullable BigDecimal ask,
        @Nullable BigDecimal marketPrice) {
    /** Of a legged spread, which has no book of its own. */
    static final BestPrices NONE = new BestPrices(null, null, null);

    private static final BigDecimal HALF = new BigDecimal("0.5");

    static BestPrices of(MarketView market) {
        BigDecimal bid = best(market, market.bids());
        BigDecimal ask = best(market, market.asks());
        return new BestPrices(
                bid,
                ask,
                bid == null || ask == null ? null : bid.add(ask).multiply(HALF).stripTrailingZeros());
    }

    /** Whether an order with that limit can neither cross nor rest at the best price. */
    boolean isBeyond(Side side, BigDecimal limit) {
        BigDecimal near = side == Side.BUY ? bid : ask;
        return near != null && side.sign() * near.compareTo(limit) > 0;
    }

    private static @Nullable BigDecimal best(MarketView market, List<BookChange.Level> side) {
        return market.fault() != null || side.isEmpty()
                ? null
                : market.instrument().tickSize().price(side.get(0).priceTicks());
    }
}
