package dev.tstar.core.engine.parent;

import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.risk.Breaker;
import dev.tstar.core.risk.Limits;
import dev.tstar.core.risk.RollingSum;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Enforces one client's message rate, order rate and breaker in one instrument. Parents that must wait take turns. */
public final class Throttle extends TimerQueue.Task {
    private final EngineContext context;
    private final RollingSum messages = new RollingSum(Nanos.SECOND);
    private final RollingSum orders = new RollingSum(Nanos.SECOND);
    private final Breaker breaker = new Breaker();
    private final Set<WorkingParent> queue = new LinkedHashSet<>();
    private @Nullable WorkingParent served;
    private @Nullable Throttle hub;
    private Limits limits;

    Throttle(EngineContext context, Limits limits) {
        this.context = context;
        this.limits = limits;
    }

    public Limits limits() {
        return limits;
    }

    public void setLimits(Limits newLimits) {
        limits = newLimits;
        if (!queue.isEmpty()) {
            awaitRoom();
        }
    }

    /** For a firm whose hub has limits of its own: the hub's throttle, which counts the firm's use too. */
    void setHub(@Nullable Throttle throttle) {
        hub = throttle;
    }

    /** Counts a firm's fill against its hub's limit; gives the reason to stop the hub if it trips that breaker. */
    public Optional<String> countForHub(Fact.OfChild fact) {
        return hub != null && fact instanceof Fact.FillBooked ? hub.count(fact) : Optional.empty();
    }

    /** Counts a child's cancel, replace, fill or reject. Gives the reason to stop trading if that trips the breaker. */
    public Optional<String> count(Fact.OfChild fact) {
        if (fact instanceof Fact.ChildChangeSent) {
            countMessage();
        } else if (fact instanceof Fact.FillBooked booked) {
            return breaker.filled(context.now(), booked.fill().qty(), limits);
        } else if (fact instanceof Fact.ChildClosed closed) {
            if (closed.outcome() == Outcome.REJECTED) {
                return breaker.rejected(closed.text());
            }
            breaker.accepted();
        }
        return Optional.empty();
    }

    public long messagesLastSecond() {
        return messages.sum(context.now());
    }

    /** Counts a new parent or a larger quantity. Gives a denial instead if the order rate is at its limit. */
    public Optional<Denial> countOrder() {
        if (orders.sum(context.now()) >= limits.maxOrdersPerSecond()) {
            return Optional.of(new Denial(
                    Denial.Code.MESSAGE_RATE, "more than " + limits.maxOrdersPerSecond() + " orders within a second"));
        }
        Optional<Denial> byHub = hub == null ? Optional.empty() : hub.countOrder();
        if (byHub.isEmpty()) {
            orders.add(context.now(), 1);
        }
        return byHub;
    }

    /** Counts a message to the venue. Replaces and cancels count too, but only new children wait for the limit. */
    void countMessage() {
        messages.add(context.now(), 1);
        if (hub != null) {
            hub.countMessage();
        }
    }

    /** Whether the parent may send a child now. If not, it is run again when its turn comes. */
    boolean admits(WorkingParent working) {
        if (hasRoom() && (queue.isEmpty() || served == working)) {
            return true;
        }
        queue.add(working);
        awaitRoom();
        return false;
    }

    @Override
    protected void run() {
        while (hasRoom() && !queue.isEmpty()) {
            WorkingParent next = queue.iterator().next();
            queue.remove(next);
            served = next;
            next.takeTurn();
        }
        served = null;
        if (!queue.isEmpty()) {
            awaitRoom();
        }
    }

    private void awaitRoom() {
        RollingSum full = hub != null && !hub.hasRoom() ? hub.messages : messages;
        context.timers().add(this, hasRoom() ? context.now() : full.nextExpiryNanos());
    }

    private boolean hasRoom() {
        return messagesLastSecond() < limits.maxMessagesPerSecond() && (hub == null || hub.hasRoom());
    }
}
