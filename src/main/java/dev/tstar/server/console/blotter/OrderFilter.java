package dev.tstar.server.console.blotter;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Ordering;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which rows of the blotter are wanted, and in what order. */
public final class OrderFilter {
    private static final ImmutableMap<String, Predicate<OrderRow>> STATES = ImmutableMap.of(
            "all", row -> true, "live", OrderRow::live, "held", OrderRow::held, "finished", row -> !row.live());

    private static final ImmutableMap<String, Function<OrderRow, @Nullable Comparable<?>>> SORT_KEYS =
            ImmutableMap.<String, Function<OrderRow, @Nullable Comparable<?>>>builder()
                    .put("acceptedAt", OrderRow::acceptedAt)
                    .put("endsAt", OrderRow::endsAt)
                    .put("clOrdId", OrderRow::clOrdId)
                    .put("client", OrderRow::client)
                    .put("account", OrderRow::account)
                    .put("symbol", OrderRow::symbol)
                    .put("status", OrderRow::status)
                    .put("orderQty", OrderRow::orderQty)
                    .put("leavesQty", OrderRow::leavesQty)
                    .put("filledShare", row -> row.filledQty() / (double) row.orderQty())
                    .put("slippageTicks", OrderRow::slippageTicks)
                    .put("cost", OrderRow::cost)
                    .put("horizonSeconds", OrderRow::horizonSeconds)
                    .buildOrThrow();

    private Predicate<OrderRow> wanted = row -> true;
    private Comparator<OrderRow> order = sorting("-acceptedAt");

    /**
     * From the parameters of a query. An empty value does not filter.
     *
     * @throws BadInputException for an unknown name or value, which would otherwise show the wrong orders
     */
    public OrderFilter(Map<String, String> query) {
        query.forEach((name, value) -> {
            if (!value.isBlank()) {
                add(name, value.strip());
            }
        });
    }

    public List<OrderRow> apply(List<OrderRow> rows) {
        return rows.stream().filter(wanted).sorted(order).toList();
    }

    private void add(String name, String value) {
        switch (name) {
            case "state" -> wanted = wanted.and(choose(name, value, STATES));
            case "side" -> wanted = wanted.and(hasSide(new Value(new Place("filter", 0), name, value).side()));
            case "client" -> wanted = wanted.and(row -> ClientNames.covers(value, row.client()));
            case "symbol" -> wanted = wanted.and(row -> row.symbol().equals(value));
            case "account" -> wanted = wanted.and(row -> value.equals(row.account()));
            case "id" -> wanted = wanted.and(row -> row.isCalled(value));
            case "q" -> wanted = wanted.and(mentions(value.toLowerCase(Locale.ROOT)));
            case "sort" -> order = sorting(value);
            default ->
                throw new BadInputException("unknown parameter " + Words.quote(name)
                        + Words.suggestionOrChoices(
                                name,
                                List.of(
                                        "state", "side", "client", "symbol", "account", "id", "q", "sort", "offset",
                                        "limit")));
        }
    }

    private static Predicate<OrderRow> hasSide(Side side) {
        return row -> row.side().equals(Wording.of(side));
    }

    private static Predicate<OrderRow> mentions(String text) {
        return row -> Stream.concat(
                        row.clOrdIds().stream(), Stream.of(row.id(), row.client(), row.account(), row.symbol()))
                .anyMatch(
                        field -> field != null && field.toLowerCase(Locale.ROOT).contains(text));
    }

    /** A leading minus sorts downwards. Rows without the value come last either way. */
    private static Comparator<OrderRow> sorting(String sort) {
        boolean down = sort.startsWith("-");
        Ordering<Comparable<?>> values = down ? Ordering.natural().reverse() : Ordering.natural();
        return Comparator.comparing(choose("sort", down ? sort.substring(1) : sort, SORT_KEYS), values.nullsLast());
    }

    private static <T> T choose(String name, String value, Map<String, T> choices) {
        T chosen = choices.get(value);
        if (chosen == null) {
            throw new BadInputException(
                    name + " cannot be " + Words.quote(value) + Words.suggestionOrChoices(value, choices.keySet()));
        }
        return chosen;
    }
}
