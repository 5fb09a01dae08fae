package dev.tstar.research.backtest;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.MarketEvent;
import java.util.ArrayList;
import java.util.List;

/** Moves every price of a tape against our order, by whole ticks and for good, in proportion to what it has filled. */
final class LastingImpact {
    private final double ticksPerLot;
    private final Book unmoved = new Book();
    private long filledLots;
    private long shiftTicks;

    /** {@code ticksPerLot} is negative for a sell, and 0 leaves the tape as it is. */
    LastingImpact(double ticksPerLot) {
        this.ticksPerLot = ticksPerLot;
    }

    void onFill(long lots) {
        filledLots += lots;
    }

    /** Call for each event of the tape, in order. When the shift changes, the result restates the whole book. */
    MarketEvent move(MarketEvent event) {
        if (ticksPerLot == 0) {
            return event;
        }
        unmoved.apply(event.changes());
        List<BookChange> changes = new ArrayList<>(event.changes());
        changes.replaceAll(this::move);
        long newShiftTicks = (long) Math.rint(ticksPerLot * filledLots);
        if (newShiftTicks != shiftTicks) {
            shiftTicks = newShiftTicks;
            changes.removeIf(change -> !(change instanceof BookChange.Trade));
            unmoved.snapshot(Integer.MAX_VALUE).forEach(change -> changes.add(move(change)));
        }
        return new MarketEvent(event.timeNanos(), event.symbol(), changes);
    }

    private BookChange move(BookChange change) {
        if (change instanceof BookChange.Level level) {
            return new BookChange.Level(level.side(), level.priceTicks() + shiftTicks, level.size(), level.orders());
        } else if (change instanceof BookChange.Order order) {
            return new BookChange.Order(order.id(), order.side(), order.priceTicks() + shiftTicks, order.size());
        } else if (change instanceof BookChange.Trade trade) {
            return new BookChange.Trade(trade.aggressor(), trade.priceTicks() + shiftTicks, trade.size());
        }
        return change;
    }
}
