package dev.tstar.research.backtest.report;

import static dev.tstar.text.page.Page.note;
import static dev.tstar.text.page.Page.section;

import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Algo;
import dev.tstar.research.backtest.Findings;
import dev.tstar.research.backtest.Result;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.research.backtest.plan.Lengths;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.research.tca.report.HtmlReport;
import dev.tstar.text.page.CellFormat;
import dev.tstar.text.page.Chart;
import dev.tstar.text.page.Markup;
import dev.tstar.text.page.Page;
import dev.tstar.text.page.Series;
import dev.tstar.text.page.Series.Ink;
import dev.tstar.text.page.Series.Point;
import dev.tstar.text.page.Series.Style;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The findings as one page. */
public final class FindingsPage {
    private final Map<Long, ParentHistory> examplesByQty = new LinkedHashMap<>();

    /** The last arrival-price order of each quantity is shown in full. */
    public void offer(ParentHistory order) {
        Terms terms = order.parent().terms();
        if (terms.params().algo() == Algo.ARRIVAL) {
            examplesByQty.put(terms.qty(), order);
        }
    }

    public String of(Findings findings) throws IOException {
        List<Markup> sections = new ArrayList<>();
        sections.add(section(
                "Cost against risk",
                note("Lower and further left is better. The line joins TWAPs of several lengths: an algo below it did"
                        + " better than a TWAP that ran the same risk."),
                Page.charts(findings.plan().qtys().stream()
                        .map(qty -> costAgainstRisk(findings, qty))
                        .toList())));
        if (FindingsText.hasComparisons(findings)) {
            sections.add(section(
                    FindingsText.COMPARISON_HEADING,
                    note(
                            "That TWAP may be interpolated between two that ran. A saving whose interval includes zero may be luck."),
                    FindingsTables.COMPARISONS.html(findings.comparisons())));
        }
        if (FindingsText.hasTwaps(findings)) {
            sections.add(section(
                    FindingsText.SCORES_HEADING,
                    note("A ratio below 1 means that arrival price did better."),
                    FindingsTables.SCORES.html(findings.comparisons())));
        }
        for (long qty : findings.plan().qtys()) {
            sections.add(section(
                    lots(qty),
                    note(FindingsText.costsNote(findings)
                            + " The interval is of the mean; the percentile is of single orders."),
                    FindingsTables.results(findings).html(resultsOf(findings, qty))));
        }
        for (ParentHistory order : findings.unit() == null ? examplesByQty.values() : List.<ParentHistory>of()) {
            sections.add(HtmlReport.parentSection(
                    "The last order of " + lots(order.parent().terms().qty()), order));
        }
        return Page.of("Backtest", String.join(" ", FindingsText.setting(findings)), sections);
    }

    private static Chart costAgainstRisk(Findings findings, long qty) {
        List<Result> results = resultsOf(findings, qty);
        List<Point> twaps = results.stream()
                .filter(result -> result.contender().algo() == Algo.TWAP)
                .sorted(Comparator.comparingLong(result -> result.contender().durationNanos()))
                .map(twap -> point(twap, Lengths.of(twap.contender().durationNanos())))
                .toList();
        List<Series> series = new ArrayList<>();
        series.add(new Series("twap", Style.LINE, ink(Algo.TWAP), twaps));
        series.add(new Series(
                "",
                Style.DOTS,
                ink(Algo.TWAP),
                twaps.stream().map(each -> new Point(each.x(), each.y())).toList()));
        for (Result result : results) {
            Contender contender = result.contender();
            if (contender.algo() != Algo.TWAP) {
                series.add(new Series(
                        contender.name(),
                        contender.algo() == Algo.AC_PIECEWISE ? Style.RINGS : Style.MARKS,
                        contender.name().equals(Contender.INDEPENDENT) ? Ink.ORANGE : ink(contender.algo()),
                        List.of(point(result, ""))));
            }
        }
        return new Chart(lots(qty) + ": mean cost (ticks)", "deviation of cost (ticks)", true, Chart.Size.TALL, series);
    }

    private static List<Result> resultsOf(Findings findings, long qty) {
        return findings.results().stream().filter(result -> result.qty() == qty).toList();
    }

    static Point point(Result result, String label) {
        return new Point(result.sdTicks(), result.meanTicks().mean(), label);
    }

    private static String lots(long qty) {
        return CellFormat.WHOLE.show(qty) + (qty == 1 ? " lot" : " lots");
    }

    /** An algo has the same colour in every picture. */
    public static Ink ink(Algo algo) {
        return switch (algo) {
            case ARRIVAL -> Ink.BLUE;
            case TWAP -> Ink.GREY;
            case VWAP -> Ink.TEAL;
            case POV -> Ink.PURPLE;
            case SWEEP -> Ink.RED;
            case AC -> Ink.ORANGE;
            case AC_PIECEWISE -> Ink.GREEN;
        };
    }
}
