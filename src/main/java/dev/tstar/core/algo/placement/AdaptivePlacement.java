package dev.tstar.core.algo.placement;

import dev.tstar.core.algo.ChildActions;
import dev.tstar.core.algo.Market;
import dev.tstar.core.algo.Workload;
import dev.tstar.core.algo.signal.Quote;
import dev.tstar.core.algo.signal.TouchSignals;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Purpose;

/**
 * Crosses ahead of the schedule when that is cheaper than usual, falls behind it when crossing is dear, and keeps lots
 * resting meanwhile. {@link #restingPriceTicks} prices a resting child, and {@link #advantageTicks} decides when to cross.
 */
final class AdaptivePlacement implements PlacementRules {
    /** From this chance a fill is likely: a better price is not worth a tick, and resting lots count as done. */
    private static final double LIKELY_FILL = 0.6;
    /** A child that improves the price has no queue, but may be outbid. That counts as this share of the touch. */
    private static final double INSIDE_QUEUE_SHARE = 0.25;
    /** The share of the spread that a passive fill keeps. The rest is lost because fills come as the price turns. */
    private static final double KEPT_SPREAD_SHARE = 0.5;
    /** A place in the queue is given up for crossing only at this advantage, as a share of the usual half spread. */
    private static final double QUEUE_PLACE_WORTH = 0.25;
    /** From this length, waiting costs an order that keeps a pace only half as much as crossing. */
    private static final double UNHURRIED_SECONDS = 240;
    /** A child that the price has left behind stays this long before it is moved, which bounds the messages. */
    private static final long MIN_REST_NANOS = Nanos.SECOND;
    /** The leeway opens with time, so a parent is looked at this often even in a silent market. */
    private static final long REVIEW_NANOS = Nanos.SECOND;

    private final Parent parent;
    private final Side side;
    private final Market market;
    private final SharedSide near;
    private final SharedSide far;
    private final TouchSignals signals;
    private final Maker maker;
    private final Taker taker;
    private final Leeway leeway;

    AdaptivePlacement(Parent parent, Market market, Maker maker, Taker taker) {
        this.parent = parent;
        this.market = market;
        this.maker = maker;
        this.taker = taker;
        side = parent.side();
        near = market.side(side);
        far = market.side(side.opposite());
        signals = market.signals();
        leeway = new Leeway(parent, market);
    }

    @Override
    public long place(long nowNanos, Workload work, ChildActions actions) {
        leeway.onDecision(nowNanos, work);
        if (near.ladder().isEmpty()) {
            // The market is locked at a daily limit: there is no queue to join, and no better price to wait for.
            taker.takeDue(nowNanos, work, actions);
            return Nanos.NEVER;
        }
        Quote quote = market.quote();
        double fairTicks = signals.fairPrice().ticks(quote);
        long restingTicks = restingPriceTicks(quote, fairTicks);
        double fillProbability = fillProbability(quote, restingTicks);
        long mostQty = leeway.mostQty(work, maker.typicalQty(nowNanos), taker.canCross());

        long keptQty = 0;
        if (taker.canCross() && !taker.isInFlight()) {
            double advantageTicks = advantageTicks(work, quote, fairTicks, restingTicks, fillProbability);
            boolean likely = fillProbability >= LIKELY_FILL && leeway.mayWaitForFill(nowNanos, fillProbability);
            long excusedQty = likely ? maker.qtyAt(restingTicks) : 0;
            keptQty = cross(
                    nowNanos, work, actions, mostQty, excusedQty, advantageTicks / signals.usualHalfSpreadTicks(quote));
        }
        if (parent.terms().allows(side, restingTicks)) {
            long priceTicks = side.tighter(restingTicks, actions.boundTicks());
            maker.cancelWorseThan(priceTicks, MIN_REST_NANOS, nowNanos, actions);
            if (fillProbability >= market.tuning().passive().joinLikelihood() || !taker.canCross()) {
                rest(nowNanos, actions, priceTicks, mostQty - keptQty, signals.usualTouchQty(quote));
            }
        }
        long catchUpNanos = leeway.catchUpNanos();
        return Math.min(nowNanos + REVIEW_NANOS, catchUpNanos > nowNanos ? catchUpNanos : Nanos.NEVER);
    }

    /** The near touch, or a tick inside it if the spread has room, the queue is long and the fair price is beyond that tick. */
    private long restingPriceTicks(Quote quote, double fairTicks) {
        long touchTicks = near.ladder().priceTicks(0);
        long insideTicks = touchTicks + side.sign();
        boolean improves = near.ladder().size(0) > near.own().qtyAt(touchTicks)
                && side.ticksThrough(insideTicks, far.ladder().priceTicks(0)) < 0
                && side.sign() * (fairTicks - insideTicks) >= 0
                && fillProbability(quote, touchTicks) < LIKELY_FILL
                && parent.terms().allows(side, insideTicks);
        return improves ? insideTicks : touchTicks;
    }

    /**
     * How much cheaper it is to cross now than to wait, in ticks a lot. Crossing costs the far touch less the fair price.
     * Waiting costs up to the usual half spread, and less or more as a passive fill is more or less likely than not.
     */
    private double advantageTicks(
            Workload work, Quote quote, double fairTicks, long restingTicks, double fillProbability) {
        long farTicks = quote.priceTicks(side.opposite());
        double crossingTicks = side.sign() * (farTicks - fairTicks);
        double savedByFillTicks = KEPT_SPREAD_SHARE * side.ticksThrough(farTicks, restingTicks);
        double waitingTicks = waitingCostShare(work) * signals.usualHalfSpreadTicks(quote)
                - (fillProbability - 0.5) * savedByFillTicks;
        return waitingTicks - crossingTicks;
    }

    /**
     * What waiting costs, as a share of the usual half spread. The longer an order that keeps a pace lasts, the more of it
     * fills by resting. An arrival-price order pays for that gain in risk.
     */
    private double waitingCostShare(Workload work) {
        return work.gainsByFillingEarly() ? 1 : 1 - 0.5 * Math.min(1, work.horizonSeconds() / UNHURRIED_SECONDS);
    }

    private double fillProbability(Quote quote, long priceTicks) {
        boolean inside = side.ticksThrough(priceTicks, quote.priceTicks(side)) > 0;
        return signals.fillProbability()
                .of((inside ? INSIDE_QUEUE_SHARE : 1) * quote.qty(side), quote.qty(side.opposite()));
    }

    /**
     * Takes from the far touch until the parent is {@code aheadShare} of the order ahead of its schedule, and goes deeper
     * only for what may no longer wait. {@code excusedQty} rests and counts as done. Returns what is still to cross.
     */
    private long cross(
            long nowNanos, Workload work, ChildActions actions, long mostQty, long excusedQty, double aheadShare) {
        long farTicks = far.ladder().priceTicks(0);
        // Nothing goes early against our own resting child, or at a touch that keeps proving to be gone.
        boolean mayGoEarly = far.own().qtyAt(farTicks) == 0 && !taker.keepsMissing();
        long capQty = mayGoEarly ? mostQty : Math.min(mostQty, work.dueQty());
        long shownQty = market.instrument().wholeLots(far.unclaimedQty(nowNanos, 0));
        long wantedQty = Math.min(
                Math.min(capQty, shownQty), leeway.qtyToBeAheadBy(aheadShare * work.scheduleQty(), work) - excusedQty);
        long leastQty = leeway.leastQty(nowNanos, work) - excusedQty;

        long pressingQty = aheadShare > QUEUE_PLACE_WORTH ? Math.max(wantedQty, leastQty) : leastQty;
        if (pressingQty > 0) {
            boolean atPositionLimit = leastQty > 0 && work.roomQty() > 0 && actions.maxQty() == 0;
            maker.cancelDownTo(atPositionLimit ? 0 : mostQty - pressingQty, actions);
        }
        long freeQty = Math.min(work.roomQty(), mostQty - parent.reservedQty());
        if (wantedQty > Math.max(0, leastQty)) {
            Purpose purpose = Math.min(wantedQty, freeQty) > work.dueQty() ? Purpose.EARLY : Purpose.DUE;
            taker.take(nowNanos, actions, purpose, Math.min(wantedQty, freeQty), farTicks);
            taker.endPatience();
        } else {
            taker.takePatiently(nowNanos, actions, Math.min(leastQty, freeQty), work.deepestTicks());
        }
        return taker.isInFlight() ? 0 : Math.max(0, pressingQty);
    }

    /** Adds children of a typical size, until they make {@code mostQty} or our parents together show a usual touch. */
    private void rest(long nowNanos, ChildActions actions, long priceTicks, long mostQty, double usualTouchQty) {
        long mostShownQty = Math.max(market.instrument().minQty(), (long) Math.ceil(usualTouchQty));
        while (mostQty > parent.reservedQty() && maker.mayJoin(nowNanos)) {
            long typicalQty = Math.min(maker.typicalQty(nowNanos), mostShownQty);
            long qty = Math.min(
                    typicalQty,
                    Math.min(
                            mostQty - parent.reservedQty(),
                            mostShownQty - near.own().qtyAt(priceTicks)));
            // A scrap would use up one of the few children, so it waits to grow.
            boolean scrap = 2 * qty < typicalQty
                    && qty < parent.freeQty()
                    && !maker.resting().isEmpty();
            if (scrap || qty < market.instrument().minQty() || !maker.join(nowNanos, actions, qty, priceTicks)) {
                return;
            }
        }
    }
}
