package dev.tstar.core.engine.feed;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Alert;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks the feed for whatever could mend one instrument's book, and raises an alert when a fault holds up orders. */
final class FeedRepair extends TimerQueue.Task {
    /** A book may be crossed or one-sided between two messages. After this long it is taken to be wrong. */
    private static final long GRACE_NANOS = Nanos.SECOND;

    /** While no order waits, a book that this many requests did not mend is asked for only once a minute. */
    private static final int PROMPT_REQUESTS = 12;

    private final EngineContext context;
    private final String symbol;
    private final BookTrust trust;
    private final Listing listing;
    private final Set<BookFault> alerted = EnumSet.noneOf(BookFault.class);
    private @Nullable BookFault fault = BookFault.NO_SNAPSHOT;
    private long faultSinceNanos;
    private long requestedNanos;
    private long statusRequestedNanos = Long.MIN_VALUE;
    private int requestsSinceTrusted;

    FeedRepair(EngineContext context, String symbol, BookTrust trust, Listing listing) {
        this.context = context;
        this.symbol = symbol;
        this.trust = trust;
        this.listing = listing;
        // The subscription counts as the first request.
        requestedNanos = context.now();
        context.timers().add(this, requestedNanos + BookTrust.ANSWER_NANOS);
    }

    void onFaultChanged(@Nullable BookFault newFault) {
        if (fault == null || !fault.suggestsMissedUpdate()) {
            faultSinceNanos = context.now();
        }
        fault = newFault;
        if (newFault == null) {
            alerted.clear();
            requestsSinceTrusted = 0;
        } else if (newFault == BookFault.IMPLAUSIBLE) {
            alertOnce(newFault);
        }
        schedule();
    }

    /** A book that has just become void is asked for at once, unless the last snapshot did not mend it either. */
    void onBookLost() {
        if (requestsSinceTrusted == 0) {
            requestSnapshot();
        }
    }

    /** Call whenever something may have brought the next request forward. */
    void schedule() {
        context.timers().add(this, Math.min(Math.min(snapshotDueNanos(), statusDueNanos()), alertDueNanos()));
    }

    @Override
    protected void run() {
        BookFault current = listing.fault();
        if (current != null && context.now() >= alertDueNanos()) {
            alertOnce(current);
        }
        if (context.now() >= snapshotDueNanos()) {
            requestSnapshot();
        }
        if (context.now() >= statusDueNanos()) {
            requestStatus();
        }
        schedule();
    }

    /** If the feed does not answer for the instrument, its word that the market is open is the best that there is. */
    private void requestStatus() {
        if (statusRequestedNanos >= trust.marketOpenSinceNanos()) {
            listing.on(new FeedInput.Status(symbol, true));
        } else {
            statusRequestedNanos = context.now();
            context.outbox().requestTradingStatus(symbol);
        }
    }

    private long snapshotDueNanos() {
        boolean prompt = (listing.hasParents() && fault != BookFault.CLOSED) || requestsSinceTrusted < PROMPT_REQUESTS;
        long repeatNanos = requestedNanos + (prompt ? BookTrust.ANSWER_NANOS : Nanos.MINUTE);
        if (!trust.hasSnapshot()) {
            return repeatNanos;
        }
        // Thin contracts are often quiet or one-sided, so those are looked into only for the sake of an order.
        if (fault == BookFault.CLOSED || (!listing.hasParents() && fault != BookFault.CROSSED)) {
            return Nanos.NEVER;
        }
        if (fault != null && fault.suggestsMissedUpdate()) {
            return requestsSinceTrusted == 0 ? faultSinceNanos + GRACE_NANOS : repeatNanos;
        }
        return Math.max(repeatNanos, trust.lastHeardNanos() + BookTrust.QUIET_NANOS);
    }

    private long statusDueNanos() {
        if (!trust.mayHaveReopened() || !trust.hasSnapshot()) {
            return Nanos.NEVER;
        }
        return statusRequestedNanos + (listing.hasParents() ? BookTrust.ANSWER_NANOS : Nanos.MINUTE);
    }

    /** The feed's session raises the alerts for a void book, since it knows the cause. */
    private long alertDueNanos() {
        if (fault == null || alerted.contains(fault) || !listing.hasParents()) {
            return Nanos.NEVER;
        }
        if (fault == BookFault.SILENT) {
            // Silence means something only once a request has gone unanswered.
            return requestedNanos > trust.lastHeardNanos() ? requestedNanos + BookTrust.ANSWER_NANOS : Nanos.NEVER;
        }
        return fault.suggestsMissedUpdate() ? faultSinceNanos + GRACE_NANOS : Nanos.NEVER;
    }

    private void alertOnce(BookFault cause) {
        if (listing.hasParents() && alerted.add(cause)) {
            context.alert(
                    Alert.BOOK_UNTRUSTED, null, symbol + " is waiting for a trusted book: " + trust.describe(cause));
        }
    }

    private void requestSnapshot() {
        requestsSinceTrusted += fault == null ? 0 : 1;
        requestedNanos = context.now();
        context.outbox().requestSnapshot(symbol);
    }
}
