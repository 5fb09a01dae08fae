package dev.tstar.research.tca.report;

import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.AuditEvent;
import dev.tstar.research.tca.Costs;
import dev.tstar.research.tca.ParentHistory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a journal's facts once. A parent is handed on and forgotten when the engine retired it, so memory does not grow
 * with the journal.
 */
public final class CostReport implements Consumer<Fact> {
    static final int MAX_AUDIT_EVENTS = 200_000;

    private final Filter filter;
    private final int mostParents;
    private final List<ReportWriter> writers;
    private final Map<String, Open> open = new LinkedHashMap<>();
    private final Map<Total.Unit, Costs> costsByUnit = new LinkedHashMap<>();
    private final Latest<ParentHistory> parents;
    private final Latest<AuditEvent> audit =
            new Latest<>(MAX_AUDIT_EVENTS, Comparator.comparingLong(AuditEvent::sequence));
    private final BasketTotals baskets = new BasketTotals();
    private long sequence;

    /** Its events wait here because an amendment may yet give it the ClOrdID that the filter names. */
    private record Open(ParentHistory history, List<AuditEvent> events) {}

    /** {@code mostParents} is how many of the latest to keep for the {@link Summary}. */
    public CostReport(Filter filter, int mostParents, List<ReportWriter> writers) {
        this.filter = filter;
        this.mostParents = mostParents;
        this.writers = writers;
        parents = new Latest<>(
                mostParents,
                Comparator.comparingLong(ParentHistory::startNanos)
                        .thenComparing(history -> history.parent().id()));
    }

    @Override
    public void accept(Fact fact) {
        sequence++;
        baskets.note(fact);
        String parentId = parentIdOf(fact);
        Open known = parentId == null ? null : open.get(parentId);
        if (fact instanceof Fact.ParentAccepted accepted) {
            if (filter.choice().covers(accepted) && accepted.timeNanos() < filter.toNanos()) {
                open.put(accepted.parentId(), new Open(new ParentHistory(accepted), new ArrayList<>()));
            }
        } else if (known != null) {
            follow(known, fact);
        } else if (filter.spans(fact.timeNanos()) && filter.admits(fact)) {
            AuditEvent.of(sequence, fact, null).ifPresent(audit::add);
        }
    }

    /** Call after the last fact. Parents that are still live are reported as they stand. Returns how many audit events were too old to keep. */
    public long finish(String source) throws IOException {
        open.values().forEach(this::close);
        open.clear();
        List<Total> bySymbol = costsByUnit.entrySet().stream()
                .map(entry -> new Total(entry.getKey().symbol(), entry.getKey().currency(), true, entry.getValue()))
                .sorted(Comparator.comparing(Total::symbol))
                .toList();
        Summary summary = new Summary(
                source,
                filter,
                bySymbol,
                baskets.oldestFirst(),
                parents.oldestFirst(),
                parents.count(),
                audit.oldestFirst(),
                audit.count(),
                mostParents);
        for (ReportWriter writer : writers) {
            writer.finish(summary);
        }
        return summary.auditOmitted();
    }

    private void follow(Open parent, Fact fact) {
        if (filter.spans(fact.timeNanos())) {
            AuditEvent.of(sequence, fact, parent.history().parent()).ifPresent(parent.events()::add);
        }
        if (fact instanceof Fact.ParentRetired retired) {
            close(parent);
            open.remove(retired.parentId());
        } else if (fact instanceof Fact.OfParent change) {
            parent.history().apply(change);
        }
    }

    private void close(Open closed) {
        ParentHistory history = closed.history();
        Parent parent = history.parent();
        if (!filter.choice().names(parent)) {
            return;
        }
        closed.events().forEach(audit::add);
        if (filter.spans(parent.accepted().timeNanos())) {
            // A legged spread's legs are parents too, and its quantity and costs are theirs.
            if (!parent.isLeggedSpread()) {
                costsByUnit.merge(Total.Unit.of(parent.contract()), history.costs(), Costs::plus);
            }
            baskets.add(history);
            parents.add(history);
            writers.forEach(writer -> writer.add(history));
        }
    }

    private static @Nullable String parentIdOf(Fact fact) {
        if (fact instanceof Fact.OfParent ofParent) {
            return ofParent.parentId();
        }
        if (fact instanceof Fact.AlertRaised raised) {
            return raised.parentId();
        }
        return fact instanceof Fact.OperatorActed acted ? acted.parentId() : null;
    }
}
