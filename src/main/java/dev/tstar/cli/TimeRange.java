package dev.tstar.cli;

import dev.tstar.core.market.Nanos;
import dev.tstar.text.DeskClock;
import dev.tstar.text.Value;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What {@code --from} and {@code --to} choose. A flag that is not given leaves its end open. */
record TimeRange(long fromNanos, long toNanos) {
    private static final Duration DAY = Duration.ofDays(1);

    TimeRange {
        if (fromNanos >= toNanos) {
            throw Flags.COMMAND_LINE.fault("--from must be before --to");
        }
    }

    /**
     * A time of day alone is the nearest that makes a range with the other flag. If that has no date either, it is in
     * the 24 hours from {@code dayStart}, which is asked for only then.
     */
    static TimeRange read(@Nullable String from, @Nullable String to, Supplier<Instant> dayStart) {
        Value last = to == null ? null : Flags.value("--to", to);
        if (from == null) {
            return new TimeRange(Long.MIN_VALUE, last == null ? Nanos.NEVER : Nanos.of(instant(last, dayStart)));
        }
        Instant start = instant(
                Flags.value("--from", from),
                last == null || DeskClock.isTimeOfDay(last)
                        ? dayStart
                        : () -> last.instant().minus(DAY));
        return new TimeRange(Nanos.of(start), last == null ? Nanos.NEVER : Nanos.of(instant(last, () -> start)));
    }

    private static Instant instant(Value value, Supplier<Instant> notBefore) {
        return DeskClock.isTimeOfDay(value)
                ? new DeskClock(notBefore.get(), ZoneOffset.UTC).next(value)
                : value.instant();
    }
}
