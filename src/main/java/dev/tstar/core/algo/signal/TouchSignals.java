package dev.tstar.core.algo.signal;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import java.util.List;

/** What adaptive placement learns from one instrument's feed: a fair price, a fill probability, and what a usual touch is. */
public final class TouchSignals {
    private static final long SAMPLE_NANOS = Nanos.SECOND;
    /** A longer silence is a break in trading. */
    private static final long MAX_SILENCE_NANOS = 2 * Nanos.MINUTE;
    /** The usual spread and size are means over about this many samples. */
    private static final int USUAL_SAMPLES = 300;

    private final FairPrice fairPrice = new FairPrice();
    private final FillProbability fillProbability = new FillProbability();
    private final Quote last = new Quote();
    private long nextSampleNanos = Nanos.NEVER;
    private int samples;
    private double usualHalfSpreadTicks;
    private double usualTouchQty;

    /** Call after each event that leaves a trusted book with both sides. */
    public void observe(long nowNanos, Quote quote, List<BookChange> changes) {
        if (nextSampleNanos == Nanos.NEVER || nowNanos - nextSampleNanos > MAX_SILENCE_NANOS) {
            interrupt();
            nextSampleNanos = nowNanos;
        }
        // Sampling by the clock gives a quote the weight of the time that it stood.
        for (; nextSampleNanos < nowNanos; nextSampleNanos += SAMPLE_NANOS) {
            samples = Math.min(USUAL_SAMPLES, samples + 1);
            usualHalfSpreadTicks += (last.halfSpreadTicks() - usualHalfSpreadTicks) / samples;
            usualTouchQty += ((last.qty(Side.BUY) + last.qty(Side.SELL)) / 2.0 - usualTouchQty) / samples;
            fairPrice.sample(last);
        }
        fillProbability.observe(quote, changes);
        last.set(quote);
    }

    public void interrupt() {
        nextSampleNanos = Nanos.NEVER;
        fairPrice.interrupt();
        fillProbability.interrupt();
    }

    public FairPrice fairPrice() {
        return fairPrice;
    }

    public FillProbability fillProbability() {
        return fillProbability;
    }

    /** What crossing the spread usually costs. Until there is a sample, it is that of the present quote. */
    public double usualHalfSpreadTicks(Quote present) {
        return samples == 0 ? present.halfSpreadTicks() : usualHalfSpreadTicks;
    }

    /** The usual size of one side of the touch. Until there is a sample, it is that of the present quote. */
    public double usualTouchQty(Quote present) {
        return samples == 0 ? (present.qty(Side.BUY) + present.qty(Side.SELL)) / 2.0 : usualTouchQty;
    }
}
