package dev.tstar.server;

import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Cancels for every resting child, for a term that has failed. They come from the ledger and not from the engine, which
 * may be broken, and which believes that the cancels in the failed batch have left.
 */
final class LastCancels {
    private LastCancels() {}

    static List<VenueRequest> of(Ledger ledger, long nowNanos) {
        // Longer than any of the engine's prefixes, so the ids cannot meet.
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
