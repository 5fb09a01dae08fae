package dev.tstar.server.console.blotter;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.audit.Wording;
import java.math.BigDecimal;
import java.time.Instant;

/**
 * A child, with the reading that it was sent on.
 *
 * @param status sent, working, changing or canceling while it is open, and then how it ended
 */
public record ChildRow(
        String id,
        Instant sentAt,
        String purpose,
        BigDecimal price,
        long qty,
        long filledQty,
        long leavesQty,
        String status,
        double premiumTicks,
        double horizonSeconds) {

    static ChildRow of(Child child, TickSize tickSize) {
        Fact.ChildSent sent = child.sent();
        return new ChildRow(
                child.id(),
                Nanos.toInstant(sent.timeNanos()),
                Wording.of(sent.purpose()),
                tickSize.price(child.priceTicks()),
                child.qty(),
                child.filledQty(),
                child.leavesQty(),
                status(child),
                sent.reading().premiumTicks(),
                sent.reading().horizonSeconds());
    }

    private static String status(Child child) {
        Outcome outcome = child.outcome();
        Child.Change change = child.change();
        if (outcome != null) {
            return Wording.of(outcome);
        }
        if (change != null) {
            return change.isCancel() ? "canceling" : "changing";
        }
        return child.isAcknowledged() ? "working" : "sent";
    }
}
