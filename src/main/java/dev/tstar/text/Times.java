package dev.tstar.text;

import java.math.BigDecimal;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Durations and instants as people type them. A time with no zone is UTC. */
public final class Times {
    static final String NOT_A_DURATION = "is not a duration such as 250ms, 45s, 5m or 1h30m";

    private static final Pattern DURATION_PART = Pattern.compile("(\\d{1,15}(?:[.,]\\d{1,9})?) ?([a-zµ]+) ?");
    private static final Pattern CLOCK = Pattern.compile(
            "[T _-](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? ?([AP]M)? ?(?:Z|UTC|GMT)?([+-]\\d\\d(?::?\\d\\d)?)?$",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final List<DateTimeFormatter> DATES = Stream.of(
                    "uuuu-M-d",
                    "uuuuMMdd",
                    "uuuu/M/d",
                    "uuuu.M.d",
                    "d.M.uuuu",
                    "d/M/uuuu",
                    "M/d/uuuu",
                    "d-M-uuuu",
                    "M-d-uuuu",
                    "d-MMM-uuuu",
                    "d MMM uuuu",
                    "d MMMM uuuu",
                    "MMM d, uuuu",
                    "MMMM d, uuuu")
            .map(pattern -> new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.US)
                    .withResolverStyle(ResolverStyle.STRICT))
            .toList();

    // Within these, nanoseconds since 1970 fit a long with room to add to them.
    private static final int FIRST_YEAR = 1970;
    private static final int LAST_YEAR = 2200;
    private static final BigDecimal MAX_DURATION_NANOS = BigDecimal.valueOf(TimeUnit.DAYS.toNanos(3660));

    private Times() {}

    /** For example {@code 250ms}, {@code 45s}, {@code 1.5m} or {@code 1h30m}; ten years at most. */
    public static Duration duration(String text) {
        return tryDuration(text).orElseThrow(() -> new BadInputException(Words.quote(text) + " " + NOT_A_DURATION));
    }

    /** ISO 8601, FIX's {@code 20231225-23:30:00}, or a spreadsheet's form if day and month cannot be confused. */
    public static Instant instant(String text) {
        return tryInstant(text).orElseThrow(() -> new BadInputException(Words.quote(text) + " " + whyNoInstant(text)));
    }

    public static boolean hasTimeOfDay(String text) {
        return CLOCK.matcher(text).find();
    }

    static Optional<Duration> tryDuration(String typed) {
        String text = Words.trim(typed).toLowerCase(Locale.ROOT);
        if (text.equals("0")) {
            return Optional.of(Duration.ZERO);
        }
        BigDecimal nanos = BigDecimal.ZERO;
        Matcher part = DURATION_PART.matcher(text);
        do {
            TimeUnit unit = part.lookingAt() ? unit(part.group(2)) : null;
            BigDecimal count = unit == null ? null : DecimalMark.LIKELY_POINT.parse(part.group(1));
            if (unit == null || count == null) {
                return Optional.empty();
            }
            nanos = nanos.add(count.multiply(BigDecimal.valueOf(unit.toNanos(1))));
        } while (part.region(part.end(), text.length()).regionStart() < text.length());
        return nanos.compareTo(MAX_DURATION_NANOS) > 0
                ? Optional.empty()
                : Optional.of(Duration.ofNanos(nanos.longValue()));
    }

    static Optional<Instant> tryInstant(String typed) {
        String text = Words.trim(typed);
        Matcher clock = CLOCK.matcher(text);
        boolean timed = clock.find();
        try {
            List<LocalDate> days = days(timed ? text.substring(0, clock.start()) : text);
            if (days.size() != 1
                    || days.get(0).getYear() < FIRST_YEAR
                    || days.get(0).getYear() > LAST_YEAR) {
                return Optional.empty();
            }
            ZoneOffset zone = timed && clock.group(6) != null ? ZoneOffset.of(clock.group(6)) : ZoneOffset.UTC;
            return Optional.of(days.get(0)
                    .atTime(timed ? timeOfDay(clock) : LocalTime.MIDNIGHT)
                    .toInstant(zone));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** With no zone. 24:00 is midnight. */
    static Optional<LocalTime> tryTimeOfDay(String typed) {
        Matcher clock = CLOCK.matcher(" " + Words.trim(typed).replaceFirst("^24(:00){1,2}$", "00:00"));
        try {
            boolean plain = clock.matches() && !typed.matches("(?i).*([-+Z]|UTC|GMT).*");
            return plain ? Optional.of(timeOfDay(clock)) : Optional.empty();
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    static String whyNoInstant(String text) {
        List<LocalDate> days = readings(CLOCK.matcher(text).replaceFirst(""));
        return days.size() > 1
                ? "could be " + days.get(0) + " or " + days.get(1) + "; write the date as year-month-day"
                : "is not a time such as 2024-03-15T13:30:00Z, in the years " + FIRST_YEAR + " to " + LAST_YEAR;
    }

    private static List<LocalDate> days(String date) {
        if (ISO_DATE.matcher(date).matches()) {
            // A tape has one on every row, and a formatter would take most of the time spent reading it.
            return List.of(LocalDate.of(
                    Integer.parseInt(date, 0, 4, 10),
                    Integer.parseInt(date, 5, 7, 10),
                    Integer.parseInt(date, 8, 10, 10)));
        }
        return readings(date);
    }

    private static List<LocalDate> readings(String date) {
        return DATES.stream()
                .flatMap(format -> reading(date, format).stream())
                .distinct()
                .toList();
    }

    private static Optional<LocalDate> reading(String date, DateTimeFormatter format) {
        // Trying the layout first spares an exception for each format that does not fit.
        ParsePosition end = new ParsePosition(0);
        if (format.parseUnresolved(date, end) == null || end.getIndex() < date.length()) {
            return Optional.empty();
        }
        try {
            return Optional.of(LocalDate.parse(date, format));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static LocalTime timeOfDay(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        if (clock.group(5) != null && hour <= 12) {
            hour = hour % 12 + (clock.group(5).equalsIgnoreCase("PM") ? 12 : 0);
        }
        int second = clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
        int nanos = clock.group(4) == null ? 0 : Integer.parseInt(clock.group(4) + "000000000", 0, 9, 10);
        return LocalTime.of(hour, Integer.parseInt(clock.group(2)), second, nanos);
    }

    private static @Nullable TimeUnit unit(String name) {
        return switch (name) {
            case "ns" -> TimeUnit.NANOSECONDS;
            case "us", "µs" -> TimeUnit.MICROSECONDS;
            case "ms" -> TimeUnit.MILLISECONDS;
            case "s", "sec", "secs", "second", "seconds" -> TimeUnit.SECONDS;
            case "m", "min", "mins", "minute", "minutes" -> TimeUnit.MINUTES;
            case "h", "hour", "hours" -> TimeUnit.HOURS;
            case "d", "day", "days" -> TimeUnit.DAYS;
            default -> null;
        };
    }
}
