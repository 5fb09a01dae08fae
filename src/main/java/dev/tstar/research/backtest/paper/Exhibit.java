package dev.tstar.research.backtest.paper;

import static dev.tstar.text.page.CellFormat.HUNDREDTHS;
import static dev.tstar.text.page.CellFormat.TENTHS;
import static dev.tstar.text.page.CellFormat.TEXT;
import static dev.tstar.text.page.CellFormat.WHOLE;

import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.params.Algo;
import dev.tstar.research.backtest.Result;
import dev.tstar.research.backtest.report.FindingsPage;
import dev.tstar.research.tca.ParentCharts;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.text.page.Chart;
import dev.tstar.text.page.Column;
import dev.tstar.text.page.Series;
import dev.tstar.text.page.Series.Ink;
import dev.tstar.text.page.Series.Point;
import dev.tstar.text.page.Series.Style;
import dev.tstar.text.page.Table;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What an experiment showed, as a table and a picture. */
public final class Exhibit {
    private static final String MINUTES = "minutes since the start";
    private static final Table<Row> TABLE = new Table<>(List.of(
            new Column<>("price", "Price", TEXT, row -> row.run.price().title()),
            new Column<>("algo", "Algo", TEXT, row -> row.result.contender().name()),
            new Column<>("orders", "Orders", WHOLE, row -> row.result.orders()),
            new Column<>(
                    "halfDoneMinutes",
                    "Half done (min)",
                    TENTHS,
                    row -> row.progress().halfDoneMinutes()),
            new Column<>("medianMinutes", "Done (median min)", TENTHS, row -> row.result.medianSeconds() / 60),
            new Column<>(
                    "meanTicks",
                    "Mean cost",
                    HUNDREDTHS,
                    row -> row.result.meanTicks().mean()),
            new Column<>(
                    "marginTicks",
                    "95% margin",
                    HUNDREDTHS,
                    row -> row.result.meanTicks().margin()),
            new Column<>("sdTicks", "Deviation", HUNDREDTHS, row -> row.result.sdTicks())));

    private final Experiment experiment;
    private final Run tethered;
    private final Run free;

    /** The orders on one kind of price. */
    record Run(Price price, List<Result> results, Map<Algo, CompletionCurve> progress) {}

    private record Row(Run run, Result result) {
        CompletionCurve progress() {
            return Objects.requireNonNull(run.progress().get(result.contender().algo()));
        }
    }

    Exhibit(Experiment experiment, Run tethered, Run free) {
        this.experiment = experiment;
        this.tethered = tethered;
        this.free = free;
    }

    Run tethered() {
        return tethered;
    }

    public String table() {
        return TABLE.text(Stream.of(tethered, free)
                .flatMap(run -> run.results().stream().map(result -> new Row(run, result)))
                .toList());
    }

    /** An SVG file. */
    public String picture() {
        CompletionCurve arrival = Objects.requireNonNull(tethered.progress().get(Algo.ARRIVAL));
        int typical = arrival.typical();
        ParentHistory order = arrival.order(typical);
        int orders = free.results().get(0).orders();
        return Chart.picture(
                experiment.title(),
                List.of(
                        filled(
                                "Filled: the median order, price tethered",
                                tethered,
                                each -> new ParentCharts(each.order(typical), true).filled()),
                        filled(
                                "Filled: mean of " + orders + " orders, price a random walk",
                                free,
                                CompletionCurve::meanFilled),
                        chart(
                                "What the median order saw (ticks)",
                                List.of(
                                        new Series(
                                                "premium L",
                                                Style.STEPS,
                                                Ink.RED,
                                                readings(order, ModelSnapshot::premiumTicks)),
                                        new Series(
                                                "σ over a minute",
                                                Style.STEPS,
                                                Ink.PURPLE,
                                                readings(order, each -> each.sigmaTicks() * Math.sqrt(60))))),
                        chart(
                                "Its horizon (minutes): it is done when T* meets the clock",
                                List.of(
                                        new Series(
                                                "T*",
                                                Style.STEPS,
                                                Ink.BLUE,
                                                readings(order, each -> each.horizonSeconds() / 60)),
                                        new Series(
                                                "time gone",
                                                Style.DASHED,
                                                Ink.GREY,
                                                List.of(
                                                        new Point(0, 0),
                                                        new Point(
                                                                SyntheticDay.ORDER_MINUTES,
                                                                SyntheticDay.ORDER_MINUTES)))))));
    }

    private static Chart filled(String title, Run run, Function<CompletionCurve, List<Point>> points) {
        return chart(
                title,
                run.progress().entrySet().stream()
                        .map(each -> new Series(
                                each.getKey().label(),
                                each.getKey() == Algo.AC_PIECEWISE ? Style.DASHED : Style.LINE,
                                FindingsPage.ink(each.getKey()),
                                withinTheHour(points.apply(each.getValue()))))
                        .toList());
    }

    private static List<Point> readings(ParentHistory order, ToDoubleFunction<ModelSnapshot> value) {
        return withinTheHour(new ParentCharts(order, true).sampled(sample -> value.applyAsDouble(sample.reading())));
    }

    /** The closing children come milliseconds after it, which would add a whole step to the axis. */
    private static List<Point> withinTheHour(List<Point> points) {
        return points.stream()
                .map(point -> new Point(Math.min(point.x(), SyntheticDay.ORDER_MINUTES), point.y()))
                .toList();
    }

    private static Chart chart(String title, List<Series> series) {
        Series wholeHour = new Series("", Style.LINE, Ink.GREY, List.of(new Point(SyntheticDay.ORDER_MINUTES, 0)));
        return new Chart(
                title,
                MINUTES,
                true,
                Chart.Size.WIDE,
                Stream.concat(series.stream(), Stream.of(wholeHour)).toList());
    }
}
