package dev.tstar.server.console.blotter;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Parent;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A parent at one moment, for its charts. */
public record Point(
        Instant time,
        long filledQty,
        long targetQty,
        double mid,
        double premiumTicks,
        double horizonSeconds,
        @Nullable Double slippageTicks) {

    public static Point of(long timeNanos, Parent parent, ModelSnapshot reading) {
        return new Point(
                Nanos.toInstant(timeNanos),
                parent.filledQty(),
                parent.terms().qty() - reading.targetLeftQty(),
                reading.midTicks() * parent.contract().tickSize().value().doubleValue(),
                reading.premiumTicks(),
                reading.horizonSeconds(),
                parent.slippageTicks());
    }
}
