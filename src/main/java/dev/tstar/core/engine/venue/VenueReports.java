package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Outcome;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns what a venue says into facts. */
public final class VenueReports {
    private final EngineContext context;
    private final FillBooking fills;
    private final Venues venues;
    private final ChildStatusUpdates statusUpdates;

    public VenueReports(EngineContext context, FillBooking fills, Venues venues) {
        this.context = context;
        this.fills = fills;
        this.venues = venues;
        statusUpdates = new ChildStatusUpdates(context, venues);
    }

    public void on(VenueInput input) {
        if (input instanceof Report report) {
            onReport(report);
        } else if (input instanceof VenueInput.ChangeRejected rejected) {
            onChangeRejected(rejected);
        } else if (input instanceof VenueInput.MessageRejected rejected) {
            onMessageRejected(rejected);
        } else if (input instanceof VenueInput.Up) {
            venues.venue(input.venue()).loggedOn();
        } else if (input instanceof VenueInput.Down) {
            venues.venue(input.venue()).loggedOff();
        } else if (input instanceof VenueInput.Unreadable unreadable) {
            context.alert(Alert.UNREADABLE_REPORT, null, input.venue() + ": " + unreadable.text());
            venues.venue(input.venue()).reconcile();
        }
    }

    private void onReport(Report report) {
        Child child = find(report);
        if (child == null) {
            context.alert(Alert.UNKNOWN_ORDER, null, describeStray(report));
            return;
        }
        switch (report.event()) {
            case TRADE -> onTrade(child, report, Objects.requireNonNull(report.trade()));
            case CORRECTED, BUSTED -> onCorrection(child, report, Objects.requireNonNull(report.trade()));
            case REJECTED -> onRejected(child, report);
            case STATUS -> onStatus(child, report);
            case ACCEPTED, REPLACED, RESTATED, ENDED -> statusUpdates.applyStatus(child, report);
            case LEG_TRADE, OTHER -> {}
        }
    }

    private void onTrade(Child child, Report report, VenueInput.Trade trade) {
        if (child.fill(trade.execId()) == null) {
            fills.trade(child, trade, report.cumQty(), () -> statusUpdates.applyStatus(child, report));
        } else if (!child.isCorrected()) {
            // If it is no repeat but another fill under the same ExecID, its CumQty gives it away.
            statusUpdates.applyStatus(child, report);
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
            if (!child.isOpen() && report.standing() != Standing.WORKING) {
                // Nothing fills after this, so its CumQty may lower what we were about to infer.
                statusUpdates.confirmCumQty(child, report);
            } else {
                statusUpdates.stateCumQty(child, report.cumQty());
            }
            venues.requestStatus(child);
        }
    }

    private void onRejected(Child child, Report report) {
        if (isPendingChange(child, report.clOrdId())) {
            // Some venues refuse a cancel or a replace in this way.
            venues.reconciler(child).changeRefused(false, report.text());
        } else if (isAnswer(child, report) && saysUnknownOrder(child, report)) {
            // And some a status request.
            venues.reconciler(child).onUnknownOrder();
        } else if (child.isAcknowledged() && report.standing() == Standing.WORKING) {
            venues.requestStatus(child);
        } else if (report.clOrdId().equals(child.id())) {
            statusUpdates.stateCumQty(child, report.cumQty());
            statusUpdates.close(child, Outcome.REJECTED, report.text());
        }
    }

    private void onChangeRejected(VenueInput.ChangeRejected rejected) {
        Child child = findRefused(rejected.venue(), rejected.clOrdId(), rejected.text());
        if (child != null && isPendingChange(child, rejected.clOrdId())) {
            venues.reconciler(child).changeRefused(rejected.unknownOrder(), rejected.text());
        }
    }

    private void onMessageRejected(VenueInput.MessageRejected rejected) {
        Child child = findRefused(rejected.venue(), rejected.clOrdId(), rejected.text());
        if (child != null && isPendingChange(child, rejected.clOrdId())) {
            venues.reconciler(child).changeRefused(false, rejected.text());
        } else if (child != null && rejected.clOrdId().equals(child.id()) && !child.isAcknowledged()) {
            statusUpdates.close(child, Outcome.REJECTED, rejected.text());
        }
    }

    private void onStatus(Child child, Report report) {
        boolean answer = isAnswer(child, report);
        if (saysUnknownOrder(child, report)) {
            if (answer) {
                venues.reconciler(child).onUnknownOrder();
            }
        } else if (answer) {
            ChildReconciler reconciler = venues.reconciler(child);
            statusUpdates.confirmCumQty(child, report);
            statusUpdates.applyStatus(child, report);
            reconciler.onStatusReply(report.avgPrice());
        } else {
            statusUpdates.applyStatus(child, report);
        }
    }

    private boolean isAnswer(Child child, Report report) {
        return !child.isSettled() && venues.reconciler(child).isAnsweredBy(report.statusReqId());
    }

    /** "Rejected", of an order that was accepted and without its OrderID, is a way to say "unknown". */
    private static boolean saysUnknownOrder(Child child, Report report) {
        return report.standing() == Standing.UNKNOWN
                || (report.standing() == Standing.REJECTED
                        && child.isAcknowledged()
                        && !Objects.equals(report.venueOrderId(), child.venueOrderId()));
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

    private @Nullable Child findRefused(String venue, String clOrdId, String text) {
        Child child = find(venue, clOrdId);
        if (child == null) {
            context.alert(
                    Alert.UNKNOWN_ORDER,
                    null,
                    "%s refused ClOrdID %s, which is not ours: %s".formatted(venue, clOrdId, text));
        }
        return child;
    }

    /** One venue cannot speak for another's orders. */
    private @Nullable Child find(String venue, String clOrdId) {
        Child child = context.ledger().child(clOrdId);
        return child != null
                        && context.ledger().parentOf(child).contract().venue().equals(venue)
                ? child
                : null;
    }

    private static String describeStray(Report report) {
        VenueInput.Trade trade = report.trade();
        return "%s reported %s for ClOrdID %s, OrderID %s, which is not ours%s"
                .formatted(
                        report.venue(),
                        report.event(),
                        report.clOrdId(),
                        report.venueOrderId(),
                        trade == null
                                ? ""
                                : ": %d at %s, ExecID %s"
                                        .formatted(trade.qty(), trade.price().toPlainString(), trade.execId()));
    }
}
