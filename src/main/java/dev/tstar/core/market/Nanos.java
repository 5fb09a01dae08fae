package dev.tstar.core.market;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Conversions for the one unit of time in use: nanoseconds, since 1970 where it is an instant. */
public final class Nanos {
    public static final long MILLISECOND = 1_000_000L;
    public static final long SECOND = 1_000 * MILLISECOND;
    public static final long MINUTE = 60 * SECOND;
    public static final long HOUR = 60 * MINUTE;

    /** A time that never comes. */
    public static final long NEVER = Long.MAX_VALUE;

    private static final DateTimeFormatter UTC =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private Nanos() {}

    /** Throws {@link ArithmeticException} outside the years 1678 to 2262. */
    public static long of(Instant instant) {
        return Instant.EPOCH.until(instant, ChronoUnit.NANOS);
    }

    public static Instant toInstant(long nanos) {
        return Instant.EPOCH.plusNanos(nanos);
    }

    /** For people, such as {@code 2027-03-01 14:30:00.000}. */
    public static String toUtcText(long nanos) {
        return UTC.format(toInstant(nanos));
    }

    public static long ofSeconds(double seconds) {
        return Math.round(seconds * SECOND);
    }

    public static double toSeconds(long nanos) {
        return nanos / (double) SECOND;
    }
}
