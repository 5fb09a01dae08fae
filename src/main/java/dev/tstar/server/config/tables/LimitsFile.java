package dev.tstar.server.config.tables;

import com.google.common.collect.ImmutableSet;
import dev.tstar.core.order.Scope;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Faults;
import dev.tstar.text.Row;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads {@code limits.csv}. */
public final class LimitsFile {
    private static final Columns COLUMNS = Columns.required("client", "symbol")
            .optional("max_order_qty", "max_order_value", "max_position", "max_child_qty")
            .optional("collar_ticks", "max_messages_per_second", "max_orders_per_second")
            .optional("max_filled_per_minute", "accounts");

    /** Sums of quantities this large still fit a long. */
    private static final long MAX_QTY = 1_000_000_000_000L;

    private LimitsFile() {}

    public static LimitTable read(
            Path file, Collection<String> clients, Collection<String> symbols, Faults faults, Consumer<String> notes) {
        Map<Scope, Limits> limits = new LinkedHashMap<>();
        Map<Scope, Row> rows = new LinkedHashMap<>();
        CsvReader.forEachRow(file, COLUMNS, faults, row -> {
            Limits read = limits(row, faults);
            Scope scope = new Scope(
                    nullForAll(row.get("client").text()),
                    nullForAll(row.get("symbol").text()));
            limits.put(scope, read);
            Row first = rows.putIfAbsent(scope, row);
            if (first != null) {
                throw row.place()
                        .fault("this client and symbol are already on line "
                                + first.place().line());
            }
        });
        rows.forEach((scope, row) -> {
            Predicate<String> clientHasRow = client -> rows.containsKey(new Scope(client, scope.symbol()));
            Predicate<String> symbolHasRow = symbol -> rows.containsKey(new Scope(scope.client(), symbol));
            faults.check(() -> checkName(
                    row.get("client"), clients, clientHasRow, "is the TargetCompID of no oms session", notes));
            faults.check(() -> checkName(row.get("symbol"), symbols, symbolHasRow, "is not in instruments.csv", notes));
        });
        LimitTable table = new LimitTable(limits);
        clients.stream()
                .filter(client -> symbols.stream()
                        .allMatch(symbol -> table.find(client, symbol).isEmpty()))
                .forEach(client -> notes.accept(file + ": no row covers " + client + ", so it cannot trade"));
        return table;
    }

    private static Limits limits(Row row, Faults faults) {
        Limits usual = Limits.DEFAULT;
        Function<Value, Long> count = value -> value.whole(0, MAX_QTY);
        long maxPosition = faults.read(row.find("max_position"), count).orElse(usual.maxPosition());
        return new Limits(
                faults.read(row.find("max_order_qty"), count).orElse(usual.maxOrderQty()),
                faults.read(row.find("max_order_value"), Value::positive).orElse(usual.maxOrderValue()),
                maxPosition,
                faults.read(row.find("max_child_qty"), value -> value.whole(1, MAX_QTY))
                        .orElse(usual.maxChildQty()),
                faults.read(row.find("collar_ticks"), count).orElse(usual.collarTicks()),
                faults.read(row.find("max_messages_per_second"), value -> value.integer(1, 1_000_000))
                        .orElse(usual.maxMessagesPerSecond()),
                faults.read(row.find("accounts"), LimitsFile::accounts).orElse(usual.accounts()),
                faults.read(row.find("max_filled_per_minute"), value -> value.whole(1, MAX_QTY))
                        .orElse(Math.max(usual.maxFilledPerMinute(), 2 * maxPosition)),
                faults.read(row.find("max_orders_per_second"), value -> value.integer(1, 1_000_000))
                        .orElse(usual.maxOrdersPerSecond()));
    }

    private static Set<String> accounts(Value list) {
        if (list.items().isEmpty()) {
            throw list.fault("names no account; leave it empty to allow any");
        }
        return list.raw().equals("*")
                ? Set.of()
                : list.items().stream().map(Value::identifier).collect(ImmutableSet.toImmutableSet());
    }

    /**
     * A row may wait for a client or a contract that is yet to come. But one that looks meant for a name with no such
     * row is a fault, since that name's orders would fall to a looser row.
     */
    private static void checkName(
            Value name, Collection<String> known, Predicate<String> hasRow, String unknown, Consumer<String> notes) {
        String text = name.text();
        // With none known, the file that lists them is at fault and has been reported.
        if (text.equals("*") || known.isEmpty() || known.contains(text)) {
            return;
        }
        if (text.matches("(?i).*[*?].*|all|any|default")) {
            throw name.fault(unknown + "; only a lone * stands for all");
        }
        String meant =
                Words.suggestion(text, known.stream().filter(hasRow.negate()).toList());
        if (!meant.isEmpty()) {
            throw name.fault(unknown + meant + " If not, start the row with #");
        }
        notes.accept(name.place() + ": " + name.name() + " " + Words.quote(text) + " " + unknown
                + ", so the row has no effect");
    }

    private static @Nullable String nullForAll(String name) {
        return name.equals("*") ? null : name;
    }
}
