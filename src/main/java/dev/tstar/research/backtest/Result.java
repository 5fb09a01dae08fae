package dev.tstar.research.backtest;

import com.google.common.math.Stats;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.tstar.research.backtest.plan.Contender;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one contender did with one quantity. Costs are ticks a contract against the arrival mid; positive is worse.
 *
 * @param messagesPerFill new orders, cancels and replaces for each execution; null if there was none
 * @param beyondDepthShare of the orders, those larger than the whole recorded book at their start
 * @param costsTicks of every order: a buy and then a sell for each start
 * @param overlap how many starts pass while the slower order of a pair is live, on average
 * @param vwapSlippageTicks the mean cost against the VWAP of the plan's whole window; null if nothing traded
 * @param trackingErrorTicks the deviation of that cost
 */
public record Result(
        Contender contender,
        long qty,
        int orders,
        double filledShare,
        Estimate meanTicks,
        double sdTicks,
        double p95Ticks,
        double medianSeconds,
        double passiveShare,
        @Nullable Double messagesPerFill,
        double beyondDepthShare,
        ImmutableDoubleArray costsTicks,
        double overlap,
        @Nullable Double vwapSlippageTicks,
        @Nullable Double trackingErrorTicks) {
    /** What a tick of deviation counts for: about 1/√(2π), the price that the model itself puts on risk. */
    public static final double PRICE_OF_RISK = 0.4;

    /** Cost and risk in one figure, in ticks; lower is better. */
    public double score() {
        return meanTicks.mean() + PRICE_OF_RISK * sdTicks;
    }

    /** The mean cost of each start's buy and sell. They are one observation: what one gains from a move, the other loses. */
    double[] pairTicks() {
        return pairMeans(costsTicks.toArray());
    }

    /** What each start adds to the score, to first order. The mean of these is the score. */
    double[] pairScores() {
        double[] scores = costsTicks.toArray();
        double variance = Stats.of(scores).populationVariance();
        Arrays.setAll(scores, i -> {
            double squared = Math.pow(scores[i] - meanTicks.mean(), 2);
            return scores[i] + PRICE_OF_RISK * sdTicks * (variance == 0 ? 1 : (1 + squared / variance) / 2);
        });
        return pairMeans(scores);
    }

    static double[] pairMeans(double[] byOrder) {
        return IntStream.range(0, byOrder.length / 2)
                .mapToDouble(start -> (byOrder[2 * start] + byOrder[2 * start + 1]) / 2)
                .toArray();
    }
}
