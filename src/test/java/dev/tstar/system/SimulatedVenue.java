package dev.tstar.system;

import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Liquidity;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** An exchange that keeps to FIX but to nothing else: it is slow, rejects, loses orders, cuts them and busts fills. */
final class SimulatedVenue {
    static final String NAME = "EXCH";

    private final Timeline time;
    private final SimulatedSession wire;
    private final double faultRate;
    private final Map<String, VenueOrder> byClOrdId = new HashMap<>();
    private final List<VenueOrder> orders = new ArrayList<>();
    private final List<VenueRequest> onTheirWay = new ArrayList<>();
    private final Set<String> clOrdIds = new HashSet<>();
    private int execCount;

    SimulatedVenue(Timeline time, SimulatedSession wire, double faultRate) {
        this.time = time;
        this.wire = wire;
        this.faultRate = faultRate;
    }

    Stream<VenueOrder> ordersOf(String parentId) {
        return orders.stream().filter(order -> order.request.parent().parentId().equals(parentId));
    }

    /** What the parent's children could still trade, those on their way here included. */
    long openQty(String parentId) {
        return ordersOf(parentId).mapToLong(VenueOrder::leavesQty).sum()
                + onTheirWay.stream()
                        .filter(request -> request.kind() == VenueRequest.Kind.NEW
                                && request.parent().parentId().equals(parentId))
                        .mapToLong(VenueRequest::qty)
                        .sum();
    }

    void receive(VenueRequest request) {
        if (request.kind() != VenueRequest.Kind.STATUS) {
            Always.holds(clOrdIds.add(request.clOrdId()), "no ClOrdID repeats", request);
        }
        if (time.chance(faultRate / 5)) {
            return;
        }
        onTheirWay.add(request);
        time.within(time.chance(faultRate) ? 1_500 : 3, () -> {
            if (onTheirWay.removeIf(other -> other == request)) {
                handle(request);
            }
        });
    }

    void loseSomeRequests() {
        onTheirWay.removeIf(request -> time.chance(0.5));
    }

    /** What happens to orders unasked. */
    void stir() {
        if (orders.isEmpty()) {
            return;
        }
        for (VenueOrder order : orders) {
            if (order.isWorking() && time.chance(0.15)) {
                fill(order, order.request.priceTicks());
            }
            if (order.isWorking() && time.chance(faultRate / 5)) {
                cut(order);
            }
        }
        if (wire.isQuiet() && time.chance(faultRate / 2)) {
            correct(time.oneOf(orders));
        }
    }

    private void handle(VenueRequest request) {
        if (request.kind() == VenueRequest.Kind.NEW) {
            enter(request);
            return;
        }
        VenueOrder order = byClOrdId.get(Objects.requireNonNullElse(request.origClOrdId(), request.clOrdId()));
        if (request.kind() == VenueRequest.Kind.STATUS) {
            wire.send(
                    order != null
                            ? order.report(Event.STATUS, order.clOrdId, null, request.statusReqId())
                            : new VenueInput.Report(
                                    NAME,
                                    request.clOrdId(),
                                    null,
                                    null,
                                    Event.STATUS,
                                    Standing.UNKNOWN,
                                    null,
                                    null,
                                    0L,
                                    null,
                                    request.statusReqId(),
                                    ""));
        } else if (order == null
                || !order.isWorking()
                || time.chance(faultRate)
                || (request.kind() == VenueRequest.Kind.REPLACE && request.qty() <= order.cumQty())) {
            wire.send(new VenueInput.ChangeRejected(NAME, request.clOrdId(), order == null, "too late"));
        } else if (request.kind() == VenueRequest.Kind.CANCEL) {
            order.standing = Standing.CANCELED;
            wire.send(order.report(Event.ENDED, request.clOrdId(), null, null));
        } else {
            order.qty = Math.min(order.qty, request.qty());
            order.clOrdId = request.clOrdId();
            byClOrdId.put(order.clOrdId, order);
            wire.send(order.report(Event.REPLACED, order.clOrdId, null, null));
        }
    }

    private void enter(VenueRequest request) {
        if (time.chance(faultRate / 2)) {
            wire.send(new VenueInput.MessageRejected(NAME, request.clOrdId(), "throttled"));
            return;
        }
        VenueOrder order = new VenueOrder(request);
        orders.forEach(other -> Always.holds(!meet(request, other), "our orders never trade with each other", request));
        orders.add(order);
        byClOrdId.put(order.clOrdId, order);
        if (time.chance(faultRate / 2)) {
            order.standing = Standing.REJECTED;
            wire.send(order.report(Event.REJECTED, order.clOrdId, null, null));
            return;
        }
        wire.send(order.report(Event.ACCEPTED, order.clOrdId, null, null));
        while (request.immediate() && order.isWorking() && time.chance(0.85)) {
            fill(order, request.priceTicks() - request.parent().side().sign() * time.between(0, 1));
        }
        if (request.immediate() && order.isWorking()) {
            order.standing = Standing.CANCELED;
            wire.send(order.report(Event.ENDED, order.clOrdId, null, null));
        }
    }

    private static boolean meet(VenueRequest request, VenueOrder other) {
        Fact.ParentAccepted parent = request.parent();
        return other.isWorking()
                && other.request.parent().contract().equals(parent.contract())
                && other.request.parent().side() != parent.side()
                && parent.side().ticksThrough(request.priceTicks(), other.request.priceTicks()) >= 0;
    }

    private void fill(VenueOrder order, long priceTicks) {
        long qty = time.chance(0.5) ? order.leavesQty() : time.between(1, order.leavesQty());
        BigDecimal price = order.request.parent().contract().tickSize().price(priceTicks);
        VenueInput.Trade trade = new VenueInput.Trade("X" + ++execCount, null, qty, price, Liquidity.UNKNOWN);
        order.trades.put(trade.execId(), trade);
        if (order.leavesQty() == 0) {
            order.standing = Standing.FILLED;
        }
        wire.send(order.report(Event.TRADE, order.clOrdId, trade, null));
    }

    private void cut(VenueOrder order) {
        long keptQty = time.between(0, order.leavesQty() - 1);
        if (keptQty == 0) {
            order.standing = time.oneOf(List.of(Standing.CANCELED, Standing.EXPIRED));
        } else {
            order.qty = order.cumQty() + keptQty;
        }
        wire.send(order.report(keptQty == 0 ? Event.ENDED : Event.RESTATED, order.clOrdId, null, null));
    }

    private void correct(VenueOrder order) {
        List<VenueInput.Trade> standing = order.trades.values().stream()
                .filter(trade -> trade.execRefId() == null)
                .toList();
        if (standing.isEmpty()) {
            return;
        }
        VenueInput.Trade old = time.oneOf(standing);
        long qty = time.chance(0.5) ? 0 : time.between(1, old.qty());
        VenueInput.Trade trade =
                new VenueInput.Trade("X" + ++execCount, old.execId(), qty, old.price(), Liquidity.UNKNOWN);
        order.trades.put(old.execId(), trade);
        wire.sendAlone(order.report(qty == 0 ? Event.BUSTED : Event.CORRECTED, order.clOrdId, trade, null));
    }
}
