package dev.tstar.research.tca.report;

import static dev.tstar.text.page.CellFormat.HUNDREDTHS;
import static dev.tstar.text.page.CellFormat.PERCENT;
import static dev.tstar.text.page.CellFormat.PRICE;
import static dev.tstar.text.page.CellFormat.PROSE;
import static dev.tstar.text.page.CellFormat.TENTHS;
import static dev.tstar.text.page.CellFormat.TEXT;
import static dev.tstar.text.page.CellFormat.THOUSANDTHS;
import static dev.tstar.text.page.CellFormat.TIME;
import static dev.tstar.text.page.CellFormat.WHOLE;

import com.google.common.base.Ascii;
import com.google.common.base.CaseFormat;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.AuditEvent;
import dev.tstar.core.order.audit.Benchmark;
import dev.tstar.core.order.audit.Cost;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.research.tca.Costs;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.text.page.Column;
import dev.tstar.text.page.ShownPrice;
import dev.tstar.text.page.Table;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Every figure in a report. The keys are an interface: programs read them. */
final class ReportTables {
    static final Table<ParentHistory> PARENTS = new Table<>(parentColumns());
    static final Table<Total> TOTALS = new Table<>(totalColumns());
    static final Table<ChildRow> CHILDREN = new Table<>(childColumns());
    static final Table<AuditEvent> AUDIT = new Table<>(List.of(
            new Column<>("time", "Time (UTC)", TIME, AuditEvent::timeNanos),
            new Column<>("event", "Event", TEXT, AuditEvent::kind),
            new Column<>("by", "By", TEXT, AuditEvent::by),
            new Column<>("order", "Order", TEXT, AuditEvent::order),
            new Column<>("detail", "Detail", PROSE, AuditEvent::detail)));

    static final Table<ParentHistory> PARENTS_IN_BRIEF = PARENTS.only(
            "clOrdId",
            "symbol",
            "side",
            "orderQty",
            "filledQty",
            "vsArrivalTicks",
            "vsSweepTicks",
            "vsVwapTicks",
            "vsEndTicks",
            "vsArrivalMoney",
            "currency",
            "passiveShare",
            "status",
            "client",
            "start");
    static final Table<Total> TOTALS_IN_TICKS = TOTALS.only(
            "symbol",
            "vsArrivalTicks",
            "vsSweepTicks",
            "vsVwapTicks",
            "vsEndTicks",
            "passiveShare",
            "parents",
            "orderQty",
            "filledQty");
    static final Table<Total> TOTALS_IN_MONEY = TOTALS.only(
            "symbol", "vsArrivalMoney", "vsSweepMoney", "vsVwapMoney", "vsEndMoney", "unfilledMoney", "currency");
    static final Table<ChildRow> CHILDREN_IN_BRIEF = CHILDREN.only(
            "seconds",
            "childId",
            "purpose",
            "qty",
            "price",
            "filledQty",
            "outcome",
            "mid",
            "premiumTicks",
            "sigmaTicks",
            "horizonSeconds",
            "targetLeftQty");

    /** People see an average to this many more decimals than the tick. */
    private static final int EXTRA_DECIMALS = 2;

    record ChildRow(ParentHistory history, Child child) {
        static List<ChildRow> allOf(ParentHistory history) {
            return history.parent().children().stream()
                    .map(child -> new ChildRow(history, child))
                    .toList();
        }

        private ModelSnapshot reading() {
            return child.sent().reading();
        }

        private TickSize tickSize() {
            return history.parent().contract().tickSize();
        }
    }

    private record NamedCost(String key, String title, Function<Costs, Cost> cost) {}

    private ReportTables() {}

    private static List<Column<ParentHistory>> parentColumns() {
        List<Column<Parent>> terms = new ArrayList<>(List.of(
                new Column<>("orderId", "OrderID", TEXT, Parent::id),
                new Column<>("client", "Client", TEXT, Parent::client),
                new Column<>(
                        "clOrdId", "Order", TEXT, parent -> parent.accepted().clOrdId()),
                new Column<>(
                        "account", "Account", TEXT, parent -> parent.accepted().account()),
                new Column<>("symbol", "Symbol", TEXT, Parent::symbol),
                new Column<>("side", "Side", TEXT, parent -> Wording.of(parent.side())),
                new Column<>(
                        "algo",
                        "Algo",
                        TEXT,
                        parent -> parent.terms().params().algo().label()),
                new Column<>("status", "Status", TEXT, parent -> Wording.of(parent.status())),
                new Column<>("avgPrice", "Average price", PRICE, ReportTables::avgPrice)));
        for (Benchmark benchmark : Benchmark.values()) {
            terms.add(new Column<>(
                    Wording.of(benchmark) + "Price",
                    Ascii.toUpperCase(benchmark.title().charAt(0))
                            + benchmark.title().substring(1),
                    PRICE,
                    parent -> price(parent, benchmark)));
        }
        terms.add(new Column<>("sweepExtrapolated", "Extrapolated", TEXT, ReportTables::extrapolated));
        List<Column<ParentHistory>> columns = new ArrayList<>();
        columns.add(new Column<>("start", "Start (UTC)", TIME, ParentHistory::startNanos));
        columns.add(new Column<>("seconds", "Seconds", TENTHS, ParentHistory::seconds));
        terms.forEach(column -> columns.add(column.of(ParentHistory::parent)));
        // A legged spread's money is in the rows of its legs, which may have different multipliers.
        columns.addAll(costColumns(
                ParentHistory::costs,
                history -> true,
                history -> !history.parent().isLeggedSpread()));
        columns.add(currencyColumn(history -> history.parent().contract().currency()));
        return columns;
    }

    private static List<Column<Total>> totalColumns() {
        List<Column<Total>> columns = new ArrayList<>();
        columns.add(new Column<>("symbol", "Symbol", TEXT, Total::symbol));
        columns.add(
                new Column<>("parents", "Orders", WHOLE, total -> total.costs().parents()));
        columns.addAll(costColumns(Total::costs, Total::oneContract, total -> total.currency() != null));
        columns.add(currencyColumn(Total::currency));
        return columns;
    }

    private static <T> Column<T> currencyColumn(Column.Value<T> currency) {
        return new Column<>("currency", "Currency", TEXT, row -> "".equals(currency.of(row)) ? null : currency.of(row));
    }

    /** A row's ticks and money are left empty where they do not add up. */
    private static <T> List<Column<T>> costColumns(
            Function<T, Costs> costsOf, Predicate<T> oneContract, Predicate<T> oneCurrency) {
        List<Column<Costs>> counts = List.of(
                new Column<>("orderQty", "Qty", WHOLE, Costs::orderQty),
                new Column<>("filledQty", "Filled", WHOLE, Costs::filledQty),
                new Column<>("passiveShare", "Passive", PERCENT, Costs::passiveShare),
                new Column<>("childCount", "Children", WHOLE, Costs::children),
                new Column<>("messageCount", "Messages", WHOLE, Costs::messages),
                new Column<>("fillCount", "Fills", WHOLE, Costs::fillCount));
        List<Column<T>> columns = new ArrayList<>();
        counts.forEach(column -> columns.add(column.of(costsOf)));
        for (NamedCost named : namedCosts()) {
            Function<T, Cost> cost = costsOf.andThen(named.cost);
            columns.add(new Column<>(
                    named.key + "Ticks",
                    named.title,
                    HUNDREDTHS,
                    row -> oneContract.test(row) ? cost.apply(row).ticks() : null));
            columns.add(new Column<>(
                    named.key + "Money",
                    "Cost " + named.title,
                    HUNDREDTHS,
                    row -> oneCurrency.test(row) ? money(cost.apply(row)) : null));
        }
        return columns;
    }

    private static List<NamedCost> namedCosts() {
        List<NamedCost> named = new ArrayList<>();
        for (Benchmark benchmark : Benchmark.values()) {
            String key = CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, "VS_" + benchmark.name());
            named.add(new NamedCost(key, "vs " + benchmark.title(), costs -> costs.against(benchmark)));
        }
        named.add(new NamedCost("unfilled", "unfilled", Costs::unfilled));
        return named;
    }

    private static List<Column<ChildRow>> childColumns() {
        return List.of(
                new Column<>("time", "Time (UTC)", TIME, row -> row.child.sent().timeNanos()),
                new Column<>(
                        "seconds",
                        "At (s)",
                        THOUSANDTHS,
                        row -> Nanos.toSeconds(row.child.sent().timeNanos() - row.history.startNanos())),
                new Column<>("orderId", "OrderID", TEXT, row -> row.child.parentId()),
                new Column<>("childId", "Child", TEXT, row -> row.child.id()),
                new Column<>(
                        "purpose",
                        "Why",
                        TEXT,
                        row -> Wording.of(row.child.sent().purpose())),
                new Column<>("qty", "Qty", WHOLE, row -> row.child.sent().qty()),
                new Column<>(
                        "price",
                        "Price",
                        PRICE,
                        row -> shown(row.history.parent(), row.tickSize().price(row.child.priceTicks()))),
                new Column<>("filledQty", "Filled", WHOLE, row -> row.child.filledQty()),
                new Column<>("outcome", "Outcome", TEXT, row -> outcome(row.child)),
                new Column<>(
                        "mid",
                        "Mid",
                        PRICE,
                        row -> shown(
                                row.history.parent(),
                                row.tickSize().fractionalPrice(row.reading().midTicks()))),
                new Column<>(
                        "premiumTicks",
                        "L (ticks)",
                        HUNDREDTHS,
                        row -> row.reading().premiumTicks()),
                new Column<>(
                        "sigmaTicks", "Sigma", THOUSANDTHS, row -> row.reading().sigmaTicks()),
                new Column<>(
                        "horizonSeconds", "T* (s)", TENTHS, row -> row.reading().horizonSeconds()),
                new Column<>(
                        "targetLeftQty",
                        "Target left",
                        WHOLE,
                        row -> row.reading().targetLeftQty()));
    }

    static @Nullable ShownPrice avgPrice(Parent parent) {
        TickSize tickSize = parent.contract().tickSize();
        return parent.filledQty() == 0
                ? null
                : shown(parent, tickSize.fractionalPrice(tickSize.fractionalTicks(parent.avgPrice())));
    }

    static ShownPrice shown(Parent parent, BigDecimal price) {
        Contract contract = parent.contract();
        int mostDecimals = Math.max(0, contract.tickSize().value().scale()) + EXTRA_DECIMALS;
        boolean tooLong = contract.priceFormat() == PriceFormat.DECIMAL && price.scale() > mostDecimals;
        return new ShownPrice(
                price, contract.show(tooLong ? price.setScale(mostDecimals, RoundingMode.HALF_EVEN) : price));
    }

    private static @Nullable ShownPrice price(Parent parent, Benchmark benchmark) {
        Double ticks = benchmark.priceTicks(parent);
        return ticks == null ? null : shown(parent, parent.contract().tickSize().fractionalPrice(ticks));
    }

    static @Nullable Double money(Cost cost) {
        return cost.isKnown() ? cost.money() : null;
    }

    private static @Nullable Boolean extrapolated(Parent parent) {
        Arrival arrival = parent.arrival();
        return arrival == null ? null : arrival.extrapolated();
    }

    private static String outcome(Child child) {
        Outcome outcome = child.outcome();
        return outcome == null ? "open" : Wording.of(outcome);
    }
}
