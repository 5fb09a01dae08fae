package dev.tstar.research.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RatioTest {
    @Test
    void poolingTakesTheGeometricMeanWithStudentsIntervalOverTheGroups() {
        Ratio pooled = Ratio.pooled(List.of(List.of(0.5), List.of(1.0), List.of(2.0)));

        assertThat(pooled.value()).isCloseTo(1, within(1e-12));
        assertThat(Math.log(pooled.high())).isCloseTo(4.3027 * Math.log(2) / Math.sqrt(3), within(1e-4));
    }

    @Test
    void repeatingEveryMarketAtASecondSizeDoesNotNarrowTheInterval() {
        Ratio once = Ratio.pooled(List.of(List.of(0.7), List.of(0.8), List.of(1.1)));
        Ratio twice = Ratio.pooled(List.of(List.of(0.7, 0.7), List.of(0.8, 0.8), List.of(1.1, 1.1)));

        assertThat(twice.low()).isCloseTo(once.low(), within(1e-12));
    }

    @Test
    void oneGroupHasNoIntervalAndNoneHasNoRatio() {
        assertThat(Ratio.pooled(List.of(List.of(0.7, 0.8))).low()).isNull();
        assertThat(Ratio.pooled(List.of())).isNull();
    }

    @Test
    void theIntervalOfTwoScoresCoversTheTruthAboutNineteenTimesInTwenty() {
        Random random = new Random(1);
        double truth = (1 + 0.4 * Math.hypot(2, 0.5)) / (2 + 0.4 * Math.hypot(1, 0.5));

        long covered = IntStream.range(0, 400)
                .mapToObj(trial -> Ratio.ofScores(result(random, 1, 2), result(random, 2, 1)))
                .filter(ratio -> ratio.low() < truth && truth < ratio.high())
                .count();

        assertThat(covered).isBetween(365L, 394L);
    }

    /** A hundred starts, at each of which the buy loses what the sell gains from a move. */
    private static Result result(Random random, double meanTicks, double moveTicks) {
        double[] costs = new double[200];
        for (int i = 0; i < costs.length; i += 2) {
            double move = moveTicks * random.nextGaussian();
            costs[i] = meanTicks + move + 0.5 * random.nextGaussian();
            costs[i + 1] = meanTicks - move + 0.5 * random.nextGaussian();
        }
        Stats stats = Stats.of(costs);
        return new Result(
                null,
                1,
                costs.length,
                1,
                new Estimate(stats.mean(), null),
                stats.sampleStandardDeviation(),
                0,
                0,
                0,
                null,
                0,
                ImmutableDoubleArray.copyOf(costs),
                1,
                null,
                null);
    }
}
