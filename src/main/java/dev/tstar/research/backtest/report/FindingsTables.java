package dev.tstar.research.backtest.report;

import static dev.tstar.text.page.CellFormat.HUNDREDTHS;
import static dev.tstar.text.page.CellFormat.PERCENT;
import static dev.tstar.text.page.CellFormat.TENTHS;
import static dev.tstar.text.page.CellFormat.TEXT;
import static dev.tstar.text.page.CellFormat.WHOLE;

import dev.tstar.core.market.Nanos;
import dev.tstar.research.backtest.Comparison;
import dev.tstar.research.backtest.Comparison.EqualRiskTwap;
import dev.tstar.research.backtest.Findings;
import dev.tstar.research.backtest.Ratio;
import dev.tstar.research.backtest.Result;
import dev.tstar.text.page.Column;
import dev.tstar.text.page.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
            new Column<>("messagesPerFill", "Msgs/fill", HUNDREDTHS, Result::messagesPerFill),
            new Column<>("score", "Score", HUNDREDTHS, Result::score)));

    static final Table<Comparison> COMPARISONS = new Table<>(List.of(
            new Column<>("qty", "Qty", WHOLE, each -> each.arrival().qty()),
            new Column<>(
                    "meanTicks",
                    "Arrival",
                    HUNDREDTHS,
                    each -> each.arrival().meanTicks().mean()),
            new Column<>("shareOfSweep", "Of sweep", PERCENT, Comparison::shareOfSweep),
            new Column<>("twapSeconds", "TWAP s", WHOLE, ofTwap(EqualRiskTwap::seconds)),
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

    static final Table<Comparison> SCORES = new Table<>(Stream.concat(
                    Stream.<Column<Comparison>>of(
                            new Column<>(
                                    "qty", "Qty", WHOLE, each -> each.arrival().qty()),
                            new Column<>(
                                    "score",
                                    "Arrival",
                                    HUNDREDTHS,
                                    each -> each.arrival().score()),
                            new Column<>(
                                    "bestTwapSeconds",
                                    "Best TWAP s",
                                    WHOLE,
                                    ofBestTwap(twap ->
                                            Nanos.toSeconds(twap.contender().durationNanos()))),
                            new Column<>("bestTwapScore", "Its score", HUNDREDTHS, ofBestTwap(Result::score))),
                    ratio("scoreRatio", "Ratio", Comparison::scoreRatio).stream())
            .toList());

    private FindingsTables() {}

    /** The usual columns, with money for a basket, and with the costs against VWAP if that algo ran. */
    static Table<Result> results(Findings findings) {
        List<Column<Result>> columns = new ArrayList<>(RESULTS.columns());
        Findings.Unit unit = findings.unit();
        if (unit != null) {
            columns.add(new Column<>(
                    "meanMoney",
                    "Mean money",
                    HUNDREDTHS,
                    each -> each.meanTicks().mean() * unit.tickValue()));
            columns.add(
                    new Column<>("sdMoney", "Its deviation", HUNDREDTHS, each -> each.sdTicks() * unit.tickValue()));
        }
        if (FindingsText.hasVwap(findings)) {
            columns.add(new Column<>("vwapSlippageTicks", "Vs VWAP", HUNDREDTHS, Result::vwapSlippageTicks));
            columns.add(new Column<>("trackingErrorTicks", "Tracking", HUNDREDTHS, Result::trackingErrorTicks));
        }
        return new Table<>(columns);
    }

    /** A ratio and the two ends of its interval. */
    static <T> List<Column<T>> ratio(String key, String title, Function<T, @Nullable Ratio> ratio) {
        return List.of(
                new Column<>(
                        key,
                        title,
                        HUNDREDTHS,
                        row -> Optional.ofNullable(ratio.apply(row))
                                .map(Ratio::value)
                                .orElse(null)),
                new Column<>(
                        key + "Ci95Low",
                        "95% from",
                        HUNDREDTHS,
                        row -> Optional.ofNullable(ratio.apply(row))
                                .map(Ratio::low)
                                .orElse(null)),
                new Column<>(
                        key + "Ci95High",
                        "to",
                        HUNDREDTHS,
                        row -> Optional.ofNullable(ratio.apply(row))
                                .map(Ratio::high)
                                .orElse(null)));
    }

    private static Column.Value<Comparison> ofBestTwap(Column.Value<Result> value) {
        return comparison -> comparison.bestTwap() == null ? null : value.of(comparison.bestTwap());
    }

    private static Column.Value<Comparison> ofTwap(Column.Value<EqualRiskTwap> value) {
        return comparison -> comparison.twap() == null ? null : value.of(comparison.twap());
    }
}
