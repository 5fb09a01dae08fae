package dev.tstar.core.risk;

import com.google.common.collect.ImmutableMap;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Scope;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Limits by client and instrument. Where no row applies, there is no trading.
 *
 * @param groups every one that covers an order holds as well
 * @param spreadsCountInLegs whether a listed spread counts towards the rows of its legs
 */
public record LimitTable(Map<Scope, Limits> rows, List<GroupLimits> groups, boolean spreadsCountInLegs) {

    public LimitTable {
        rows = ImmutableMap.copyOf(rows);
    }

    public LimitTable(Map<Scope, Limits> rows) {
        this(rows, List.of(), false);
    }

    /** The same limits for everyone in everything. */
    public static LimitTable forAll(Limits limits) {
        return new LimitTable(Map.of(Scope.EVERYTHING, limits));
    }

    /**
     * The most specific row: client and symbol, then client alone, then symbol alone, then neither. For a firm behind a
     * hub, the hub's row comes before those for all clients; if both have a row, the tighter of each limit holds.
     */
    public Optional<Limits> find(String client, String symbol) {
        Optional<Limits> hubRow = findOwn(ClientNames.hubOf(client), symbol);
        return findOwn(client, symbol)
                .map(own -> hubRow.map(own::within).orElse(own))
                .or(() -> hubRow)
                .or(() -> first(new Scope(null, symbol), Scope.EVERYTHING));
    }

    /** The most specific row that names this client. */
    public Optional<Limits> findOwn(String client, String symbol) {
        return first(new Scope(client, symbol), new Scope(client, null));
    }

    public boolean namesAccount(@Nullable String account) {
        return account != null && groups.stream().anyMatch(group -> account.equals(group.account()));
    }

    private Optional<Limits> first(Scope narrow, Scope wide) {
        return Optional.ofNullable(rows.getOrDefault(narrow, rows.get(wide)));
    }
}
