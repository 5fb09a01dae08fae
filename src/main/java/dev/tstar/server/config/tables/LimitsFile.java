package dev.tstar.server.config.tables;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Scope;
import dev.tstar.core.risk.GroupLimits;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Reads {@code limits.csv}. */
public final class LimitsFile {
    /** How much each column's limit allows: the more, the looser. */
    private static final ImmutableMap<String, ToDoubleFunction<Limits>> ALLOWANCES = ImmutableMap.of(
            "max_order_qty",
            Limits::maxOrderQty,
            "max_order_value",
            limits -> limits.maxOrderValue().doubleValue(),
            "max_position",
            Limits::maxPosition,
            "max_child_qty",
            Limits::maxChildQty,
            "collar_ticks",
            Limits::collarTicks,
            "max_messages_per_second",
            Limits::maxMessagesPerSecond,
            "max_orders_per_second",
            Limits::maxOrdersPerSecond,
            "max_filled_per_minute",
            Limits::maxFilledPerMinute,
            "max_price_through_percent",
            limits -> Objects.requireNonNullElse(limits.maxPriceThroughPercent(), Double.POSITIVE_INFINITY),
            "accounts",
            limits -> limits.accounts().isEmpty() ? 1 : 0);

    private static final Columns COLUMNS = Columns.required("client", "symbol")
            .optional(ALLOWANCES.keySet().toArray(String[]::new))
            .optional("product", "account");

    /** Sums of quantities this large still fit a long. */
    static final long MAX_QTY = 1_000_000_000_000L;

    private LimitsFile() {}

    public static LimitTable read(
            Path file,
            Collection<String> clients,
            Collection<String> symbols,
            List<Instrument> instruments,
            boolean spreadsCountInLegs,
            Faults faults,
            Consumer<String> notes) {
        GroupRows groups = new GroupRows(instruments);
        Map<Scope, Limits> limits = new LinkedHashMap<>();
        Map<Scope, Row> rows = new LinkedHashMap<>();
        CsvReader.forEachRow(file, COLUMNS, faults, row -> {
            if (GroupRows.isGroup(row)) {
                groups.add(row, ALLOWANCES.keySet());
                checkGroupNames(row, clients, symbols, instruments, notes);
                return;
            }
            Scope scope = new Scope(
                    nullForAll(row.get("client").text()),
                    nullForAll(row.get("symbol").text()));
            Row first = rows.putIfAbsent(scope, row);
            if (first != null) {
                throw row.place()
                        .fault("this client and symbol are already on line "
                                + first.place().line());
            }
        });
        LimitRows cells = new LimitRows(rows);
        for (Scope scope : cells.scopes(COLUMNS.optional())) {
            limits.put(scope, limits(column -> cells.cell(scope, column), faults));
        }
        rows.forEach((scope, row) -> {
            noteLoosened(scope, row, cells, Objects.requireNonNull(limits.get(scope)), notes);
            Predicate<String> clientHasRow = client -> rows.containsKey(new Scope(client, scope.symbol()));
            Predicate<String> symbolHasRow = symbol -> rows.containsKey(new Scope(scope.client(), symbol));
            faults.check(() -> checkName(
                    row.get("client"),
                    withFirm(clients, row.get("client").text()),
                    clientHasRow,
                    "is the TargetCompID of no oms session",
                    notes));
            faults.check(() -> checkName(row.get("symbol"), symbols, symbolHasRow, "is not in instruments.csv", notes));
        });
        noteMisspeltAccounts(file, limits.values(), groups.groups(), notes);
        LimitTable table = new LimitTable(limits, groups.groups(), spreadsCountInLegs);
        clients.stream()
                .filter(client -> symbols.stream()
                        .allMatch(symbol -> table.find(client, symbol).isEmpty()))
                .forEach(client -> notes.accept(file + ": no row covers " + client + ", so it cannot trade"));
        return table;
    }

    /** Accounts are not configured, so only the lists of permitted ones can show that a row names the wrong one. */
    private static void noteMisspeltAccounts(
            Path file, Collection<Limits> rows, List<GroupLimits> groups, Consumer<String> notes) {
        List<String> permitted =
                rows.stream().flatMap(row -> row.accounts().stream()).distinct().toList();
        boolean allListed = rows.stream().noneMatch(row -> row.accounts().isEmpty());
        for (GroupLimits group : groups) {
            String account = group.account();
            if (account != null
                    && !permitted.contains(account)
                    && (allListed || permitted.stream().anyMatch(account::equalsIgnoreCase))) {
                notes.accept(file + ": the account " + Words.quote(account)
                        + " has limits, but is in no list of accounts" + Words.suggestion(account, permitted));
            }
        }
    }

    /** An empty cell means the default, which may allow more than the wider row that this one takes the place of. */
    private static void noteLoosened(Scope scope, Row row, LimitRows cells, Limits own, Consumer<String> notes) {
        ALLOWANCES.forEach((column, allowance) -> {
            if (row.find(column).isPresent()) {
                return;
            }
            cells.overridden(scope, column).stream()
                    .filter(wider -> allowance.applyAsDouble(own)
                            > allowance.applyAsDouble(limits(
                                    name -> name.equals(column) ? Optional.of(wider) : Optional.empty(), new Faults())))
                    .findFirst()
                    .ifPresent(wider -> notes.accept(
                            "%s: %s is empty, so it is %s, which is looser than %s on line %d; write inherit to keep that"
                                    .formatted(
                                            row.place(),
                                            column,
                                            describeDefault(column, allowance.applyAsDouble(own)),
                                            Words.quote(wider.raw()),
                                            wider.place().line())));
        });
    }

    private static String describeDefault(String column, double allowance) {
        if (column.equals("accounts")) {
            return "any account";
        }
        return Double.isInfinite(allowance) ? "no limit" : "the default of " + (long) allowance;
    }

    private static void checkGroupNames(
            Row row,
            Collection<String> clients,
            Collection<String> symbols,
            List<Instrument> instruments,
            Consumer<String> notes) {
        // The empty product of an instrument that has none keeps this list from being empty, which would skip the
        // check.
        List<String> products = instruments.stream()
                .map(each -> each.names().product())
                .distinct()
                .toList();
        row.find("client")
                .ifPresent(name -> checkName(
                        name,
                        withFirm(clients, name.text()),
                        each -> false,
                        "is the TargetCompID of no oms session",
                        notes));
        row.find("symbol")
                .ifPresent(name -> checkName(name, symbols, each -> false, "is not in instruments.csv", notes));
        row.find("product")
                .ifPresent(name -> checkName(
                        name, products, String::isEmpty, "is not in the product column of instruments.csv", notes));
    }

    private static Limits limits(Function<String, Optional<Value>> cells, Faults faults) {
        Limits usual = Limits.DEFAULT;
        Function<Value, Long> count = value -> value.whole(0, MAX_QTY);
        long maxPosition = faults.read(cells.apply("max_position"), count).orElse(usual.maxPosition());
        return new Limits(
                faults.read(cells.apply("max_order_qty"), count).orElse(usual.maxOrderQty()),
                faults.read(cells.apply("max_order_value"), Value::positive).orElse(usual.maxOrderValue()),
                maxPosition,
                faults.read(cells.apply("max_child_qty"), value -> value.whole(1, MAX_QTY))
                        .orElse(usual.maxChildQty()),
                faults.read(cells.apply("collar_ticks"), count).orElse(usual.collarTicks()),
                faults.read(cells.apply("max_messages_per_second"), value -> value.integer(1, 1_000_000))
                        .orElse(usual.maxMessagesPerSecond()),
                faults.read(cells.apply("accounts"), LimitsFile::accounts).orElse(usual.accounts()),
                faults.read(cells.apply("max_filled_per_minute"), value -> value.whole(1, MAX_QTY))
                        .orElse(Math.max(usual.maxFilledPerMinute(), 2 * maxPosition)),
                faults.read(cells.apply("max_orders_per_second"), value -> value.integer(1, 1_000_000))
                        .orElse(usual.maxOrdersPerSecond()),
                faults.read(
                                cells.apply("max_price_through_percent"),
                                value -> value.withoutPercentSign().number(0.01, 1000))
                        .orElse(null));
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

    /** A firm behind a known hub counts as known, since firms are not configured. */
    private static Collection<String> withFirm(Collection<String> clients, String name) {
        return clients.contains(ClientNames.hubOf(name)) && !name.contains("*") ? List.of(name) : clients;
    }

    private static @Nullable String nullForAll(String name) {
        return name.equals("*") ? null : name;
    }
}
