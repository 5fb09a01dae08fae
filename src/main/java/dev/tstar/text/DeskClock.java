package dev.tstar.text;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the times that people type for an order, such as {@code 15:00} or {@code 15:00 America/Chicago}.
 *
 * @param zone for a time that names none. FIX's own form, {@code 20270319-15:00:00}, is always UTC
 */
public record DeskClock(Instant now, ZoneId zone) {
    private static final Duration HALF_A_DAY = Duration.ofHours(12);
    private static final Pattern ZONED = Pattern.compile(
            "(?i)(.*:\\d\\d(?:[.,]\\d+)?(?: ?[AP]M\\b)?) ?((?![AP]M$)[A-Z][\\w/+:-]*|[+-]\\d\\d(?::?\\d\\d)?)");
    private static final Pattern FIX_FORM = Pattern.compile("\\d{8}-.*");

    /** The wall clock, in the zone that a flag or a field gives. */
    public static DeskClock in(Value zone) {
        return new DeskClock(Instant.now(), zone.zone());
    }

    /** Whether it names no date. It may name a zone. */
    public static boolean isTimeOfDay(Value value) {
        return Times.tryTimeOfDay(withoutZone(value).raw()).isPresent();
    }

    /** A time of day alone must come within twelve hours, so that one just missed is not taken for tomorrow's. */
    public Instant upcoming(Value value) {
        Instant next = next(value);
        if (isTimeOfDay(value) && Duration.between(now, next).compareTo(HALF_A_DAY) > 0) {
            ZoneId meant = zoneOf(value);
            throw value.fault(
                    "is not within the next 12 hours in %s, where it is now %tR; give the date too, or the zone"
                            .formatted(meant.equals(ZoneOffset.UTC) ? "UTC" : meant, now.atZone(meant)));
        }
        return next;
    }

    /** A time of day alone is the first such time from now on. */
    public Instant next(Value value) {
        Value local = withoutZone(value);
        ZoneId meant = zoneOf(value);
        Optional<LocalTime> timeOfDay = Times.tryTimeOfDay(local.raw());
        if (timeOfDay.isEmpty()) {
            Instant asUtc = local.instant();
            return local.raw().equals(value.raw())
                            && FIX_FORM.matcher(value.raw()).matches()
                    ? asUtc
                    : asUtc.atOffset(ZoneOffset.UTC).atZoneSimilarLocal(meant).toInstant();
        }
        LocalDate today = LocalDate.ofInstant(now, meant);
        Instant todays = today.atTime(timeOfDay.get()).atZone(meant).toInstant();
        return todays.isBefore(now)
                ? today.plusDays(1).atTime(timeOfDay.get()).atZone(meant).toInstant()
                : todays;
    }

    private ZoneId zoneOf(Value value) {
        Matcher zoned = ZONED.matcher(value.raw());
        return zoned.matches()
                ? value.with(zoned.group(2).toUpperCase(Locale.ROOT)).zone()
                : zone;
    }

    private static Value withoutZone(Value value) {
        Matcher zoned = ZONED.matcher(value.raw());
        return zoned.matches() ? value.with(zoned.group(1)) : value;
    }
}
