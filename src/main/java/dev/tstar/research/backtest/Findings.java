package dev.tstar.research.backtest;

import dev.tstar.research.backtest.plan.BacktestPlan;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a backtest found.
 *
 * @param tapes each as "SYMBOL in FILE"
 * @param hasTrades whether every tape records them
 * @param fromNanos the first start that counted
 * @param toNanos the end time of the last
 * @param skips how many starts did not count, and why
 * @param results by quantity, then in the order of the plan's contenders
 * @param unit null unless a basket was traded
 */
public record Findings(
        BacktestPlan plan,
        List<String> tapes,
        boolean hasTrades,
        long fromNanos,
        long toNanos,
        long starts,
        Map<Skip, Long> skips,
        List<Result> results,
        List<Comparison> comparisons,
        @Nullable Unit unit) {

    /**
     * One unit of a basket's ratios, which is what its quantities count.
     *
     * @param legs such as "buy 1 A, sell 2 B"
     * @param tickValue money for a tick of the first leg, in which the results are counted
     */
    public record Unit(String legs, double tickValue) {}

    public Result result(String contender, long qty) {
        return results.stream()
                .filter(result ->
                        result.qty() == qty && result.contender().name().equals(contender))
                .findFirst()
                .orElseThrow();
    }
}
