package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.OrderDetails;
import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.engine.api.VenueInput.Trade;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.risk.PriceBand;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compares a venue's report with all that is known of its child. Each check gives the disagreement in words, or null. A
 * field that the report leaves out disagrees with nothing.
 */
final class ReportCheck {
    private ReportCheck() {}

    /** Whether the report describes some other order. Nothing in such a report is applied to the child. */
    static @Nullable String otherOrder(Parent parent, Report report) {
        OrderDetails details = report.details();
        if (details.otherContract() != null) {
            return "it has " + details.otherContract() + ", and the child is in " + parent.symbol();
        }
        Side side = details.side();
        return side == null || side == parent.side()
                ? null
                : "it is a " + side + ", and the child is a " + parent.side();
    }

    /** Whether the report is of this child, but has a quantity or a price that cannot be right. */
    static @Nullable String disagreement(Parent parent, Child child, Report report) {
        String text = ofQuantities(child, report);
        text = text != null ? text : ofLimitPrice(parent, child, report);
        Trade trade = report.trade();
        return text != null || trade == null || report.event() == Event.BUSTED
                ? text
                : ofFill(parent, child, report, trade);
    }

    private static @Nullable String ofQuantities(Child child, Report report) {
        long sentQty = child.sent().qty();
        long orderQty = Objects.requireNonNullElse(report.orderQty(), 0L);
        long leavesQty = Objects.requireNonNullElse(report.details().leavesQty(), 0L);
        long cumQty = Objects.requireNonNullElse(report.cumQty(), 0L);
        boolean firstAck = report.event() == Event.ACCEPTED && !child.isAcknowledged() && !child.wasAskedToChange();
        if (orderQty > sentQty || (firstAck && orderQty > 0 && orderQty < child.qty())) {
            return "OrderQty is %d, and we sent %d".formatted(orderQty, sentQty);
        } else if (report.standing() == Standing.WORKING && leavesQty > 0 && leavesQty + cumQty > sentQty) {
            return "LeavesQty is %d with CumQty %d, and we sent %d".formatted(leavesQty, cumQty, sentQty);
        } else if (report.isCorrection() || child.isCorrected() || report.cumQty() == null) {
            // After a bust, CumQty may rightly be below both the fills that we hold and a filled order's quantity.
            return null;
        } else if (report.standing() == Standing.FILLED && cumQty < (orderQty > 0 ? orderQty : 1)) {
            return "it is Filled with a CumQty of only " + cumQty;
        } else if (report.event() == Event.ENDED && cumQty > 0 && cumQty < child.filledQty()) {
            return "it ended with CumQty %d, after fills of %d".formatted(cumQty, child.filledQty());
        }
        return null;
    }

    /** Only reports that confirm the order's terms count: on a fill, some venues put the fill's price in Price(44). */
    private static @Nullable String ofLimitPrice(Parent parent, Child child, Report report) {
        BigDecimal price = report.details().limitPrice();
        Event event = report.event();
        if (price == null
                || price.signum() == 0
                || (event != Event.ACCEPTED && event != Event.REPLACED && event != Event.RESTATED)) {
            return null;
        }
        return Math.abs(parent.contract().tickSize().fractionalTicks(price) - child.priceTicks()) < 0.5
                ? null
                : "its limit is %s, and we sent %s".formatted(price.toPlainString(), limitOf(parent, child));
    }

    /** A fill through the child's limit has an alert of its own, in {@link FillBooking}. */
    private static @Nullable String ofFill(Parent parent, Child child, Report report, Trade trade) {
        if (report.event() == Event.TRADE && child.outcome() == Outcome.REJECTED) {
            return "the child had been rejected or written off";
        }
        double ticks = parent.contract().tickSize().fractionalTicks(trade.price());
        boolean plausible = parent.side().sign() * (ticks - child.priceTicks()) > 0
                || PriceBand.isPlausibleFill(ticks, (double) child.priceTicks())
                || PriceBand.isPlausibleFill(ticks, child.sent().reading().midTicks());
        return plausible ? null : "the price is far from the market, and from the limit of " + limitOf(parent, child);
    }

    private static String limitOf(Parent parent, Child child) {
        return parent.contract().tickSize().price(child.priceTicks()).toPlainString();
    }
}
