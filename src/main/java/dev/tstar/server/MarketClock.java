package dev.tstar.server;

import dev.tstar.core.market.Nanos;
import java.time.Instant;
import java.util.function.LongSupplier;

/** The time that the engine works by. It never steps back. */
public final class MarketClock {
    private final LongSupplier source;
    private final double speed;
    private long lastNanos = Long.MIN_VALUE;

    private MarketClock(LongSupplier source, double speed) {
        this.source = source;
        this.speed = speed;
    }

    public static MarketClock system() {
        return steadied(() -> Nanos.of(Instant.now()), System::nanoTime);
    }

    /** Follows another clock, such as a simulator's, which runs at about {@code speed} times real time. */
    public static MarketClock of(LongSupplier nowNanos, double speed) {
        return new MarketClock(nowNanos, speed);
    }

    /** Follows the wall clock. If that steps back, this runs at half speed until they meet, so that timers still fire. */
    static MarketClock steadied(LongSupplier wallNanos, LongSupplier elapsedNanos) {
        return of(
                new LongSupplier() {
                    private long nanos = wallNanos.getAsLong();
                    private long readAtNanos = elapsedNanos.getAsLong();

                    @Override
                    public long getAsLong() {
                        long sinceNanos = elapsedNanos.getAsLong() - readAtNanos;
                        readAtNanos += sinceNanos;
                        nanos = Math.max(wallNanos.getAsLong(), nanos + sinceNanos / 2);
                        return nanos;
                    }
                },
                1);
    }

    public synchronized long nowNanos() {
        lastNanos = Math.max(lastNanos, source.getAsLong());
        return lastNanos;
    }

    long realNanos(long marketNanos) {
        return (long) (marketNanos / speed);
    }
}
