package dev.tstar.research.backtest.report;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.params.Algo;
import dev.tstar.research.backtest.Findings;
import dev.tstar.research.backtest.Skip;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Frictions;
import dev.tstar.research.backtest.plan.Lengths;
import dev.tstar.text.Words;
import dev.tstar.text.page.CellFormat;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** The findings for a terminal, and the sentences that the page shares. */
public final class FindingsText {
    static final String COSTS_NOTE =
            "Costs are ticks a lot against the arrival mid; positive is worse. The score is the mean plus 0.4 deviations.";
    static final String COMPARISON_HEADING =
            "Arrival price against the sweep, and against the cheapest TWAP of no more deviation";
    static final String SCORES_HEADING = "Arrival price against the TWAP with the best score, chosen in hindsight";

    private FindingsText() {}

    public static void write(Findings findings, PrintWriter out) {
        setting(findings).forEach(out::println);
        out.println(costsNote(findings));
        List<String> lines = FindingsTables.results(findings)
                .text(findings.results())
                .lines()
                .toList();
        for (int i = 0; i < findings.results().size(); i++) {
            if (i % findings.plan().contenders().size() == 0) {
                out.println();
                out.println(lines.get(0));
            }
            out.println(lines.get(i + 1));
        }
        if (hasComparisons(findings)) {
            out.println();
            out.println(COMPARISON_HEADING);
            out.print(FindingsTables.COMPARISONS.text(findings.comparisons()));
        }
        if (hasTwaps(findings)) {
            out.println();
            out.println(SCORES_HEADING);
            out.print(FindingsTables.SCORES.text(findings.comparisons()));
        }
        out.flush();
    }

    public static void writeCsv(Findings findings, Appendable out) {
        findings.results().forEach(FindingsTables.results(findings).csv(out));
    }

    static boolean hasComparisons(Findings findings) {
        return findings.comparisons().stream().anyMatch(each -> each.shareOfSweep() != null || each.twap() != null);
    }

    static boolean hasVwap(Findings findings) {
        return findings.plan().contenders().stream().anyMatch(each -> each.algo() == Algo.VWAP);
    }

    static String costsNote(Findings findings) {
        Findings.Unit unit = findings.unit();
        String basket = unit == null ? "" : " A lot is one unit (" + unit.legs() + "), and ticks are the first leg's.";
        String vwap = hasVwap(findings) ? " Tracking is the deviation of the cost against the window's VWAP." : "";
        return COSTS_NOTE + basket + vwap;
    }

    static boolean hasTwaps(Findings findings) {
        return findings.comparisons().stream().anyMatch(each -> each.bestTwap() != null);
    }

    static String describe(Frictions frictions) {
        return "Order latency " + Lengths.of(frictions.orderLatencyNanos()) + " each way, feed latency "
                + Lengths.of(frictions.feedLatencyNanos()) + ", refill half-life "
                + Lengths.of(frictions.refillHalfLifeNanos())
                + (frictions.lastingImpactTicks() == 0
                        ? ""
                        : ", lasting impact " + frictions.lastingImpactTicks() + " ticks a level")
                + (frictions.stepAheadShare() == 0
                        ? ""
                        : ", " + CellFormat.PERCENT.show(frictions.stepAheadShare()) + " of the touch steps ahead")
                + ".";
    }

    static List<String> setting(Findings findings) {
        BacktestPlan plan = findings.plan();

        List<String> lines = new ArrayList<>();
        lines.add(Words.list(findings.tapes()) + ", from " + time(findings.fromNanos()) + " to "
                + time(findings.toNanos()) + ".");
        lines.add(findings.starts()
                + (findings.starts() == 1
                        ? " start"
                        : " starts, " + Lengths.of(plan.starts().everyNanos()) + " apart")
                + ", each a buy and a sell of at most " + Lengths.of(plan.durationNanos()) + ".");
        if (!findings.skips().isEmpty()) {
            lines.add("Skipped starts: " + Skip.describe(findings.skips()) + ".");
        }
        lines.add(describe(plan.frictions()));
        lines.addAll(warnings(findings));
        return lines;
    }

    /** Where a tape is too thin for the figures to mean what they seem to. */
    static List<String> warnings(Findings findings) {
        List<String> warnings = new ArrayList<>();
        if (!findings.hasTrades()) {
            warnings.add(
                    "A tape has no trades: resting children fill only when crossed, and pov waits for its end time.");
        }
        for (long qty : findings.plan().qtys()) {
            double share = findings.result(findings.plan().contenders().get(0).name(), qty)
                    .beyondDepthShare();
            if (share > 0) {
                warnings.add("The recorded book held less than " + qty + " for "
                        + CellFormat.PERCENT.show(Math.max(0.01, share))
                        + " of orders; the depth beyond it is assumed, not recorded.");
            }
        }
        return warnings;
    }

    private static String time(long nanos) {
        return Nanos.toInstant(nanos - nanos % Nanos.SECOND).toString();
    }
}
