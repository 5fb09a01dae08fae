package dev.tstar.system;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.ClientMessage.ExecType;
import dev.tstar.core.engine.api.ClientMessage.Execution;
import dev.tstar.core.engine.api.ClientMessage.ListStatus.Occasion;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Sends orders, amendments and cancels at random, and keeps its own books from the reports. */
final class SimulatedOms {
    private static final Set<OrderStatus> FINISHED = EnumSet.of(
            OrderStatus.FILLED,
            OrderStatus.DONE_FOR_DAY,
            OrderStatus.CANCELED,
            OrderStatus.EXPIRED,
            OrderStatus.REJECTED);

    private final Timeline time;
    private final Promises promises;
    private final SimulatedFeed feed;
    private final Map<String, OmsBlotter> orders = new LinkedHashMap<>();
    private final Set<String> unanswered = new HashSet<>();
    private final Set<String> execIds = new HashSet<>();
    private final Map<String, SpreadBlotter> spreads = new HashMap<>();
    private final Map<String, String> spreadIdsByLegId = new HashMap<>();
    private final Set<String> openLists = new HashSet<>();

    /** The later legs of baskets that go as single orders. Some come too late. */
    private final Deque<ClientInput.NewOrder> unsentLegs = new ArrayDeque<>();

    private Fact.ParentAccepted lastAccepted;
    private int requestCount;

    SimulatedOms(Timeline time, Promises promises, SimulatedFeed feed) {
        this.time = time;
        this.promises = promises;
        this.feed = feed;
    }

    List<String> parentIds() {
        return List.copyOf(orders.keySet());
    }

    ClientInput nextRequest() {
        if (!unsentLegs.isEmpty()) {
            unanswered.add(unsentLegs.getFirst().clOrdId());
            return unsentLegs.removeFirst();
        }
        String id = "R" + ++requestCount;
        unanswered.add(id);
        if (orders.isEmpty() || time.chance(0.4)) {
            if (time.chance(0.25)) {
                return time.chance(0.5) ? basket(id) : new ClientInput.NewOrder("A", id, spread(), false);
            }
            Instrument instrument = time.oneOf(SimulatedFeed.INSTRUMENTS);
            OrderRequest order = order(instrument, time.oneOf(List.of(Side.values())), params());
            return new ClientInput.NewOrder(time.oneOf(List.of("A", "B")), id, order, false);
        }
        Execution target = orders.get(time.oneOf(parentIds())).last;
        if (target.listId() != null && time.chance(0.2)) {
            unanswered.remove(id);
            return new ClientInput.ListCancel(target.client(), target.listId());
        }
        if (spreads.containsKey(target.order().parentId()) && time.chance(0.7)) {
            return new ClientInput.Amend(target.client(), id, target.clOrdId(), amendedSpread(target), false);
        }
        if (time.chance(0.7)) {
            Instrument instrument =
                    SimulatedFeed.instrument(target.order().contract().symbol());
            OrderRequest order =
                    order(instrument, target.order().side(), time.chance(0.7) ? AlgoParams.NONE : params());
            return new ClientInput.Amend(target.client(), id, target.clOrdId(), order, false);
        }
        return time.chance(0.8)
                ? new ClientInput.Cancel(target.client(), id, target.clOrdId(), false)
                : new ClientInput.MassCancel(target.client(), id, '7', null, null, null);
    }

    void onDurable(Fact fact) {
        if (fact instanceof Fact.ParentAccepted accepted) {
            lastAccepted = accepted;
            if (accepted.terms().params().isLegged()) {
                spreads.put(accepted.parentId(), new SpreadBlotter(promises, accepted));
            }
        } else if (fact instanceof Fact.LegJoined joined && spreads.containsKey(joined.basketId())) {
            spreads.get(joined.basketId()).addLeg(lastAccepted);
            spreadIdsByLegId.put(joined.parentId(), joined.basketId());
        }
    }

    void receive(ClientMessage message) {
        if (message instanceof Execution report) {
            onExecution(report);
        } else if (message instanceof ClientMessage.Rejection rejection) {
            Always.holds(execIds.add(rejection.execId()), "no ExecID repeats", rejection);
            answered(rejection.clOrdId(), message);
        } else if (message instanceof ClientMessage.CancelRejection rejection) {
            answered(rejection.clOrdId(), message);
            if (rejection.status() == OrderStatus.FILLED) {
                orders.get(rejection.parentId()).finished = true;
            }
        } else if (message instanceof ClientMessage.MassCancelReport report) {
            answered(report.request().clOrdId(), message);
        } else if (message instanceof ClientMessage.ListStatus list) {
            onListStatus(list);
        }
    }

    /** As a child leaves the router. */
    void checkExposure(String parentId) {
        String orderId = spreadIdsByLegId.getOrDefault(parentId, parentId);
        OmsBlotter order = orders.get(orderId);
        if (spreads.containsKey(orderId)) {
            spreads.get(orderId).checkExposure(order);
        } else {
            promises.checkExposure(order.told(), order.largestQty, order.finished);
        }
    }

    void checkAtTheEnd() {
        Always.holds(unanswered.isEmpty(), "every request gets an answer", unanswered);
        Always.holds(openLists.isEmpty(), "every list is reported as over", openLists);
        for (OmsBlotter order : orders.values()) {
            Always.holds(order.finished, "every parent finishes", order.last);
            SpreadBlotter spread = spreads.get(order.last.order().parentId());
            if (spread != null) {
                spread.checkAtTheEnd(order);
                continue;
            }
            // An inferred fill has the average price of those that it stands for, which a later bust cannot unmix.
            promises.checkFills(order.told(), order.inferred ? null : order.value());
        }
    }

    private void onExecution(Execution report) {
        Always.holds(execIds.add(report.execId()), "no ExecID repeats", report);
        if (report.spreadId() != null) {
            spreads.get(report.spreadId()).onLegReport(report);
            return;
        }
        String parentId = report.order().parentId();
        boolean first = !orders.containsKey(parentId);
        OmsBlotter order = orders.computeIfAbsent(parentId, id -> new OmsBlotter());
        order.take(report);
        order.finished |= FINISHED.contains(report.status());
        boolean requested = report.execType() == ExecType.CANCELED && report.origClOrdId() != null;
        if (first || requested || report.execType() == ExecType.REPLACED) {
            answered(report.clOrdId(), report);
        }
        long leavesQty = order.finished ? 0 : Math.max(0, report.terms().qty() - report.cumQty());
        Always.holds(report.leavesQty() == leavesQty, "LeavesQty agrees with the fills", report);
        if (spreads.containsKey(parentId)) {
            spreads.get(parentId).onSpreadReport(report);
        }
        checkExposure(parentId);
    }

    private void onListStatus(ClientMessage.ListStatus list) {
        boolean denied = list.occasion() == Occasion.ACK && list.state() == ClientMessage.ListStatus.State.REJECTED;
        if (denied || list.occasion() == Occasion.ALL_DONE) {
            Always.holds(openLists.remove(list.listId()), "a list is reported as over once", list);
        }
        if (list.occasion() == Occasion.ALL_DONE) {
            Always.holds(
                    orders.values().stream()
                            .allMatch(order -> order.finished || !list.listId().equals(order.last.listId())),
                    "a list is over only after its orders",
                    list);
        }
    }

    /** Two or three legs with that BasketID, in one list or one by one. The first has it as its ClOrdID too. */
    private ClientInput basket(String id) {
        int size = (int) time.between(2, 3);
        AlgoParams params =
                paramsOfLegs().with(Parameter.BASKET_ID, id).with(Parameter.BASKET_SIZE, Integer.toString(size));
        List<Side> sides = List.of(time.oneOf(List.of(Side.values())), time.oneOf(List.of(Side.values())));
        List<ClientInput.NewOrder> legs = IntStream.range(0, size)
                .mapToObj(i -> new ClientInput.NewOrder(
                        "A",
                        id + "+".repeat(i),
                        order(SimulatedFeed.INSTRUMENTS.get(i % 2), sides.get(i % 2), params),
                        false))
                .toList();
        if (time.chance(0.3)) {
            unsentLegs.addAll(legs.subList(1, size));
            return legs.get(0);
        }
        legs.forEach(leg -> unanswered.add(leg.clOrdId()));
        openLists.add(id);
        return new ClientInput.NewList("A", id, size, List.copyOf(legs), true, false, null);
    }

    private OrderRequest spread() {
        List<OrderRequest.Leg> legs = new ArrayList<>();
        BigDecimal net = BigDecimal.ZERO;
        for (Instrument instrument : SimulatedFeed.INSTRUMENTS) {
            OrderRequest.Leg leg = new OrderRequest.Leg(
                    ContractName.of(instrument.symbol()), time.oneOf(List.of(Side.values())), time.between(1, 3));
            legs.add(leg);
            net = net.add(
                    priceNear(instrument).multiply(BigDecimal.valueOf(leg.side().sign() * leg.ratio())));
        }
        return new OrderRequest(
                "UP/DOWN",
                time.oneOf(List.of(Side.values())),
                time.between(1, 20),
                time.chance(0.6) ? net : null,
                null,
                paramsOfLegs().with(Parameter.LEGGED, "Y"),
                true,
                legs);
    }

    private OrderRequest amendedSpread(Execution spread) {
        Long limitTicks = spread.terms().limitTicks();
        BigDecimal limit = limitTicks == null
                ? null
                : spread.order().contract().tickSize().price(limitTicks + time.between(-10, 10));
        return new OrderRequest(
                "UP/DOWN", spread.order().side(), time.between(1, 20), limit, null, AlgoParams.NONE, true, List.of());
    }

    private AlgoParams paramsOfLegs() {
        return params().with(Parameter.MAX_LEGGING, time.oneOf(List.of("0", "0.1", "0.5")));
    }

    private void answered(String clOrdId, ClientMessage answer) {
        Always.holds(unanswered.remove(clOrdId), "a request gets one answer", answer);
    }

    private OrderRequest order(Instrument instrument, Side side, AlgoParams params) {
        BigDecimal limitPrice = time.chance(0.4) ? priceNear(instrument) : null;
        AlgoParams all = time.chance(0.1)
                ? params.with(Parameter.I_WOULD_PRICE, priceNear(instrument).toPlainString())
                : params;
        return new OrderRequest(
                instrument.symbol(), side, time.between(1, 60), limitPrice, null, all, false, List.of());
    }

    private BigDecimal priceNear(Instrument instrument) {
        return instrument.tickSize().price(feed.bidTicks(instrument.symbol()) + time.between(-2, 3));
    }

    private AlgoParams params() {
        Algo algo = time.oneOf(List.of(Algo.ARRIVAL, Algo.ARRIVAL, Algo.TWAP, Algo.VWAP, Algo.POV));
        AlgoParams params = AlgoParams.of(algo)
                .with(Parameter.MAX_DURATION, "0." + time.between(1, 4))
                .with(Parameter.GAMMA, Long.toString(time.between(-3, 3)))
                .with(Parameter.PASSIVE, time.chance(0.8) ? "Y" : "N")
                .with(Parameter.END_POLICY, time.chance(0.8) ? "C" : "X");
        return algo == Algo.POV || time.chance(0.1) ? params.with(Parameter.PARTICIPATION_RATE, "0.3") : params;
    }
}
