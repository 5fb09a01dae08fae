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
    long qty;
    VenueInput.Standing standing = VenueInput.Standing.WORKING;

    VenueOrder(VenueRequest request) {
        this.request = request;
        clOrdId = request.clOrdId();
        qty = request.qty();
    }

    boolean isWorking() {
        return standing == VenueInput.Standing.WORKING;
    }

    long cumQty() {
        return trades.values().stream().mapToLong(VenueInput.Trade::qty).sum();
    }

    long leavesQty() {
        return isWorking() ? qty - cumQty() : 0;
    }

    BigDecimal value() {
        return trades.values().stream()
                .map(trade -> trade.price().multiply(BigDecimal.valueOf(trade.qty())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    VenueInput.Report report(VenueInput.Event event, String answering, VenueInput.Trade trade, String statusReqId) {
        long cumQty = cumQty();
        BigDecimal avgPrice =
                cumQty == 0 ? BigDecimal.ZERO : value().divide(BigDecimal.valueOf(cumQty), 8, RoundingMode.HALF_EVEN);
        return new VenueInput.Report(
                request.venue(),
                answering,
                null,
                "V" + request.clOrdId(),
                event,
                standing,
                trade,
                qty,
                cumQty,
                avgPrice,
                statusReqId,
                "");
    }
}
