package dev.tstar.core.engine.feed;

import dev.tstar.core.algo.Market;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.PriceLimits;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.risk.PriceBand;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies the feed's news to one instrument's book, and decides whether that book can be traded on. */
final class BookTrust {
    /** After this long with no news, a snapshot is asked for, to tell a quiet market from a dead feed. */
    static final long QUIET_NANOS = 10 * Nanos.SECOND;

    /** How long the feed has to answer a request. */
    static final long ANSWER_NANOS = 5 * Nanos.SECOND;

    /** Where the feed states no limit, a queue of this many lots tells a limit-locked market from a stub quote. */
    private static final long LOCKED_LOTS = 1_000;

    /** In a thin market a shorter queue will do: this many times the last touch, and at least this many lots. */
    private static final long LOCKED_TOUCHES = 10;

    private static final long MIN_LOCKED_LOTS = 100;

    private static final long NO_PRICE = Long.MIN_VALUE;

    private final Market market;
    private final Book book;
    private MarketHours hours;
    private final PriceBand band = new PriceBand();
    private boolean hasSnapshot;
    private boolean hasBeenTrusted;
    private boolean halted;
    private boolean mayHaveReopened;
    private @Nullable String refusal;
    private @Nullable String lossReason;
    private long presumedLimitTicks = NO_PRICE;
    private long lastTouchQty = Integer.MAX_VALUE;
    private long marketOpenSinceNanos = Nanos.NEVER;
    private long lastHeardNanos;

    /** @param halted whether the instrument was halted when the server last heard of it, before this start */
    BookTrust(Market market, boolean halted) {
        this.market = market;
        book = market.book();
        hours = new MarketHours(market.instrument().calendar());
        this.halted = halted;
        mayHaveReopened = halted;
    }

    void apply(long nowNanos, FeedInput input) {
        if (input instanceof FeedInput.Update update) {
            update(nowNanos, update.changes());
        } else if (input instanceof FeedInput.Lost lost) {
            hasSnapshot = false;
            lossReason = lost.reason();
            marketOpenSinceNanos = Nanos.NEVER;
            mayHaveReopened = halted;
        } else if (input instanceof FeedInput.Status status) {
            halted = !status.trading();
            mayHaveReopened = false;
            marketOpenSinceNanos = Nanos.NEVER;
        } else if (input instanceof FeedInput.MarketOpen) {
            marketOpenSinceNanos = Math.min(marketOpenSinceNanos, nowNanos);
        } else if (input instanceof FeedInput.DailyLimits daily) {
            market.setPriceLimits(daily.limits());
        } else if (input instanceof FeedInput.Refused refused) {
            hasSnapshot = false;
            refusal = refused.reason();
            mayHaveReopened = halted;
        }
        book.setLimitLocked(isLimitLocked());
    }

    /** Null if the book can be trusted. */
    @Nullable
    BookFault fault(long nowNanos) {
        if (!hours.isOpen(nowNanos)) {
            return BookFault.CLOSED;
        } else if (!hasSnapshot) {
            return refusal == null ? BookFault.NO_SNAPSHOT : BookFault.SUBSCRIPTION_REFUSED;
        } else if (halted) {
            return BookFault.NOT_TRADING;
        } else if (nowNanos >= silentAtNanos()) {
            return BookFault.SILENT;
        }
        Ladder bids = book.side(Side.BUY);
        Ladder asks = book.side(Side.SELL);
        if (!book.isTwoSided() && !isLimitLocked()) {
            return bids.isEmpty() || asks.isEmpty() ? BookFault.ONE_SIDED : BookFault.CROSSED;
        }
        if (!band.believes(nowNanos, (double) bids.priceTicks(0), (double) asks.priceTicks(0))) {
            return BookFault.IMPLAUSIBLE;
        }
        hasBeenTrusted = true;
        dropOutdatedLimits(bids.priceTicks(0), asks.priceTicks(0));
        return null;
    }

    /** The fault in words, with its cause where the feed gave one. */
    String describe(BookFault fault) {
        return fault == BookFault.NO_SNAPSHOT && lossReason != null ? fault.text() + ": " + lossReason : fault.text();
    }

    /** When {@link #fault} may next change with no news from the feed. */
    long nextChangeNanos(long nowNanos) {
        long byFeedNanos = Math.min(ifAfter(nowNanos, silentAtNanos()), ifAfter(nowNanos, band.believeAtNanos()));
        return Math.min(byFeedNanos, nextOpenOrCloseNanos(nowNanos));
    }

    /** When the market next opens or closes. */
    long nextOpenOrCloseNanos(long nowNanos) {
        return hours.nextChangeNanos(nowNanos);
    }

    boolean hasSnapshot() {
        return hasSnapshot;
    }

    boolean isHalted() {
        return halted;
    }

    /** Whether it is halted, but the message that ended the halt may have been missed. */
    boolean mayHaveReopened() {
        return mayHaveReopened;
    }

    /** When the feed said that the market is open, if no status or gap has come since; otherwise {@link Nanos#NEVER}. */
    long marketOpenSinceNanos() {
        return marketOpenSinceNanos;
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
            lossReason = null;
        }
        if (hasSnapshot) {
            book.apply(changes);
            lastHeardNanos = nowNanos;
        }
        presumeLimit(snapshot);
        // A trade shows that the halt is over.
        if (mayHaveReopened && changes.stream().anyMatch(BookChange.Trade.class::isInstance)) {
            halted = false;
            mayHaveReopened = false;
        }
    }

    /** Whether the book has only bids at the high limit, or only offers at the low one. */
    private boolean isLimitLocked() {
        Side side = book.onlySide();
        if (side == null) {
            return false;
        }
        PriceLimits limits = market.priceLimits();
        return book.side(side).priceTicks(0) == (limits.bounds(side) ? limits.boundTicks(side) : presumedLimitTicks);
    }

    /**
     * Many feeds state no limits. The touch of a one-sided snapshot is taken for one if a long queue waits there, and the
     * price has not moved away from the empty side: bids that have fallen are not limit up.
     */
    private void presumeLimit(boolean snapshot) {
        Side side = book.onlySide();
        if (side == null) {
            presumedLimitTicks = NO_PRICE;
            if (book.isTwoSided()) {
                lastTouchQty = Math.min(
                        book.side(Side.BUY).size(0), book.side(Side.SELL).size(0));
            }
            return;
        }
        long touchTicks = book.side(side).priceTicks(0);
        long queueQty = book.side(side).size(0);
        long queueLots = queueQty / market.instrument().lotSize();
        boolean longQueue =
                queueLots >= LOCKED_LOTS || (queueLots >= MIN_LOCKED_LOTS && queueQty >= LOCKED_TOUCHES * lastTouchQty);
        boolean movedAway = hasBeenTrusted
                && side.sign() * (touchTicks - band.midTicks()) < 0
                && !PriceBand.near((double) touchTicks, band.midTicks());
        if (snapshot && longQueue && !movedAway) {
            presumedLimitTicks = touchTicks;
            dropOutdatedLimits(touchTicks, touchTicks);
        }
    }

    /** A bid above the high limit, or an offer below the low one, shows that the exchange has moved its limits. */
    private void dropOutdatedLimits(long bidTicks, long askTicks) {
        PriceLimits limits = market.priceLimits();
        if (bidTicks > limits.highTicks() || askTicks < limits.lowTicks()) {
            market.setPriceLimits(PriceLimits.NONE);
        }
    }

    private long silentAtNanos() {
        return lastHeardNanos + QUIET_NANOS + ANSWER_NANOS;
    }

    private static long ifAfter(long nowNanos, long nanos) {
        return nanos > nowNanos ? nanos : Nanos.NEVER;
    }

    void setCalendar(TradingCalendar calendar) {
        hours = new MarketHours(calendar);
    }
}
