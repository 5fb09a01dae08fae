package dev.tstar.research.backtest.study;

import dev.tstar.research.backtest.Ratio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One measure over all of a study's markets.
 *
 * @param ratio the geometric mean; null if no market has the measure
 * @param markets how many have it
 * @param lostIn the names of those where it is above 1
 */
public record PooledRatio(Measure measure, @Nullable Ratio ratio, int markets, List<String> lostIn) {
    /** One for each measure. Rows of one symbol share their prices, so the interval counts them as one market. */
    public static List<PooledRatio> ofAll(List<CaseFindings> markets) {
        return Arrays.stream(Measure.values())
                .map(measure -> of(measure, markets))
                .toList();
    }

    private static PooledRatio of(Measure measure, List<CaseFindings> markets) {
        Map<String, List<Double>> bySymbol = new LinkedHashMap<>();
        List<String> lostIn = new ArrayList<>();
        for (CaseFindings market : markets) {
            Ratio ratio = measure.of(market);
            if (ratio != null) {
                bySymbol.computeIfAbsent(market.symbol(), symbol -> new ArrayList<>())
                        .add(ratio.value());
                if (ratio.value() > 1) {
                    lostIn.add(market.name());
                }
            }
        }
        return new PooledRatio(
                measure,
                Ratio.pooled(bySymbol.values()),
                bySymbol.values().stream().mapToInt(List::size).sum(),
                lostIn);
    }
}
