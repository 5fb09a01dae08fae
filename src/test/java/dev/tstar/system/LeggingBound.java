package dev.tstar.system;

import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.params.Parameter;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;

/** Holds each leg of a basket to MaxLegging: by the server's own count, and by the venue's where that can be known. */
final class LeggingBound {
    /** With any of these, a leg can have more at the venue than the server knows, or less than it was told. */
    private static final Set<Habit> BLINDING = EnumSet.of(
            Habit.RESETS, Habit.FORGETS, Habit.REPEATS_FILLS, Habit.STATES_NO_CUM_QTY, Habit.FILLS_LATE, Habit.BUSTS);

    private final SimulatedVenue venue;
    private final boolean venueIsCandid;

    /** The most that the bound has ever allowed each leg. An amendment can lower it after the lots have traded. */
    private final Map<String, Double> allowedQtyByLegId = new HashMap<>();

    LeggingBound(VenueProfile profile, SimulatedVenue venue) {
        this.venue = venue;
        venueIsCandid = profile.answersForLostFills() && Collections.disjoint(profile.habits(), BLINDING);
    }

    /** Call once the child is in the server's ledger. */
    void onChildSent(Parent leg, Fact.ChildSent child) {
        Basket basket = leg.basket();
        if (basket == null) {
            return;
        }
        Always.holds(basket.isComplete(), "no leg trades before its basket is complete", child);
        Always.holds(
                leg.filledQty() + leg.reservedQty() <= bound(leg, Parent::filledQty),
                "no leg is sent past its legging bound",
                child);
        allowedQtyByLegId.merge(leg.id(), bound(leg, other -> atVenue(other.id(), VenueOrder::cumQty)), Math::max);
    }

    /** Call as a child reaches the venue. */
    void checkVenue(String parentId) {
        Double allowedQty = allowedQtyByLegId.get(parentId);
        if (venueIsCandid && allowedQty != null) {
            Always.holds(
                    atVenue(parentId, order -> order.cumQty() + order.leavesQty()) <= allowedQty,
                    "no leg passes its legging bound at the venue",
                    parentId);
        }
    }

    private long atVenue(String parentId, ToLongFunction<VenueOrder> qty) {
        return venue.ordersOf(parentId).stream().mapToLong(qty).sum();
    }

    private static double bound(Parent leg, ToLongFunction<Parent> filledQty) {
        double slowestShare = leg.basket().legs().stream()
                .filter(other -> !other.equals(leg))
                .mapToDouble(other ->
                        (double) filledQty.applyAsLong(other) / other.terms().qty())
                .min()
                .orElse(1);
        long qty = leg.terms().qty();
        return slowestShare * qty + Math.max(1, leg.terms().params().number(Parameter.MAX_LEGGING) * qty) + 1e-6;
    }
}
