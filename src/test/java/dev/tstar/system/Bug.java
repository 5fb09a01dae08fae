package dev.tstar.system;

import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.OrderDetails;
import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.engine.api.VenueInput.Standing;
import java.util.List;

/** Faults that real routers have had, planted around the engine to prove that the simulation would notice. */
enum Bug {
    NONE,
    /** A repeated fill is taken for a new one, whatever CumQty says. */
    IGNORES_CUM_QTY,
    /** A report's contract and side are not read. */
    IGNORES_CONTRACT_AND_SIDE,
    /** A rejected cancel is taken to mean that the order is gone. */
    TRUSTS_CANCEL_REJECTS,
    /** "Unknown order" is taken to prove that the order never arrived. */
    TRUSTS_UNKNOWN_ORDER,
    /** The journal tells the commit buffer that a batch is durable before it is. */
    COMMITS_BEFORE_SYNC;

    /** What the engine is told in place of an input. */
    List<Input> distort(Input input) {
        if (this == IGNORES_CUM_QTY && input instanceof Report r && r.event() == Event.TRADE) {
            return List.of(r.withoutCumQty());
        } else if (this == IGNORES_CONTRACT_AND_SIDE && input instanceof Report r) {
            return List.of(new Report(
                    r.venue(),
                    r.clOrdId(),
                    null,
                    r.venueOrderId(),
                    r.event(),
                    r.standing(),
                    r.trade(),
                    r.orderQty(),
                    r.cumQty(),
                    r.avgPrice(),
                    r.statusReqId(),
                    "",
                    OrderDetails.NONE));
        } else if (this == TRUSTS_CANCEL_REJECTS && input instanceof VenueInput.ChangeRejected r) {
            return List.of(new Report(
                    r.venue(),
                    r.clOrdId(),
                    null,
                    null,
                    Event.ENDED,
                    Standing.CANCELED,
                    null,
                    null,
                    null,
                    null,
                    null,
                    ""));
        } else if (this == TRUSTS_UNKNOWN_ORDER && input instanceof Report r && r.standing() == Standing.UNKNOWN) {
            return List.of(new VenueInput.OrdersLost(r.venue(), List.of(r.clOrdId())), r);
        }
        return List.of(input);
    }
}
