package dev.tstar.research.tca.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.tstar.core.order.audit.AuditEvent;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.text.page.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The report as one JSON document, written parent by parent. */
public final class JsonReport implements ReportWriter {
    private final JsonGenerator json;

    public JsonReport(Writer out) throws IOException {
        json = Json.to(out);
        json.writeStartObject();
        json.writeArrayFieldStart("parents");
    }

    @Override
    public void add(ParentHistory history) {
        Map<String, @Nullable Object> parent = ReportTables.PARENTS.values(history);
        parent.put(
                "children",
                ReportTables.ChildRow.allOf(history).stream()
                        .map(ReportTables.CHILDREN::values)
                        .toList());
        try {
            json.writeObject(parent);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void finish(Summary summary) throws IOException {
        json.writeEndArray();
        json.writeObjectField(
                "symbols",
                summary.bySymbol.stream().map(ReportTables.TOTALS::values).toList());
        json.writeObjectField(
                "currencies",
                summary.byCurrency().stream().map(ReportTables.TOTALS::values).toList());
        json.writeObjectField(
                "baskets",
                summary.baskets.stream().map(BasketTotals.TABLE::values).toList());
        json.writeObjectField("total", ReportTables.TOTALS.values(summary.total));
        json.writeArrayFieldStart("audit");
        for (AuditEvent event : summary.audit) {
            json.writeObject(ReportTables.AUDIT.values(event));
        }
        json.writeEndArray();
        json.writeNumberField("auditOmitted", summary.auditOmitted());
        json.writeEndObject();
        json.writeRaw('\n');
        json.close();
    }
}
