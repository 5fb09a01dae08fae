package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Parent;

/** Times how long a child has been in doubt, and parks its parent when that is too long. */
final class ParkTimer {
    static final long PARK_NANOS = 10 * Nanos.SECOND;

    private final EngineContext context;
    private final Venues venues;
    private final Parent parent;
    private final Child child;
    private Phase phase = Phase.IDLE;
    private long dueNanos = Nanos.NEVER;

    private enum Phase {
        IDLE,
        RUNNING,
        PARKED
    }

    ParkTimer(EngineContext context, Venues venues, Parent parent, Child child) {
        this.context = context;
        this.venues = venues;
        this.parent = parent;
        this.child = child;
    }

    boolean hasParked() {
        return phase == Phase.PARKED;
    }

    long dueNanos() {
        return dueNanos;
    }

    void postpone(long nanos) {
        dueNanos += phase == Phase.RUNNING ? nanos : 0;
    }

    /** Starts, stops or fires the timer, and tells the parent. {@code cause} completes "the venue ..." in the alert. */
    void update(boolean inDoubt, String cause) {
        if (inDoubt == (phase == Phase.IDLE)) {
            phase = inDoubt ? Phase.RUNNING : Phase.IDLE;
            dueNanos = inDoubt ? context.now() + PARK_NANOS : Nanos.NEVER;
            venues.onDoubtChange(parent);
        }
        if (context.now() >= dueNanos) {
            phase = Phase.PARKED;
            dueNanos = Nanos.NEVER;
            context.alert(
                    Alert.PARKED,
                    parent,
                    "child %s, with %d unaccounted for, cannot be reconciled: the venue %s"
                            .formatted(child.id(), child.reservedQty(), cause));
            context.hold(parent, Hold.PARKED);
            venues.onDoubtChange(parent);
        }
    }
}
