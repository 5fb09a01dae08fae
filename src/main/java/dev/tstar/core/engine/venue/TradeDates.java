package dev.tstar.core.engine.venue;

import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.market.TradingCalendar.Stretch;
import java.time.LocalDate;
import java.util.IdentityHashMap;

/** Gives fills their trade dates. It remembers each calendar's latest stretch, since finding one is slow. */
final class TradeDates {
    private final IdentityHashMap<TradingCalendar, Stretch> latest = new IdentityHashMap<>();

    /** A child lasts a day at most, so a fill that is reported after the close still has the date of its child. */
    LocalDate of(TradingCalendar calendar, long sentNanos, long bookedNanos) {
        if (calendar.isAlwaysOpen()) {
            return calendar.dateOf(bookedNanos);
        }
        Stretch known = latest.get(calendar);
        if (known == null || sentNanos < known.openNanos() || sentNanos >= known.closeNanos()) {
            known = calendar.stretchAtOrAfter(sentNanos).orElse(null);
            if (known == null) {
                return calendar.dateOf(sentNanos);
            }
            latest.put(calendar, known);
        }
        return known.tradeDate();
    }
}
