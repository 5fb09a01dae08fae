package dev.tstar.research.sim.protocol;

import org.jspecify.annotations.Nullable;

/** What the exchange tells a member. */
public sealed interface Report {

    /** Acknowledges a new order, before any fill of it. */
    record Accepted(OrderState order) implements Report {}

    /** {@code order} includes the fill. */
    record Filled(OrderState order, Execution execution) implements Report {}

    /** {@code order} no longer includes the fill. The lots do not trade again. */
    record Busted(OrderState order, Execution execution) implements Report {}

    /** {@code origClOrdId} is null where nobody asked, as for the rest of an immediate order. */
    record Canceled(OrderState order, @Nullable String origClOrdId) implements Report {}

    /** Confirms a replace, before any fill at the new price. */
    record Replaced(OrderState order, String origClOrdId) implements Report {}

    /** {@code namesake} is the order that already has the ClOrdID, if one has. */
    record Rejected(
            Request.New request, Refusal refusal, @Nullable OrderState namesake) implements Report {}

    /** {@code order} is null if it is unknown. */
    record ChangeRejected(
            Request.Change request,
            Refusal refusal,
            @Nullable OrderState order) implements Report {}

    /** {@code order} is null if it is unknown. */
    record Status(Request.Status request, @Nullable OrderState order) implements Report {}
}
