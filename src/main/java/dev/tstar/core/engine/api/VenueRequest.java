package dev.tstar.core.engine.api;

import dev.tstar.core.order.Fact;
import org.jspecify.annotations.Nullable;

/**
 * A message to a venue about a limit order.
 *
 * @param parent gives the venue, symbol, side, account and tick size
 * @param clOrdId for {@code STATUS}, the order's present one
 * @param origClOrdId for {@code CANCEL} and {@code REPLACE}
 * @param qty the order's whole quantity, fills included
 * @param immediate immediate or cancel, as against a day order
 * @param statusReqId for {@code STATUS}
 */
public record VenueRequest(
        long timeNanos,
        Kind kind,
        Fact.ParentAccepted parent,
        String clOrdId,
        @Nullable String origClOrdId,
        @Nullable String venueOrderId,
        long priceTicks,
        long qty,
        boolean immediate,
        @Nullable String statusReqId) {

    public String venue() {
        return parent.contract().venue();
    }

    /** D, F, G and H. */
    public enum Kind {
        NEW,
        CANCEL,
        REPLACE,
        STATUS
    }
}
