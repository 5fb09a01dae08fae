package dev.tstar.research.reconcile;

import dev.tstar.text.page.CellFormat;
import dev.tstar.text.page.Column;
import dev.tstar.text.page.Table;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Trades on which the statement and the journal disagree. One of the lists may be empty. */
record Break(List<Deal> statement, List<Deal> journal) {
    static final Table<Break> TABLE = new Table<>(List.of(
            new Column<>("kind", "Break", CellFormat.TEXT, Break::kind),
            new Column<>("venueExecId", "ExecID", CellFormat.TEXT, Break::execId),
            new Column<>("statement", "Statement", CellFormat.PROSE, each -> describe(each.statement)),
            new Column<>("journal", "Journal", CellFormat.PROSE, each -> describe(each.journal))));

    private static final int MAX_DESCRIBED = 5;

    static long qty(List<Deal> deals) {
        return deals.stream().mapToLong(Deal::qty).sum();
    }

    String kind() {
        if (statement.isEmpty()) {
            return "not on the statement";
        } else if (journal.isEmpty()) {
            return "not in the journal";
        } else if (qty(journal) == 0) {
            return "busted in the journal";
        } else if (statement.size() > 1 && statement.get(0).execId() != null && qty(statement) > qty(journal)) {
            return "repeated on the statement";
        }
        String fields = Stream.of(
                        differs("symbol", Deal.Key::symbol),
                        differs("side", Deal.Key::side),
                        qty(statement) == qty(journal) ? "" : "quantity",
                        differs("price", Deal.Key::price),
                        differs("trade date", key -> String.valueOf(key.tradeDate())))
                .filter(field -> !field.isEmpty())
                .collect(Collectors.joining(", "));
        return fields.isEmpty() ? "quantity" : fields;
    }

    private String differs(String name, Function<Deal.Key, Object> field) {
        return both().map(Deal::key).map(field).distinct().count() > 1 ? name : "";
    }

    private @Nullable String execId() {
        List<String> ids =
                both().map(Deal::execId).filter(Objects::nonNull).distinct().toList();
        return ids.isEmpty() ? null : ids.get(0) + (ids.size() > 1 ? " and " + (ids.size() - 1) + " more" : "");
    }

    private Stream<Deal> both() {
        return Stream.concat(statement.stream(), journal.stream());
    }

    private static @Nullable String describe(List<Deal> deals) {
        if (deals.isEmpty()) {
            return null;
        }
        return deals.stream().limit(MAX_DESCRIBED).map(Deal::describe).collect(Collectors.joining("; "))
                + (deals.size() > MAX_DESCRIBED ? "; and more, " + qty(deals) + " in all" : "");
    }
}
