package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Purpose;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Retires the settled children of live parents when there are too many, and recalls one that its venue speaks of. */
final class ChildRetirement {
    /** A restart looks at the children of the last few seconds, which may yet fill late. */
    private static final long MIN_AGE_NANOS = 15 * Nanos.SECOND;

    /** More than one, so that a backlog shrinks; few, because the new child waits for it. */
    private static final int MAX_PER_NEW_CHILD = 4;

    private final EngineContext context;
    private final int keptChildren;
    private final Predicate<Child> hasReconciler;

    ChildRetirement(EngineContext context, int keptChildren, Predicate<Child> hasReconciler) {
        this.context = context;
        this.keptChildren = keptChildren;
        this.hasReconciler = hasReconciler;
    }

    /** A parent makes room for its new child. So the latest child, which has the latest ClOrdID, always stays. */
    void onChildSent(Parent parent) {
        // A legged spread is priced from its legs' latest fills.
        if (parent.spread() != null) {
            return;
        }
        for (int i = 0; i < MAX_PER_NEW_CHILD && context.ledger().liveParentsChildCount() > keptChildren; i++) {
            Child oldest = oldestRetirable(parent);
            if (oldest == null) {
                return;
            }
            context.record(new Fact.ChildRetired(context.now(), parent.id(), oldest.id()));
        }
    }

    /** Brings back the retired child that went to this venue with this ClOrdID, if there is one. */
    void recall(String venue, String clOrdId) {
        Child.State child = context.ledger().retiredChild(clOrdId);
        Parent parent =
                child == null ? null : context.ledger().parent(child.sent().parentId());
        if (child != null && parent != null && parent.contract().venue().equals(venue)) {
            context.record(new Fact.ChildRecalled(context.now(), parent.id(), child));
        }
    }

    /** Closing children stay, since they count the parent's last tries. */
    private @Nullable Child oldestRetirable(Parent parent) {
        for (Child child : parent.children()) {
            if (child.sent().timeNanos() > context.now() - MIN_AGE_NANOS) {
                return null;
            }
            if (child.isSettled() && child.sent().purpose() != Purpose.CLOSING && !hasReconciler.test(child)) {
                return child;
            }
        }
        return null;
    }
}
