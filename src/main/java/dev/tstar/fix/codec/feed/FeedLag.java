package dev.tstar.fix.codec.feed;

import dev.tstar.fix.config.BookKeying;
import dev.tstar.fix.config.FeedOptions;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether a feed is running behind. It compares SendingTime(52) with the wall clock, and not with the market's
 * clock, which a simulator may run at any speed. It also compares MDEntryTime(273) with SendingTime, which shows a
 * gateway that is prompt with stale data.
 */
final class FeedLag {
    /** The feed's clock may be steadily behind ours by this much. */
    private static final long MAX_CLOCK_OFFSET_MILLIS = 5_000;

    /** Entry times that are further behind than this are taken to be in another time zone. */
    private static final long MAX_ENTRY_AGE_MILLIS = 25 * 60_000;

    /** Snapshots do not show how old their data is, so they are doubted for this long after a stale update. */
    private static final long STALE_UPDATE_MEMORY_MILLIS = 10_000;

    private static final long DAY_MILLIS = 24 * 3_600_000;
    private static final long NO_TIME = -1;
    private static final int TIME_CHARS = "HH:MM:SS".length();

    private final long maxLagMillis;
    private final boolean keyedByOrder;
    private long clockOffsetMillis = MAX_CLOCK_OFFSET_MILLIS;
    private long entryAgeMillis;
    private long entryAgeReadMillis;
    private boolean lagging;

    FeedLag(FeedOptions options) {
        maxLagMillis = options.maxLagSeconds() * 1000L;
        keyedByOrder = options.keying() == BookKeying.ORDER;
    }

    /** Call at each logon. */
    void reset() {
        clockOffsetMillis = MAX_CLOCK_OFFSET_MILLIS;
        entryAgeMillis = 0;
        lagging = false;
    }

    boolean isLagging() {
        return lagging;
    }

    /** Takes the next message. Returns the cause in words if the feed lags, and otherwise null. */
    @Nullable
    String measure(Refresh message, long wallMillis) {
        long sentMillis = maxLagMillis == 0 ? NO_TIME : millisOfDay(message.sendingTime);
        if (sentMillis == NO_TIME) {
            lagging = false;
            return null;
        }
        long ageMillis = between(sentMillis, wallMillis);
        clockOffsetMillis = Math.max(0, Math.min(clockOffsetMillis, ageMillis));
        measureEntries(message, sentMillis, wallMillis);
        // A feed must get well inside the limit to be trusted again, so that it does not flicker at the edge.
        long limitMillis = lagging ? maxLagMillis / 2 : maxLagMillis;
        boolean sentLate = ageMillis - clockOffsetMillis > limitMillis;
        lagging = sentLate || entryAgeMillis - MAX_CLOCK_OFFSET_MILLIS > limitMillis;
        if (!lagging) {
            return null;
        }
        return sentLate
                ? "the feed lags: SendingTime(52) is " + ageMillis / 1000 + " s behind this machine's clock"
                : "the feed lags: MDEntryTime(273) is " + entryAgeMillis / 1000 + " s behind SendingTime(52)";
    }

    /**
     * Only an update that places or changes a quote shows the age of the data, and its newest entry gives that age. An
     * older entry may be a deep level that has just come into view.
     */
    private void measureEntries(Refresh message, long sentMillis, long wallMillis) {
        long leastMillis = Long.MAX_VALUE;
        boolean showsAge = false;
        for (int i = 0; !message.isSnapshot && i < message.size(); i++) {
            FeedEntry entry = message.entry(i);
            boolean timed = entry.action == FeedEntry.NEW || (entry.action == FeedEntry.CHANGE && !keyedByOrder);
            long entryMillis = millisOfDay(entry.time);
            if (entryMillis != NO_TIME) {
                showsAge |= timed && entry.isQuote();
                leastMillis = Math.min(leastMillis, between(entryMillis, sentMillis));
            }
        }
        if (showsAge && leastMillis <= MAX_ENTRY_AGE_MILLIS) {
            entryAgeMillis = leastMillis;
            entryAgeReadMillis = wallMillis;
        } else if (wallMillis - entryAgeReadMillis > STALE_UPDATE_MEMORY_MILLIS) {
            entryAgeMillis = 0;
        }
    }

    /** The time from one to the other, going by the time of day alone, so within 12 hours either way. */
    private static long between(long earlierMillis, long laterMillis) {
        return Math.floorMod(laterMillis - earlierMillis + DAY_MILLIS / 2, DAY_MILLIS) - DAY_MILLIS / 2;
    }

    /** Reads HH:MM:SS, with or without a date before it and a fraction after it. */
    private static long millisOfDay(@Nullable String time) {
        int start = time == null ? -1 : time.indexOf(':') - 2;
        if (time == null || start < 0 || time.length() < start + TIME_CHARS) {
            return NO_TIME;
        }
        long seconds = 0;
        for (int at = start; at < start + TIME_CHARS; at += 3) {
            int part = digits(time, at, 2);
            if (part < 0) {
                return NO_TIME;
            }
            seconds = 60 * seconds + part;
        }
        return 1000 * seconds + Math.max(0, digits(time, start + TIME_CHARS + 1, 3));
    }

    /** -1 unless the text has that many digits there. */
    private static int digits(String text, int start, int count) {
        int number = 0;
        for (int at = start; at < start + count; at++) {
            int digit = at < text.length() ? text.charAt(at) - '0' : -1;
            if (digit < 0 || digit > 9) {
                return -1;
            }
            number = 10 * number + digit;
        }
        return number;
    }
}
