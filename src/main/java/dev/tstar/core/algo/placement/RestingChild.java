package dev.tstar.core.algo.placement;

import dev.tstar.core.algo.Market;
import dev.tstar.core.algo.signal.QueueRace;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Child;

/** A passive child, and our estimate of its place in the queue. */
final class RestingChild {
    /** How long it waits past the horizon in a market where nothing moves, and so nobody wins the race. */
    private static final double STILL_SECONDS_AT_EVENS = 20;

    private static final double MAX_STILL_SECONDS = 300;

    private final Child child;
    private final Side side;
    private final Market market;
    private final SharedSide near;
    private final long placedNanos;
    private long aheadQty;
    private long seenVolume;
    private long countedQty;
    private long seenActivity;
    private long stillSinceNanos;
    private long reachedNanos = Nanos.NEVER;
    private long givenUpNanos = Nanos.NEVER;

    RestingChild(Child child, Side side, Market market, long nowNanos) {
        this.child = child;
        this.side = side;
        this.market = market;
        near = market.side(side);
        placedNanos = nowNanos;
        stillSinceNanos = nowNanos;
        aheadQty = near.ladder().sizeAt(child.priceTicks());
        seenVolume = market.trades().volume(side.opposite());
        count(child.leavesQty());
    }

    Child child() {
        return child;
    }

    long placedNanos() {
        return placedNanos;
    }

    /** When its likelihood falls to 0 by time alone, or {@link Nanos#NEVER}. */
    long givenUpNanos() {
        return givenUpNanos;
    }

    /** Tells the other traders how much of its level is ours. */
    void count(long qty) {
        if (qty != countedQty) {
            near.own().add(child.priceTicks(), qty - countedQty);
            countedQty = qty;
        }
    }

    /** 0 once it has been given up. It is {@code late} when the horizon has run out. */
    double updateLikelihood(long nowNanos, boolean late) {
        SharedSide far = market.side(side.opposite());
        boolean reached = side.ticksThrough(child.priceTicks(), far.ladder().priceTicks(0)) >= 0;
        reachedNanos = reached ? Math.min(reachedNanos, nowNanos) : Nanos.NEVER;
        long activity =
                near.touchChanges() + far.touchChanges() + market.trades().volume();
        if (!late || activity != seenActivity) {
            seenActivity = activity;
            stillSinceNanos = nowNanos;
        }
        double likelihood = followQueue();
        if (reached) {
            // Its fill is either on the way or not coming.
            givenUpNanos = reachedNanos + Claims.FEED_LAG_NANOS;
        } else {
            givenUpNanos = late ? stillSinceNanos + stillNanos(likelihood) : Nanos.NEVER;
        }
        return nowNanos < givenUpNanos ? likelihood : 0;
    }

    private static long stillNanos(double likelihood) {
        double odds = likelihood / (1 - likelihood);
        return Nanos.ofSeconds(Math.min(MAX_STILL_SECONDS, STILL_SECONDS_AT_EVENS * odds));
    }

    /** Trades move it up the queue. Cancels do so only when the level is left smaller than what was ahead. */
    private double followQueue() {
        long volume = market.trades().volume(side.opposite());
        long tradedQty = volume - seenVolume;
        seenVolume = volume;
        long betterTicks = side.ticksThrough(child.priceTicks(), near.ladder().priceTicks(0));
        if (betterTicks < 0) {
            return 0;
        }
        long shownQty = betterTicks == 0 ? near.ladder().size(0) : 0;
        aheadQty = Math.max(0, Math.min(aheadQty - tradedQty, shownQty));
        long behindQty = Math.max(0, shownQty - aheadQty - near.own().qtyAt(child.priceTicks()));
        return QueueRace.likelihood(market, side, aheadQty, behindQty);
    }
}
