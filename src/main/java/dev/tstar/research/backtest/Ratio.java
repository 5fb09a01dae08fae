package dev.tstar.research.backtest;

import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One figure over another, with its 95% interval.
 *
 * @param low null, as is {@code high}, where there are too few observations for an interval
 */
public record Ratio(
        double value, @Nullable Double low, @Nullable Double high) {
    /** One score over another, paired start by start. Null unless both are above 0. */
    public static @Nullable Ratio ofScores(Result one, Result other) {
        if (one.score() <= 0 || other.score() <= 0) {
            return null;
        }
        double[] logs = one.pairScores();
        double[] others = other.pairScores();
        Arrays.setAll(logs, i -> logs[i] / one.score() - others[i] / other.score());
        Double margin =
                Estimate.of(logs, Math.max(one.overlap(), other.overlap())).margin();
        return ofLog(Math.log(one.score() / other.score()), margin);
    }

    /**
     * The geometric mean of ratios that come in groups, such as the sizes of one contract. The interval treats each group
     * as one independent draw, and so says what to expect of other groups. Null if there are no ratios.
     */
    public static @Nullable Ratio pooled(Collection<List<Double>> groups) {
        DoubleSummaryStatistics logs =
                groups.stream().flatMap(List::stream).mapToDouble(Math::log).summaryStatistics();
        if (logs.getCount() == 0) {
            return null;
        }
        int count = groups.size();
        if (count == 1) {
            return ofLog(logs.getAverage(), null);
        }
        double squares = groups.stream()
                .mapToDouble(group -> group.stream()
                        .mapToDouble(ratio -> Math.log(ratio) - logs.getAverage())
                        .sum())
                .map(residual -> residual * residual)
                .sum();
        double error = Math.sqrt(squares * count / (count - 1)) / logs.getCount();
        return ofLog(logs.getAverage(), Estimate.studentQuantile(count - 1) * error);
    }

    private static Ratio ofLog(double log, @Nullable Double margin) {
        // A score near 0 leaves the ratio without any useful bound.
        return margin == null || Math.exp(log + margin) > Float.MAX_VALUE
                ? new Ratio(Math.exp(log), null, null)
                : new Ratio(Math.exp(log), Math.exp(log - margin), Math.exp(log + margin));
    }
}
