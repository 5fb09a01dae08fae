package dev.tstar.server;

import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Builds a cancel for every resting child after a fault has stopped trading. It reads the ledger and does not ask the
 * engine, which may be broken, and which takes the cancels in an uncommitted batch as sent.
 */
final class LastCancels {
    private LastCancels() {}

    static List<VenueRequest> of(Ledger ledger, long nowNanos) {
        // This prefix is longer than any that the engine uses, so the ClOrdIDs cannot collide.
        String prefix =
                "X" + Long.toString(ledger.idEpoch(), Character.MAX_RADIX).toUpperCase(Locale.ROOT) + "-";
        List<VenueRequest> cancels = new ArrayList<>();
        for (Parent parent : ledger.parents()) {
            for (Child child : parent.unsettledChildren()) {
                if (child.isOpen() && child.isPassive()) {
                    cancels.add(new VenueRequest(
                            nowNanos,
                            VenueRequest.Kind.CANCEL,
                            parent.accepted(),
                            prefix + cancels.size(),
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
