package dev.tstar.system;

import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Terms;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * Holds what the OMS has been told to the venue's own record. Where a venue's habits make a promise impossible to keep,
 * it asserts the bound and the alert that docs/orders.md states.
 */
final class Promises {
    /** Late fills can take a parent to this many times its quantity, and no further. */
    private static final int MAX_LATE_FILL_MULTIPLE = 4;

    private static final Set<Alert> NOT_ABOUT_THE_VENUE =
            EnumSet.of(Alert.BOOK_UNTRUSTED, Alert.UNFILLED, Alert.NET_LIMIT_PASSED, Alert.LEG_HANGING);

    private final VenueProfile profile;
    private final SimulatedVenue venue;
    private final Map<String, Set<Alert>> alertsByParentId = new HashMap<>();
    private final Map<String, Long> bookedQtyByChildId = new HashMap<>();
    private final Map<String, Long> unseenQtyByParentId = new HashMap<>();
    private boolean hasSeenFill;

    /** Whether the server, each time that reports were lost, had seen a fill that showed how the venue uses CumQty. */
    private boolean knewTheVenue = true;

    private boolean hasReset;

    /** What the OMS has last been told of a parent. */
    record Told(Fact.ParentAccepted order, Terms terms, long cumQty) {}

    Promises(VenueProfile profile, SimulatedVenue venue) {
        this.profile = profile;
        this.venue = venue;
    }

    void onDurable(Fact fact) {
        hasSeenFill |= fact instanceof Fact.FillBooked booked && !booked.fill().isInferred();
        if (profile.has(Habit.STATES_NO_CUM_QTY)) {
            countUnseenFills(fact);
        }
        if (fact instanceof Fact.AlertRaised raised) {
            Always.holds(
                    !profile.equals(VenueProfile.ORDINARY) || NOT_ABOUT_THE_VENUE.contains(raised.alert()),
                    "an ordinary venue parks nothing and needs no operator",
                    raised);
            alertsByParentId
                    .computeIfAbsent(raised.parentId(), id -> EnumSet.noneOf(Alert.class))
                    .add(raised.alert());
        }
    }

    void onReset() {
        knewTheVenue &= hasSeenFill;
        hasReset = true;
    }

    void onCrash() {
        hasSeenFill = false;
        knewTheVenue &= !hasReset;
    }

    /** Call as a child leaves the server, and at each report. */
    void checkExposure(Told last, long largestQty, boolean finished) {
        String parentId = last.order().parentId();
        long filledQty = 0;
        long openQty = 0;
        long writtenOffQty = 0;
        long unreportedQty = 0;
        for (VenueOrder child : venue.ordersOf(parentId)) {
            filledQty += child.cumQty();
            unreportedQty += child.unreportedQty;
            // An order that a venue holds across a reset is written off when its parent ends, and may yet arrive.
            if (child.outlivedReset && alerted(parentId, Alert.WRITTEN_OFF)) {
                writtenOffQty += child.leavesQty();
            } else {
                openQty += child.leavesQty();
                Always.holds(
                        !child.isWorking() || last.terms().allows(last.order().side(), child.request.priceTicks()),
                        "no child rests beyond a confirmed limit",
                        last);
            }
        }
        long allowedQty = profile.has(Habit.FILLS_LATE)
                ? MAX_LATE_FILL_MULTIPLE * largestQty
                : last.terms().qty();
        allowedQty +=
                unseenQtyByParentId.getOrDefault(parentId, 0L) + (profile.has(Habit.FILLS_LATE) ? unreportedQty : 0);
        Always.holds(
                filledQty + openQty + writtenOffQty <= allowedQty, "filled plus open never exceeds the parent", last);
        Always.holds(!finished || openQty == 0, "a parent is finished only when no child can trade", last);
    }

    /** {@code value} is null where inferred fills make it inexact. */
    void checkFills(Told last, BigDecimal value) {
        String parentId = last.order().parentId();
        long venueQty = sum(parentId, VenueOrder::cumQty);
        long differenceQty = Math.abs(venueQty - last.cumQty());
        List<Object> evidence = List.of("at the venue", venueQty, last);
        Always.holds(
                last.cumQty() <= last.terms().qty() || alerted(parentId, Alert.OVERFILL),
                "an overfill raises an alert",
                evidence);
        if (differenceQty == 0) {
            BigDecimal venueValue =
                    venue.ordersOf(parentId).stream().map(VenueOrder::value).reduce(BigDecimal.ZERO, BigDecimal::add);
            // A repeat that overtakes another fill is booked in its place, at its own price.
            boolean exact = value != null && !profile.has(Habit.REPEATS_FILLS);
            Always.holds(!exact || venueValue.compareTo(value) == 0, "every fill has the venue's price", evidence);
            return;
        }
        long lateQty = sum(parentId, order -> order.unreportedLateQty);
        long lostQty = profile.answersForLostFills() ? lateQty : sum(parentId, order -> order.unreportedQty);
        // A cancel that is rejected as Filled does not say that the venue had cut the order.
        lostQty += profile.traits().takesStatusRequests() ? 0 : sum(parentId, order -> order.cutQty);
        Always.holds(
                differenceQty <= lostQty,
                "every fill that the venue reports or owns to reaches the OMS once",
                evidence);
        boolean unseen = differenceQty <= lateQty || (profile.has(Habit.STATES_NO_CUM_QTY) && !knewTheVenue);
        Always.holds(
                unseen
                        || List.of(Alert.WRITTEN_OFF, Alert.CUM_QTY_MISMATCH, Alert.FILL_INFERRED).stream()
                                .anyMatch(alert -> alerted(parentId, alert)),
                "a fill that cannot be learned raises an alert",
                evidence);
    }

    /** With no CumQty, nothing shows a fill whose report is lost, or is overtaken by the child's end. */
    private void countUnseenFills(Fact fact) {
        if (fact instanceof Fact.FillBooked booked) {
            bookedQtyByChildId.merge(booked.childId(), booked.fill().qty(), Long::sum);
        } else if (fact instanceof Fact.FillCorrected corrected) {
            bookedQtyByChildId.merge(corrected.childId(), corrected.qtyChange(), Long::sum);
        } else if (fact instanceof Fact.ChildClosed closed) {
            for (VenueOrder order : venue.ordersOf(closed.parentId())) {
                if (order.request.clOrdId().equals(closed.childId())) {
                    order.closedUnchecked = true;
                    long unseenQty = order.cumQty() - bookedQtyByChildId.getOrDefault(closed.childId(), 0L);
                    unseenQtyByParentId.merge(closed.parentId(), Math.max(0, unseenQty), Long::sum);
                }
            }
        }
    }

    boolean alerted(String parentId, Alert alert) {
        return alertsByParentId.getOrDefault(parentId, Set.of()).contains(alert);
    }

    private long sum(String parentId, ToLongFunction<VenueOrder> qty) {
        return venue.ordersOf(parentId).stream().mapToLong(qty).sum();
    }
}
