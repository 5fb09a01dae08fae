package dev.tstar.research.tca;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.text.page.Chart;
import dev.tstar.text.page.Series;
import dev.tstar.text.page.Series.Ink;
import dev.tstar.text.page.Series.Point;
import dev.tstar.text.page.Series.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A parent's charts, which share one time axis. */
public final class ParentCharts {
    private static final double LONGEST_IN_SECONDS = 600;

    private final ParentHistory history;
    private final double unitSeconds;
    private final String xTitle;

    public ParentCharts(ParentHistory history) {
        this(history, history.seconds() > LONGEST_IN_SECONDS);
    }

    public ParentCharts(ParentHistory history, boolean inMinutes) {
        this.history = history;
        unitSeconds = inMinutes ? 60 : 1;
        xTitle = (inMinutes ? "minutes" : "seconds") + " since the start";
    }

    public Chart position() {
        List<Series> series = List.of(
                new Series("target", Style.DASHED, Ink.GREY, sampled(Sample::targetQty)),
                new Series("filled", Style.STEPS, Ink.BLUE, filled()));
        return new Chart("Position against target (contracts)", xTitle, true, Chart.Size.WIDE, series);
    }

    /** The quantity filled, from the start to the finish. */
    public List<Point> filled() {
        List<Point> points = new ArrayList<>(List.of(new Point(0, 0)));
        long filledQty = 0;
        for (Trade trade : history.trades()) {
            filledQty += trade.qty();
            points.add(new Point(x(trade.timeNanos()), (double) filledQty));
        }
        points.add(new Point(Math.max(end(), points.get(points.size() - 1).x()), (double) filledQty));
        return points;
    }

    public Chart price() {
        double tick = history.parent().contract().tickSize().value().doubleValue();
        Arrival arrival = history.parent().arrival();
        List<Point> level = arrival == null
                ? List.of()
                : List.of(new Point(0, arrival.priceTicks() * tick), new Point(end(), arrival.priceTicks() * tick));
        List<Series> series = List.of(
                new Series("arrival", Style.DASHED, Ink.GREY, level),
                new Series(
                        "mid",
                        Style.STEPS,
                        Ink.BLUE,
                        sampled(sample -> sample.reading().midTicks() * tick)),
                new Series("crossing fill", Style.DOTS, Ink.ORANGE, fills(false)),
                new Series("passive fill", Style.DOTS, Ink.GREEN, fills(true)));
        Contract contract = history.parent().contract();
        return new Chart(
                "Price and fills",
                xTitle,
                false,
                Chart.Size.WIDE,
                series,
                contract.priceFormat() == PriceFormat.THIRTY_SECONDS ? contract.tickSize() : null);
    }

    public Chart horizon() {
        return small(
                "Horizon T* (" + (unitSeconds > 1 ? "minutes)" : "seconds)"),
                reading -> reading.horizonSeconds() / unitSeconds);
    }

    public Chart premium() {
        return small("Liquidity premium L (ticks)", ModelSnapshot::premiumTicks);
    }

    public Chart sigma() {
        return small("Volatility σ (ticks per √second)", ModelSnapshot::sigmaTicks);
    }

    private Chart small(String title, ToDoubleFunction<ModelSnapshot> value) {
        List<Point> points = sampled(sample -> value.applyAsDouble(sample.reading()));
        if (!points.isEmpty()) {
            Point last = points.get(points.size() - 1);
            points.add(new Point(Math.max(end(), last.x()), last.y()));
        }
        return new Chart(title, xTitle, true, Chart.Size.SMALL, List.of(new Series("", Style.STEPS, Ink.BLUE, points)));
    }

    public List<Point> sampled(ToDoubleFunction<Sample> value) {
        return history.samples().stream()
                .map(sample -> new Point(x(sample.timeNanos()), value.applyAsDouble(sample)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private List<Point> fills(boolean passive) {
        return history.trades().stream()
                .filter(trade -> trade.passive() == passive)
                .map(trade -> new Point(x(trade.timeNanos()), trade.price().doubleValue()))
                .toList();
    }

    private double x(long timeNanos) {
        return Nanos.toSeconds(timeNanos - history.startNanos()) / unitSeconds;
    }

    private double end() {
        return history.seconds() / unitSeconds;
    }
}
