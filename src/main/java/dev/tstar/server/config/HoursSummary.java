package dev.tstar.server.config;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.market.TradingCalendar.Stretch;
import dev.tstar.text.TextTable;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The part of {@code check}'s summary that depends on the time: which markets are open, and what cannot trade. */
public final class HoursSummary {
    private static final DateTimeFormatter LOCAL_TIME = DateTimeFormatter.ofPattern("EEE HH:mm:ss", Locale.ENGLISH);

    private HoursSummary() {}

    /** Each calendar's current or next trade date. Empty if no instrument has a calendar. */
    public static Optional<TextTable> of(List<Instrument> instruments, long nowNanos) {
        List<TradingCalendar> calendars = Instrument.calendarsOf(instruments).stream()
                .filter(calendar -> !calendar.isAlwaysOpen())
                .toList();
        TextTable table = new TextTable("calendar", "zone", "market", "trade date", "hours to come");
        for (TradingCalendar calendar : calendars) {
            List<Stretch> rest = calendar.restOfTradeDate(nowNanos);
            table.row(
                    calendar.name(),
                    calendar.zone(),
                    !rest.isEmpty() && rest.get(0).openNanos() <= nowNanos ? "open" : "closed",
                    rest.isEmpty() ? "none within a month" : rest.get(0).tradeDate(),
                    rest.stream()
                            .map(stretch -> local(calendar, stretch.openNanos()) + " to "
                                    + local(calendar, stretch.closeNanos()))
                            .collect(Collectors.joining(", ")));
        }
        return calendars.isEmpty() ? Optional.empty() : Optional.of(table);
    }

    /** A note for each contract that has expired. */
    public static Stream<String> notes(List<Instrument> instruments, long nowNanos) {
        return instruments.stream()
                .filter(instrument -> instrument.expiryNanos() <= nowNanos)
                .map(instrument -> "%s expired at %s, so its orders are denied"
                        .formatted(instrument.symbol(), Nanos.toInstant(instrument.expiryNanos())));
    }

    private static String local(TradingCalendar calendar, long nanos) {
        return LOCAL_TIME.format(Nanos.toInstant(nanos).atZone(calendar.zone()));
    }
}
