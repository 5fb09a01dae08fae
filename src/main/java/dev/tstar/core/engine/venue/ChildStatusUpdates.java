package dev.tstar.core.engine.venue;

import com.google.common.collect.Iterables;
import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Records what a report says of a child, other than its fill: its ids, its quantity, its CumQty and its end. Reports
 * may repeat or come out of order, so the quantity only falls and the CumQty only rises.
 */
final class ChildStatusUpdates {
    private final EngineContext context;
    private final Venues venues;

    ChildStatusUpdates(EngineContext context, Venues venues) {
        this.context = context;
        this.venues = venues;
    }

    void applyStatus(Child child, Report report) {
        boolean working = report.standing() == Standing.WORKING && report.event() != Event.ENDED;
        if (working && reopens(child, report)) {
            context.record(new Fact.ChildReopened(context.now(), child.parentId(), child.id()));
            venues.reconciler(child).onReopened();
        }
        if (child.isOpen() && !child.isAcknowledged() && (working || report.event() == Event.TRADE)) {
            venues.onAccepted(child);
        }
        if (child.isOpen() && working) {
            venues.reconciler(child).onSeenWorking();
            if (!child.isAcknowledged()) {
                acknowledge(child, report);
            }
        }
        if (child.isOpen()) {
            if (mayResize(child, report)) {
                resize(child, report);
            }
            if (working && hasNewOrderId(child, report)) {
                acknowledge(child, report);
            }
        }
        if (lowersCumQty(child, report)) {
            confirmCumQty(child, report);
        }
        // After a bust, a repeat of an older report would bring the busted quantity back.
        if (child.isOpen() || !child.isCorrected() || report.trade() != null) {
            raiseCumQty(child, cumQty(child, report), report.avgPrice());
        }
        if (report.standing() == Standing.FILLED || child.leavesQty() == 0) {
            if (child.isCorrected() && child.leavesQty() > 0) {
                // After a bust or a correction, Filled does not tell how much has filled.
                haltIfFillsMayBeLost(child, report);
            }
            close(child, Outcome.FILLED, "");
        } else if (!working) {
            end(child, report);
        }
    }

    /** Records a CumQty that is above what we hold, and asks the venue about it. */
    void raiseCumQty(Child child, @Nullable Long cumQty, @Nullable BigDecimal avgPrice) {
        if (cumQty != null && cumQty > child.cumQty()) {
            context.record(new Fact.ChildCumQtyStated(context.now(), child.parentId(), child.id(), cumQty));
            venues.reconciler(child).noteAvgPrice(avgPrice);
            venues.requestStatus(child);
        }
    }

    /** Records the CumQty of an answer to the latest status request, the one report that may lower it. */
    void confirmCumQty(Child child, Report answer) {
        Long cumQty = answer.cumQty();
        if (cumQty != null && cumQty != child.cumQty()) {
            context.record(new Fact.ChildCumQtyStated(context.now(), child.parentId(), child.id(), cumQty));
        }
        if (cumQty != null && cumQty < child.filledQty()) {
            Parent parent = context.ledger().parentOf(child);
            context.alert(
                    Alert.CUM_QTY_MISMATCH,
                    parent,
                    "%s has CumQty %d for child %s, but reported fills of %d"
                            .formatted(answer.venue(), cumQty, child.id(), child.filledQty()));
            // The answer about a working child may only have been overtaken by a fill.
            if (answer.standing() != Standing.WORKING) {
                context.hold(parent, Hold.HALTED);
            }
        }
    }

    void close(Child child, Outcome outcome, String text) {
        if (child.isOpen()) {
            context.record(new Fact.ChildClosed(context.now(), child.parentId(), child.id(), outcome, text));
        }
    }

    /** Closes an open child that did not fill. */
    private void end(Child child, Report report) {
        Parent parent = context.ledger().parentOf(child);
        boolean mayHaveTraded = report.standing() != Standing.REJECTED;
        if (mayHaveTraded) {
            haltIfFillsMayBeLost(child, report);
        }
        if (report.standing() == Standing.DONE_FOR_DAY && child.isPassive()) {
            context.end(parent, Outcome.DONE_FOR_DAY, "The venue reported the trade date done");
        }
        close(child, outcome(report.standing()), report.text());
    }

    private void acknowledge(Child child, Report report) {
        context.record(new Fact.ChildAcknowledged(context.now(), child.parentId(), child.id(), report.venueOrderId()));
    }

    /**
     * Whether a final CumQty replaces a higher one whose fills never came. The report that ends a child has the last
     * word, as busts may have come between. So has Filled where the whole quantity was presumed from a rejected cancel.
     */
    private boolean lowersCumQty(Child child, Report report) {
        Long cumQty = report.cumQty();
        if (cumQty == null || cumQty < child.filledQty() || cumQty >= child.cumQty()) {
            return false;
        }
        return (child.isOpen() && report.event() == Event.ENDED)
                || (report.standing() == Standing.FILLED
                        && !venues.venue(report.venue()).traits().takesStatusRequests());
    }

    /** A replace may bring a new OrderID. A report under an earlier ClOrdID has an earlier one. */
    private static boolean hasNewOrderId(Child child, Report report) {
        return report.venueOrderId() != null
                && !report.venueOrderId().equals(child.venueOrderId())
                && report.clOrdId().equals(child.clOrdId());
    }

    /** Whether a closed child is on the venue's book after all: it was written off, its last fill was taken back, or its cancel was half of a replace. */
    private boolean reopens(Child child, Report report) {
        return child.filledQty() < child.qty()
                && (child.outcome() == Outcome.REJECTED
                        || isReplacedAfterCancel(child, report)
                        || (child.outcome() == Outcome.FILLED && report.isCorrection()))
                && venues.venue(report.venue()).mayRest(child.isPassive());
    }

    /** A venue may make a replace by cancelling the order and entering another, and report the two in that order. */
    private static boolean isReplacedAfterCancel(Child child, Report report) {
        return child.outcome() == Outcome.CANCELED
                && report.event() == Event.REPLACED
                && report.clOrdId().equals(Iterables.getLast(child.clOrdIds()))
                && report.venueOrderId() != null
                && !report.venueOrderId().equals(child.venueOrderId());
    }

    /** A restated quantity may have been worked out from CumQty, so it is ignored if that CumQty is out of date. */
    private static boolean mayResize(Child child, Report report) {
        Long cumQty = report.cumQty();
        return report.event() == Event.RESTATED
                ? cumQty == null || cumQty >= child.filledQty()
                : report.event() == Event.REPLACED || report.event() == Event.STATUS;
    }

    private void resize(Child child, Report report) {
        Child.Change replace = child.unansweredReplace();
        Long qty = report.orderQty();
        boolean smaller = qty != null && qty < child.qty();
        boolean replaced = report.event() == Event.REPLACED;
        if (replace != null && replace.clOrdId().equals(report.clOrdId()) && (smaller || replaced)) {
            recordSize(child, replace.clOrdId(), Math.min(child.qty(), qty == null ? replace.qty() : qty));
            if (child.qty() > replace.qty()) {
                // The venue confirmed the replace and did not make it. Another would get the same answer.
                venues.cancel(child);
            }
        } else if (qty != null && smaller) {
            recordSize(child, replaced && !report.clOrdId().isEmpty() ? report.clOrdId() : child.clOrdId(), qty);
        }
    }

    private void recordSize(Child child, String clOrdId, long qty) {
        context.record(new Fact.ChildResized(context.now(), child.parentId(), child.id(), clOrdId, qty));
    }

    private void haltIfFillsMayBeLost(Child child, Report report) {
        if (report.cumQty() == null && venues.reconciler(child).mayHaveLostReports()) {
            Parent parent = context.ledger().parentOf(child);
            context.alert(
                    Alert.CUM_QTY_MISMATCH,
                    parent,
                    "%s gives no CumQty for child %s, and reports were lost: up to %d more may have filled"
                            .formatted(report.venue(), child.id(), child.leavesQty()));
            context.hold(parent, Hold.HALTED);
        }
    }

    /** Filled with no CumQty implies the whole quantity, except after a bust, which may leave an order Filled. */
    private static @Nullable Long cumQty(Child child, Report report) {
        if (report.cumQty() != null || report.standing() != Standing.FILLED || !child.isOpen() || child.isCorrected()) {
            return report.cumQty();
        }
        return Math.min(child.qty(), Objects.requireNonNullElse(report.orderQty(), child.qty()));
    }

    private static Outcome outcome(Standing standing) {
        return switch (standing) {
            case EXPIRED, DONE_FOR_DAY -> Outcome.EXPIRED;
            case REJECTED -> Outcome.REJECTED;
            default -> Outcome.CANCELED;
        };
    }
}
