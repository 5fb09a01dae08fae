package dev.tstar.system;

import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.OrderDetails;
import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.engine.api.VenueInput.Trade;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Liquidity;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** An exchange that fills, rejects and cuts orders at random, and has the {@link Habit}s of its profile. */
final class SimulatedVenue {
    static final String NAME = "EXCH";

    private final Timeline time;
    private final SimulatedSession session;
    private final VenueProfile profile;
    private final double faultRate;
    private final Map<String, VenueOrder> byClOrdId = new HashMap<>();
    private final Map<String, List<VenueOrder>> byParentId = new HashMap<>();
    private final List<VenueOrder> orders = new ArrayList<>();
    private long closedUntilNanos;
    private int idCount;

    SimulatedVenue(Timeline time, SimulatedSession session, VenueProfile profile) {
        this.time = time;
        this.session = session;
        this.profile = profile;
        faultRate = profile.faultRate();
    }

    /** Those on their way included. */
    List<VenueOrder> ordersOf(String parentId) {
        return byParentId.getOrDefault(parentId, List.of());
    }

    /** An order is on its way, and may trade from now on. */
    VenueOrder expect(VenueRequest request) {
        VenueOrder order = new VenueOrder(request);
        orders.add(order);
        byParentId
                .computeIfAbsent(request.parent().parentId(), id -> new ArrayList<>())
                .add(order);
        return order;
    }

    /** {@code expected} is for a new order. */
    void handle(VenueRequest request, VenueOrder expected) {
        if (expected != null) {
            enter(expected);
            return;
        }
        VenueOrder order = find(request);
        if (request.kind() == VenueRequest.Kind.STATUS) {
            session.send(
                    order != null
                            ? report(order, Event.STATUS, order.clOrdId, null, request.statusReqId())
                            : unknown(request));
        } else if (order == null
                || !order.isWorking()
                || time.chance(faultRate)
                || (request.kind() == VenueRequest.Kind.REPLACE && request.qty() <= order.cumQty())) {
            Standing standing =
                    order == null || order.standing == Standing.REJECTED ? Standing.UNKNOWN : order.standing;
            session.send(new VenueInput.ChangeRejected(NAME, request.clOrdId(), standing, "too late"));
        } else if (request.kind() == VenueRequest.Kind.CANCEL) {
            order.standing = Standing.CANCELED;
            session.send(report(order, Event.ENDED, request.clOrdId(), null, null));
        } else {
            replace(order, request);
        }
    }

    void onDisconnect() {
        if (profile.has(Habit.CANCELS_ON_DISCONNECT)) {
            orders.stream().filter(VenueOrder::isWorking).forEach(order -> end(order, Standing.CANCELED));
        }
    }

    void onReset() {
        orders.forEach(order -> order.outlivedReset |= order.isOnItsWay());
    }

    /** What happens to orders unasked. */
    void stir() {
        if (profile.has(Habit.CLOSES) && time.chance(0.03)) {
            closedUntilNanos = time.now() + time.nanosUpTo(10_000);
        }
        for (VenueOrder order : orders) {
            if (order.isWorking() && time.chance(0.15)) {
                fill(order, order.request.priceTicks(), order.leavesQty());
            }
            if (order.isWorking() && time.chance(faultRate / 5)) {
                cut(order);
            }
            if (order.isWorking() && profile.has(Habit.MIXES_UP_ORDERS) && time.chance(0.02)) {
                reportAnothersFill(order);
            }
        }
        if (profile.has(Habit.BUSTS) && !orders.isEmpty() && session.isQuiet() && time.chance(0.15)) {
            correct(time.oneOf(orders));
        }
    }

    private VenueOrder find(VenueRequest request) {
        VenueOrder order = byClOrdId.get(Objects.requireNonNullElse(request.origClOrdId(), request.clOrdId()));
        boolean known = order != null
                && (order.isWorking() || !profile.has(Habit.FORGETS))
                && (request.venueOrderId() == null || request.venueOrderId().equals(order.orderId));
        return known ? order : null;
    }

    private void enter(VenueOrder order) {
        VenueRequest request = order.request;
        if (time.chance(faultRate / 2)) {
            order.lost = true;
            session.send(new VenueInput.MessageRejected(NAME, request.clOrdId(), "throttled"));
            return;
        }
        byClOrdId.put(order.clOrdId, order);
        boolean closed = time.now() < closedUntilNanos;
        if (closed || time.chance(faultRate / 2)) {
            order.standing = Standing.REJECTED;
            session.send(report(order, closed ? Event.REJECTED_AS_CLOSED : Event.REJECTED, order.clOrdId, null, null));
            return;
        }
        orders.forEach(other -> Always.holds(
                !meet(request, other) || order.outlivedReset || other.outlivedReset,
                "our orders never trade with each other",
                request));
        order.standing = Standing.WORKING;
        session.send(report(order, Event.ACCEPTED, order.clOrdId, null, null));
        boolean crosses = request.immediate() || (!profile.traits().takesIoc() && time.chance(0.5));
        while (crosses && order.isWorking() && time.chance(profile.has(Habit.FILLS_LATE) ? 0.3 : 0.85)) {
            fill(order, request.priceTicks() - request.parent().side().sign() * time.between(0, 1), order.leavesQty());
        }
        if (request.immediate() && order.isWorking()) {
            end(order, Standing.CANCELED);
        }
    }

    private static boolean meet(VenueRequest request, VenueOrder other) {
        Fact.ParentAccepted parent = request.parent();
        return other.isWorking()
                && other.request.parent().contract().equals(parent.contract())
                && other.request.parent().side() != parent.side()
                && parent.side().ticksThrough(request.priceTicks(), other.request.priceTicks()) >= 0;
    }

    private void replace(VenueOrder order, VenueRequest request) {
        if (profile.has(Habit.CHANGES_ORDER_IDS)) {
            byClOrdId.remove(order.clOrdId);
            order.orderId = "V" + ++idCount;
        }
        order.qty = Math.min(order.qty, request.qty());
        order.clOrdId = request.clOrdId();
        byClOrdId.put(order.clOrdId, order);
        session.send(report(order, Event.REPLACED, order.clOrdId, null, null));
    }

    private void fill(VenueOrder order, long priceTicks, long maxQty) {
        long qty = time.chance(0.5) ? maxQty : time.between(1, maxQty);
        boolean late = !order.isWorking();
        BigDecimal price = order.request.parent().contract().tickSize().price(priceTicks);
        Trade trade = new Trade("X" + ++idCount, null, qty, price, Liquidity.UNKNOWN);
        order.trades.put(trade.execId(), trade);
        if (order.cumQty() >= order.qty) {
            order.standing = Standing.FILLED;
        }
        session.send(report(order, Event.TRADE, order.clOrdId, trade, null), () -> {
            order.unreportedQty += qty;
            order.unreportedLateQty += late || order.closedUnchecked || order.outlivedReset ? qty : 0;
        });
        if (profile.has(Habit.REPEATS_FILLS) && time.chance(0.2)) {
            Trade again = new Trade("X" + ++idCount, null, qty, price, Liquidity.UNKNOWN);
            session.send(report(order, Event.TRADE, order.clOrdId, again, null));
        }
    }

    private void end(VenueOrder order, Standing how) {
        long leavesQty = order.leavesQty();
        order.standing = how;
        session.send(report(order, Event.ENDED, order.clOrdId, null, null));
        if (profile.has(Habit.FILLS_LATE) && time.chance(0.7)) {
            time.within(4_000, () -> fill(order, order.request.priceTicks(), leavesQty));
        }
    }

    private void cut(VenueOrder order) {
        long leavesQty = order.leavesQty();
        long keptQty = time.between(0, leavesQty - 1);
        if (keptQty == 0) {
            end(order, time.oneOf(List.of(Standing.CANCELED, Standing.EXPIRED)));
        } else {
            order.qty = order.cumQty() + keptQty;
            order.cutQty += leavesQty - keptQty;
            session.send(report(order, Event.RESTATED, order.clOrdId, null, null));
        }
    }

    private void correct(VenueOrder order) {
        List<Trade> standing = order.trades.values().stream()
                .filter(trade -> trade.execRefId() == null)
                .toList();
        if (standing.isEmpty()) {
            return;
        }
        Trade old = time.oneOf(standing);
        long qty = time.chance(0.5) ? 0 : time.between(1, old.qty());
        Trade trade = new Trade("X" + ++idCount, old.execId(), qty, old.price(), Liquidity.UNKNOWN);
        order.trades.put(old.execId(), trade);
        session.sendCorrection(report(order, qty == 0 ? Event.BUSTED : Event.CORRECTED, order.clOrdId, trade, null));
    }

    private void reportAnothersFill(VenueOrder order) {
        BigDecimal price = order.request.parent().contract().tickSize().price(order.request.priceTicks());
        Trade trade = new Trade("X" + ++idCount, null, order.qty, price, Liquidity.UNKNOWN);
        OrderDetails details = time.chance(0.5)
                ? new OrderDetails("Symbol(55) 'ELSE'", null, null, null)
                : new OrderDetails(null, order.request.parent().side().opposite(), null, null);
        session.send(new Report(
                NAME,
                order.clOrdId,
                null,
                "V0",
                Event.TRADE,
                Standing.FILLED,
                trade,
                order.qty,
                order.qty,
                price,
                null,
                "",
                details));
    }

    private Report report(VenueOrder order, Event event, String answering, Trade trade, String statusReqId) {
        return order.report(event, answering, trade, statusReqId, !profile.has(Habit.STATES_NO_CUM_QTY));
    }

    private static Report unknown(VenueRequest request) {
        return new Report(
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
                "");
    }
}
