package dev.tstar.research.backtest;

import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Parent;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.tca.Costs;
import dev.tstar.research.tca.ParentHistory;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Adds up the orders of one line of the results, start by start. */
final class Tally {
    private final BacktestPlan.Row row;
    private final long everyNanos;
    private final ImmutableDoubleArray.Builder ticks = ImmutableDoubleArray.builder();
    private final ImmutableDoubleArray.Builder seconds = ImmutableDoubleArray.builder();
    private final StatsAccumulator againstVwap = new StatsAccumulator();
    private Costs total = Costs.NONE;
    private int beyondDepth;

    /**
     * What the results need of one order, or of a basket's legs together.
     *
     * @param totalTicks its shortfall over all its contracts; a basket's is in ticks of its first leg
     * @param totalVwapTicks the same against the window's VWAP; NaN if the window has none
     */
    record Order(Costs costs, double totalTicks, double totalVwapTicks, double seconds, boolean beyondDepth) {
        static Order of(ParentHistory history, double vwapTicks) {
            Parent parent = history.parent();
            Arrival arrival = parent.arrival();
            double totalTicks = history.costs().shortfall().totalTicks();
            double moveTicks = arrival == null ? Double.NaN : vwapTicks - arrival.priceTicks();
            return new Order(
                    history.costs(),
                    totalTicks,
                    totalTicks
                            - parent.side().sign() * moveTicks * parent.terms().qty(),
                    history.seconds(),
                    arrival != null && arrival.extrapolated());
        }

        static Order of(List<ParentHistory> legs, StartWindows windows) {
            TapeWindow first = windows.legs().get(0);
            Order sum = of(legs.get(0), first.vwapTicks());
            for (int i = 1; i < legs.size(); i++) {
                TapeWindow window = windows.legs().get(i);
                sum = sum.plus(of(legs.get(i), window.vwapTicks()), window.tickValue() / first.tickValue());
            }
            return sum;
        }

        private Order plus(Order leg, double weight) {
            return new Order(
                    costs.plus(leg.costs),
                    totalTicks + weight * leg.totalTicks,
                    totalVwapTicks + weight * leg.totalVwapTicks,
                    Math.max(seconds, leg.seconds),
                    beyondDepth || leg.beyondDepth);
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
        ticks.add(order.totalTicks() / row.qty());
        if (!Double.isNaN(order.totalVwapTicks())) {
            againstVwap.add(order.totalVwapTicks() / row.qty());
        }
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
                overlap(),
                againstVwap.count() < 2 ? null : againstVwap.mean(),
                againstVwap.count() < 2 ? null : againstVwap.sampleStandardDeviation());
    }
}
