package dev.tstar.server;

import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Builds a cancel for every child that may rest, after a fault has stopped trading. It reads the ledger and does not ask the
 * engine, which may be broken, and which takes the cancels in an uncommitted batch as sent.
 */
final class LastCancels {
    /** For a venue that needs twelve digits. The engine's own numbers stay below this until 2048. */
    private static final long NUMBERS_FROM = 900_000_000_000L;

    private static final long NUMBERS_SPAN = 90_000_000_000L;

    private LastCancels() {}

    static List<VenueRequest> of(Ledger ledger, Map<String, VenueTraits> venues, long nowNanos) {
        // This prefix is longer than any that the engine uses, so the ClOrdIDs cannot collide.
        String prefix =
                "X" + Long.toString(ledger.idEpoch(), Character.MAX_RADIX).toUpperCase(Locale.ROOT) + "-";
        long firstNumber = NUMBERS_FROM + TimeUnit.NANOSECONDS.toMicros(nowNanos) % NUMBERS_SPAN;
        List<VenueRequest> cancels = new ArrayList<>();
        for (Parent parent : ledger.parents()) {
            VenueTraits venue = venues.getOrDefault(parent.contract().venue(), VenueTraits.STANDARD);
            for (Child child : parent.unsettledChildren()) {
                if (child.isOpen() && (child.isPassive() || !venue.takesIoc())) {
                    cancels.add(new VenueRequest(
                            nowNanos,
                            VenueRequest.Kind.CANCEL,
                            parent.accepted(),
                            venue.needsNumericClOrdIds()
                                    ? Long.toString(firstNumber + cancels.size())
                                    : prefix + cancels.size(),
                            child.clOrdId(),
                            child.venueOrderId(),
                            child.priceTicks(),
                            child.qty(),
                            false,
                            null));
                }
            }
        }
        return cancels;
    }
}
