package dev.tstar.research.backtest.report;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.params.Algo;
import dev.tstar.research.backtest.Comparison;
import dev.tstar.research.backtest.Findings;
import dev.tstar.research.backtest.Result;
import dev.tstar.research.backtest.Skip;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.research.backtest.plan.Frictions;
import dev.tstar.text.page.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The findings as one JSON document. */
public final class FindingsJson {
    private static final String LOW = "Ci95Low";

    private FindingsJson() {}

    public static void write(Findings findings, PrintWriter out) throws IOException {
        Json.print(of(findings), out);
    }

    static Map<String, @Nullable Object> of(Findings findings) {
        Map<String, Long> skipped = new LinkedHashMap<>();
        for (Skip skip : Skip.values()) {
            skipped.put(skip.key(), findings.skips().getOrDefault(skip, 0L));
        }
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("tapes", findings.tapes());
        json.put("from", Nanos.toInstant(findings.fromNanos()).toString());
        json.put("to", Nanos.toInstant(findings.toNanos()).toString());
        json.put("starts", findings.starts());
        json.put("skipped", skipped);
        json.put("warnings", FindingsText.warnings(findings));
        Frictions frictions = findings.plan().frictions();
        json.put("orderLatencySeconds", Nanos.toSeconds(frictions.orderLatencyNanos()));
        json.put("feedLatencySeconds", Nanos.toSeconds(frictions.feedLatencyNanos()));
        json.put("refillHalfLifeSeconds", Nanos.toSeconds(frictions.refillHalfLifeNanos()));
        json.put("lastingImpactTicks", frictions.lastingImpactTicks());
        json.put("stepAheadShare", frictions.stepAheadShare());
        json.put(
                "results",
                results(
                        findings,
                        each -> each.algo() != Algo.TWAP || each.name().equals(Algo.TWAP.label())));
        json.put("twaps", results(findings, each -> each.algo() == Algo.TWAP));
        json.put(
                "comparisons",
                findings.comparisons().stream().map(FindingsJson::comparison).toList());
        return json;
    }

    /** Turns the two columns of each interval into one pair. */
    static Map<String, @Nullable Object> withIntervals(Map<String, @Nullable Object> values) {
        for (String key : List.copyOf(values.keySet())) {
            if (key.endsWith(LOW)) {
                String figure = key.substring(0, key.length() - LOW.length());
                Object low = values.remove(key);
                Object high = values.remove(figure + "Ci95High");
                values.put(figure + "Ci95", low == null || high == null ? null : List.of(low, high));
            }
        }
        return values;
    }

    private static Map<String, @Nullable Object> comparison(Comparison comparison) {
        Map<String, @Nullable Object> entry = FindingsTables.COMPARISONS.values(comparison);
        entry.putAll(FindingsTables.SCORES.values(comparison));
        entry.put("algo", comparison.arrival().contender().name());
        return withIntervals(entry);
    }

    private static List<Map<String, @Nullable Object>> results(Findings findings, Predicate<Contender> wanted) {
        List<Map<String, @Nullable Object>> entries = new ArrayList<>();
        for (Result result : findings.results()) {
            if (wanted.test(result.contender())) {
                Map<String, @Nullable Object> entry =
                        withIntervals(FindingsTables.results(findings).values(result));
                entry.put("maxSeconds", Nanos.toSeconds(result.contender().durationNanos()));
                entries.add(entry);
            }
        }
        return entries;
    }
}
