package dev.tstar.research.backtest.report;

import static dev.tstar.text.page.CellFormat.HUNDREDTHS;
import static dev.tstar.text.page.CellFormat.TEXT;
import static dev.tstar.text.page.CellFormat.WHOLE;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.core.params.Algo;
import dev.tstar.research.backtest.Findings;
import dev.tstar.research.backtest.Result;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Lengths;
import dev.tstar.research.backtest.study.CaseFindings;
import dev.tstar.research.backtest.study.Measure;
import dev.tstar.research.backtest.study.PooledRatio;
import dev.tstar.text.Words;
import dev.tstar.text.page.Chart;
import dev.tstar.text.page.Column;
import dev.tstar.text.page.Json;
import dev.tstar.text.page.Markup;
import dev.tstar.text.page.Page;
import dev.tstar.text.page.Series;
import dev.tstar.text.page.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A study's findings as text, CSV, JSON or a page. The keys are an interface: programs read them. */
public record StudyReport(List<CaseFindings> markets) {
    private static final String POOLED_HEADING = "Pooled ratios of scores; below 1, the first did better";
    private static final String POOLED_NOTE =
            "Each is a geometric mean. Its interval counts each symbol once, and is for the mean of other markets like these. The best TWAP is chosen in hindsight, market by market.";
    private static final String MARKETS_HEADING = "The arrival algo on each market";

    private static final Table<PooledRatio> POOLED = new Table<>(ImmutableList.<Column<PooledRatio>>builder()
            .add(new Column<>("title", "Ratio", TEXT, each -> each.measure().title()))
            .addAll(FindingsTables.ratio("ratio", "Pooled", PooledRatio::ratio))
            .add(new Column<>("markets", "Markets", WHOLE, PooledRatio::markets))
            .add(new Column<>(
                    "marketsLost", "Lost", WHOLE, each -> each.lostIn().size()))
            .build());

    private static final Table<CaseFindings> MARKETS = new Table<>(ImmutableList.<Column<CaseFindings>>builder()
            .add(new Column<>("name", "Market", TEXT, CaseFindings::name))
            .add(new Column<>("symbol", "Symbol", TEXT, CaseFindings::symbol))
            .addAll(FindingsTables.RESULTS
                    .only(
                            "qty",
                            "orders",
                            "meanTicks",
                            "sdTicks",
                            "p95Ticks",
                            "score",
                            "passiveShare",
                            "messagesPerFill")
                    .columns()
                    .stream()
                    .map(column -> column.<CaseFindings>of(each -> each.tested().arrival()))
                    .toList())
            .add(new Column<>(
                    "basicScore",
                    "Basic score",
                    HUNDREDTHS,
                    each -> each.basic().arrival().score()))
            .addAll(FindingsTables.SCORES.only("bestTwapSeconds", "bestTwapScore").columns().stream()
                    .map(column -> column.of(CaseFindings::tested))
                    .toList())
            .addAll(FindingsTables.ratio(Measure.TO_BASIC.key(), "/ basic", Measure.TO_BASIC::of))
            .addAll(FindingsTables.ratio(Measure.TO_BEST_TWAP.key(), "/ TWAP", Measure.TO_BEST_TWAP::of))
            .addAll(FindingsTables.ratio(
                    Measure.TO_BEST_BASIC_TWAP.key(), "/ basic TWAP", Measure.TO_BEST_BASIC_TWAP::of))
            .addAll(FindingsTables.ratio(
                    Measure.BASIC_TO_BEST_BASIC_TWAP.key(), "Both basic", Measure.BASIC_TO_BEST_BASIC_TWAP::of))
            .add(FindingsTables.ratio(Measure.P95_TO_BASIC.key(), "95th / basic", Measure.P95_TO_BASIC::of)
                    .get(0))
            .build());

    /** The columns that fit a screen. */
    private static final Table<CaseFindings> BRIEF = MARKETS.only(
            "name",
            "qty",
            "orders",
            "meanTicks",
            "sdTicks",
            "score",
            "messagesPerFill",
            "toBasic",
            "p95ToBasic",
            "bestTwapSeconds",
            "toBestTwap",
            "toBestTwapCi95Low",
            "toBestTwapCi95High",
            "toBestBasicTwap");

    public void writeText(PrintWriter out) {
        out.println(setting());
        out.println(FindingsText.COSTS_NOTE);
        out.println();
        out.println(MARKETS_HEADING);
        out.println(BRIEF.text(markets));
        out.println(POOLED_HEADING);
        out.println(POOLED.text(PooledRatio.ofAll(markets)));
        remarks().forEach(out::println);
        out.flush();
    }

    public void writeCsv(Appendable out) {
        markets.forEach(MARKETS.csv(out));
    }

    public void writeJson(PrintWriter out) throws IOException {
        Map<String, Object> pooled = new LinkedHashMap<>();
        for (PooledRatio each : PooledRatio.ofAll(markets)) {
            Map<String, @Nullable Object> entry = FindingsJson.withIntervals(POOLED.values(each));
            entry.put("lostIn", each.lostIn());
            pooled.put(each.measure().key(), entry);
        }
        List<Map<String, @Nullable Object>> entries = new ArrayList<>();
        for (CaseFindings market : markets) {
            Map<String, @Nullable Object> entry = FindingsJson.withIntervals(MARKETS.values(market));
            entry.putAll(FindingsJson.of(market.findings()));
            entries.add(entry);
        }
        Json.print(ImmutableMap.of("pooled", pooled, "markets", entries), out);
    }

    public String page() throws IOException {
        List<Markup> sections = new ArrayList<>();
        sections.add(Page.section(
                POOLED_HEADING,
                Page.note(POOLED_NOTE),
                POOLED.html(PooledRatio.ofAll(markets)),
                Markup.join(remarks().stream().map(Page::note).toList())));
        sections.add(Page.section(
                MARKETS_HEADING,
                Page.note(FindingsText.COSTS_NOTE + " A column that starts with / is the score over that one's."),
                BRIEF.html(markets)));
        sections.add(Page.section(
                "Cost against risk",
                Page.note("Lower and further left is better. Each line joins TWAPs of several lengths."),
                Page.charts(markets.stream().map(StudyReport::costAgainstRisk).toList())));
        sections.add(Page.section(
                "Every result",
                Markup.join(markets.stream()
                        .map(market -> Page.folded(
                                market.name(),
                                Markup.join(List.of(
                                        Page.note(String.join(" ", FindingsText.setting(market.findings()))),
                                        FindingsTables.RESULTS.html(
                                                market.findings().results())))))
                        .toList())));
        return Page.of("Study", setting(), sections);
    }

    private String setting() {
        BacktestPlan plan = markets.get(0).findings().plan();
        return markets.size() + (markets.size() == 1 ? " market" : " markets") + ", with "
                + Wording.of(plan.contenders().get(0).tuning().placement()) + " placement and orders of at most "
                + Lengths.of(plan.durationNanos()) + ". " + FindingsText.describe(plan.frictions());
    }

    /** Where the algo loses, and where a tape is too thin to trust. */
    private List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        for (PooledRatio each : PooledRatio.ofAll(markets)) {
            if (!each.lostIn().isEmpty() && each.measure() != Measure.BASIC_TO_BEST_BASIC_TWAP) {
                remarks.add(each.measure().title() + " is above 1 on "
                        + String.join(
                                ", ", each.lostIn().stream().map(Words::oneLine).toList()) + ".");
            }
        }
        addWarning(
                remarks,
                "No trades are recorded, so resting children fill only when crossed, on ",
                findings -> !findings.hasTrades());
        addWarning(
                remarks,
                "Most orders are larger than the recorded book, and depth beyond it is assumed, on ",
                findings -> findings.results().get(0).beyondDepthShare() > 0.5);
        return remarks;
    }

    private void addWarning(List<String> remarks, String opening, Predicate<Findings> applies) {
        List<String> names = markets.stream()
                .filter(market -> applies.test(market.findings()))
                .map(market -> Words.oneLine(market.name()))
                .toList();
        if (!names.isEmpty()) {
            remarks.add(opening + String.join(", ", names) + ".");
        }
    }

    private static Chart costAgainstRisk(CaseFindings market) {
        List<Series> series = new ArrayList<>();
        Result arrival = market.tested().arrival();
        Result basic = market.basic().arrival();
        if (!basic.equals(arrival)) {
            series.add(new Series("twap, basic", Series.Style.DASHED, Series.Ink.ORANGE, twaps(market, basic, false)));
            series.add(new Series(
                    "arrival, basic", Series.Style.MARKS, Series.Ink.ORANGE, List.of(FindingsPage.point(basic, ""))));
        }
        series.add(new Series("twap", Series.Style.LINE, Series.Ink.BLUE, twaps(market, arrival, true)));
        series.add(
                new Series("arrival", Series.Style.MARKS, Series.Ink.BLUE, List.of(FindingsPage.point(arrival, ""))));
        return new Chart(
                market.name() + ": mean cost (ticks)", "deviation of cost (ticks)", true, Chart.Size.TALL, series);
    }

    /** The TWAPs that were placed as this result was, shortest first. */
    private static List<Series.Point> twaps(CaseFindings market, Result peer, boolean labelled) {
        return market.findings().results().stream()
                .filter(each -> each.contender().algo() == Algo.TWAP
                        && each.contender().tuning().equals(peer.contender().tuning()))
                .sorted(Comparator.comparingLong(each -> each.contender().durationNanos()))
                .map(twap -> FindingsPage.point(
                        twap, labelled ? Lengths.of(twap.contender().durationNanos()) : ""))
                .toList();
    }
}
