package dev.tstar.server.config.tables;

import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Scope;
import dev.tstar.text.Row;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The rows of {@code limits.csv}, and what a cell that says {@code inherit} takes from a wider row. */
record LimitRows(Map<Scope, Row> rows) {

    /**
     * The scopes that have limits of their own. A client's row for all symbols inherits something else in each symbol
     * that has a row for all clients, so such pairs are added.
     */
    Set<Scope> scopes(List<String> columns) {
        Set<Scope> scopes = new LinkedHashSet<>(rows.keySet());
        rows.forEach((scope, row) -> {
            if (scope.client() != null
                    && scope.symbol() == null
                    && columns.stream().anyMatch(column -> inherits(row, column))) {
                symbolRows().forEach(symbolRow -> scopes.add(new Scope(scope.client(), symbolRow.symbol())));
            }
        });
        return scopes;
    }

    /** The cell that sets a limit in that scope. Empty means the default. */
    Optional<Value> cell(Scope scope, String column) {
        return cell(applying(scope), column);
    }

    /** The cells that would set a limit somewhere in that scope, if it had no row of its own. A firm never overrides its hub. */
    List<Value> overridden(Scope scope, String column) {
        String client = scope.client();
        String hub = client == null ? null : ClientNames.hubOf(client);
        if (!Objects.equals(hub, client)
                && (rows.containsKey(new Scope(hub, scope.symbol())) || rows.containsKey(new Scope(hub, null)))) {
            return List.of();
        }
        Stream<Scope> narrower = scope.client() != null && scope.symbol() == null
                ? symbolRows()
                        .map(symbolRow -> new Scope(scope.client(), symbolRow.symbol()))
                        .filter(pair -> !rows.containsKey(pair))
                : Stream.empty();
        return Stream.concat(Stream.of(scope), narrower)
                .flatMap(each -> cell(applying(each).skip(1), column).stream())
                .toList();
    }

    private static Optional<Value> cell(Stream<Row> applying, String column) {
        return applying.filter(row -> !inherits(row, column)).findFirst().flatMap(row -> row.find(column));
    }

    /** The most specific first, as {@link dev.tstar.core.risk.LimitTable#find} has them. */
    private Stream<Row> applying(Scope scope) {
        String client = scope.client();
        Stream<Scope> ofClients = client == null
                ? Stream.empty()
                : Stream.of(client, ClientNames.hubOf(client))
                        .flatMap(each -> Stream.of(new Scope(each, scope.symbol()), new Scope(each, null)));
        return Stream.concat(ofClients, Stream.of(new Scope(null, scope.symbol()), Scope.EVERYTHING))
                .distinct()
                .map(rows::get)
                .filter(Objects::nonNull);
    }

    private Stream<Scope> symbolRows() {
        return rows.keySet().stream().filter(scope -> scope.client() == null && scope.symbol() != null);
    }

    private static boolean inherits(Row row, String column) {
        return Words.fold(row.raw(column)).equals("inherit");
    }
}
