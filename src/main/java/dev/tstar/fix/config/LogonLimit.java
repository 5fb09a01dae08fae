package dev.tstar.fix.config;

import dev.tstar.text.Value;
import java.time.Duration;
import java.util.List;

/** The most logons that a counterparty allows within a period. */
public record LogonLimit(int count, Duration period) {
    public static final LogonLimit NONE = new LogonLimit(1, Duration.ZERO);

    /** Reads {@code 20/5m}. */
    static LogonLimit of(Value value) {
        List<Value> parts = value.split("/");
        if (parts.size() != 2) {
            throw value.fault("must be a count and a period, as in 20/5m");
        }
        Duration period = parts.get(1).duration();
        if (period.compareTo(Duration.ofDays(1)) > 0) {
            throw value.fault("must have a period of at most a day");
        }
        return new LogonLimit(parts.get(0).integer(1, 10_000), period);
    }

    @Override
    public String toString() {
        return count + " times in " + period.toSeconds() + " s";
    }
}
