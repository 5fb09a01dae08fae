package dev.tstar.research.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateTest {
    @ParameterizedTest
    @CsvSource({"1, 12.706", "2, 4.303", "10, 2.228", "120, 1.980"})
    void studentsQuantilesAreThoseOfTheTables(int degrees, double expected) {
        assertThat(Estimate.studentQuantile(degrees)).isCloseTo(expected, within(0.001));
    }

    @Test
    void oneObservationHasNoInterval() {
        assertThat(Estimate.of(new double[] {3}, 1)).isEqualTo(new Estimate(3, null));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 7})
    void theIntervalHoldsTheTrueMeanNineteenTimesInTwentyHoweverOrdersOverlap(int overlap) {
        assertThat(coverage(overlap, overlap)).isBetween(0.925, 0.97);
    }

    @Test
    void ignoringTheOverlapWouldNot() {
        assertThat(coverage(7, 1)).isLessThan(0.85);
    }

    private static double coverage(int overlap, int assumedOverlap) {
        Random random = new Random(1);
        int trials = 1_000;
        int held = 0;
        for (int trial = 0; trial < trials; trial++) {
            double[] moves = random.doubles(70, -1, 1).toArray();
            double[] costs = IntStream.range(0, 60)
                    .mapToDouble(start ->
                            Arrays.stream(moves, start, start + overlap).sum())
                    .toArray();
            Estimate estimate = Estimate.of(costs, assumedOverlap);
            held += Math.abs(estimate.mean()) <= estimate.margin() ? 1 : 0;
        }
        return held / (double) trials;
    }
}
