package dev.tstar.core.engine.api;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Liquidity;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** News from a venue session. */
public sealed interface VenueInput extends Input {
    /** The venue's CompID. */
    String venue();

    /** Logged on. The venue's open children are reconciled before it gets a new one. */
    record Up(String venue) implements VenueInput {}

    /** Logged off. Whatever was in flight is unknown, not rejected. */
    record Down(String venue) implements VenueInput {}

    /** The session's sequence numbers were reset or skipped, so messages may have been lost in either direction. */
    record SequenceReset(String venue) implements VenueInput {}

    /** These orders did not reach the venue: it asked for their numbers again, and got a gap fill. */
    record OrdersLost(String venue, List<String> clOrdIds) implements VenueInput {}

    /**
     * An ExecutionReport. Its prices are in our units.
     *
     * @param clOrdId empty if the report has none
     * @param standing what OrdStatus(39) says
     * @param trade for {@code TRADE}, {@code CORRECTED} and {@code BUSTED}
     * @param orderQty null, like the others, where the report leaves it out
     */
    record Report(
            String venue,
            String clOrdId,
            @Nullable String origClOrdId,
            @Nullable String venueOrderId,
            Event event,
            Standing standing,
            @Nullable Trade trade,
            @Nullable Long orderQty,
            @Nullable Long cumQty,
            @Nullable BigDecimal avgPrice,
            @Nullable String statusReqId,
            String text,
            OrderDetails details)
            implements VenueInput {

        /** A report that leaves out the order's details. */
        public Report(
                String venue,
                String clOrdId,
                @Nullable String origClOrdId,
                @Nullable String venueOrderId,
                Event event,
                Standing standing,
                @Nullable Trade trade,
                @Nullable Long orderQty,
                @Nullable Long cumQty,
                @Nullable BigDecimal avgPrice,
                @Nullable String statusReqId,
                String text) {
            this(
                    venue,
                    clOrdId,
                    origClOrdId,
                    venueOrderId,
                    event,
                    standing,
                    trade,
                    orderQty,
                    cumQty,
                    avgPrice,
                    statusReqId,
                    text,
                    OrderDetails.NONE);
        }

        /** Whether it corrects or busts a fill. */
        public boolean isCorrection() {
            return event == Event.CORRECTED || event == Event.BUSTED;
        }

        public Report withoutCumQty() {
            return new Report(
                    venue,
                    clOrdId,
                    origClOrdId,
                    venueOrderId,
                    event,
                    standing,
                    trade,
                    orderQty,
                    null,
                    null,
                    statusReqId,
                    text,
                    details);
        }
    }

    /**
     * What a report repeats of its order, for the engine to check. Each is null where the report leaves it out.
     *
     * @param otherContract the field, with its value, by which the report names a contract that is not the child's
     * @param leg for a {@code LEG_TRADE} in a leg that could be identified
     */
    record OrderDetails(
            @Nullable String otherContract,
            @Nullable Side side,
            @Nullable BigDecimal limitPrice,
            @Nullable Long leavesQty,
            @Nullable Leg leg) {
        public static final OrderDetails NONE = new OrderDetails(null, null, null, null);

        /** For a report that is about no leg. */
        public OrderDetails(
                @Nullable String otherContract,
                @Nullable Side side,
                @Nullable BigDecimal limitPrice,
                @Nullable Long leavesQty) {
            this(otherContract, side, limitPrice, leavesQty, null);
        }
    }

    /** The leg of a listed spread that a report is about. {@code event} is {@code TRADE}, {@code CORRECTED} or {@code BUSTED}. */
    record Leg(Instrument instrument, Side side, Event event) {}

    /** A bust needs no quantity or price. {@code execRefId} is for corrections and busts. */
    record Trade(String execId, @Nullable String execRefId, long qty, BigDecimal price, Liquidity liquidity) {}

    /** An OrderCancelReject. {@code standing} is {@code WORKING} unless it says that the order is finished or unknown. */
    record ChangeRejected(String venue, String clOrdId, Standing standing, String text) implements VenueInput {
        public ChangeRejected(String venue, String clOrdId, boolean unknownOrder, String text) {
            this(venue, clOrdId, unknownOrder ? Standing.UNKNOWN : Standing.WORKING, text);
        }
    }

    /** A Reject or BusinessMessageReject of the order, cancel or replace that bore this ClOrdID. */
    record MessageRejected(String venue, String clOrdId, String text) implements VenueInput {}

    /** A message from the venue could not be read, and may have been a fill. */
    record Unreadable(String venue, String text) implements VenueInput {}

    /** What ExecType(150) says happened. */
    enum Event {
        ACCEPTED,
        TRADE,
        /** A fill of one leg of a spread, which the spread's own fill already counts. */
        LEG_TRADE,
        CORRECTED,
        BUSTED,
        REPLACED,
        RESTATED,
        /** Canceled, expired or done for the day. */
        ENDED,
        REJECTED,
        /** Rejected because the exchange is closed, which is no fault of the order's. */
        REJECTED_AS_CLOSED,
        STATUS,
        /** Pending new, cancel or replace, and whatever else changes nothing. */
        OTHER
    }

    /** Where an order stands at the venue. */
    enum Standing {
        WORKING,
        FILLED,
        CANCELED,
        EXPIRED,
        DONE_FOR_DAY,
        REJECTED,
        /** The answer to a status request for an order that the venue does not know. */
        UNKNOWN
    }
}
