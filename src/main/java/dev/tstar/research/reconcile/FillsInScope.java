package dev.tstar.research.reconcile;

import dev.tstar.core.order.audit.FillRow;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The journal's fills that a statement should have: those from its first trade date to its last. */
public record FillsInScope(List<FillRow> fills, NavigableSet<LocalDate> tradeDates) {

    /** Reads the journal, and may be asked to again. */
    public interface Fills {
        void forEach(Consumer<FillRow> reader) throws IOException;
    }

    /** A fill of another date is taken too if the statement has its ExecID, so that the break names the date. */
    public static FillsInScope of(Statement statement, Fills journal, @Nullable LocalDate tradeDate)
            throws IOException {
        Set<String> execIds = statement.lines().stream()
                .map(Statement.Line::execId)
                .filter(Objects::nonNull)
                .map(Reconciliation::plain)
                .collect(Collectors.toSet());
        NavigableSet<LocalDate> dates = new TreeSet<>();
        if (tradeDate != null) {
            dates.add(tradeDate);
        } else {
            statement.lines().stream()
                    .map(Statement.Line::tradeDate)
                    .filter(Objects::nonNull)
                    .forEach(dates::add);
        }
        if (dates.isEmpty()) {
            dates.addAll(impliedDates(journal, execIds));
        }
        List<FillRow> fills = new ArrayList<>();
        journal.forEach(fill -> {
            if (spans(dates, fill.tradeDate()) || isAmong(fill, execIds)) {
                fills.add(fill);
            }
        });
        // Some venues use their ExecIDs again each day.
        Set<String> found = fills.stream()
                .filter(fill -> spans(dates, fill.tradeDate()))
                .flatMap(fill -> fill.fill().venueExecIds().stream())
                .map(Reconciliation::plain)
                .collect(Collectors.toSet());
        fills.removeIf(fill -> !spans(dates, fill.tradeDate()) && (tradeDate != null || isAmong(fill, found)));
        fills.sort(FillRow.OLDEST_FIRST);
        return new FillsInScope(fills, dates);
    }

    /** Whether a line of the statement is to be compared. */
    boolean covers(Statement.Line line) {
        LocalDate date = line.tradeDate();
        return date == null || spans(tradeDates, date);
    }

    private static boolean spans(NavigableSet<LocalDate> dates, LocalDate date) {
        return !dates.isEmpty() && !date.isBefore(dates.first()) && !date.isAfter(dates.last());
    }

    /** For a statement with no dates: those of the fills whose ExecIDs it has, or the journal's only one. */
    private static Set<LocalDate> impliedDates(Fills journal, Set<String> execIds) throws IOException {
        NavigableSet<LocalDate> all = new TreeSet<>();
        Set<LocalDate> named = new TreeSet<>();
        journal.forEach(fill -> {
            all.add(fill.tradeDate());
            if (isAmong(fill, execIds)) {
                named.add(fill.tradeDate());
            }
        });
        if (named.isEmpty() && all.size() > 1) {
            throw new BadInputException("the statement does not tell its trade date, and the journal has fills from "
                    + all.first() + " to " + all.last() + "; give --trade-date");
        }
        return named.isEmpty() ? all : named;
    }

    private static boolean isAmong(FillRow fill, Set<String> execIds) {
        return fill.fill().venueExecIds().stream().map(Reconciliation::plain).anyMatch(execIds::contains);
    }
}
