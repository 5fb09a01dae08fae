package dev.tstar.research.sim;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The anonymous traders of one synthetic book. Orders arrive and are cancelled at random on each level; small
 * marketable orders hit both touches; and whatever the fair value leaves behind is pulled or picked off.
 *
 * <p>Prices here are in rungs. A rung is one tick, or several where the instrument moves too many ticks a second for a
 * one-tick market.
 */
final class Crowd {
    private static final double MEAN_ORDER_LOTS = 3;
    private static final double MEAN_TRADE_LOTS = 4;
    private static final double NEAR_RUNGS = 3;
    private static final double NEAR_LIFE_SECONDS = 8;
    private static final double DEEP_LIFE_SECONDS = 25;
    private static final double REFILL_SECONDS = 4;

    /** A quote is stale once the fair value is this far through it; without slack the touch would flicker. */
    private static final double SLACK_RUNGS = 0.25;

    private static final double PULLED_IN_TIME = 0.6;

    private final MatchedMarket market;
    private final Habits habits;
    private final long rungTicks;
    private final long lotSize;
    private final SplittableRandom random;
    private double liquidityFactor = 1;
    private boolean startingOver = true;

    /**
     * @param levelLots what a level away from the touch holds on average
     * @param floorTicks nobody bids or offers below this
     */
    record Habits(int depth, double levelLots, double tradesPerSecond, long floorTicks) {}

    Crowd(MatchedMarket market, Habits habits, long rungTicks, long lotSize, SplittableRandom random) {
        this.market = market;
        this.habits = habits;
        this.rungTicks = rungTicks;
        this.lotSize = lotSize;
        this.random = random;
    }

    /** Takes effect at the next step, all at once. */
    void scaleLiquidity(double factor) {
        startingOver |= factor != liquidityFactor;
        liquidityFactor = factor;
    }

    /** How many levels' worth members have bought, net, since the last call, as a distance in ticks. */
    double drainMembersPushTicks() {
        return market.drainMembersNetLotsBought() * rungTicks / (lotSize * Math.max(1, levelLots()));
    }

    void step(double fairTicks, double seconds) {
        double fair = fairTicks / rungTicks;
        for (Side side : Side.values()) {
            clearStale(side, fair);
            cancel(side, fair, seconds);
        }
        for (int trades = count(habits.tradesPerSecond() * seconds); trades > 0; trades--) {
            Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
            Ladder far = market.book().side(side.opposite());
            if (!far.isEmpty() && rungsBehind(side.opposite(), far.priceTicks(0), fair) < NEAR_RUNGS) {
                market.crowdTakes(side, far.priceTicks(0), lots(MEAN_TRADE_LOTS));
            }
        }
        for (Side side : Side.values()) {
            quote(side, fair, seconds);
        }
        startingOver = false;
    }

    private void clearStale(Side side, double fair) {
        Ladder ladder = market.book().side(side);
        int stale = 0;
        while (stale < ladder.depth() && rungsBehind(side, ladder.priceTicks(stale), fair) < -SLACK_RUNGS) {
            stale++;
        }
        for (int level = stale - 1; level >= 0; level--) {
            // Only the touch is slow enough to be caught.
            thin(ladder, level, level == 0 ? PULLED_IN_TIME : 1);
        }
        if (stale > 0) {
            long limitTicks = Math.round(fair * rungTicks + side.sign() * (SLACK_RUNGS * rungTicks + 0.5));
            market.crowdTakes(side.opposite(), limitTicks, lotSize * (long) Math.ceil(Math.max(1, levelLots())));
        }
    }

    private void cancel(Side side, double fair, double seconds) {
        Ladder ladder = market.book().side(side);
        for (int level = ladder.depth() - 1; level >= 0; level--) {
            double behind = rungsBehind(side, ladder.priceTicks(level), fair);
            if (behind > habits.depth() + 2) {
                thin(ladder, level, 1);
            } else if (startingOver) {
                thin(ladder, level, 1 - wantedLots(behind) * lotSize / ladder.size(level));
            } else if (random.nextDouble() < ladder.orderCount(level) * seconds / lifeSeconds(behind)) {
                BookChange.Order order =
                        List.copyOf(ladder.orders(level)).get(random.nextInt(ladder.orderCount(level)));
                if (market.isCrowds(order)) {
                    market.crowdCancels(order);
                }
            }
        }
    }

    private void quote(Side side, double fair, double seconds) {
        Ladder ladder = market.book().side(side);
        Ladder far = market.book().side(side.opposite());
        long touch = (long) Math.floor(fair) + (side == Side.BUY ? 0 : 1);
        for (int rung = 0; rung < habits.depth() && liquidityFactor > 0; rung++) {
            long priceTicks = (touch - (long) side.sign() * rung) * rungTicks;
            if (priceTicks < habits.floorTicks()
                    || (!far.isEmpty() && side.ticksThrough(priceTicks, far.priceTicks(0)) >= 0)) {
                continue;
            }
            double behind = rungsBehind(side, priceTicks, fair);
            double wanted = wantedLots(behind);
            double resting = (double) ladder.sizeAt(priceTicks) / lotSize;
            double missing = Math.max(0, wanted - resting);
            // An empty level is the front of a new queue, and there is a race for it.
            double arriving = startingOver || (resting == 0 && behind > NEAR_RUNGS)
                    ? missing
                    : resting == 0
                            ? missing / 3
                            : wanted * seconds / lifeSeconds(behind) + missing * seconds / REFILL_SECONDS;
            for (int orders = Math.max(resting == 0 ? 1 : 0, count(arriving / MEAN_ORDER_LOTS)); orders > 0; orders--) {
                market.crowdPlaces(side, priceTicks, lots(MEAN_ORDER_LOTS));
            }
        }
    }

    private void thin(Ladder ladder, int level, double share) {
        for (BookChange.Order order : List.copyOf(ladder.orders(level))) {
            if (market.isCrowds(order) && random.nextDouble() < share) {
                market.crowdCancels(order);
            }
        }
    }

    /** Few care to quote a price that the fair value is about to cross. */
    private double wantedLots(double rungsBehind) {
        return levelLots() * Math.min(1, 0.35 + 0.45 * Math.max(0, rungsBehind));
    }

    private double levelLots() {
        return habits.levelLots() * liquidityFactor;
    }

    private static double lifeSeconds(double rungsBehind) {
        return rungsBehind < NEAR_RUNGS ? NEAR_LIFE_SECONDS : DEEP_LIFE_SECONDS;
    }

    private double rungsBehind(Side side, long priceTicks, double fair) {
        return side.sign() * (fair - (double) priceTicks / rungTicks);
    }

    /** A whole number with this mean. */
    private int count(double mean) {
        return (int) (mean + random.nextDouble());
    }

    /** Geometric: mostly ones and twos, now and then a dozen. */
    private long lots(double mean) {
        return lotSize * (1 + (long) (StrictMath.log(1 - random.nextDouble()) / StrictMath.log(1 - 1 / mean)));
    }
}
