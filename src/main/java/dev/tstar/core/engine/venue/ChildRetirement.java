package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Purpose;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Retires the settled children of live parents when there are too many, and recalls one that its venue speaks of. */
final class ChildRetirement extends TimerQueue.Task {
    /** A restart looks at the children of the last few seconds, which may yet fill late. */
    private static final long MIN_AGE_NANOS = 15 * Nanos.SECOND;

    /** More than one, so that a backlog shrinks. */
    private static final int MAX_PER_NEW_CHILD = 4;

    /** The work waits this long, so that the new child does not wait for it. */
    private static final long DELAY_NANOS = 50 * Nanos.MILLISECOND;

    private static final int MAX_PARENTS_PER_RUN = 100;

    private final EngineContext context;
    private final int keptChildren;
    private final Predicate<Child> hasReconciler;

    /** One for each child that was sent. */
    private final Queue<Parent> senders = new ArrayDeque<>();

    ChildRetirement(EngineContext context, int keptChildren, Predicate<Child> hasReconciler) {
        this.context = context;
        this.keptChildren = keptChildren;
        this.hasReconciler = hasReconciler;
    }

    /** A parent makes room for its new child. */
    void onChildSent(Parent parent) {
        // A legged spread is priced from its legs' latest fills.
        if (parent.spread() == null && hasTooMany()) {
            senders.add(parent);
            context.timers().add(this, context.now() + DELAY_NANOS);
        }
    }

    @Override
    protected void run() {
        for (int i = 0; i < MAX_PARENTS_PER_RUN && !senders.isEmpty(); i++) {
            makeRoom(senders.remove());
        }
        if (!senders.isEmpty()) {
            context.timers().add(this, context.now() + Nanos.MILLISECOND);
        }
    }

    private boolean hasTooMany() {
        return context.ledger().liveParentsChildCount() > keptChildren;
    }

    private void makeRoom(Parent parent) {
        for (int i = 0; i < MAX_PER_NEW_CHILD && parent.isLive() && hasTooMany(); i++) {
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

    /** Closing children stay, since they count the parent's last tries. So does the latest ClOrdID, which a restart counts on from. */
    private @Nullable Child oldestRetirable(Parent parent) {
        String lastId = parent.children().get(parent.children().size() - 1).id();
        for (Child child : parent.children()) {
            if (child.sent().timeNanos() > context.now() - MIN_AGE_NANOS) {
                return null;
            }
            if (child.isSettled()
                    && child.sent().purpose() != Purpose.CLOSING
                    && !hasIdFrom(child, lastId)
                    && !hasReconciler.test(child)) {
                return child;
            }
        }
        return null;
    }

    /** Whether the child's latest ClOrdID is that one or a later one. Ids of one length sort by age. */
    private static boolean hasIdFrom(Child child, String clOrdId) {
        String latest = child.clOrdIds().get(child.clOrdIds().size() - 1);
        return latest.length() == clOrdId.length() && latest.compareTo(clOrdId) >= 0;
    }
}
