package dev.tstar.research.tca.report;

import static dev.tstar.text.page.CellFormat.HUNDREDTHS;
import static dev.tstar.text.page.CellFormat.TEXT;
import static dev.tstar.text.page.CellFormat.TIME;
import static dev.tstar.text.page.CellFormat.WHOLE;

import com.google.common.base.Strings;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.audit.Benchmark;
import dev.tstar.core.order.audit.Cost;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.research.tca.Costs;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.text.page.Column;
import dev.tstar.text.page.Table;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Adds up the legs of each basket and legged spread. Only money adds up, since the legs are different contracts. */
final class BasketTotals {
    static final Table<Row> TABLE = new Table<>(List.of(
            new Column<>("start", "Start (UTC)", TIME, row -> row.opened.timeNanos()),
            new Column<>("basket", "Basket", TEXT, row -> row.opened.name()),
            new Column<>("client", "Client", TEXT, row -> row.opened.client()),
            new Column<>("kind", "Kind", TEXT, row -> Wording.of(row.opened.kind())),
            new Column<>("size", "Legs", WHOLE, row -> row.opened.size()),
            new Column<>("legsCounted", "Counted", WHOLE, row -> row.costs.parents()),
            money("vsArrivalMoney", "Cost vs arrival", costs -> costs.against(Benchmark.ARRIVAL)),
            money("vsSweepMoney", "Cost vs sweep", costs -> costs.against(Benchmark.SWEEP)),
            money("unfilledMoney", "Cost unfilled", Costs::unfilled),
            new Column<>("currency", "Currency", TEXT, row -> Strings.emptyToNull(row.currency)),
            new Column<>("basketId", "Id", TEXT, row -> row.opened.basketId())));

    static final Table<Row> IN_BRIEF = TABLE.only(
            "basket",
            "kind",
            "size",
            "legsCounted",
            "vsArrivalMoney",
            "vsSweepMoney",
            "unfilledMoney",
            "currency",
            "client",
            "start");

    private final Map<String, Fact.BasketOpened> openedById = new HashMap<>();
    private final Map<String, String> basketIdsByLegId = new HashMap<>();
    private final Map<String, Row> rowsById = new HashMap<>();

    /** {@code costs} are those of the legs that the report's filter admits. */
    record Row(Fact.BasketOpened opened, String currency, Costs costs) {
        private Row plus(Row other) {
            return new Row(opened, currency.isEmpty() ? other.currency : currency, costs.plus(other.costs));
        }
    }

    void note(Fact fact) {
        if (fact instanceof Fact.BasketOpened opened) {
            openedById.put(opened.basketId(), opened);
        } else if (fact instanceof Fact.LegJoined joined) {
            basketIdsByLegId.put(joined.parentId(), joined.basketId());
        }
    }

    /** Does nothing unless the parent is a leg. */
    void add(ParentHistory history) {
        Fact.BasketOpened opened =
                openedById.get(basketIdsByLegId.remove(history.parent().id()));
        if (opened != null) {
            rowsById.merge(
                    opened.basketId(),
                    new Row(opened, history.parent().contract().currency(), history.costs()),
                    Row::plus);
        }
    }

    List<Row> oldestFirst() {
        return rowsById.values().stream()
                .sorted(Comparator.<Row>comparingLong(row -> row.opened.timeNanos())
                        .thenComparing(row -> row.opened.basketId()))
                .toList();
    }

    private static Column<Row> money(String key, String title, Function<Costs, Cost> cost) {
        return new Column<>(key, title, HUNDREDTHS, row -> ReportTables.money(cost.apply(row.costs)));
    }
}
