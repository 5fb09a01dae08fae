package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** The state of each venue, and a {@link ChildReconciler} for every child that is not settled. */
public final class Venues {
    private final EngineContext context;
    private final FillBooking fills;
    private final Map<String, VenueTraits> traits;
    private final ChildRetirement retirement;
    private final Runnable onVenueChange;
    private final Consumer<Parent> onDoubtChange;
    private final Map<String, VenueState> byCompId = new HashMap<>();
    private final Map<Child, ChildReconciler> reconcilers = new HashMap<>();
    private final Map<String, SelfMatchPrevention> selfMatchPrevention = new HashMap<>();
    private final Map<String, VenueClosure> closures = new HashMap<>();

    /** Children with a fill that we did not book. They are asked about even if they are settled. */
    private final List<ChildReconciler> disputed = new ArrayList<>();

    /**
     * @param onVenueChange called when a venue may have begun, or ceased, to take new children
     * @param onDoubtChange called when a child of that parent falls into doubt, comes out of it, or parks it
     */
    public Venues(
            EngineContext context,
            FillBooking fills,
            Map<String, VenueTraits> traits,
            int keptChildren,
            Runnable onVenueChange,
            Consumer<Parent> onDoubtChange) {
        this.context = context;
        this.fills = fills;
        this.traits = traits;
        this.onVenueChange = onVenueChange;
        this.onDoubtChange = onDoubtChange;
        retirement = new ChildRetirement(context, keptChildren, reconcilers::containsKey);
    }

    public VenueState venue(String compId) {
        VenueState venue = byCompId.get(compId);
        if (venue == null) {
            venue = new VenueState(context, traits.getOrDefault(compId, VenueTraits.STANDARD), onVenueChange);
            byCompId.put(compId, venue);
        }
        return venue;
    }

    public SelfMatchPrevention selfMatchPrevention(String symbol) {
        return selfMatchPrevention.computeIfAbsent(symbol, name -> new SelfMatchPrevention());
    }

    public VenueClosure closure(String symbol) {
        return closures.computeIfAbsent(symbol, name -> new VenueClosure());
    }

    /** The child's reconciler, which is made now if it has none. */
    public ChildReconciler reconciler(Child child) {
        ChildReconciler reconciler = reconcilers.get(child);
        if (reconciler == null) {
            Parent parent = context.ledger().parentOf(child);
            reconciler = new ChildReconciler(
                    context, fills, this, venue(parent.contract().venue()), child);
            reconcilers.put(child, reconciler);
            reconciler.venue().add(reconciler);
            selfMatchPrevention(parent.symbol()).add(parent.side(), reconciler);
        }
        return reconciler;
    }

    /** Records a new child, and sends its order. */
    public void send(Parent parent, Fact.ChildSent sent) {
        context.record(sent);
        closure(parent.symbol()).onChildSent(context.now());
        reconciler(Objects.requireNonNull(context.ledger().child(sent.childId())))
                .sendOrder();
        retirement.onChildSent(parent);
    }

    public void cancel(Child child) {
        if (child.isOpen()) {
            reconciler(child).cutTo(0);
        }
    }

    /** Whether the child was rejected for a reason that says nothing about it: a lost session, or a closed venue. */
    public boolean isRejectExcused(Child child) {
        ChildReconciler reconciler = reconcilers.get(child);
        return reconciler != null && reconciler.isRejectExcused();
    }

    /** Call after each new fact about a child. Drops its reconciler if it is finished, and otherwise wakes it. */
    public void onChildChanged(Child child) {
        ChildReconciler reconciler = child.isSettled() ? reconcilers.get(child) : reconciler(child);
        if (reconciler != null && !reconciler.finishIfSettled()) {
            reconciler.wake();
        }
    }

    /** Whether any child of the parent is in doubt. */
    public boolean hasDoubt(Parent parent) {
        List<Child> children = parent.unsettledChildren();
        for (int i = 0; i < children.size(); i++) {
            if (reconciler(children.get(i)).isInDoubt()) {
                return true;
            }
        }
        for (int i = 0; i < disputed.size(); i++) {
            ChildReconciler reconciler = disputed.get(i);
            if (reconciler.child().parentId().equals(parent.id()) && reconciler.isInDoubt()) {
                return true;
            }
        }
        return false;
    }

    public boolean hasUnsettledChildren() {
        return !reconcilers.isEmpty();
    }

    /** Whether the venue is being asked about the child. */
    boolean isAsking(Child child) {
        ChildReconciler reconciler = reconcilers.get(child);
        return reconciler != null && reconciler.state().isAsking();
    }

    void recallIfRetired(String venue, String clOrdId) {
        retirement.recall(venue, clOrdId);
    }

    void requestStatus(Child child) {
        if (!child.isSettled()) {
            reconciler(child).requestStatus();
        }
    }

    /** Asks for the status of a child whose last fill we did not book. */
    void dispute(Child child) {
        ChildReconciler reconciler = reconciler(child);
        if (!disputed.contains(reconciler)) {
            disputed.add(reconciler);
        }
        reconciler.onFillDisputed();
    }

    void onRejectedAsClosed(Child child, String text) {
        Parent parent = context.ledger().parentOf(child);
        reconciler(child).excuseReject();
        if (closure(parent.symbol()).onRejectedAsClosed(context.now())) {
            context.alert(
                    Alert.VENUE_CLOSED,
                    null,
                    "%s says that it is closed for %s, so the parents there wait: %s"
                            .formatted(parent.contract().venue(), parent.symbol(), text));
        }
    }

    void onAccepted(Child child) {
        VenueClosure closure = closure(context.ledger().parentOf(child).symbol());
        if (closure.onChildAccepted(child.sent().timeNanos(), context.now())) {
            onVenueChange.run();
        }
    }

    void onDoubtChange(Parent parent) {
        onDoubtChange.accept(parent);
    }

    void remove(ChildReconciler reconciler, Parent parent) {
        reconcilers.remove(reconciler.child());
        selfMatchPrevention(parent.symbol()).remove(parent.side(), reconciler);
        context.timers().remove(reconciler);
        reconciler.venue().remove(reconciler);
        if (disputed.remove(reconciler)) {
            onDoubtChange(parent);
        }
    }
}
