package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.engine.client.LegReports;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.venue.VenueState.CumQtyUse;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes everything that a venue says. It finds the child that a report is about, has {@link ReportCheck} compare the
 * two, and passes the report on: fills to {@link FillBooking}, and the rest to {@link ChildStatusUpdates}.
 */
public final class VenueReports {
    private final EngineContext context;
    private final FillBooking fills;
    private final Venues venues;
    private final LegReports legReports;
    private final ChildStatusUpdates statusUpdates;

    public VenueReports(EngineContext context, FillBooking fills, Venues venues) {
        this.context = context;
        this.fills = fills;
        this.venues = venues;
        legReports = new LegReports(context);
        statusUpdates = new ChildStatusUpdates(context, venues);
    }

    public void on(VenueInput input) {
        VenueState venue = venues.venue(input.venue());
        if (input instanceof Report report) {
            onReport(venue, report);
        } else if (input instanceof VenueInput.ChangeRejected rejected) {
            onChangeRejected(venue, rejected);
        } else if (input instanceof VenueInput.MessageRejected rejected) {
            onMessageRejected(rejected);
        } else if (input instanceof VenueInput.Up) {
            venue.onLogon();
        } else if (input instanceof VenueInput.Down) {
            venue.onLogout();
        } else if (input instanceof VenueInput.SequenceReset) {
            venue.note(SessionHistory.RESET);
        } else if (input instanceof VenueInput.OrdersLost lost) {
            lost.clOrdIds().forEach(clOrdId -> onOrderLost(lost.venue(), clOrdId));
        } else if (input instanceof VenueInput.Unreadable unreadable) {
            context.alert(Alert.UNREADABLE_REPORT, null, input.venue() + ": " + unreadable.text());
            venue.note(SessionHistory.REPORTS_LOST);
            venue.reconcileAll();
        }
    }

    private void onOrderLost(String venue, String clOrdId) {
        Child child = findUnretired(venue, clOrdId);
        if (child != null && child.isOpen() && !child.isAcknowledged()) {
            venues.reconciler(child).note(SessionHistory.ORDER_LOST);
        }
    }

    private void onReport(VenueState venue, Report received) {
        Child child = find(received);
        if (child == null) {
            context.alert(Alert.UNKNOWN_ORDER, null, describe(received) + ", which is not ours" + fillOf(received));
            return;
        }
        VenueInput.Leg leg = received.details().leg();
        if (leg != null && received.trade() != null) {
            legReports.send(child, leg, received.trade());
        }
        if (received.event() == Event.LEG_TRADE || received.event() == Event.OTHER) {
            return;
        }
        Report report = withoutFalseCumQty(venue, child, received);
        if (!check(child, report)) {
            return;
        }
        switch (report.event()) {
            case TRADE -> onTrade(venue, child, report, Objects.requireNonNull(report.trade()));
            case CORRECTED, BUSTED -> onCorrection(child, report, Objects.requireNonNull(report.trade()));
            case REJECTED, REJECTED_AS_CLOSED -> onRejected(child, report);
            case STATUS -> onStatus(child, report);
            case ENDED -> onEnded(child, report);
            default -> statusUpdates.applyStatus(child, report);
        }
    }

    /** Some venues always say CumQty=0. A fill gives them away, and so does an order that is Filled. */
    private static Report withoutFalseCumQty(VenueState venue, Child child, Report report) {
        boolean zero = Objects.equals(report.cumQty(), 0L);
        if (report.event() == Event.TRADE) {
            venue.noteCumQty(report.cumQty() != null && !zero);
        } else if (report.event() == Event.STATUS && report.standing() == Standing.WORKING && report.cumQty() == null) {
            venue.noteCumQty(false);
        }
        boolean hasFilled = !report.isCorrection()
                && !child.isCorrected()
                && (report.standing() == Standing.FILLED || (report.event() == Event.STATUS && child.filledQty() > 0));
        boolean isFalse =
                venue.cumQtyUse() == CumQtyUse.NOT_STATED || (venue.cumQtyUse() == CumQtyUse.NOT_SEEN && hasFilled);
        return zero && isFalse ? report.withoutCumQty() : report;
    }

    /** Halts the parent if the report does not fit its child. Returns false if the report must not be applied. */
    private boolean check(Child child, Report report) {
        if (saysUnknownOrder(child, report)) {
            // It describes no order, so its other fields are only filler.
            return true;
        }
        Parent parent = context.ledger().parentOf(child);
        String otherOrder = ReportCheck.otherOrder(parent, report);
        String disagreement = otherOrder != null ? otherOrder : ReportCheck.disagreement(parent, child, report);
        if (disagreement == null) {
            return true;
        }
        VenueInput.Trade trade = report.trade();
        if (trade == null ? !parent.isHeld(Hold.HALTED) : child.fill(trade.execId()) == null) {
            String effect = otherOrder != null && trade != null ? ". The fill was not booked" : "";
            context.alert(
                    Alert.REPORT_MISMATCH, parent, describe(report) + fillOf(report) + "; " + disagreement + effect);
            context.hold(parent, Hold.HALTED);
        }
        venues.cancel(child);
        return otherOrder == null;
    }

    private void onTrade(VenueState venue, Child child, Report report, VenueInput.Trade trade) {
        if (child.fill(trade.execId()) != null) {
            // A repeat. If it is another fill under the same ExecID, its CumQty shows that.
            if (!child.isCorrected()) {
                statusUpdates.applyStatus(child, report);
            }
        } else if (FillBooking.exceedsCumQty(child, trade, report.cumQty())) {
            context.alert(
                    Alert.CUM_QTY_MISMATCH,
                    context.ledger().parentOf(child),
                    "%s%s, with CumQty %d. We already hold %d, so it is taken for a repeat and not booked"
                            .formatted(describe(report), fillOf(report), report.cumQty(), child.filledQty()));
            venues.dispute(child);
        } else {
            if (child.isSettled() && child.inferredQty() == 0) {
                venue.noteLateFill();
            }
            fills.trade(child, trade, report.cumQty(), () -> statusUpdates.applyStatus(child, report));
        }
    }

    private void onCorrection(Child child, Report report, VenueInput.Trade trade) {
        long newQty = report.event() == Event.BUSTED ? 0 : trade.qty();
        if (!fills.correct(child, trade, newQty, report.cumQty(), () -> statusUpdates.applyStatus(child, report))) {
            context.alert(
                    Alert.UNKNOWN_EXECUTION,
                    context.ledger().parentOf(child),
                    "%s changed execution %s of child %s to %d, but we hold no such fill"
                            .formatted(report.venue(), trade.execRefId(), child.id(), newQty));
            if (child.isOpen() && report.standing() == Standing.FILLED && report.cumQty() != null) {
                // A status reply would say Filled too, which would be taken to mean the whole quantity.
                context.hold(context.ledger().parentOf(child), Hold.HALTED);
                statusUpdates.close(child, Outcome.FILLED, "");
            }
            if (!child.isOpen() && report.standing() != Standing.WORKING) {
                // Nothing fills after this, so its CumQty may lower what we were about to infer.
                statusUpdates.confirmCumQty(child, report);
            } else {
                statusUpdates.raiseCumQty(child, report.cumQty(), report.avgPrice());
            }
            venues.requestStatus(child);
        }
    }

    private void onRejected(Child child, Report report) {
        if (isPendingChange(child, report.clOrdId())) {
            // Some venues reject a cancel or a replace with an ExecutionReport.
            venues.reconciler(child).onChangeRejected(false, report.text());
        } else if ((venues.isAsking(child) || report.statusReqId() != null) && saysUnknownOrder(child, report)) {
            // Others answer a status request so.
            onStatus(child, report);
        } else if (child.isAcknowledged() && report.standing() == Standing.WORKING) {
            venues.requestStatus(child);
        } else if (report.clOrdId().equals(child.id())) {
            if (child.isOpen() && report.event() == Event.REJECTED_AS_CLOSED) {
                venues.onRejectedAsClosed(child, report.text());
            }
            statusUpdates.raiseCumQty(child, report.cumQty(), report.avgPrice());
            statusUpdates.close(child, Outcome.REJECTED, report.text());
        }
    }

    private void onChangeRejected(VenueState venue, VenueInput.ChangeRejected rejected) {
        Child child = findRejected(rejected.venue(), rejected.clOrdId(), rejected.text());
        if (child == null || !isPendingChange(child, rejected.clOrdId())) {
            return;
        }
        Standing standing = rejected.standing();
        if (venue.traits().takesStatusRequests() || standing == Standing.WORKING || standing == Standing.UNKNOWN) {
            venues.reconciler(child).onChangeRejected(standing == Standing.UNKNOWN, rejected.text());
            return;
        }
        // The cancel serves as a status request. Its reject has no CumQty, so only Filled tells how much traded.
        venues.reconciler(child).onChangeRejected(false, rejected.text());
        if (standing == Standing.FILLED && child.unansweredReplace() == null && !child.isCorrected()) {
            statusUpdates.raiseCumQty(child, child.qty(), null);
            statusUpdates.close(child, Outcome.FILLED, "");
        } else {
            venues.reconciler(child).onEndedUnreported();
        }
    }

    private void onMessageRejected(VenueInput.MessageRejected rejected) {
        Child child = findRejected(rejected.venue(), rejected.clOrdId(), rejected.text());
        if (child != null && isPendingChange(child, rejected.clOrdId())) {
            venues.reconciler(child).onChangeRejected(false, rejected.text());
        } else if (child != null && rejected.clOrdId().equals(child.id()) && !child.isAcknowledged()) {
            statusUpdates.close(child, Outcome.REJECTED, rejected.text());
        }
    }

    private void onStatus(Child child, Report report) {
        boolean answer = isAnswer(child, report);
        if (saysUnknownOrder(child, report)) {
            if (answer) {
                venues.reconciler(child).onStatusUnknown();
            }
        } else if (answer) {
            ChildReconciler reconciler = venues.reconciler(child);
            statusUpdates.confirmCumQty(child, report);
            statusUpdates.applyStatus(child, report);
            reconciler.noteAvgPrice(report.avgPrice());
            reconciler.onStatusReply();
        } else {
            statusUpdates.applyStatus(child, report);
        }
    }

    private boolean isAnswer(Child child, Report report) {
        return venues.isAsking(child) && venues.reconciler(child).isAnsweredBy(report.statusReqId());
    }

    private boolean saysUnknownOrder(Child child, Report report) {
        return UnknownOrderAnswers.includes(
                child,
                report,
                venues.isAsking(child) && venues.reconciler(child).mayHaveLostReports());
    }

    /** A venue that replaces an order by a new one may report the old one's end, which is not the child's. */
    private void onEnded(Child child, Report report) {
        boolean ofReplacedOrder = child.isOpen()
                && report.clOrdId().equals(child.id())
                && !child.clOrdId().equals(child.id())
                && report.venueOrderId() != null
                && !report.venueOrderId().equals(child.venueOrderId());
        if (ofReplacedOrder) {
            venues.requestStatus(child);
        } else {
            statusUpdates.applyStatus(child, report);
        }
    }

    private static boolean isPendingChange(Child child, String clOrdId) {
        Child.Change pending = child.change();
        return pending != null && pending.clOrdId().equals(clOrdId);
    }

    private @Nullable Child find(Report report) {
        Child child = find(report.venue(), report.clOrdId());
        if (child == null && report.origClOrdId() != null) {
            return find(report.venue(), report.origClOrdId());
        }
        return report.clOrdId().isEmpty() && report.venueOrderId() != null
                ? venues.venue(report.venue()).childWith(report.venueOrderId())
                : child;
    }

    private @Nullable Child findRejected(String venue, String clOrdId, String text) {
        Child child = find(venue, clOrdId);
        if (child == null) {
            context.alert(
                    Alert.UNKNOWN_ORDER,
                    null,
                    "%s refused ClOrdID %s, which is not ours: %s".formatted(venue, clOrdId, text));
        }
        return child;
    }

    /** Null if the ClOrdID is not ours, or if its child went to another venue. */
    private @Nullable Child find(String venue, String clOrdId) {
        venues.recallIfRetired(venue, clOrdId);
        return findUnretired(venue, clOrdId);
    }

    private @Nullable Child findUnretired(String venue, String clOrdId) {
        Child child = context.ledger().child(clOrdId);
        return child != null
                        && context.ledger().parentOf(child).contract().venue().equals(venue)
                ? child
                : null;
    }

    private static String describe(Report report) {
        return "%s reported %s for ClOrdID %s, OrderID %s"
                .formatted(report.venue(), report.event(), report.clOrdId(), report.venueOrderId());
    }

    private static String fillOf(Report report) {
        VenueInput.Trade trade = report.trade();
        return trade == null
                ? ""
                : ": %d at %s, ExecID %s".formatted(trade.qty(), trade.price().toPlainString(), trade.execId());
    }
}
