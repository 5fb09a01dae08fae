package dev.tstar.core.engine.api;

import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.OnBehalfOf;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.order.Terms;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something to tell an OMS. */
public sealed interface ClientMessage {
    /** The client's name: the OMS's CompID, or {@code HUB/FIRM}. */
    String client();

    /**
     * An ExecutionReport on a parent.
     *
     * @param execId "0" for a status report
     * @param order the parent as it was accepted; {@code terms} are those now in force
     * @param trade for {@code TRADE}, {@code TRADE_CORRECT} and {@code TRADE_CANCEL}
     * @param horizonSeconds T* at the last reading
     * @param text empty if there is nothing to say
     * @param reply for {@code STATUS}
     * @param spreadId for a trade in one leg of a spread, the spread's OrderID; {@code order} is then the leg
     * @param listId for an order that came in a NewOrderList
     */
    record Execution(
            long timeNanos,
            String execId,
            ExecType execType,
            OrderStatus status,
            Fact.ParentAccepted order,
            Terms terms,
            String clOrdId,
            @Nullable String origClOrdId,
            long cumQty,
            long leavesQty,
            BigDecimal avgPrice,
            @Nullable Trade trade,
            @Nullable Arrival arrival,
            @Nullable Double horizonSeconds,
            @Nullable Double slippageTicks,
            String text,
            @Nullable Reply reply,
            @Nullable String spreadId,
            @Nullable String listId)
            implements ClientMessage {
        @Override
        public String client() {
            return order.client();
        }
    }

    /**
     * An ExecutionReport with OrdStatus Rejected, on an order that we do not hold. Its ExecType is Rejected, or with a
     * {@code reply}, Order Status.
     */
    record Rejection(
            long timeNanos,
            String client,
            String execId,
            String clOrdId,
            Echo echo,
            Denial denial,
            @Nullable Reply reply)
            implements ClientMessage {}

    /** A fill in one leg of a listed spread. It goes only to the sessions that have asked for these. */
    record LegFill(Execution report) implements ClientMessage {
        @Override
        public String client() {
            return report.client();
        }
    }

    /** An OrderCancelReject. {@code parentId} is null for an unknown order. */
    record CancelRejection(
            long timeNanos,
            String client,
            @Nullable String parentId,
            String clOrdId,
            String origClOrdId,
            boolean ofAmendment,
            OrderStatus status,
            Denial denial)
            implements ClientMessage {}

    /** An OrderMassCancelReport. Each parent's own reports follow. */
    record MassCancelReport(
            long timeNanos,
            ClientInput.MassCancel request,
            String reportId,
            int affectedOrders,
            @Nullable Denial denial)
            implements ClientMessage {
        @Override
        public String client() {
            return request.client();
        }
    }

    /**
     * A ListStatus.
     *
     * @param size the orders that the list should have, of which {@code orders} have come
     * @param text empty if there is nothing to say
     */
    record ListStatus(
            long timeNanos,
            String client,
            @Nullable OnBehalfOf onBehalfOf,
            String listId,
            Occasion occasion,
            State state,
            int size,
            List<Order> orders,
            String text)
            implements ClientMessage {
        /** ListStatusType(429). */
        public enum Occasion {
            ACK,
            RESPONSE,
            ALL_DONE
        }

        /** ListOrderStatus(431). */
        public enum State {
            RECEIVED,
            EXECUTING,
            CANCELING,
            ALL_DONE,
            REJECTED
        }

        /** Where one of its orders stands. */
        public record Order(
                String clOrdId,
                OrderStatus status,
                long cumQty,
                long leavesQty,
                long canceledQty,
                BigDecimal avgPrice) {}
    }

    /** LastQty, LastPx and, for a correction or a bust, ExecRefID. */
    record Trade(
            long qty,
            BigDecimal price,
            Liquidity liquidity,
            @Nullable String execRefId) {}

    /** Ties a status report to its request: OrdStatusReqID, or MassStatusReqID with TotNumReports and the last flag. */
    record Reply(@Nullable String requestId, boolean mass, int totalReports, boolean last) {
        public static Reply single(@Nullable String requestId) {
            return new Reply(requestId, false, 1, true);
        }
    }

    /** ExecType(150). */
    enum ExecType {
        PENDING_NEW,
        NEW,
        TRADE,
        TRADE_CORRECT,
        TRADE_CANCEL,
        PENDING_CANCEL,
        PENDING_REPLACE,
        REPLACED,
        RESTATED,
        CANCELED,
        EXPIRED,
        DONE_FOR_DAY,
        REJECTED,
        STATUS
    }
}
