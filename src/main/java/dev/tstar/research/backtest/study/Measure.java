package dev.tstar.research.backtest.study;

import dev.tstar.research.backtest.Ratio;
import dev.tstar.research.backtest.Result;
import org.jspecify.annotations.Nullable;

/** The ratios that a study gives for each market and pools over them. Below 1, the first of the two did better. */
public enum Measure {
    TO_BASIC("toBasic", "Arrival / arrival with basic placement"),
    TO_BEST_TWAP("toBestTwap", "Arrival / best TWAP"),
    TO_BEST_BASIC_TWAP("toBestBasicTwap", "Arrival / best TWAP with basic placement"),
    BASIC_TO_BEST_BASIC_TWAP("basicToBestBasicTwap", "Arrival / best TWAP, both with basic placement"),
    P95_TO_BASIC("p95ToBasic", "95th percentile: arrival / arrival with basic placement");

    private final String key;
    private final String title;

    Measure(String key, String title) {
        this.key = key;
        this.title = title;
    }

    public String key() {
        return key;
    }

    public String title() {
        return title;
    }

    /** Null if no TWAP ran, or if either figure is 0 or less. */
    public @Nullable Ratio of(CaseFindings market) {
        Result arrival = market.tested().arrival();
        Result basic = market.basic().arrival();
        Result basicTwap = market.basic().bestTwap();
        return switch (this) {
            case TO_BASIC -> Ratio.ofScores(arrival, basic);
            case TO_BEST_TWAP -> market.tested().scoreRatio();
            case TO_BEST_BASIC_TWAP -> basicTwap == null ? null : Ratio.ofScores(arrival, basicTwap);
            case BASIC_TO_BEST_BASIC_TWAP -> market.basic().scoreRatio();
            case P95_TO_BASIC ->
                arrival.p95Ticks() > 0 && basic.p95Ticks() > 0
                        ? new Ratio(arrival.p95Ticks() / basic.p95Ticks(), null, null)
                        : null;
        };
    }
}
