package dev.tstar.research.reconcile;

import static dev.tstar.research.reconcile.StatementField.BOUGHT;
import static dev.tstar.research.reconcile.StatementField.PRICE;
import static dev.tstar.research.reconcile.StatementField.QTY;
import static dev.tstar.research.reconcile.StatementField.SIDE;
import static dev.tstar.research.reconcile.StatementField.SOLD;
import static dev.tstar.research.reconcile.StatementField.SYMBOL;

import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Faults;
import dev.tstar.text.Lines;
import dev.tstar.text.Place;
import dev.tstar.text.Row;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which of a statement's columns holds what. */
final class StatementLayout {
    private final Map<StatementField, String> chosen = new EnumMap<>(StatementField.class);
    private final List<String> headings;
    private final Place file;
    private final Faults faults = new Faults();

    /** {@code given} has the headings that the user named. An empty one says that no column holds the field. */
    StatementLayout(Lines lines, Map<StatementField, String> given) {
        file = new Place(lines.place().file(), 0);
        String[] known = Stream.concat(
                        given.values().stream().filter(heading -> !heading.isEmpty()),
                        Stream.of(StatementField.values()).flatMap(StatementField::usualHeadings))
                .toArray(String[]::new);
        headings = CsvReader.headings(lines, Columns.required(known));
        if (headings.isEmpty()) {
            throw file.fault("found no header row with a known heading; name the columns, as in "
                    + "--column symbol=HEADING --column side=HEADING --column qty=HEADING --column price=HEADING");
        }
        given.forEach(this::take);
        List<String> free = headings.stream()
                .filter(heading -> !chosen.containsValue(heading))
                .toList();
        for (StatementField field : StatementField.values()) {
            if (!given.containsKey(field) && !(isSplitQty(field) && has(QTY) && has(SIDE))) {
                recognise(field, free);
            }
        }
        if (has(BOUGHT) && has(SOLD)) {
            chosen.keySet().removeAll(List.of(QTY, SIDE));
        } else {
            chosen.keySet().removeAll(List.of(BOUGHT, SOLD));
        }
        faults.throwIfAny();
        Stream.of(SYMBOL, has(BOUGHT) ? BOUGHT : QTY, PRICE).forEach(this::require);
        faults.throwIfAny();
    }

    boolean has(StatementField field) {
        return chosen.containsKey(field);
    }

    Columns columns() {
        Columns columns = Columns.required(chosen.values().stream().distinct().toArray(String[]::new))
                .ignoringOthers()
                .withRowWords("buy", "sell", "b", "s")
                .withFreeText(headings.get(0));
        return headings.get(0).isEmpty() || chosen.containsValue(headings.get(0))
                ? columns
                : columns.optional(headings.get(0));
    }

    Value get(Row row, StatementField field) {
        return row.get(Objects.requireNonNull(chosen.get(field)));
    }

    Optional<Value> find(Row row, StatementField field) {
        return has(field) ? row.find(Objects.requireNonNull(chosen.get(field))) : Optional.empty();
    }

    /** A row of totals says so in its first cell or in one that is read. */
    boolean isTotal(Row row) {
        return Stream.concat(Stream.of(headings.get(0)), chosen.values().stream())
                        .anyMatch(heading -> row.raw(heading).matches("(?i)(sub|grand)?[ -]?totals?\\b.*"))
                && (find(row, PRICE).isEmpty() || find(row, SYMBOL).isEmpty());
    }

    String describe() {
        return chosen.entrySet().stream()
                .map(column -> column.getKey().key() + "=" + Words.quote(column.getValue()))
                .collect(Collectors.joining(", "));
    }

    private static boolean isSplitQty(StatementField field) {
        return field == BOUGHT || field == SOLD;
    }

    private void take(StatementField field, String typed) {
        if (!typed.isEmpty()) {
            headings.stream()
                    .filter(heading -> Words.fold(heading).equals(Words.fold(typed)))
                    .findFirst()
                    .ifPresentOrElse(
                            heading -> chosen.put(field, heading),
                            () -> faults.add(file.fault("there is no column " + Words.quote(typed)
                                    + Words.suggestionOrChoices(typed, headings))));
        }
    }

    private void recognise(StatementField field, List<String> free) {
        List<String> found = field.among(free);
        if (found.size() > 1) {
            faults.add(file.fault(field.key() + " could be any of the columns " + Words.list(found)
                    + "; choose with --column " + field.key() + "=HEADING"));
        } else if (found.size() == 1) {
            chosen.put(field, found.get(0));
        }
    }

    private void require(StatementField field) {
        if (!has(field)) {
            faults.add(file.fault("no column is known to hold the " + field.key() + "; name it with --column "
                    + field.key() + "=HEADING. The headings are " + Words.list(headings)));
        }
    }
}
