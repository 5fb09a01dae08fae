package dev.tstar.research.tca.report;

import com.google.common.base.Strings;
import dev.tstar.core.order.audit.AuditEvent;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.text.Words;
import dev.tstar.text.page.CellFormat;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is left when the facts have been read: totals over all parents, the latest parents, and the audit trail. */
public final class Summary {
    static final String COSTS_NOTE =
            "Figures are ticks a contract, or where headed Cost, money in the instrument's own currency. Positive is worse than the benchmark.";

    final List<Total> bySymbol;
    final Total total;
    final List<BasketTotals.Row> baskets;
    final List<ParentHistory> latestParents;
    final List<AuditEvent> audit;
    final long auditCount;
    final Filter filter;
    private final long parentCount;
    private final String source;
    private final int mostRows;

    Summary(
            String source,
            Filter filter,
            List<Total> bySymbol,
            List<BasketTotals.Row> baskets,
            List<ParentHistory> latestParents,
            long parentCount,
            List<AuditEvent> audit,
            long auditCount,
            int mostRows) {
        this.source = source;
        this.filter = filter;
        this.bySymbol = bySymbol;
        this.baskets = baskets;
        this.latestParents = latestParents;
        this.parentCount = parentCount;
        this.audit = audit;
        this.auditCount = auditCount;
        this.mostRows = mostRows;
        total = Total.of(bySymbol);
    }

    long parentCount() {
        return parentCount;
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

    /** Once any contract names its currency, those that name none are not taken to share one. */
    List<Total> byCurrency() {
        boolean anyNamed = bySymbol.stream().anyMatch(each -> !Strings.isNullOrEmpty(each.currency()));
        return bySymbol.stream()
                .filter(each -> !anyNamed || !Strings.isNullOrEmpty(each.currency()))
                .collect(Collectors.groupingBy(
                        each -> Strings.nullToEmpty(each.currency()), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Total::of)
                .toList();
    }

    /** A row for each contract, and one that counts all if there are several. */
    List<Total> tickRows() {
        return bySymbol.size() < 2
                ? bySymbol
                : Stream.concat(bySymbol.stream(), Stream.of(total)).toList();
    }

    /** A row for each contract, and one for each currency that several share. */
    List<Total> moneyRows() {
        Stream<Total> sums = byCurrency().stream()
                .filter(sum -> !sum.oneContract())
                .map(sum -> total.currency() != null
                        ? sum
                        : new Total("all in " + sum.currency(), sum.currency(), false, sum.costs()));
        return Stream.concat(bySymbol.stream(), sums).toList();
    }

    List<AuditEvent> latestAudit() {
        return audit.subList(Math.max(0, audit.size() - mostRows), audit.size());
    }

    String parentsHeading() {
        return heading("Parents", latestParents.size(), parentCount());
    }

    List<BasketTotals.Row> latestBaskets() {
        return baskets.subList(Math.max(0, baskets.size() - mostRows), baskets.size());
    }

    String basketsHeading() {
        return heading("Baskets and legged spreads", latestBaskets().size(), baskets.size());
    }

    String auditHeading() {
        return heading("Audit trail", latestAudit().size(), auditCount);
    }

    private static String heading(String title, long shown, long count) {
        return shown == count ? title : title + ": the latest " + shown + " of " + CellFormat.WHOLE.show(count);
    }
}
