package dev.tstar.core.engine.context;

import dev.tstar.core.engine.api.Outbox;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What every part of the engine works with: the time, the ledger, fresh ids, and the way to record a fact. */
public final class EngineContext {
    private static final int ID_RADIX = 36;

    private final Ledger ledger;
    private final Outbox outbox;
    private final TimerQueue timers = new TimerQueue();
    private final Deque<Fact> unhandledFacts = new ArrayDeque<>();
    private final String idPrefix;
    private @Nullable NumericIds numericIds;
    private long idCount;
    private long nowNanos;

    public EngineContext(Ledger ledger, Outbox outbox, long nowNanos) {
        this.ledger = ledger;
        this.outbox = outbox;
        this.nowNanos = nowNanos;
        // Ids begin with the start time, so a new journal repeats none. The prefix rises even if the clock was put
        // back.
        long idEpoch = Math.max(nowNanos / Nanos.MILLISECOND, ledger.idEpoch() + 1);
        idPrefix = base36(idEpoch) + "-";
        record(new Fact.Started(nowNanos, idEpoch));
    }

    public long now() {
        return nowNanos;
    }

    /** Moves the engine's time forward. An earlier time is ignored. */
    public void advanceClock(long clockNanos) {
        nowNanos = Math.max(nowNanos, clockNanos);
    }

    public Ledger ledger() {
        return ledger;
    }

    public Outbox outbox() {
        return outbox;
    }

    public TimerQueue timers() {
        return timers;
    }

    /** An id that has never been used. It is short, since some venues allow a ClOrdID only twenty characters. */
    public String nextId() {
        return idPrefix + base36(++idCount);
    }

    /** The ClOrdID of a new order, cancel or replace, in a shape that the venue takes. */
    public String nextClOrdId(VenueTraits venue) {
        if (!venue.needsNumericClOrdIds()) {
            return nextId();
        }
        if (numericIds == null) {
            numericIds = new NumericIds(ledger);
        }
        return numericIds.next(nowNanos);
    }

    public void record(Fact fact) {
        ledger.apply(fact);
        outbox.record(fact);
        unhandledFacts.addLast(fact);
    }

    public void alert(Alert alert, @Nullable Parent parent, String text) {
        record(ledger.alerts().next(nowNanos, alert, parent == null ? null : parent.id(), text));
    }

    public void hold(Parent parent, Hold hold) {
        if (parent.isLive() && !parent.isHeld(hold)) {
            record(new Fact.ParentHeld(nowNanos, parent.id(), hold));
        }
    }

    public void release(Parent parent, Hold hold) {
        if (parent.isHeld(hold)) {
            record(new Fact.ParentReleased(nowNanos, parent.id(), hold));
        }
    }

    /** Starts to end a parent, unasked by the OMS. If it is ending already, it keeps its first reason. */
    public void end(Parent parent, Outcome outcome, String text) {
        if (parent.isLive() && parent.ending() == null) {
            record(new Fact.ParentEnding(nowNanos, parent.id(), outcome, text));
        }
    }

    public boolean hasUnhandledFacts() {
        return !unhandledFacts.isEmpty();
    }

    /** Takes the oldest fact that the engine has not acted on yet; null if there is none. */
    @Nullable
    public Fact nextUnhandledFact() {
        return unhandledFacts.pollFirst();
    }

    private static String base36(long number) {
        return Long.toString(number, ID_RADIX).toUpperCase(Locale.ROOT);
    }
}
