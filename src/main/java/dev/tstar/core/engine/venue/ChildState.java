package dev.tstar.core.engine.venue;

import com.google.common.collect.ImmutableTable;
import dev.tstar.core.order.Child;
import java.util.Objects;

/**
 * Where a child stands, and the table of every move between states. {@link ChildReconciler} raises the events and acts
 * on the state.
 *
 * <p>The journal holds only what the venue has said of a child. Doubt is not stored, since a restart puts every
 * unfinished child in doubt.
 */
public enum ChildState {
    /** The order has gone out, and the venue has not acknowledged it. */
    SENT,
    /** The venue has it, and agrees with us about it. */
    WORKING,
    /** We have asked the venue where it stands, and have no answer yet. */
    IN_DOUBT,
    /** The venue does not know it, but it may still be on its way, or be working under ids that we never learned. */
    UNKNOWN_BUT_MAY_TRADE,
    /** The venue does not know it, and it can trade no more. It may have filled before the venue forgot it. */
    UNKNOWN_AND_GONE,
    /** The venue has confirmed a CumQty above the fills that we hold. */
    AWAITING_FILLS,
    /** It can trade no more, and we hold all its fills. */
    FINISHED,
    /** We gave it up without learning its fate, and raised an alert. */
    WRITTEN_OFF;

    /** What can happen to a child. */
    enum Event {
        /** A report shows that the venue has the order. */
        SEEN_WORKING,
        /** A time-out, a rejected cancel or replace, a lost session, or a CumQty that differs from the fills. */
        DOUBTED,
        /** The venue answered, and we hold every fill that it counts. */
        CONFIRMED,
        /** The venue answered, and counts fills that we do not hold. */
        FILLS_MISSING,
        /** The venue answered "unknown order", which does not rule out that it trades. */
        NOT_FOUND,
        /** The venue answered "unknown order" of one that cannot come to trade. */
        FORGOTTEN,
        /** It is closed with all its fills, or is proven never to have reached the venue. */
        SETTLED,
        /** A time-out, its parent's end or an operator closed it. */
        GIVEN_UP
    }

    private static final ImmutableTable<ChildState, Event, ChildState> MOVES =
            ImmutableTable.<ChildState, Event, ChildState>builder()
                    .put(SENT, Event.SEEN_WORKING, WORKING)
                    .put(SENT, Event.DOUBTED, IN_DOUBT)
                    .put(SENT, Event.SETTLED, FINISHED)
                    //
                    .put(WORKING, Event.DOUBTED, IN_DOUBT)
                    .put(WORKING, Event.SETTLED, FINISHED)
                    //
                    .put(IN_DOUBT, Event.CONFIRMED, WORKING)
                    .put(IN_DOUBT, Event.FILLS_MISSING, AWAITING_FILLS)
                    .put(IN_DOUBT, Event.NOT_FOUND, UNKNOWN_BUT_MAY_TRADE)
                    .put(IN_DOUBT, Event.FORGOTTEN, UNKNOWN_AND_GONE)
                    .put(IN_DOUBT, Event.SETTLED, FINISHED)
                    .put(IN_DOUBT, Event.GIVEN_UP, WRITTEN_OFF)
                    //
                    .put(UNKNOWN_BUT_MAY_TRADE, Event.SEEN_WORKING, IN_DOUBT)
                    .put(UNKNOWN_BUT_MAY_TRADE, Event.DOUBTED, IN_DOUBT)
                    .put(UNKNOWN_BUT_MAY_TRADE, Event.CONFIRMED, WORKING)
                    .put(UNKNOWN_BUT_MAY_TRADE, Event.FILLS_MISSING, AWAITING_FILLS)
                    .put(UNKNOWN_BUT_MAY_TRADE, Event.FORGOTTEN, UNKNOWN_AND_GONE)
                    .put(UNKNOWN_BUT_MAY_TRADE, Event.SETTLED, FINISHED)
                    .put(UNKNOWN_BUT_MAY_TRADE, Event.GIVEN_UP, WRITTEN_OFF)
                    //
                    .put(UNKNOWN_AND_GONE, Event.SEEN_WORKING, IN_DOUBT)
                    .put(UNKNOWN_AND_GONE, Event.DOUBTED, IN_DOUBT)
                    .put(UNKNOWN_AND_GONE, Event.CONFIRMED, WORKING)
                    .put(UNKNOWN_AND_GONE, Event.FILLS_MISSING, AWAITING_FILLS)
                    .put(UNKNOWN_AND_GONE, Event.NOT_FOUND, UNKNOWN_BUT_MAY_TRADE)
                    .put(UNKNOWN_AND_GONE, Event.SETTLED, FINISHED)
                    .put(UNKNOWN_AND_GONE, Event.GIVEN_UP, WRITTEN_OFF)
                    //
                    .put(AWAITING_FILLS, Event.DOUBTED, IN_DOUBT)
                    .put(AWAITING_FILLS, Event.CONFIRMED, WORKING)
                    .put(AWAITING_FILLS, Event.SETTLED, FINISHED)
                    .put(AWAITING_FILLS, Event.GIVEN_UP, WRITTEN_OFF)
                    // A late report can bring a closed child back.
                    .put(FINISHED, Event.SEEN_WORKING, WORKING)
                    .put(FINISHED, Event.DOUBTED, IN_DOUBT)
                    .put(WRITTEN_OFF, Event.SEEN_WORKING, WORKING)
                    .put(WRITTEN_OFF, Event.DOUBTED, IN_DOUBT)
                    .buildOrThrow();

    /** The state that the journal's facts alone give a child. */
    static ChildState of(Child child) {
        if (!child.isOpen()) {
            return FINISHED;
        }
        return child.isAcknowledged() ? WORKING : SENT;
    }

    /** An event that has no row in the table changes nothing. */
    ChildState after(Event event) {
        return Objects.requireNonNullElse(MOVES.get(this, event), this);
    }

    /** Whether the venue is being asked about the child, again and again. Its parent sends nothing meanwhile. */
    boolean isAsking() {
        return this == IN_DOUBT || isUnknown();
    }

    boolean isUnknown() {
        return this == UNKNOWN_BUT_MAY_TRADE || this == UNKNOWN_AND_GONE;
    }
}
