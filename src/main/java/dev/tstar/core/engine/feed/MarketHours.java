package dev.tstar.core.engine.feed;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.market.TradingWindow;
import org.jspecify.annotations.Nullable;

/** Follows one instrument's calendar from trade date to trade date. Only the step to a new date allocates. */
final class MarketHours {
    private final TradingCalendar calendar;
    private @Nullable TradingWindow window;
    private long renewNanos;

    MarketHours(TradingCalendar calendar) {
        this.calendar = calendar;
    }

    boolean isOpen(long nowNanos) {
        return current(nowNanos).isOpen(nowNanos);
    }

    /** When the market next opens or closes. */
    long nextChangeNanos(long nowNanos) {
        return current(nowNanos).nextChangeNanos(nowNanos);
    }

    private TradingWindow current(long nowNanos) {
        if (window == null || (window.isOver(nowNanos) && nowNanos >= renewNanos)) {
            window = TradingWindow.from(nowNanos, calendar);
            // A calendar with nothing in the coming month is not searched again at every tick.
            renewNanos = window.isOver(nowNanos) ? nowNanos + Nanos.HOUR : 0;
        }
        return window;
    }
}
