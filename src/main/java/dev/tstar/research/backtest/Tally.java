package dev.tstar.research.backtest;

import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Arrival;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.tca.Costs;
import dev.tstar.research.tca.ParentHistory;
import java.util.Objects;
import java.util.stream.IntStream;

/** Adds up the orders of one line of the results, start by start. */
final class Tally {
    private final BacktestPlan.Row row;
    private final long everyNanos;
    private final ImmutableDoubleArray.Builder ticks = ImmutableDoubleArray.builder();
    private final ImmutableDoubleArray.Builder seconds = ImmutableDoubleArray.builder();
    private Costs total = Costs.NONE;
    private int beyondDepth;

    /** What the results need of one order. */
    record Order(Costs costs, double seconds, boolean beyondDepth) {
        static Order of(ParentHistory history) {
            Arrival arrival = history.parent().arrival();
            return new Order(history.costs(), history.seconds(), arrival != null && arrival.extrapolated());
        }

        boolean isPriced() {
            return costs.shortfall().qty() >= costs.orderQty();
        }
    }

    Tally(BacktestPlan.Row row, long everyNanos) {
        this.row = row;
        this.everyNanos = everyNanos;
    }

    /** Each start gives a buy and then a sell. */
    void add(Order order) {
        ticks.add(Objects.requireNonNull(order.costs().shortfall().ticks()));
        seconds.add(order.seconds());
        total = total.plus(order.costs());
        beyondDepth += order.beyondDepth() ? 1 : 0;
    }

    /** How many starts pass while the slower order of a pair is live, on average. */
    private double overlap() {
        ImmutableDoubleArray each = seconds.build();
        return IntStream.range(0, each.length() / 2)
                        .mapToDouble(start -> Math.max(each.get(2 * start), each.get(2 * start + 1)))
                        .average()
                        .orElseThrow()
                / Nanos.toSeconds(everyNanos);
    }

    Result result() {
        double[] each = ticks.build().toArray();
        return new Result(
                row.contender(),
                row.qty(),
                each.length,
                total.filledQty() / (double) total.orderQty(),
                Estimate.of(Result.pairMeans(each), overlap()),
                Stats.of(each).sampleStandardDeviation(),
                Quantiles.percentiles().index(95).compute(each),
                Quantiles.median().compute(seconds.build().toArray()),
                Objects.requireNonNullElse(total.passiveShare(), 0.0),
                total.fillCount() == 0 ? null : total.messages() / (double) total.fillCount(),
                beyondDepth / (double) each.length,
                ticks.build(),
                overlap());
    }
}
