package dev.tstar.core.engine.parent;

import dev.tstar.core.engine.client.ClientReports;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.engine.venue.Venues;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import java.util.List;

/** Acts on each change in a parent: cuts children that no longer fit, answers a pending request, and finishes it. */
public final class ParentLifecycle {
    private final EngineContext context;
    private final ClientReports reports;
    private final WorkingOrders orders;
    private final Venues venues;

    public ParentLifecycle(EngineContext context, ClientReports reports, WorkingOrders orders, Venues venues) {
        this.context = context;
        this.reports = reports;
        this.orders = orders;
        this.venues = venues;
    }

    public void onParentChanged(Parent parent) {
        if (!parent.isLive() || parent.isLeggedSpread()) {
            return;
        }
        Parent.Request request = parent.request();
        Terms amendment = parent.pendingTerms();
        if ((request != null && request.isCancel()) || parent.ending() != null) {
            parent.unsettledChildren().forEach(child -> venues.reconciler(child).cancelForParentEnd());
        } else {
            fitChildren(parent, parent.terms());
            if (amendment != null) {
                amend(parent, amendment);
            }
        }
        if (!venues.hasDoubt(parent)) {
            context.release(parent, Hold.PARKED);
        }
        if (parent.unsettledChildren().isEmpty()) {
            finishIfOver(parent);
        }
        WorkingParent working = orders.working(parent.id());
        if (working != null) {
            working.wake();
        }
    }

    /** Makes the pending amendment take effect, and tells the OMS: as a replacement if it asked, or else as a restatement. */
    public void confirm(Parent parent, Terms terms) {
        Parent.Request request = parent.request();
        String origClOrdId = parent.clOrdId();
        context.record(new Fact.ParentAmended(
                context.now(), parent.id(), request == null ? origClOrdId : request.clOrdId(), terms));
        if (request == null) {
            reports.restated(parent);
        } else {
            reports.replaced(parent, origClOrdId);
        }
    }

    private void amend(Parent parent, Terms terms) {
        boolean overtaken = parent.filledQty() >= Math.max(parent.terms().qty(), terms.qty());
        if (fitChildren(parent, terms) && !overtaken) {
            confirm(parent, terms.withQty(Math.max(terms.qty(), parent.filledQty())));
        }
    }

    /** Cuts or cancels the children that those terms leave no room for, the newest first. True if all fit. */
    private boolean fitChildren(Parent parent, Terms terms) {
        long excessQty = parent.reservedQty() - Math.max(0, terms.qty() - parent.filledQty());
        boolean fits = excessQty <= 0;
        List<Child> children = parent.unsettledChildren();
        for (int i = children.size() - 1; i >= 0; i--) {
            Child child = children.get(i);
            boolean mispriced = child.isOpen() && !terms.allows(parent.side(), child.priceTicks());
            if (mispriced || (child.isOpen() && excessQty > 0)) {
                long keptQty = mispriced || !child.isPassive() ? 0 : Math.max(0, child.leavesQty() - excessQty);
                keptQty -= keptQty % parent.contract().lotSize();
                Listing listing = orders.listing(parent.symbol());
                keptQty = listing != null && keptQty < listing.instrument().minQty() ? 0 : keptQty;
                venues.reconciler(child).cutTo(keptQty == 0 ? 0 : child.filledQty() + keptQty);
                excessQty -= child.leavesQty() - keptQty;
                fits = false;
            }
        }
        return fits;
    }

    /** Call only when nothing of the parent can trade. */
    public void finishIfOver(Parent parent) {
        Parent.Request request = parent.request();
        Fact.ParentEnding ending = parent.ending();
        if (parent.leavesQty() == 0) {
            if (request != null) {
                reports.dropRequest(parent, request, "the order has filled");
            }
            finish(parent, Outcome.FILLED, "");
        } else if (request != null && request.isCancel()) {
            finish(parent, Outcome.CANCELED, "");
        } else if (ending != null) {
            if (request != null) {
                reports.dropRequest(parent, request, "the order has ended");
            }
            finish(parent, ending.outcome(), ending.text());
        }
    }

    private void finish(Parent parent, Outcome outcome, String text) {
        WorkingParent working = orders.working(parent.id());
        String origClOrdId = parent.request() == null ? null : parent.clOrdId();
        Fact.ParentFinished end = new Fact.ParentFinished(
                context.now(), parent.id(), outcome, text, working == null ? Marks.NONE : working.marks());
        context.record(end);
        reports.finished(parent, end, origClOrdId);
        orders.close(parent);
        if (outcome == Outcome.EXPIRED || outcome == Outcome.DONE_FOR_DAY) {
            long qty = parent.terms().qty();
            context.alert(
                    Alert.UNFILLED,
                    parent,
                    (qty - parent.filledQty()) + " of " + qty + " " + parent.symbol() + " did not fill. " + text);
        }
    }
}
