package dev.tstar.research.tca.report;

import dev.tstar.core.order.audit.AuditEvent;
import dev.tstar.research.tca.Costs;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.research.tca.report.ReportTables.Total;
import dev.tstar.text.Words;
import dev.tstar.text.page.CellFormat;
import java.util.List;
import java.util.stream.Stream;

/** What is left when the facts have been read: totals over all parents, the latest parents, and the audit trail. */
public final class Summary {
    static final String COSTS_NOTE =
            "Costs are ticks a contract, or where marked $, money in the instrument's own currency. Positive is worse than the benchmark.";

    final List<Total> bySymbol;
    final Total total;
    final List<ParentHistory> latestParents;
    final List<AuditEvent> audit;
    final long auditCount;
    private final String source;
    private final Filter filter;
    private final int mostRows;

    Summary(
            String source,
            Filter filter,
            List<Total> bySymbol,
            List<ParentHistory> latestParents,
            List<AuditEvent> audit,
            long auditCount,
            int mostRows) {
        this.source = source;
        this.filter = filter;
        this.bySymbol = bySymbol;
        this.latestParents = latestParents;
        this.audit = audit;
        this.auditCount = auditCount;
        this.mostRows = mostRows;
        total = new Total("all", bySymbol.stream().map(Total::costs).reduce(Costs.NONE, Costs::plus));
    }

    long parentCount() {
        return total.costs().parents();
    }

    /** How many audit events were too old to be kept. */
    long auditOmitted() {
        return auditCount - audit.size();
    }

    String headline() {
        String narrowed = filter.describe();
        return Words.oneLine(CellFormat.WHOLE.show(parentCount())
                + (parentCount() == 1 ? " parent in " : " parents in ")
                + source
                + (narrowed.isEmpty() ? "" : " (" + narrowed + ")"));
    }

    /** A row for each instrument, and one for all if there are several. */
    List<Total> totalRows() {
        return bySymbol.size() < 2
                ? bySymbol
                : Stream.concat(bySymbol.stream(), Stream.of(total)).toList();
    }

    List<AuditEvent> latestAudit() {
        return audit.subList(Math.max(0, audit.size() - mostRows), audit.size());
    }

    String parentsHeading() {
        return heading("Parents", latestParents.size(), parentCount());
    }

    String auditHeading() {
        return heading("Audit trail", latestAudit().size(), auditCount);
    }

    private static String heading(String title, long shown, long count) {
        return shown == count ? title : title + ": the latest " + shown + " of " + CellFormat.WHOLE.show(count);
    }
}
