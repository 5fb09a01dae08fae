package dev.tstar.research.sim.gateway;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Side;
import dev.tstar.fix.config.BookKeying;
import org.jspecify.annotations.Nullable;
import quickfix.field.MDUpdateAction;

/**
 * A market data entry, before it is written.
 *
 * @param action MDUpdateAction(279)
 * @param side of the book; for a trade, the aggressor if it is known
 * @param orders 0 if unknown
 * @param id given under {@link BookKeying#ORDER}
 * @param position counted from 1; 0 unless under {@link BookKeying#POSITION}
 */
record MdEntry(
        char action,
        boolean trade,
        @Nullable Side side,
        long priceTicks,
        long size,
        int orders,
        @Nullable String id,
        int position) {

    static MdEntry of(BookChange.Trade trade) {
        return new MdEntry(MDUpdateAction.NEW, true, trade.aggressor(), trade.priceTicks(), trade.size(), 0, null, 0);
    }

    static MdEntry of(char action, BookChange.Order order) {
        return new MdEntry(action, false, order.side(), order.priceTicks(), order.size(), 0, order.id(), 0);
    }

    /** Where a subscriber wants orders and the market has only levels, each level stands as one order. */
    static MdEntry of(char action, BookChange.Level level, BookKeying keying, int position) {
        return new MdEntry(
                action,
                false,
                level.side(),
                level.priceTicks(),
                level.size(),
                level.orders(),
                keying == BookKeying.ORDER ? level.side() + "@" + level.priceTicks() : null,
                keying == BookKeying.POSITION ? position : 0);
    }
}
