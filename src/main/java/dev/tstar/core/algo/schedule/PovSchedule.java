package dev.tstar.core.algo.schedule;

import dev.tstar.core.market.Nanos;
import java.util.function.LongSupplier;

/** Percent of volume: whatever the participation rate allows is due. */
public record PovSchedule(long qty, LongSupplier allowedQty, double horizonSeconds) implements Schedule {
    @Override
    public double leftQty(long nowNanos, Conditions conditions) {
        return (double) Math.max(0, qty - allowedQty.getAsLong());
    }

    @Override
    public long nanosWhenLeft(double leftQty) {
        return Nanos.NEVER;
    }
}
