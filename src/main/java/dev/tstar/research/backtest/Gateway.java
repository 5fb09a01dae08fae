package dev.tstar.research.backtest;

import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Liquidity;
import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.research.sim.protocol.OrderState;
import dev.tstar.research.sim.protocol.Refusal;
import dev.tstar.research.sim.protocol.Report;
import dev.tstar.research.sim.protocol.Request;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Translates between the engine and the simulator's exchange, as a FIX session would. */
final class Gateway {
    private final String venue;
    private final Map<String, TickSize> tickSizes = new HashMap<>();
    private final IdentityHashMap<Request.Status, @Nullable String> statusReqIds = new IdentityHashMap<>();

    /** The instruments are all of one venue. */
    Gateway(List<Instrument> instruments) {
        venue = instruments.get(0).venue();
        instruments.forEach(each -> tickSizes.put(each.symbol(), each.tickSize()));
    }

    Request toVenue(VenueRequest request) {
        String id = request.clOrdId();
        return switch (request.kind()) {
            case NEW ->
                new Request.New(
                        id,
                        request.parent().contract().symbol(),
                        request.parent().side(),
                        request.qty(),
                        request.priceTicks(),
                        request.immediate());
            case CANCEL -> new Request.Cancel(id, Objects.requireNonNull(request.origClOrdId()));
            case REPLACE ->
                new Request.Replace(
                        id, Objects.requireNonNull(request.origClOrdId()), request.qty(), request.priceTicks());
            case STATUS -> {
                Request.Status question = new Request.Status(id);
                statusReqIds.put(question, request.statusReqId());
                yield question;
            }
        };
    }

    VenueInput toEngine(Report report) {
        if (report instanceof Report.Accepted accepted) {
            return of(Event.ACCEPTED, accepted.order(), null, null, null);
        } else if (report instanceof Report.Filled filled) {
            return of(Event.TRADE, filled.order(), null, trade(filled.order(), filled.execution()), null);
        } else if (report instanceof Report.Canceled canceled) {
            return of(Event.ENDED, canceled.order(), canceled.origClOrdId(), null, null);
        } else if (report instanceof Report.Replaced replaced) {
            return of(Event.REPLACED, replaced.order(), replaced.origClOrdId(), null, null);
        } else if (report instanceof Report.ChangeRejected rejected) {
            return new VenueInput.ChangeRejected(
                    venue,
                    rejected.request().clOrdId(),
                    rejected.refusal() == Refusal.UNKNOWN_ORDER,
                    rejected.refusal().text());
        } else if (report instanceof Report.Status status && status.order() != null) {
            return of(Event.STATUS, status.order(), null, null, statusReqIds.remove(status.request()));
        }
        // Nothing is lost, halted or busted here, so this is the engine sending what no venue would take.
        throw new IllegalStateException("the simulated venue answered " + report);
    }

    private VenueInput.Trade trade(OrderState order, Execution execution) {
        return new VenueInput.Trade(
                "E" + execution.number(),
                null,
                execution.qty(),
                tickSize(order).price(execution.priceTicks()),
                execution.passive() ? Liquidity.ADDED : Liquidity.REMOVED);
    }

    private TickSize tickSize(OrderState order) {
        return Objects.requireNonNull(tickSizes.get(order.symbol()));
    }

    private VenueInput of(
            Event event,
            OrderState order,
            @Nullable String origClOrdId,
            VenueInput.@Nullable Trade trade,
            @Nullable String statusReqId) {
        Standing standing =
                order.leavesQty() > 0 ? Standing.WORKING : order.isCanceled() ? Standing.CANCELED : Standing.FILLED;
        return new VenueInput.Report(
                venue,
                order.clOrdId(),
                origClOrdId,
                order.orderId(),
                event,
                standing,
                trade,
                order.qty(),
                order.cumQty(),
                tickSize(order).fractionalPrice(order.averageTicks()),
                statusReqId,
                "");
    }
}
