package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Outcome;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a report leaves a child, fills apart. Reports may repeat or come out of order, so each is taken only for what
 * it proves: a child's quantity falls, its CumQty rises, and once closed it stays closed.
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
        if (working && isBackFromTheDead(child, report)) {
            context.record(new Fact.ChildReopened(context.now(), child.parentId(), child.id()));
            venues.reconciler(child).reopened();
        } else if (child.isOpen() && working && !child.isAcknowledged()) {
            context.record(
                    new Fact.ChildAcknowledged(context.now(), child.parentId(), child.id(), report.venueOrderId()));
        }
        if (child.isOpen() && mayResize(child, report)) {
            resize(child, report);
        }
        stateCumQty(child, cumQty(child, report));
        if (report.standing() == Standing.FILLED || child.leavesQty() == 0) {
            close(child, Outcome.FILLED, "");
        } else if (!working) {
            close(child, outcome(report.standing()), report.text());
        }
    }

    /** Notes a CumQty above what we hold, and asks about it. */
    void stateCumQty(Child child, @Nullable Long cumQty) {
        if (cumQty != null && cumQty > child.cumQty()) {
            context.record(new Fact.ChildCumQtyStated(context.now(), child.parentId(), child.id(), cumQty));
            venues.requestStatus(child);
        }
    }

    /** An answer to the latest question is the one statement that may lower CumQty. */
    void confirmCumQty(Child child, Report answer) {
        Long cumQty = answer.cumQty();
        if (cumQty != null && cumQty != child.cumQty()) {
            context.record(new Fact.ChildCumQtyStated(context.now(), child.parentId(), child.id(), cumQty));
        }
        if (cumQty != null && cumQty < child.filledQty()) {
            context.alert(
                    Alert.CUM_QTY_MISMATCH,
                    context.ledger().parentOf(child),
                    "%s has CumQty %d for child %s, but reported fills of %d"
                            .formatted(answer.venue(), cumQty, child.id(), child.filledQty()));
        }
    }

    void close(Child child, Outcome outcome, String text) {
        if (child.isOpen()) {
            context.record(new Fact.ChildClosed(context.now(), child.parentId(), child.id(), outcome, text));
        }
    }

    /** A day order that we had given up for lost, or one whose last fill was taken back. */
    private static boolean isBackFromTheDead(Child child, Report report) {
        boolean corrected = report.event() == Event.BUSTED || report.event() == Event.CORRECTED;
        return child.isPassive()
                && child.filledQty() < child.qty()
                && (child.outcome() == Outcome.REJECTED || (child.outcome() == Outcome.FILLED && corrected));
    }

    /** A restated quantity may be worked out from CumQty, and is then no better than that. */
    private static boolean mayResize(Child child, Report report) {
        Long cumQty = report.cumQty();
        return report.event() == Event.RESTATED
                ? cumQty == null || cumQty >= child.filledQty()
                : report.event() == Event.REPLACED || report.event() == Event.STATUS;
    }

    private void resize(Child child, Report report) {
        Child.Change cut = venues.reconciler(child).unansweredCut();
        Long qty = report.orderQty();
        boolean smaller = qty != null && qty < child.qty();
        boolean replaced = report.event() == Event.REPLACED;
        if (cut != null && cut.clOrdId().equals(report.clOrdId()) && (smaller || replaced)) {
            resized(child, cut.clOrdId(), Math.min(child.qty(), qty == null ? cut.qty() : qty));
            if (child.qty() > cut.qty()) {
                // Confirmed, but not made. Asking again would get the same answer.
                venues.cancel(child);
            }
        } else if (qty != null && smaller) {
            resized(child, replaced && !report.clOrdId().isEmpty() ? report.clOrdId() : child.clOrdId(), qty);
        } else if (qty != null && qty > child.sent().qty()) {
            // More than we ever asked for.
            venues.cancel(child);
        }
    }

    private void resized(Child child, String clOrdId, long qty) {
        context.record(new Fact.ChildResized(context.now(), child.parentId(), child.id(), clOrdId, qty));
    }

    /** Where a report has none, Filled implies one; but an order may still be called Filled after a bust. */
    private static @Nullable Long cumQty(Child child, Report report) {
        if (report.cumQty() != null || report.standing() != Standing.FILLED || !child.isOpen() || child.isCorrected()) {
            return report.cumQty();
        }
        return Math.min(child.qty(), Objects.requireNonNullElse(report.orderQty(), child.qty()));
    }

    private static Outcome outcome(Standing standing) {
        return switch (standing) {
            case EXPIRED -> Outcome.EXPIRED;
            case REJECTED -> Outcome.REJECTED;
            default -> Outcome.CANCELED;
        };
    }
}
