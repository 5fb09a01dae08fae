package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.order.Child;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A venue session as the engine sees it. After a logon it takes no new child until the old ones are accounted for. */
public final class VenueState {
    private final VenueTraits traits;
    private final MessageRate rate;
    private final Set<ChildReconciler> reconcilers = new LinkedHashSet<>();
    private final Set<ChildReconciler> unreconciled = new HashSet<>();
    private final Runnable onChange;
    private CumQtyUse cumQtyUse = CumQtyUse.NOT_SEEN;
    private boolean fillsLate;
    private boolean up;

    /** What the venue's fills have shown of its CumQty(14), since the engine started. */
    enum CumQtyUse {
        NOT_SEEN,
        STATED,
        /** It leaves the field out, or always says 0. */
        NOT_STATED
    }

    /** {@code onChange} is called when {@link #isReady} may have changed. */
    VenueState(EngineContext context, VenueTraits traits, Runnable onChange) {
        this.traits = traits;
        this.onChange = onChange;
        rate = new MessageRate(context, traits.maxMessagesPerSecond());
    }

    public VenueTraits traits() {
        return traits;
    }

    public MessageRate rate() {
        return rate;
    }

    /** Whether it takes new children. */
    public boolean isReady() {
        return up && unreconciled.isEmpty();
    }

    /** Whether it has been seen to fill a child after it had reported that child finished. */
    public boolean fillsLate() {
        return fillsLate;
    }

    /** Whether a child can rest on the venue's book. Where there is no IOC, one that crosses does until its cancel. */
    public boolean mayRest(boolean passive) {
        return passive || !traits.takesIoc();
    }

    boolean isUp() {
        return up;
    }

    CumQtyUse cumQtyUse() {
        return cumQtyUse;
    }

    void noteCumQty(boolean stated) {
        // One fill without it shows that a CumQty of 0 proves nothing, whatever later fills have.
        cumQtyUse = stated && cumQtyUse != CumQtyUse.NOT_STATED ? CumQtyUse.STATED : CumQtyUse.NOT_STATED;
    }

    void noteLateFill() {
        fillsLate = true;
    }

    void onLogon() {
        up = true;
        reconcilers.forEach(ChildReconciler::onLogon);
        reconcileAll();
    }

    void onLogout() {
        up = false;
        reconcilers.forEach(ChildReconciler::onLogout);
        onChange.run();
    }

    /** Records a loss of messages in the history of every unfinished child. */
    void note(SessionHistory loss) {
        reconcilers.forEach(reconciler -> reconciler.note(loss));
    }

    /** Asks for the status of every unfinished child, as messages may have been lost in either direction. */
    void reconcileAll() {
        unreconciled.addAll(reconcilers);
        reconcilers.forEach(ChildReconciler::reconcile);
        onChange.run();
    }

    /** The unfinished child that has this OrderID. */
    @Nullable
    Child childWith(String venueOrderId) {
        return reconcilers.stream()
                .map(ChildReconciler::child)
                .filter(child -> venueOrderId.equals(child.venueOrderId()))
                .findFirst()
                .orElse(null);
    }

    void add(ChildReconciler reconciler) {
        reconcilers.add(reconciler);
    }

    void remove(ChildReconciler reconciler) {
        reconcilers.remove(reconciler);
        rate.forget(reconciler);
        stopWaitingFor(reconciler);
    }

    /** That child no longer keeps other parents from the venue. */
    void stopWaitingFor(ChildReconciler reconciler) {
        if (unreconciled.remove(reconciler) && isReady()) {
            onChange.run();
        }
    }
}
