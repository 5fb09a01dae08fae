package dev.tstar.journal;

import dev.tstar.core.order.Fact;

/** One line of the journal. FIX session state is kept beside the facts so that the two can never disagree. */
public sealed interface Entry {

    /** A fact that the engine recorded. */
    record Happened(Fact fact) implements Entry {}

    /** A change to the state of one FIX session. */
    sealed interface OfSession extends Entry {
        String session();
    }

    /** A report that is due to the peer and has no sequence number yet. */
    record Owed(String session, String message) implements OfSession {}

    /**
     * A report was given this number, and can be sent again.
     *
     * @param wasOwed whether it takes the place of the oldest owed report
     */
    record Sent(String session, int seqNum, String message, boolean wasOwed) implements OfSession {}

    /** Sets the next outgoing number. Unconfirmed reports at or above it are owed again. */
    record NextSender(String session, int seqNum) implements OfSession {}

    /** Sets the next incoming number. Everything that the peer sent below it has taken effect. */
    record NextTarget(String session, int seqNum) implements OfSession {}

    /** The peer is known to have had every message up to and including this one. */
    record Delivered(String session, int upToSeqNum) implements OfSession {}

    /** An order went to a venue under this number. */
    record OrderSent(String session, int seqNum, String clOrdId) implements OfSession {}

    /** An order will never reach its venue. */
    record OrderLost(String session, String clOrdId) implements OfSession {}

    /** Both numbers start again from 1, and unconfirmed reports are owed again. */
    record Reset(String session, long creationNanos) implements OfSession {}
}
