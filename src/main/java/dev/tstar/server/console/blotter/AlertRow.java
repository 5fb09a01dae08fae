package dev.tstar.server.console.blotter;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.AlertLog;
import dev.tstar.core.order.Fact;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An alert, and who acknowledged it if anyone has. */
public record AlertRow(
        long id,
        Alert alert,
        @JsonUnwrapped Event event,
        @Nullable String acknowledgedBy,
        @Nullable Instant acknowledgedAt) {
    static AlertRow of(AlertLog.Item item, String clOrdId) {
        Fact.AlertRaised raised = item.raised();
        AlertLog.Acknowledgement acknowledged = item.acknowledgement();
        return new AlertRow(
                raised.id(),
                raised.alert(),
                new Event(
                        raised.id(),
                        Nanos.toInstant(raised.timeNanos()),
                        "alert",
                        "",
                        raised.parentId(),
                        clOrdId,
                        raised.alert() + ": " + raised.text()),
                acknowledged == null ? null : acknowledged.by(),
                acknowledged == null ? null : Nanos.toInstant(acknowledged.timeNanos()));
    }
}
