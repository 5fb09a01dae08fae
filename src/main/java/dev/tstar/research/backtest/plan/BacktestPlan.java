package dev.tstar.research.backtest.plan;

import java.util.List;

/** At each start, every contender works a buy and a sell of every quantity, each in its own copy of the market. */
public record BacktestPlan(List<Contender> contenders, List<Long> qtys, Starts starts, Frictions frictions) {
    public static final long MAX_QTY = 1_000_000;

    /** One line of the results. */
    public record Row(long qty, Contender contender) {}

    public List<Row> rows() {
        return qtys.stream()
                .flatMap(qty -> contenders.stream().map(contender -> new Row(qty, contender)))
                .toList();
    }

    /** The longest that an order lives. */
    public long durationNanos() {
        return contenders.stream().mapToLong(Contender::durationNanos).max().orElseThrow();
    }
}
