package dev.tstar.research.tca;

import com.google.common.collect.Maps;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.Benchmark;
import dev.tstar.core.order.audit.Cost;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The costs of one parent, or of many added up.
 *
 * @param passiveQty what filled by resting
 * @param messages new orders, cancels and replaces sent to the venue
 * @param fills the cost of what filled, against each benchmark
 * @param unfilled what a finished parent left, priced at the closing sweep against arrival
 */
public record Costs(
        long parents,
        long orderQty,
        long filledQty,
        long passiveQty,
        long children,
        long messages,
        long fillCount,
        Map<Benchmark, Cost> fills,
        Cost unfilled) {
    public static final Costs NONE = new Costs(0, 0, 0, 0, 0, 0, 0, Map.of(), Cost.NONE);

    static Costs of(Parent parent, List<Trade> trades, long messages) {
        long filledQty = parent.filledQty();
        Fact.ParentFinished finished = parent.finished();
        return new Costs(
                1,
                parent.terms().qty(),
                filledQty,
                trades.stream().filter(Trade::passive).mapToLong(Trade::qty).sum(),
                parent.children().size(),
                messages,
                trades.size(),
                forEachBenchmark(benchmark -> benchmark.costOf(parent)),
                Cost.of(
                        parent,
                        parent.terms().qty() - filledQty,
                        finished == null ? null : finished.marks().sweepTicks(),
                        Benchmark.ARRIVAL.priceTicks(parent)));
    }

    public Cost against(Benchmark benchmark) {
        return fills.getOrDefault(benchmark, Cost.NONE);
    }

    /** Against arrival, with what was left unfilled counted in: stopping early is no saving. */
    public Cost shortfall() {
        return against(Benchmark.ARRIVAL).plus(unfilled);
    }

    /** Of the quantity filled; null if there is none. */
    public @Nullable Double passiveShare() {
        return filledQty == 0 ? null : passiveQty / (double) filledQty;
    }

    public Costs plus(Costs other) {
        return new Costs(
                parents + other.parents,
                orderQty + other.orderQty,
                filledQty + other.filledQty,
                passiveQty + other.passiveQty,
                children + other.children,
                messages + other.messages,
                fillCount + other.fillCount,
                forEachBenchmark(benchmark -> against(benchmark).plus(other.against(benchmark))),
                unfilled.plus(other.unfilled));
    }

    private static Map<Benchmark, Cost> forEachBenchmark(Function<Benchmark, Cost> cost) {
        return Maps.toMap(EnumSet.allOf(Benchmark.class), cost::apply);
    }
}
