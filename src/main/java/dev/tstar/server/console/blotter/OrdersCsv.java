package dev.tstar.server.console.blotter;

import com.google.common.collect.ImmutableMap;
import dev.tstar.text.CsvWriter;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The blotter for a spreadsheet. */
public final class OrdersCsv {
    private static final ImmutableMap<String, Function<OrderRow, @Nullable Object>> COLUMNS =
            ImmutableMap.<String, Function<OrderRow, @Nullable Object>>builder()
                    .put("order_id", OrderRow::id)
                    .put("cl_ord_id", OrderRow::clOrdId)
                    .put("client", OrderRow::client)
                    .put("account", OrderRow::account)
                    .put("symbol", OrderRow::symbol)
                    .put("side", OrderRow::side)
                    .put("algo", OrderRow::algo)
                    .put("status", OrderRow::status)
                    .put("holds", row -> String.join(" ", row.holds()))
                    .put("order_qty", OrderRow::orderQty)
                    .put("filled_qty", OrderRow::filledQty)
                    .put("limit_price", OrderRow::limitPrice)
                    .put("avg_price", OrderRow::avgPrice)
                    .put("arrival_price", OrderRow::arrivalPrice)
                    .put("sweep_price", OrderRow::sweepPrice)
                    .put("slippage_ticks", OrderRow::slippageTicks)
                    .put("cost", OrderRow::cost)
                    .put("children", OrderRow::children)
                    .put("accepted_at", OrderRow::acceptedAt)
                    .put("ends_at", OrderRow::endsAt)
                    .put("finished_at", OrderRow::finishedAt)
                    .put("text", OrderRow::text)
                    .put("leaves_qty", OrderRow::leavesQty)
                    .put("first_cl_ord_id", row -> row.clOrdIds().get(0))
                    .put("basket", OrderRow::basket)
                    .buildOrThrow();

    private OrdersCsv() {}

    public static void write(List<OrderRow> rows, Appendable out) {
        CsvWriter csv = new CsvWriter(out);
        csv.row(COLUMNS.keySet().asList());
        for (OrderRow row : rows) {
            csv.row(COLUMNS.values().stream().map(column -> column.apply(row)).toList());
        }
    }
}
