package dev.tstar.server.config.tables;

import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.market.TradingCalendar.Hours;
import dev.tstar.core.market.TradingCalendar.Stretch;
import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Row;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads {@code calendars.csv}, which is optional and lies beside {@code instruments.csv}. */
public final class CalendarsFile {
    public static final String NAME = "calendars.csv";

    private static final int MAX_ROWS = 20_000;
    private static final Columns COLUMNS =
            Columns.required("calendar", "zone", "days", "open", "close").optional("trade_date");

    private final Map<String, Draft> drafts = new LinkedHashMap<>();
    private int rows;

    private record Draft(
            Place place, ZoneId zone, Map<DayOfWeek, List<Hours>> weekly, Map<LocalDate, List<Hours>> dated) {}

    private enum TradeDate {
        CLOSE,
        NEXT
    }

    private CalendarsFile() {}

    /** The calendars by name; none if there is no such file. */
    public static Map<String, TradingCalendar> read(Path file, Faults faults) {
        CalendarsFile reader = new CalendarsFile();
        if (Files.exists(file)) {
            CsvReader.forEachRow(file, COLUMNS, faults, reader::add);
        }
        Map<String, TradingCalendar> calendars = new LinkedHashMap<>();
        reader.drafts.forEach((name, draft) -> {
            TradingCalendar calendar = new TradingCalendar(name, draft.zone(), draft.weekly(), draft.dated());
            overlap(calendar)
                    .ifPresent(day -> faults.add(draft.place()
                            .fault("calendar " + Words.quote(name) + " has two stretches that overlap on " + day)));
            calendars.put(name, calendar);
        });
        return calendars;
    }

    /** A note for each holiday that the day before runs into, since its author may have meant it to be closed. */
    public static Stream<String> notes(TradingCalendar calendar) {
        return calendar.dated().entrySet().stream()
                .filter(day -> day.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .filter(holiday -> !calendar.dated().containsKey(holiday.minusDays(1)))
                .filter(holiday -> calendar.stretchesOpeningOn(holiday.minusDays(1)).stream()
                        .anyMatch(stretch ->
                                calendar.dateOf(stretch.closeNanos() - 1).equals(holiday)))
                .map(holiday ->
                        "%s: calendar %s still trades on the holiday %s, in the stretch that opens on %s; give that date a row, with hours to confirm it or with none to close it"
                                .formatted(NAME, calendar.name(), holiday, holiday.minusDays(1)));
    }

    private void add(Row row) {
        if (++rows > MAX_ROWS) {
            throw row.place().fault("is past the limit of " + MAX_ROWS + " rows");
        }
        ZoneId zone = row.get("zone").zone();
        Draft draft = drafts.computeIfAbsent(
                row.get("calendar").text(),
                name -> new Draft(row.place(), zone, new EnumMap<>(DayOfWeek.class), new TreeMap<>()));
        if (!draft.zone().equals(zone)) {
            throw row.get("zone")
                    .fault("differs from " + draft.zone() + " on line "
                            + draft.place().line());
        }
        Optional<Hours> hours = hours(row);
        Value days = row.get("days");
        if (days.text().chars().anyMatch(Character::isDigit)) {
            addHours(draft.dated(), days.date(), hours, days);
        } else {
            for (DayOfWeek day : daysOfWeek(days)) {
                addHours(draft.weekly(), day, hours, days);
            }
        }
    }

    private static <D> void addHours(Map<D, List<Hours>> hoursByDay, D day, Optional<Hours> hours, Value cell) {
        List<Hours> earlier = hoursByDay.get(day);
        if (earlier != null && earlier.isEmpty() != hours.isEmpty()) {
            throw cell.fault("is a holiday on one row, and has hours on another");
        }
        hours.ifPresent(hoursByDay.computeIfAbsent(day, key -> new ArrayList<>())::add);
    }

    /** Empty for a holiday. */
    private static Optional<Hours> hours(Row row) {
        if (row.raw("open").isEmpty() && row.raw("close").isEmpty()) {
            return Optional.empty();
        }
        TradeDate tradeDate = row.find("trade_date")
                .map(value -> value.choice(TradeDate.class))
                .orElse(TradeDate.CLOSE);
        return Optional.of(
                new Hours(row.get("open").timeOfDay(), row.get("close").timeOfDay(), tradeDate == TradeDate.NEXT));
    }

    /** Days and ranges of days, such as {@code Sun-Thu} or {@code Mon Wed-Fri}. */
    private static List<DayOfWeek> daysOfWeek(Value cell) {
        List<DayOfWeek> days = new ArrayList<>();
        for (Value range :
                cell.with(cell.text().replaceAll("\\s*[-–—]\\s*", "-")).items()) {
            String[] ends = range.raw().split("-", 2);
            DayOfWeek last = dayOfWeek(cell, ends[ends.length - 1]);
            for (DayOfWeek day = dayOfWeek(cell, ends[0]); day != last; day = day.plus(1)) {
                days.add(day);
            }
            days.add(last);
        }
        return days;
    }

    private static DayOfWeek dayOfWeek(Value cell, String name) {
        return Arrays.stream(DayOfWeek.values())
                .filter(day -> name.length() >= 3 && day.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> cell.fault("is not days such as Mon-Fri, or one date such as 2027-01-01"));
    }

    /** Looks at one ordinary week, and around every date that has rows of its own. */
    private static Optional<String> overlap(TradingCalendar calendar) {
        LocalDate monday = LocalDate.EPOCH.with(TemporalAdjusters.next(DayOfWeek.MONDAY));
        return monday.datesUntil(monday.plusWeeks(1))
                .filter(day -> overlapsOn(calendar, day))
                .map(day -> day.getDayOfWeek().name().toLowerCase(Locale.ROOT) + "s")
                .findFirst()
                .or(() -> calendar.dated().keySet().stream()
                        .flatMap(day -> Stream.of(day, day.plusDays(1)))
                        .filter(day -> overlapsOn(calendar, day))
                        .map(LocalDate::toString)
                        .findFirst());
    }

    private static boolean overlapsOn(TradingCalendar calendar, LocalDate day) {
        long closedNanos = calendar.stretchesOpeningOn(day.minusDays(1)).stream()
                .mapToLong(Stretch::closeNanos)
                .max()
                .orElse(Long.MIN_VALUE);
        for (Stretch stretch : calendar.stretchesOpeningOn(day)) {
            if (stretch.openNanos() < closedNanos) {
                return true;
            }
            closedNanos = stretch.closeNanos();
        }
        return false;
    }
}
