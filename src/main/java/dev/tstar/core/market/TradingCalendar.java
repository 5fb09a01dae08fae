package dev.tstar.core.market;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * When a market trades, in its own zone. A look-up works out a few days of stretches, so hot code keeps the answer.
 *
 * @param weekly the hours that open on each day of the week
 * @param dated the hours that open on one date, in place of that day's weekly ones; none for a holiday
 */
public record TradingCalendar(
        String name, ZoneId zone, Map<DayOfWeek, List<Hours>> weekly, Map<LocalDate, List<Hours>> dated) {
    /** For an instrument that names no calendar. Its market never closes, and its trade dates are UTC's. */
    public static final TradingCalendar ALWAYS_OPEN = new TradingCalendar("", ZoneOffset.UTC, Map.of(), Map.of());

    /** Longer than any exchange's holidays. */
    private static final int SEARCH_DAYS = 31;

    /**
     * One row of a calendar. A close that is not after the open is on the next day.
     *
     * @param countsAsNextDay for an evening session, whose trade date is that of the day session after it
     */
    public record Hours(LocalTime open, LocalTime close, boolean countsAsNextDay) {
        public boolean isOvernight() {
            return !close.isAfter(open);
        }

        long seconds() {
            return Duration.between(open, close).plusDays(isOvernight() ? 1 : 0).toSeconds();
        }
    }

    /** A spell of trading with no break, from its open up to but not including its close. */
    public record Stretch(long openNanos, long closeNanos, LocalDate tradeDate) {}

    public boolean isAlwaysOpen() {
        return name.isEmpty();
    }

    /** The stretch that is open at that time, or else the next one. Empty if none opens within a month. */
    public Optional<Stretch> stretchAtOrAfter(long nanos) {
        LocalDate today = dateOf(nanos);
        if (isAlwaysOpen()) {
            return Optional.of(new Stretch(Long.MIN_VALUE, Nanos.NEVER, today));
        }
        return today.minusDays(1)
                .datesUntil(today.plusDays(SEARCH_DAYS))
                .flatMap(day -> stretchesOpeningOn(day).stream())
                .filter(stretch -> stretch.closeNanos() > nanos)
                .findFirst();
    }

    /** While the market is closed, the trade date that comes next. */
    public LocalDate tradeDate(long nanos) {
        return stretchAtOrAfter(nanos).map(Stretch::tradeDate).orElseGet(() -> dateOf(nanos));
    }

    /** What is left of the trade date at that time, from {@link #stretchAtOrAfter} to its last close. */
    public List<Stretch> restOfTradeDate(long nanos) {
        List<Stretch> rest = new ArrayList<>();
        Stretch next = stretchAtOrAfter(nanos).orElse(null);
        while (next != null
                && (rest.isEmpty() || next.tradeDate().equals(rest.get(0).tradeDate()))) {
            rest.add(next);
            next = isAlwaysOpen() ? null : stretchAtOrAfter(next.closeNanos()).orElse(null);
        }
        return rest;
    }

    /** The stretch that closed most recently before that time, if one did within a month. */
    public Optional<Stretch> lastClosed(long nanos) {
        LocalDate today = dateOf(nanos);
        return today.minusDays(SEARCH_DAYS)
                .datesUntil(today.plusDays(1))
                .flatMap(day -> stretchesOpeningOn(day).stream())
                .filter(stretch -> stretch.closeNanos() <= nanos)
                .max(Comparator.comparingLong(Stretch::closeNanos));
    }

    /** The mean over an ordinary week's trading days; empty if there are no weekly rows. */
    public OptionalDouble hoursPerDay() {
        double seconds = weekly.values().stream()
                .flatMap(List::stream)
                .mapToDouble(Hours::seconds)
                .sum();
        long days = weekly.values().stream().filter(rows -> !rows.isEmpty()).count();
        return days == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.max(0.1, seconds / 3600 / days));
    }

    public LocalDate dateOf(long nanos) {
        return LocalDate.ofInstant(Nanos.toInstant(nanos), zone);
    }

    /** In the order in which they open. */
    public List<Stretch> stretchesOpeningOn(LocalDate day) {
        return hoursOn(day).stream()
                .sorted(Comparator.comparing(Hours::open))
                .map(hours -> new Stretch(
                        nanosOf(day, hours.open()),
                        nanosOf(hours.isOvernight() ? day.plusDays(1) : day, hours.close()),
                        hours.countsAsNextDay() ? nextTradeDate(day) : closingDate(day, hours)))
                .toList();
    }

    private List<Hours> hoursOn(LocalDate day) {
        return dated.getOrDefault(day, weekly.getOrDefault(day.getDayOfWeek(), List.of()));
    }

    private LocalDate nextTradeDate(LocalDate day) {
        return day.plusDays(1)
                .datesUntil(day.plusDays(SEARCH_DAYS))
                .filter(later -> hoursOn(later).stream().anyMatch(hours -> !hours.countsAsNextDay()))
                .findFirst()
                .orElse(day.plusDays(1));
    }

    /** A close at midnight ends the day before it. */
    private static LocalDate closingDate(LocalDate day, Hours hours) {
        return hours.isOvernight() && !hours.close().equals(LocalTime.MIDNIGHT) ? day.plusDays(1) : day;
    }

    private long nanosOf(LocalDate day, LocalTime time) {
        return Nanos.of(day.atTime(time).atZone(zone).toInstant());
    }
}
