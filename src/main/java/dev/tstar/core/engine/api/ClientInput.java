package dev.tstar.core.engine.api;

import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.OnBehalfOf;
import dev.tstar.core.params.Parameter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request from an OMS, which is always answered, or news of its session. */
public sealed interface ClientInput extends Input {
    /** The client's name: the OMS's CompID, or {@code HUB/FIRM}. */
    String client();

    /** A new order, sound or not. */
    sealed interface Order extends ClientInput {
        String clOrdId();

        Echo echo();

        /** The BasketID or ListID that it gave, if that could be read. */
        @Nullable
        String basketId();
    }

    /** {@code possResend} is PossResend(97) or PossDupFlag(43): if the order is known, it gets a status report. */
    record NewOrder(String client, String clOrdId, OrderRequest order, boolean possResend, OnBehalfOf onBehalfOf)
            implements Order {
        public NewOrder(String client, String clOrdId, OrderRequest order, boolean possResend) {
            this(client, clOrdId, order, possResend, OnBehalfOf.NONE);
        }

        @Override
        public Echo echo() {
            return Echo.of(order);
        }

        @Override
        public @Nullable String basketId() {
            return order.params().given().get(Parameter.BASKET_ID);
        }
    }

    /**
     * A NewOrderList, or one fragment of it. Its sound orders have the ListID as their BasketID.
     *
     * @param size TotNoOrders(68): the orders in all its fragments
     * @param last whether it says that no fragment follows
     * @param denial what is wrong with the list itself
     */
    record NewList(
            String client,
            String listId,
            int size,
            List<Order> orders,
            boolean last,
            boolean possResend,
            @Nullable Denial denial)
            implements ClientInput {}

    /** Stop every live leg of a list or a basket. */
    record ListCancel(String client, String listId) implements ClientInput {}

    /** Where a list or a basket stands. */
    record ListStatus(String client, String listId) implements ClientInput {}

    /** New terms for a live parent. */
    record Amend(String client, String clOrdId, String origClOrdId, OrderRequest order, boolean possResend)
            implements ClientInput {}

    /** Stop a live parent. */
    record Cancel(String client, String clOrdId, String origClOrdId, ContractName name, boolean possResend)
            implements ClientInput {
        /** A cancel that does not name the contract. */
        public Cancel(String client, String clOrdId, String origClOrdId, boolean possResend) {
            this(client, clOrdId, origClOrdId, ContractName.NONE, possResend);
        }
    }

    /** A resent order that is too old to be traded. If the order is known, it gets a status report. */
    record StaleOrder(
            String client,
            String clOrdId,
            Echo echo,
            @Nullable String basketId,
            Denial denial) implements Order {}

    /** A new order whose fields could not be understood. */
    record BadOrder(
            String client,
            String clOrdId,
            Echo echo,
            @Nullable String basketId,
            Denial denial) implements Order {}

    /** An amendment whose fields could not be understood. */
    record BadAmend(String client, String clOrdId, String origClOrdId, Denial denial) implements ClientInput {}

    /** Where one order stands. With no ClOrdID it is found by OrderID; with neither, every live order is reported. */
    record Status(
            String client,
            @Nullable String clOrdId,
            @Nullable String orderId,
            Echo echo,
            @Nullable String statusReqId) implements ClientInput {}

    /** Where the client's live orders stand. Null filters match everything. */
    record MassStatus(
            String client,
            String requestId,
            @Nullable ContractName name,
            @Nullable Side side) implements ClientInput {}

    /** {@code requestType} is MassCancelRequestType(530), to be echoed. With a denial, nothing is cancelled. */
    record MassCancel(
            String client,
            String clOrdId,
            char requestType,
            @Nullable ContractName name,
            @Nullable Side side,
            @Nullable Denial denial)
            implements ClientInput {}

    /** Cancels the client's live parents, with that reason in their reports, because its session has gone. */
    record Gone(String client, String reason) implements ClientInput {}

    /** The request with that ClOrdID came ahead of messages that are still missing, so its parent must wait. */
    record GapOpen(String client, String clOrdId) implements ClientInput {}

    /** The client's session has ClOrdIdScope=day: its ClOrdIDs are unique only within a trade date. */
    record DailyClOrdIds(String client) implements ClientInput {}

    /** No message from the client is missing. */
    record GapClosed(String client) implements ClientInput {}

    /** The client keeps rejecting its reports, so it does not see what its parents do. They are paused. */
    record RejectsReports(String client) implements ClientInput {}
}
