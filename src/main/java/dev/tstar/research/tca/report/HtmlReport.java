package dev.tstar.research.tca.report;

import static dev.tstar.text.page.Markup.tag;
import static dev.tstar.text.page.Page.note;
import static dev.tstar.text.page.Page.section;

import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.Benchmark;
import dev.tstar.core.order.audit.Cost;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.research.tca.ParentCharts;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.research.tca.report.ReportTables.ChildRow;
import dev.tstar.text.page.CellFormat;
import dev.tstar.text.page.Column;
import dev.tstar.text.page.Markup;
import dev.tstar.text.page.Page;
import dev.tstar.text.page.ShownPrice;
import dev.tstar.text.page.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The report as one page. */
public final class HtmlReport implements ReportWriter {
    private static final int MAX_CHILD_ROWS = 500;
    private static final Table<BenchmarkRow> BENCHMARKS = new Table<>(List.of(
            new Column<>("against", "Against", CellFormat.TEXT, row -> row.benchmark.title()),
            new Column<>("price", "Price", CellFormat.PRICE, BenchmarkRow::price),
            new Column<>(
                    "ticks", "Ticks", CellFormat.HUNDREDTHS, row -> row.cost().ticks()),
            new Column<>("money", "Cost", CellFormat.HUNDREDTHS, row -> ReportTables.money(row.cost())),
            new Column<>(
                    "currency",
                    "Currency",
                    CellFormat.TEXT,
                    row -> row.history.parent().contract().currency())));

    private record BenchmarkRow(ParentHistory history, Benchmark benchmark) {
        /** To a thousandth of a tick, which is all that the eye wants of a VWAP. */
        @Nullable
        ShownPrice price() {
            Double ticks = benchmark.priceTicks(history.parent());
            return ticks == null
                    ? null
                    : ReportTables.shown(
                            history.parent(),
                            history.parent().contract().tickSize().fractionalPrice(Math.rint(ticks * 1_000) / 1_000));
        }

        Cost cost() {
            return history.costs().against(benchmark);
        }
    }

    private final Writer out;

    public HtmlReport(Writer out) {
        this.out = out;
    }

    @Override
    public void finish(Summary summary) throws IOException {
        List<Markup> sections = new ArrayList<>();
        if (summary.parentCount() > 0) {
            sections.add(section(
                    "Totals",
                    note(Summary.COSTS_NOTE + " Arrival is the mid at the start; sweep, the price of taking the whole"
                            + " order then; VWAP, that of all trades while it was live; end, the mid at the finish."),
                    ReportTables.TOTALS_IN_TICKS.html(summary.tickRows()),
                    ReportTables.TOTALS_IN_MONEY.html(summary.moneyRows())));
            sections.add(section(
                    summary.parentsHeading(),
                    ReportTables.PARENTS_IN_BRIEF.html(summary.latestParents),
                    links(summary.latestParents)));
        }
        if (!summary.baskets.isEmpty()) {
            sections.add(section(summary.basketsHeading(), BasketTotals.IN_BRIEF.html(summary.latestBaskets())));
        }
        if (summary.auditCount > 0) {
            sections.add(section(summary.auditHeading(), ReportTables.AUDIT.html(summary.latestAudit())));
        }
        for (int i = 0; i < summary.latestParents.size(); i++) {
            ParentHistory history = summary.latestParents.get(i);
            String heading = history.parent().accepted().clOrdId() + " from "
                    + history.parent().client();
            sections.add(tag("div").with("id", "parent-" + i).around(parentSection(heading, history)));
        }
        out.write(Page.of("Execution report", summary.headline(), sections));
    }

    /** One parent: its costs, its charts, and why each child was sent. */
    public static Markup parentSection(String heading, ParentHistory history) {
        Parent parent = history.parent();
        List<ChildRow> children = ChildRow.allOf(history);
        List<ChildRow> shown = children.subList(0, Math.min(children.size(), MAX_CHILD_ROWS));
        String childrenTitle = shown.size() < children.size()
                ? "The first " + shown.size() + " of " + children.size() + " children"
                : "Why each child was sent (" + children.size() + ")";
        return section(
                heading,
                note("Order: " + Wording.terms(parent, parent.terms()) + "."),
                note(progress(history)),
                parent.arrival() == null ? Markup.EMPTY : figures(history),
                children.isEmpty()
                        ? Markup.EMPTY
                        : Page.folded(childrenTitle, ReportTables.CHILDREN_IN_BRIEF.html(shown)));
    }

    private static Markup links(List<ParentHistory> parents) {
        List<Markup> links = new ArrayList<>(List.of(Markup.text("Charts:")));
        for (int i = 0; i < parents.size(); i++) {
            links.add(tag("a").with("href", "#parent-" + i)
                    .around(parents.get(i).parent().accepted().clOrdId()));
        }
        return tag("nav").around(links);
    }

    private static Markup figures(ParentHistory history) {
        ParentCharts charts = new ParentCharts(history);
        return Markup.join(List.of(
                benchmarks(history),
                Page.charts(List.of(charts.position(), charts.price())),
                Page.charts(List.of(charts.horizon(), charts.premium(), charts.sigma()))));
    }

    static Markup benchmarks(ParentHistory history) {
        return BENCHMARKS.html(Arrays.stream(Benchmark.values())
                .map(each -> new BenchmarkRow(history, each))
                .toList());
    }

    static String progress(ParentHistory history) {
        Parent parent = history.parent();
        String status = "Status: " + Wording.of(parent.status());
        if (parent.filledQty() == 0) {
            return status + (parent.arrival() == null ? ", with no arrival price." : ", with no fills.");
        }
        String filled =
                status + ", " + parent.filledQty() + " at " + CellFormat.PRICE.show(ReportTables.avgPrice(parent));
        if (parent.isLeggedSpread()) {
            return filled + ". It traded in its legs, which are listed as orders and have its fills and costs.";
        }
        return filled
                + " in "
                + CellFormat.TENTHS.show(history.seconds()) + " s, "
                + CellFormat.PERCENT.show(history.costs().passiveShare())
                + " passive.";
    }
}
