package dev.tstar.research.backtest.report;

import static dev.tstar.text.page.CellFormat.HUNDREDTHS;
import static dev.tstar.text.page.CellFormat.PERCENT;
import static dev.tstar.text.page.CellFormat.TENTHS;
import static dev.tstar.text.page.CellFormat.TEXT;
import static dev.tstar.text.page.CellFormat.WHOLE;

import dev.tstar.research.backtest.Comparison;
import dev.tstar.research.backtest.Comparison.EqualRiskTwap;
import dev.tstar.research.backtest.Result;
import dev.tstar.text.page.Column;
import dev.tstar.text.page.Table;
import java.util.List;

/** Every figure of a backtest. The keys are an interface: programs read them. */
final class FindingsTables {
    static final Table<Result> RESULTS = new Table<>(List.of(
            new Column<>("algo", "Algo", TEXT, result -> result.contender().name()),
            new Column<>("qty", "Qty", WHOLE, Result::qty),
            new Column<>(
                    "meanTicks",
                    "Mean",
                    HUNDREDTHS,
                    result -> result.meanTicks().mean()),
            new Column<>(
                    "meanTicksCi95Low",
                    "95% from",
                    HUNDREDTHS,
                    result -> result.meanTicks().low()),
            new Column<>(
                    "meanTicksCi95High",
                    "to",
                    HUNDREDTHS,
                    result -> result.meanTicks().high()),
            new Column<>("sdTicks", "Deviation", HUNDREDTHS, Result::sdTicks),
            new Column<>("p95Ticks", "95th pct", HUNDREDTHS, Result::p95Ticks),
            new Column<>("medianSeconds", "Median s", TENTHS, Result::medianSeconds),
            new Column<>("orders", "Orders", WHOLE, Result::orders),
            new Column<>("filledShare", "Filled", PERCENT, Result::filledShare),
            new Column<>("passiveShare", "Passive", PERCENT, Result::passiveShare),
            new Column<>("messagesPerFill", "Msgs/fill", HUNDREDTHS, Result::messagesPerFill)));

    static final Table<Comparison> COMPARISONS = new Table<>(List.of(
            new Column<>("qty", "Qty", WHOLE, each -> each.arrival().qty()),
            new Column<>(
                    "meanTicks",
                    "Arrival",
                    HUNDREDTHS,
                    each -> each.arrival().meanTicks().mean()),
            new Column<>("shareOfSweep", "Of sweep", PERCENT, Comparison::shareOfSweep),
            new Column<>("twapSeconds", "Equal TWAP s", WHOLE, ofTwap(EqualRiskTwap::seconds)),
            new Column<>("twapMeanTicks", "Its mean", HUNDREDTHS, ofTwap(EqualRiskTwap::meanTicks)),
            new Column<>("savingShare", "Saving", PERCENT, ofTwap(EqualRiskTwap::savingShare)),
            new Column<>(
                    "savingTicks",
                    "In ticks",
                    HUNDREDTHS,
                    ofTwap(twap -> twap.savingTicks().mean())),
            new Column<>(
                    "savingTicksCi95Low",
                    "95% from",
                    HUNDREDTHS,
                    ofTwap(twap -> twap.savingTicks().low())),
            new Column<>(
                    "savingTicksCi95High",
                    "to",
                    HUNDREDTHS,
                    ofTwap(twap -> twap.savingTicks().high()))));

    private FindingsTables() {}

    private static Column.Value<Comparison> ofTwap(Column.Value<EqualRiskTwap> value) {
        return comparison -> comparison.twap() == null ? null : value.of(comparison.twap());
    }
}
