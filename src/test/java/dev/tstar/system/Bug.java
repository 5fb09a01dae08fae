package dev.tstar.system;

import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.VenueInput;

/** Faults that real routers have had, planted around the engine to prove that the simulation would notice. */
enum Bug {
    NONE,
    /** A repeated fill is taken for a new one. */
    FORGETS_EXEC_IDS,
    /** A refused cancel is taken to mean that the order is gone. */
    TRUSTS_CANCEL_REJECTS,
    /** Messages leave before their facts are durable. */
    SENDS_BEFORE_SYNC;

    Input distort(Input input, long nowNanos) {
        if (this == FORGETS_EXEC_IDS && input instanceof VenueInput.Report r && r.event() == VenueInput.Event.TRADE) {
            VenueInput.Trade t = r.trade();
            VenueInput.Trade renamed =
                    new VenueInput.Trade(t.execId() + "@" + nowNanos, null, t.qty(), t.price(), t.liquidity());
            return new VenueInput.Report(
                    r.venue(),
                    r.clOrdId(),
                    null,
                    r.venueOrderId(),
                    r.event(),
                    r.standing(),
                    renamed,
                    r.orderQty(),
                    r.cumQty(),
                    r.avgPrice(),
                    null,
                    "");
        }
        if (this == TRUSTS_CANCEL_REJECTS && input instanceof VenueInput.ChangeRejected r) {
            return new VenueInput.Report(
                    r.venue(),
                    r.clOrdId(),
                    null,
                    null,
                    VenueInput.Event.ENDED,
                    VenueInput.Standing.CANCELED,
                    null,
                    null,
                    null,
                    null,
                    null,
                    "");
        }
        return input;
    }
}
