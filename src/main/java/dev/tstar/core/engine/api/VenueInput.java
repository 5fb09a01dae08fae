package dev.tstar.core.engine.api;

import dev.tstar.core.order.Liquidity;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** News from a venue session. */
public sealed interface VenueInput extends Input {
    /** The venue's CompID. */
    String venue();

    /** Logged on. The venue's open children are reconciled before it gets a new one. */
    record Up(String venue) implements VenueInput {}

    /** Logged off. Whatever was in flight is unknown, not rejected. */
    record Down(String venue) implements VenueInput {}

    /**
     * An ExecutionReport.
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
            String text)
            implements VenueInput {}

    /** A bust needs no quantity or price. {@code execRefId} is for corrections and busts. */
    record Trade(String execId, @Nullable String execRefId, long qty, BigDecimal price, Liquidity liquidity) {}

    /** An OrderCancelReject. Its OrdStatus is left out: it may be older than fills that we already hold. */
    record ChangeRejected(String venue, String clOrdId, boolean unknownOrder, String text) implements VenueInput {}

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
        REJECTED,
        /** The answer to a status request for an order that the venue does not know. */
        UNKNOWN
    }
}
