package dev.tstar.core.engine.venue;

import dev.tstar.core.order.Child;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A venue session as the engine sees it. After a logon it takes no new child until the old ones are accounted for. */
public final class VenueState {
    private final Set<ChildReconciler> reconcilers = new LinkedHashSet<>();
    private final Set<ChildReconciler> unreconciled = new HashSet<>();
    private final Runnable onChange;
    private boolean up;

    /** {@code onChange} is called when {@link #isReady} may have changed. */
    VenueState(Runnable onChange) {
        this.onChange = onChange;
    }

    boolean isUp() {
        return up;
    }

    public boolean isReady() {
        return up && unreconciled.isEmpty();
    }

    void loggedOn() {
        up = true;
        reconcilers.forEach(ChildReconciler::onLogon);
        reconcile();
    }

    void loggedOff() {
        up = false;
        reconcilers.forEach(ChildReconciler::onLogout);
        onChange.run();
    }

    /** Asks after every child, as messages may have been lost in either direction. */
    void reconcile() {
        unreconciled.addAll(reconcilers);
        reconcilers.forEach(ChildReconciler::reconcile);
        onChange.run();
    }

    /** Among the children that are not settled. */
    @Nullable
    Child childWith(String venueOrderId) {
        return reconcilers.stream()
                .map(ChildReconciler::child)
                .filter(child -> venueOrderId.equals(child.venueOrderId()))
                .findFirst()
                .orElse(null);
    }

    public void add(ChildReconciler reconciler) {
        reconcilers.add(reconciler);
    }

    public void remove(ChildReconciler reconciler) {
        reconcilers.remove(reconciler);
        reconciled(reconciler);
    }

    void reconciled(ChildReconciler reconciler) {
        if (unreconciled.remove(reconciler) && isReady()) {
            onChange.run();
        }
    }
}
