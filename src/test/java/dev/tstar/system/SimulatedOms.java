package dev.tstar.system;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.ClientMessage.ExecType;
import dev.tstar.core.engine.api.ClientMessage.Execution;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sends orders, amendments and cancels at random, and keeps its own books from the reports. */
final class SimulatedOms {
    private static final Set<OrderStatus> FINISHED = EnumSet.of(
            OrderStatus.FILLED,
            OrderStatus.DONE_FOR_DAY,
            OrderStatus.CANCELED,
            OrderStatus.EXPIRED,
            OrderStatus.REJECTED);
    private static final BigDecimal ROUNDING = new BigDecimal("1e-6");

    private final Timeline time;
    private final Promises promises;
    private final SimulatedFeed feed;
    private final Map<String, Blotter> orders = new LinkedHashMap<>();
    private final Set<String> unanswered = new HashSet<>();
    private final Set<String> execIds = new HashSet<>();
    private int requestCount;

    private static final class Blotter {
        final Map<String, ClientMessage.Trade> trades = new HashMap<>();
        Execution last;
        long largestQty;
        boolean finished;
        boolean inferred;

        long cumQty() {
            return trades.values().stream().mapToLong(ClientMessage.Trade::qty).sum();
        }

        BigDecimal value() {
            return trades.values().stream()
                    .map(trade -> trade.price().multiply(BigDecimal.valueOf(trade.qty())))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
        }
    }

    SimulatedOms(Timeline time, Promises promises, SimulatedFeed feed) {
        this.time = time;
        this.promises = promises;
        this.feed = feed;
    }

    List<String> parentIds() {
        return List.copyOf(orders.keySet());
    }

    ClientInput nextRequest() {
        String id = "R" + ++requestCount;
        unanswered.add(id);
        if (orders.isEmpty() || time.chance(0.4)) {
            Instrument instrument = time.oneOf(SimulatedFeed.INSTRUMENTS);
            OrderRequest order = order(instrument, time.oneOf(List.of(Side.values())), params());
            return new ClientInput.NewOrder(time.oneOf(List.of("A", "B")), id, order, false);
        }
        Execution target = orders.get(time.oneOf(parentIds())).last;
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
        }
    }

    /** As a child leaves the router. */
    void checkExposure(String parentId) {
        Blotter order = orders.get(parentId);
        promises.checkExposure(order.last, order.largestQty, order.finished);
    }

    void checkAtTheEnd() {
        Always.holds(unanswered.isEmpty(), "every request gets an answer", unanswered);
        for (Blotter order : orders.values()) {
            Always.holds(order.finished, "every parent finishes", order.last);
            // An inferred fill has the average price of those that it stands for, which a later bust cannot unmix.
            promises.checkFills(order.last, order.inferred ? null : order.value());
        }
    }

    private void onExecution(Execution report) {
        Blotter order = orders.computeIfAbsent(report.order().parentId(), id -> new Blotter());
        order.last = report;
        order.largestQty = Math.max(order.largestQty, report.terms().qty());
        order.finished |= FINISHED.contains(report.status());
        order.inferred |= report.text().startsWith("Inferred");
        Always.holds(execIds.add(report.execId()), "no ExecID repeats", report);
        ClientMessage.Trade trade = report.trade();
        if (trade != null && trade.execRefId() != null) {
            Always.holds(order.trades.remove(trade.execRefId()) != null, "a correction names a fill", report);
        }
        if (trade != null && report.execType() != ExecType.TRADE_CANCEL) {
            order.trades.put(report.execId(), trade);
        }
        boolean requested = report.execType() == ExecType.CANCELED && report.origClOrdId() != null;
        if (requested || report.execType() == ExecType.NEW || report.execType() == ExecType.REPLACED) {
            answered(report.clOrdId(), report);
        }
        BigDecimal valueGap =
                report.avgPrice().multiply(BigDecimal.valueOf(report.cumQty())).subtract(order.value());
        Always.holds(
                report.cumQty() == order.cumQty()
                        && report.leavesQty()
                                == (order.finished
                                        ? 0
                                        : Math.max(0, report.terms().qty() - report.cumQty()))
                        && (order.inferred || valueGap.abs().compareTo(ROUNDING) < 0),
                "CumQty, LeavesQty and AvgPx agree with the fills",
                report);
        checkExposure(report.order().parentId());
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
