package dev.tstar.research.reconcile;

import dev.tstar.core.order.audit.FillRow;
import dev.tstar.text.Faults;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A statement compared with the journal: the breaks, and all that was assumed in finding them. */
public final class Reconciliation {
    private final VenueContracts contracts;
    private final NavigableSet<LocalDate> tradeDates;

    /** A corrected fill may stand on the statement under the correction's ExecID. */
    private final Map<String, String> firstExecIds = new HashMap<>();

    private final boolean byExecId;
    private final boolean byDate;
    private final List<Deal> theirs = new ArrayList<>();
    private final long fillCount;
    private final List<Break> breaks;
    private final List<String> notes;

    public Reconciliation(Statement statement, FillsInScope journal, VenueContracts contracts) {
        this.contracts = contracts;
        tradeDates = journal.tradeDates();
        for (FillRow fill : journal.fills()) {
            contracts.learnFrom(fill);
            List<String> ids = fill.fill().venueExecIds();
            ids.forEach(id -> firstExecIds.put(plain(id), ids.get(0)));
        }
        List<Statement.Line> lines =
                statement.lines().stream().filter(journal::covers).toList();
        byExecId = lines.stream().anyMatch(line -> firstExecIdOf(line) != null);
        byDate = !lines.isEmpty() && lines.stream().allMatch(line -> line.tradeDate() != null);
        Faults faults = new Faults();
        lines.forEach(line -> faults.check(() -> theirs.add(deal(line))));
        faults.throwIfAny();
        List<Deal> ours = journal.fills().stream().map(this::deal).toList();
        fillCount = ours.stream().filter(deal -> deal.qty() > 0).count();
        breaks = Matching.breaks(theirs, ours);

        notes = new ArrayList<>(statement.notes());
        notes.addAll(contracts.notes());
        if (lines.size() < statement.lines().size()) {
            notes.add(
                    "Rows of other trade dates, left out: " + (statement.lines().size() - lines.size()) + ".");
        }
        if (!byExecId && !lines.isEmpty()) {
            notes.add("The statement has none of the journal's ExecIDs, so quantities are compared at each price.");
        }
    }

    public boolean agrees() {
        return breaks.isEmpty();
    }

    public String text() {
        String dates = tradeDates.isEmpty()
                ? ""
                : tradeDates.size() == 1
                        ? " for trade date " + tradeDates.first()
                        : " for trade dates " + tradeDates.first() + " to " + tradeDates.last();
        return notes.stream().map(note -> Words.oneLine(note) + "\n").collect(Collectors.joining())
                + (agrees() ? "" : "\n" + Break.TABLE.text(breaks))
                + "\n" + (agrees() ? "No breaks" : count(breaks.size(), "break")) + ": "
                + count(theirs.size(), "trade") + " on the statement and " + count(fillCount, "fill")
                + " in the journal" + dates + ".\n";
    }

    public Map<String, Object> json() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("tradeDates", tradeDates.stream().map(LocalDate::toString).toList());
        json.put("statementTrades", theirs.size());
        json.put("journalFills", fillCount);
        json.put("breaks", breaks.stream().map(Break.TABLE::values).toList());
        json.put("notes", notes);
        return json;
    }

    /** A spreadsheet drops the zeros before an id that is all digits. */
    static String plain(String execId) {
        return execId.startsWith("0") ? execId.replaceFirst("^0+(?=\\d+$)", "") : execId;
    }

    private @Nullable String firstExecIdOf(Statement.Line line) {
        String execId = line.execId();
        return execId == null ? null : firstExecIds.get(plain(execId));
    }

    private Deal deal(Statement.Line line) {
        String symbol = contracts.symbol(line);
        BigDecimal price = contracts.price(line, symbol);
        String known = firstExecIdOf(line);
        return new Deal(
                known != null || !byExecId ? known : line.execId(),
                new Deal.Key(symbol, line.side(), price, byDate ? line.tradeDate() : null),
                line.qty(),
                contracts.show(symbol, price),
                "line " + line.price().place().line());
    }

    private Deal deal(FillRow fill) {
        String symbol = fill.order().contract().symbol();
        BigDecimal price = fill.fill().price();
        return new Deal(
                fill.venueExecId(),
                new Deal.Key(symbol, fill.order().side(), price, byDate ? fill.tradeDate() : null),
                fill.fill().qty(),
                contracts.show(symbol, price),
                fill.order().client() + " " + fill.order().clOrdId()
                        + (fill.fill().isInferred() ? ", inferred" : ""));
    }

    private static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
