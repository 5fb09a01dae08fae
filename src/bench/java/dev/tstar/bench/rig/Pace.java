package dev.tstar.bench.rig;

import dev.tstar.core.market.Nanos;
import java.time.Duration;

/** A fixed rate of cycles, kept for a time. */
public record Pace(int perSecond, Duration duration) {
    int cycles() {
        return (int) (perSecond * duration.toMillis() / 1000);
    }

    long periodNanos() {
        return Nanos.SECOND / perSecond;
    }
}
