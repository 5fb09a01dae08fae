package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The venue links, and a watch on every child that is not settled. */
public final class Venues {
    private final EngineContext context;
    private final FillBooking fills;
    private final Runnable onLinkChange;
    private final Consumer<Parent> onDoubtChange;
    private final Map<String, VenueState> byCompId = new HashMap<>();
    private final Map<Child, ChildReconciler> reconcilers = new HashMap<>();
    private final Map<String, SelfMatchPrevention> selfMatchPrevention = new HashMap<>();

    public Venues(EngineContext context, FillBooking fills, Runnable onLinkChange, Consumer<Parent> onDoubtChange) {
        this.context = context;
        this.fills = fills;
        this.onLinkChange = onLinkChange;
        this.onDoubtChange = onDoubtChange;
    }

    public VenueState venue(String venue) {
        return byCompId.computeIfAbsent(venue, name -> new VenueState(onLinkChange));
    }

    public SelfMatchPrevention selfMatchPrevention(String symbol) {
        return selfMatchPrevention.computeIfAbsent(symbol, name -> new SelfMatchPrevention());
    }

    /** The child's watch, which begins now if there is none. */
    public ChildReconciler reconciler(Child child) {
        ChildReconciler reconciler = reconcilers.get(child);
        if (reconciler == null) {
            Parent parent = context.ledger().parentOf(child);
            reconciler = new ChildReconciler(
                    context, fills, venue(parent.contract().venue()), child, () -> onDoubtChange.accept(parent));
            reconcilers.put(child, reconciler);
            reconciler.venue().add(reconciler);
            selfMatchPrevention(parent.symbol()).add(parent.side(), child);
        }
        return reconciler;
    }

    /** A crash or a broken link loses every child in flight at once, which says nothing about how the venue treats them. */
    public boolean wasLostInDisconnect(Child child) {
        ChildReconciler reconciler = reconcilers.get(child);
        return child.outcome() == Outcome.REJECTED && reconciler != null && reconciler.predatesLogon();
    }

    /** After any news of a child: lets go of it if it is settled, and otherwise has its watch look again. */
    public void onChildChanged(Child child) {
        if (!child.isSettled()) {
            reconciler(child).wake();
            return;
        }
        ChildReconciler reconciler = reconcilers.remove(child);
        if (reconciler != null) {
            Parent parent = context.ledger().parentOf(child);
            selfMatchPrevention(parent.symbol()).remove(parent.side(), child);
            context.timers().remove(reconciler);
            reconciler.venue().remove(reconciler);
        }
    }

    public boolean hasDoubt(Parent parent) {
        List<Child> children = parent.unsettledChildren();
        for (int i = 0; i < children.size(); i++) {
            if (reconciler(children.get(i)).isInDoubt()) {
                return true;
            }
        }
        return false;
    }

    void requestStatus(Child child) {
        if (!child.isSettled()) {
            reconciler(child).requestStatus();
        }
    }

    public void cancel(Child child) {
        if (child.isOpen()) {
            reconciler(child).cancel();
        }
    }

    public boolean hasUnsettledChildren() {
        return !reconcilers.isEmpty();
    }
}
