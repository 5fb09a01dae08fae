package dev.tstar.research.tca.report;

import static dev.tstar.text.page.Markup.tag;
import static dev.tstar.text.page.Page.note;
import static dev.tstar.text.page.Page.section;

import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.FillRow;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.research.tca.ParentCharts;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.server.backoffice.FillsTable;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import dev.tstar.text.page.CellFormat;
import dev.tstar.text.page.Column;
import dev.tstar.text.page.Markup;
import dev.tstar.text.page.Page;
import dev.tstar.text.page.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A page to send to one client. It has the client's own orders and fills, and nothing of the broker's: no audit trail,
 * child, venue or model state.
 */
public final class ClientReport implements ReportWriter {
    private static final int MAX_ORDERS = 2_000;
    private static final String COSTS_NOTE =
            "A cost is the average price less the benchmark for a buy, and the reverse for a sell, so positive is worse. Fees are not included.";
    private static final String BENCHMARKS_NOTE =
            "Arrival is the mid when the order started. Sweep is the price of taking the whole order at once, then. VWAP is that of all trades in the market while the order was live. End is the mid when it finished.";

    private static final Table<Total> TOTALS = withUnits(ReportTables.TOTALS.only(
            "symbol",
            "parents",
            "filledQty",
            "vsArrivalTicks",
            "vsVwapTicks",
            "vsArrivalMoney",
            "vsVwapMoney",
            "currency"));
    private static final Table<ParentHistory> ORDERS = withUnits(ReportTables.PARENTS.only(
            "clOrdId",
            "symbol",
            "side",
            "orderQty",
            "filledQty",
            "avgPrice",
            "arrivalPrice",
            "vsArrivalTicks",
            "status"));
    private static final Table<FillRow> FILLS =
            FillsTable.FILLS.only("time", "qty", "price", "status", "tradeDate", "execId");

    private final Writer out;
    private final List<ParentHistory> orders = new ArrayList<>();

    public ClientReport(Writer out) {
        this.out = out;
    }

    @Override
    public void add(ParentHistory history) {
        String client = history.parent().client();
        if (!orders.isEmpty() && !client.equals(client())) {
            throw new BadInputException("a client's report is for one client, and these are orders of both "
                    + Words.quote(client()) + " and " + Words.quote(client) + "; name one with --client");
        }
        if (orders.size() == MAX_ORDERS) {
            throw new BadInputException(
                    "a client's report holds at most " + MAX_ORDERS + " orders; narrow it with --from and --to");
        }
        orders.add(history);
    }

    @Override
    public void finish(Summary summary) throws IOException {
        if (orders.isEmpty()) {
            throw new BadInputException("there is no order to report to the client: " + summary.headline());
        }
        orders.sort(
                Comparator.comparingLong(history -> history.parent().accepted().timeNanos()));
        List<Markup> sections = new ArrayList<>(List.of(
                section("Summary", TOTALS.html(summary.moneyRows()), note(COSTS_NOTE), note(BENCHMARKS_NOTE)),
                section("Orders", ORDERS.html(orders))));
        orders.forEach(history -> sections.add(order(history)));
        out.write(Page.of(
                "Execution report for " + client(),
                subtitle(summary),
                List.of(tag("div").with("class", "document").around(sections))));
    }

    /** Ticks and money stand side by side here, so the headings say which is which. */
    private static <T> Table<T> withUnits(Table<T> table) {
        return new Table<>(table.columns().stream()
                .map(column -> column.key().endsWith("Ticks")
                        ? new Column<>(column.key(), "Ticks " + column.title(), column.format(), column.value())
                        : column)
                .toList());
    }

    private String client() {
        return orders.get(0).parent().client();
    }

    private String subtitle(Summary summary) {
        String first = day(orders.get(0));
        String last = day(orders.get(orders.size() - 1));
        String account = summary.filter.choice().account();
        return (account == null ? "" : "Account " + account + ". ") + "Orders received "
                + (first.equals(last) ? "on " + first : "from " + first + " to " + last) + ". Times are UTC.";
    }

    private static String day(ParentHistory history) {
        return CellFormat.TIME.show(history.parent().accepted().timeNanos()).split(" ", 2)[0];
    }

    private static Markup order(ParentHistory history) {
        Parent parent = history.parent();
        String account = parent.accepted().account();
        ParentCharts charts = new ParentCharts(history);
        List<FillRow> fills = history.fills();
        return section(
                Stream.of(parent.accepted().clOrdId(), account == null ? "" : "account " + account)
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", ", "Order ", "")),
                note("Terms: " + Wording.terms(parent, parent.terms()) + "."),
                note(HtmlReport.progress(history)),
                parent.arrival() == null ? Markup.EMPTY : HtmlReport.benchmarks(history),
                fills.isEmpty()
                        ? Markup.EMPTY
                        : Markup.join(List.of(
                                Page.charts(List.of(charts.position(), charts.price())),
                                tag("h3").around("Fills"),
                                FILLS.html(fills))));
    }
}
