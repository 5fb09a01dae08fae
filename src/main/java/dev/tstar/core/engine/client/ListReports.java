package dev.tstar.core.engine.client;

import dev.tstar.core.engine.api.ClientMessage.ListStatus;
import dev.tstar.core.engine.api.ClientMessage.ListStatus.Occasion;
import dev.tstar.core.engine.api.ClientMessage.ListStatus.State;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.order.Parent;
import java.math.BigDecimal;
import java.util.List;

/** Tells the OMS where a list stands. */
public final class ListReports {
    private final EngineContext context;

    public ListReports(EngineContext context) {
        this.context = context;
    }

    /** Call once, when the last leg of a complete basket has finished. Only a NewOrderList gets this report. */
    public void allDone(Basket basket) {
        if (basket.opened().kind() == Basket.Kind.LIST) {
            status(basket.opened().client(), basket, Occasion.ALL_DONE, "");
        }
    }

    void status(String client, Basket basket, Occasion occasion, String text) {
        State state = stateOf(basket);
        List<ListStatus.Order> orders = basket.legs().stream()
                .map(leg -> state == State.REJECTED ? rejected(leg.clOrdId()) : order(leg))
                .toList();
        Fact.BasketOpened opened = basket.opened();
        context.outbox()
                .send(new ListStatus(
                        context.now(),
                        client,
                        basket.legs().get(0).accepted().onBehalfOf(),
                        opened.name(),
                        occasion,
                        state,
                        opened.size(),
                        orders,
                        text));
    }

    /** For a list that is unknown, or is denied on arrival with those orders. */
    void rejected(String client, String listId, Occasion occasion, List<String> clOrdIds, Denial denial) {
        List<ListStatus.Order> orders =
                clOrdIds.stream().map(ListReports::rejected).toList();
        context.outbox()
                .send(new ListStatus(
                        context.now(),
                        client,
                        null,
                        listId,
                        occasion,
                        State.REJECTED,
                        orders.size(),
                        orders,
                        denial.describe()));
    }

    private static State stateOf(Basket basket) {
        if (!basket.isComplete()) {
            return basket.isGathering() ? State.RECEIVED : State.REJECTED;
        }
        if (!basket.isLive()) {
            return State.ALL_DONE;
        }
        return basket.legs().stream().anyMatch(Parent::mayTradeAgain) ? State.EXECUTING : State.CANCELING;
    }

    private static ListStatus.Order order(Parent leg) {
        long canceledQty = Math.max(0, leg.terms().qty() - leg.filledQty() - leg.leavesQty());
        return new ListStatus.Order(
                leg.clOrdId(), leg.status(), leg.filledQty(), leg.leavesQty(), canceledQty, leg.avgPrice());
    }

    private static ListStatus.Order rejected(String clOrdId) {
        return new ListStatus.Order(clOrdId, OrderStatus.REJECTED, 0, 0, 0, BigDecimal.ZERO);
    }
}
