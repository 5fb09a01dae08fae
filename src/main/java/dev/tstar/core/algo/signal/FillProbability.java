package dev.tstar.core.algo.signal;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Side;
import java.util.List;

/**
 * The chance that a resting lot fills before a better price leaves it behind. Its odds are the far touch over the queue in
 * front of it, times a factor that is learnt by following an imaginary lot at the back of each touch.
 */
public final class FillProbability {
    private static final double KEPT_PER_OUTCOME = 1 - 1 / 100.0;
    /** Added to both sums, so that the factor starts at 1 and never reaches 0. */
    private static final double PRIOR = 1;

    private final Probe bid = new Probe(Side.BUY);
    private final Probe offer = new Probe(Side.SELL);
    // Each outcome counts by how unlikely the queues alone made it. The sums are equal if the queues tell all.
    private double surprisingFills;
    private double surprisingMisses;

    public double of(double aheadQty, long farQty) {
        double weightedFarQty = farQty * (surprisingFills + PRIOR) / (surprisingMisses + PRIOR);
        return weightedFarQty / (weightedFarQty + aheadQty);
    }

    void observe(Quote quote, List<BookChange> changes) {
        bid.observe(quote, changes);
        offer.observe(quote, changes);
    }

    void interrupt() {
        bid.resting = false;
        offer.resting = false;
    }

    /** An imaginary lot. When it has filled or been left behind, it joins the touch again. */
    private final class Probe {
        private final Side side;
        private boolean resting;
        private long priceTicks;
        private long aheadQty;
        private double chanceByQueues;

        Probe(Side side) {
            this.side = side;
        }

        void observe(Quote quote, List<BookChange> changes) {
            if (resting) {
                follow(quote, changes);
            }
            if (!resting) {
                resting = true;
                priceTicks = quote.priceTicks(side);
                aheadQty = quote.qty(side);
                chanceByQueues = quote.qty(side.opposite()) / (double) (aheadQty + quote.qty(side.opposite()));
            }
        }

        private void follow(Quote quote, List<BookChange> changes) {
            long betterTicks = side.ticksThrough(priceTicks, quote.priceTicks(side));
            if (isHit(changes) || side.ticksThrough(priceTicks, quote.priceTicks(side.opposite())) >= 0) {
                end(1 - chanceByQueues, 0);
            } else if (betterTicks < 0) {
                end(0, chanceByQueues);
            } else {
                aheadQty = Math.min(aheadQty, betterTicks == 0 ? quote.qty(side) : 0);
            }
        }

        /** Lets the trades eat the queue, and says whether one got as far as this lot. */
        private boolean isHit(List<BookChange> changes) {
            for (int i = 0; i < changes.size(); i++) {
                if (changes.get(i) instanceof BookChange.Trade trade && trade.aggressor() != side) {
                    long throughTicks = side.ticksThrough(priceTicks, trade.priceTicks());
                    aheadQty -= throughTicks == 0 ? trade.size() : 0;
                    if (throughTicks > 0 || aheadQty < 0) {
                        return true;
                    }
                }
            }
            return false;
        }

        private void end(double fillSurprise, double missSurprise) {
            resting = false;
            surprisingFills = KEPT_PER_OUTCOME * surprisingFills + fillSurprise;
            surprisingMisses = KEPT_PER_OUTCOME * surprisingMisses + missSurprise;
        }
    }
}
