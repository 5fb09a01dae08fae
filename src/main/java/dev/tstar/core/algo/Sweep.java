package dev.tstar.core.algo;

import dev.tstar.core.algo.placement.OwnRestingQty;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;

/**
 * The price of taking a quantity from the book at once. It counts the levels that a child could reach, so a stub quote
 * beyond the collar does not move it. Past those it assumes more levels, a tick apart and of their mean size. One object serves for any number of measurements, so that a tick allocates nothing.
 */
public final class Sweep {
    private static final OwnRestingQty NONE = new OwnRestingQty();

    private final Side taker;
    private final Ladder far;
    private final OwnRestingQty own;
    private long touchTicks;
    /** Kept apart from the touch, since the sum has too few digits left for a small premium. */
    private double throughTouchTicks;

    private long deepestTicks;
    private boolean extrapolated;

    Sweep(Side taker, Ladder far, OwnRestingQty own) {
        this.taker = taker;
        this.far = far;
        this.own = own;
    }

    /** It counts all that the book shows, our own orders too. */
    public Sweep(Book book, Side taker) {
        this(taker, book.side(taker.opposite()), NONE);
    }

    /** The book's far side must not be empty, and the quantity must be above 0. */
    public static Sweep of(Book book, Side taker, long qty) {
        return new Sweep(book, taker).measure(qty);
    }

    /** Measures again, however deep that goes. The quantity must be above 0. */
    public Sweep measure(long qty) {
        return measure(qty, Long.MAX_VALUE);
    }

    public double averageTicks() {
        return touchTicks + taker.sign() * throughTouchTicks;
    }

    public boolean isExtrapolated() {
        return extrapolated;
    }

    /** The liquidity premium L against a benchmark. A move in our favour lowers it, as far as 0. */
    public double premiumTicks(double benchmarkTicks) {
        return Math.max(0, signedPremiumTicks(benchmarkTicks));
    }

    /** The same, and negative after a move in our favour that is larger than the sweep's cost. */
    public double signedPremiumTicks(double benchmarkTicks) {
        return taker.sign() * (touchTicks - benchmarkTicks) + throughTouchTicks;
    }

    /** The last visible price that it reaches. */
    long deepestTicks() {
        return deepestTicks;
    }

    /** @param reachTicks how far through the touch a level still counts */
    Sweep measure(long qty, long reachTicks) {
        if (far.isEmpty()) {
            // The market is locked at a limit, and nothing can be taken.
            touchTicks = far.priceTicks(0);
            deepestTicks = touchTicks;
            throughTouchTicks = 0;
            extrapolated = true;
        } else if (!walk(qty, reachTicks, own)) {
            // All that shows may be ours, or the feed may not show our orders: either way it is the only guide left.
            walk(qty, reachTicks, NONE);
        }
        return this;
    }

    private boolean walk(long qty, long reachTicks, OwnRestingQty leftOut) {
        touchTicks = far.priceTicks(0);
        long restQty = qty;
        int levels = 0;
        double costTicks = 0;
        for (int level = 0; level < far.depth() && restQty > 0; level++) {
            long priceTicks = far.priceTicks(level);
            if (taker.ticksThrough(priceTicks, touchTicks) > reachTicks) {
                break;
            }
            long takenQty = Math.min(restQty, far.size(level) - leftOut.qtyAt(priceTicks));
            if (takenQty > 0) {
                costTicks += (double) takenQty * taker.ticksThrough(priceTicks, touchTicks);
                restQty -= takenQty;
                deepestTicks = priceTicks;
                levels++;
            }
        }
        if (levels == 0) {
            return false;
        }
        extrapolated = restQty > 0;
        if (extrapolated) {
            double meanSize = (double) (qty - restQty) / levels;
            double wholeLevels = Math.floor(restQty / meanSize);
            costTicks += (double) restQty * taker.ticksThrough(deepestTicks, touchTicks)
                    + (wholeLevels + 1) * (restQty - meanSize * wholeLevels / 2);
        }
        throughTouchTicks = costTicks / qty;
        return true;
    }
}
