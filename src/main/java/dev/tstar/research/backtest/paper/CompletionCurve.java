package dev.tstar.research.backtest.paper;

import dev.tstar.core.market.Nanos;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.research.tca.Trade;
import dev.tstar.text.page.Series.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** How far one algo's orders had got, minute by minute. */
final class CompletionCurve {
    private static final int STEPS_PER_MINUTE = 4;
    private static final int STEPS = SyntheticDay.ORDER_MINUTES * STEPS_PER_MINUTE;

    private final List<ParentHistory> orders = new ArrayList<>();
    private final long[] filledQtyByStep = new long[STEPS + 1];

    void add(ParentHistory order) {
        orders.add(order);
        for (Trade trade : order.trades()) {
            double minutes = Nanos.toSeconds(trade.timeNanos() - order.startNanos()) / 60;
            filledQtyByStep[(int) Math.min(STEPS, Math.ceil(minutes * STEPS_PER_MINUTE))] += trade.qty();
        }
    }

    ParentHistory order(int index) {
        return orders.get(index);
    }

    /** The index of the order that took the median time. */
    int typical() {
        return IntStream.range(0, orders.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> orders.get(i).seconds()))
                .toList()
                .get(orders.size() / 2);
    }

    /** Contracts filled by each time, averaged over the orders. */
    List<Point> meanFilled() {
        List<Point> points = new ArrayList<>();
        double filledQty = 0;
        for (int step = 0; step <= STEPS; step++) {
            filledQty += filledQtyByStep[step];
            points.add(new Point(step / (double) STEPS_PER_MINUTE, filledQty / orders.size()));
        }
        return points;
    }

    /** When the orders were half done, on average. */
    double halfDoneMinutes() {
        return meanFilled().stream()
                .filter(point -> 2 * point.y() >= Experiment.QTY)
                .findFirst()
                .orElseThrow()
                .x();
    }
}
