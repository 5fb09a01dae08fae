package dev.tstar.system;

import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueRequest;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;

/** A child as the venue knows it: the truth that everything else is checked against. */
final class VenueOrder {
    final VenueRequest request;
    final Map<String, VenueInput.Trade> trades = new LinkedHashMap<>();
    String clOrdId;
    String orderId;
    long qty;

    /** Null until the venue has entered it. */
    VenueInput.Standing standing;

    /** It will never be entered. */
    boolean lost;

    /** The venue held it, unacknowledged, while the sequence numbers were reset. */
    boolean outlivedReset;

    /** The server has closed it, at a venue whose reports have no CumQty to show that a fill is still to come. */
    boolean closedUnchecked;

    /** What the venue took off it unasked. */
    long cutQty;

    /** The fills whose reports a reset lost. */
    long unreportedQty;

    /** The part of that which came after the order was reported finished. */
    long unreportedLateQty;

    VenueOrder(VenueRequest request) {
        this.request = request;
        clOrdId = request.clOrdId();
        orderId = "V" + clOrdId;
        qty = request.qty();
    }

    boolean isOnItsWay() {
        return standing == null && !lost;
    }

    boolean isWorking() {
        return standing == VenueInput.Standing.WORKING;
    }

    long cumQty() {
        long total = 0;
        for (VenueInput.Trade trade : trades.values()) {
            total += trade.qty();
        }
        return total;
    }

    long leavesQty() {
        return isWorking() || isOnItsWay() ? qty - cumQty() : 0;
    }

    BigDecimal value() {
        return trades.values().stream()
                .map(trade -> trade.price().multiply(BigDecimal.valueOf(trade.qty())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    VenueInput.Report report(
            VenueInput.Event event, String answering, VenueInput.Trade trade, String statusReqId, boolean withCumQty) {
        long cumQty = withCumQty ? cumQty() : 0;
        BigDecimal avgPrice =
                cumQty == 0 ? BigDecimal.ZERO : value().divide(BigDecimal.valueOf(cumQty), 8, RoundingMode.HALF_EVEN);
        BigDecimal limitPrice = request.parent().contract().tickSize().price(request.priceTicks());
        return new VenueInput.Report(
                request.venue(),
                answering,
                null,
                orderId,
                event,
                standing,
                trade,
                qty,
                cumQty,
                avgPrice,
                statusReqId,
                "",
                new VenueInput.OrderDetails(null, request.parent().side(), limitPrice, leavesQty()));
    }
}
