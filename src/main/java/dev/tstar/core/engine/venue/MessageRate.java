package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.risk.RollingSum;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a venue session within its message rate. Senders that must wait take turns, and cancels, replaces and status
 * requests go ahead of new children.
 */
public final class MessageRate extends TimerQueue.Task {
    /** Longer than the venue's second, since the journal and the network can bring two messages closer together. */
    private static final long WINDOW_NANOS = 1_100 * Nanos.MILLISECOND;

    private final EngineContext context;
    private final int maxMessages;
    private final RollingSum messages = new RollingSum(WINDOW_NANOS);
    private final Set<Runnable> waitingRequests = new LinkedHashSet<>();
    private final Set<Runnable> waitingOrders = new LinkedHashSet<>();
    private @Nullable Runnable served;

    MessageRate(EngineContext context, int maxMessagesPerSecond) {
        this.context = context;
        maxMessages = maxMessagesPerSecond;
    }

    /** Whether a new child may go now. If not, the sender is run when its turn comes. */
    public boolean admitsOrder(Runnable sender) {
        return admits(sender, waitingOrders);
    }

    /** The same for a cancel, a replace or a status request. */
    boolean admitsRequest(Runnable sender) {
        return admits(sender, waitingRequests);
    }

    boolean isWaiting(Runnable sender) {
        return waitingRequests.contains(sender);
    }

    void forget(Runnable sender) {
        waitingRequests.remove(sender);
    }

    void countMessage() {
        if (maxMessages != VenueTraits.NO_LIMIT) {
            messages.add(context.now(), 1);
        }
    }

    @Override
    protected void run() {
        serve(waitingRequests);
        serve(waitingOrders);
        if (!waitingRequests.isEmpty() || !waitingOrders.isEmpty()) {
            awaitRoom();
        }
    }

    private boolean admits(Runnable sender, Set<Runnable> queue) {
        if (hasRoom() && (sender.equals(served) || (waitingRequests.isEmpty() && queue.isEmpty()))) {
            return true;
        }
        queue.add(sender);
        awaitRoom();
        return false;
    }

    private void serve(Set<Runnable> queue) {
        while (hasRoom() && !queue.isEmpty()) {
            Runnable next = queue.iterator().next();
            queue.remove(next);
            served = next;
            next.run();
        }
        served = null;
    }

    private void awaitRoom() {
        context.timers().add(this, hasRoom() ? context.now() : messages.nextExpiryNanos());
    }

    private boolean hasRoom() {
        return messages.sum(context.now()) < maxMessages;
    }
}
