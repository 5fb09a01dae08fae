package dev.tstar.research.backtest.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.params.Algo;
import dev.tstar.research.backtest.Findings;
import dev.tstar.research.backtest.Result;
import dev.tstar.research.backtest.Skip;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.text.page.Json;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The findings as one JSON document. */
public final class FindingsJson {
    private FindingsJson() {}

    public static void write(Findings findings, Writer out) throws IOException {
        BacktestPlan plan = findings.plan();
        try (JsonGenerator json = Json.to(out)) {
            json.writeStartObject();
            json.writeObjectField("tapes", findings.tapes());
            json.writeStringField("from", Nanos.toInstant(findings.fromNanos()).toString());
            json.writeStringField("to", Nanos.toInstant(findings.toNanos()).toString());
            json.writeNumberField("starts", findings.starts());
            json.writeObjectFieldStart("skipped");
            for (Skip skip : Skip.values()) {
                json.writeNumberField(skip.key(), findings.skips().getOrDefault(skip, 0L));
            }
            json.writeEndObject();
            json.writeObjectField("warnings", FindingsText.warnings(findings));
            json.writeNumberField(
                    "orderLatencySeconds", Nanos.toSeconds(plan.frictions().orderLatencyNanos()));
            json.writeNumberField(
                    "feedLatencySeconds", Nanos.toSeconds(plan.frictions().feedLatencyNanos()));
            json.writeNumberField(
                    "refillHalfLifeSeconds", Nanos.toSeconds(plan.frictions().refillHalfLifeNanos()));
            json.writeObjectField(
                    "results",
                    results(findings, each -> each.name().equals(each.algo().label())));
            json.writeObjectField("twaps", results(findings, each -> each.algo() == Algo.TWAP));
            json.writeObjectField(
                    "comparisons",
                    findings.comparisons().stream()
                            .map(each -> withInterval(FindingsTables.COMPARISONS.values(each), "savingTicksCi95"))
                            .toList());
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static List<Map<String, @Nullable Object>> results(Findings findings, Predicate<Contender> wanted) {
        List<Map<String, @Nullable Object>> entries = new ArrayList<>();
        for (Result result : findings.results()) {
            if (wanted.test(result.contender())) {
                Map<String, @Nullable Object> entry =
                        withInterval(FindingsTables.RESULTS.values(result), "meanTicksCi95");
                entry.put("maxSeconds", Nanos.toSeconds(result.contender().durationNanos()));
                entries.add(entry);
            }
        }
        return entries;
    }

    /** Two columns of a table are one pair here. */
    private static Map<String, @Nullable Object> withInterval(Map<String, @Nullable Object> values, String key) {
        Object low = values.remove(key + "Low");
        Object high = values.remove(key + "High");
        values.put(key, low == null || high == null ? null : List.of(low, high));
        return values;
    }
}
