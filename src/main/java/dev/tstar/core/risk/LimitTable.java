package dev.tstar.core.risk;

import com.google.common.collect.ImmutableMap;
import dev.tstar.core.order.Scope;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Limits by client and instrument. Where no row applies, there is no trading. */
public record LimitTable(Map<Scope, Limits> rows) {

    public LimitTable {
        rows = ImmutableMap.copyOf(rows);
    }

    /** The same limits for everyone in everything. */
    public static LimitTable forAll(Limits limits) {
        return new LimitTable(Map.of(Scope.EVERYTHING, limits));
    }

    /** The most specific row: client and symbol, then client alone, then symbol alone, then neither. */
    public Optional<Limits> find(String client, String symbol) {
        return Stream.of(new Scope(client, symbol), new Scope(client, null), new Scope(null, symbol), Scope.EVERYTHING)
                .map(rows::get)
                .filter(Objects::nonNull)
                .findFirst();
    }
}
