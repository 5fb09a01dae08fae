package dev.tstar.core.engine.feed;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.parent.Obstacle;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.risk.PriceBand;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a book from the feed, and judges whether it can be traded on. */
final class BookTrust {
    /** A quiet market is no error, but after this long it has to be told from a dead feed. */
    static final long QUIET_NANOS = 10 * Nanos.SECOND;

    static final long SNAPSHOT_NANOS = 5 * Nanos.SECOND;

    private final Book book;
    private final PriceBand band = new PriceBand();
    private boolean hasSnapshot;
    private boolean halted;
    private boolean mayHaveReopened;
    private @Nullable String refusal;
    private long lastHeardNanos;

    BookTrust(Book book) {
        this.book = book;
    }

    void apply(long nowNanos, FeedInput input) {
        if (input instanceof FeedInput.Update update) {
            update(nowNanos, update.changes());
        } else if (input instanceof FeedInput.Lost) {
            hasSnapshot = false;
            mayHaveReopened = halted;
        } else if (input instanceof FeedInput.Status status) {
            halted = !status.trading();
            mayHaveReopened = false;
        } else if (input instanceof FeedInput.Refused refused) {
            hasSnapshot = false;
            refusal = refused.reason();
        }
    }

    /** Null if the book can be trusted. */
    @Nullable
    Obstacle fault(long nowNanos) {
        if (!hasSnapshot) {
            return refusal == null ? Obstacle.NO_SNAPSHOT : Obstacle.SUBSCRIPTION_REFUSED;
        } else if (halted) {
            return Obstacle.NOT_TRADING;
        } else if (nowNanos >= silentAtNanos()) {
            return Obstacle.SILENT;
        } else if (!book.isTwoSided()) {
            return Obstacle.NOT_TWO_SIDED;
        }
        double bidTicks = (double) book.side(Side.BUY).priceTicks(0);
        double askTicks = (double) book.side(Side.SELL).priceTicks(0);
        return band.believes(nowNanos, bidTicks, askTicks) ? null : Obstacle.IMPLAUSIBLE;
    }

    /** When the judgement may next change by time alone. */
    long nextChangeNanos(long nowNanos) {
        return Math.min(after(nowNanos, silentAtNanos()), after(nowNanos, band.believeAtNanos()));
    }

    /** From when a snapshot is wanted. */
    long snapshotWantedNanos() {
        return hasSnapshot ? lastHeardNanos + QUIET_NANOS : Long.MIN_VALUE;
    }

    @Nullable
    String refusal() {
        return refusal;
    }

    double lastMidTicks() {
        return band.midTicks();
    }

    long lastHeardNanos() {
        return lastHeardNanos;
    }

    private void update(long nowNanos, List<BookChange> changes) {
        boolean snapshot = !changes.isEmpty() && changes.get(0) instanceof BookChange.Clear;
        if (snapshot) {
            hasSnapshot = true;
            refusal = null;
        }
        if (hasSnapshot) {
            book.apply(changes);
            lastHeardNanos = nowNanos;
        }
        // The message that ended the halt may have been lost in the gap; a trade says as much.
        if (mayHaveReopened && !snapshot && changes.stream().anyMatch(BookChange.Trade.class::isInstance)) {
            halted = false;
            mayHaveReopened = false;
        }
    }

    private long silentAtNanos() {
        return lastHeardNanos + QUIET_NANOS + SNAPSHOT_NANOS;
    }

    private static long after(long nowNanos, long nanos) {
        return nanos > nowNanos ? nanos : Nanos.NEVER;
    }
}
