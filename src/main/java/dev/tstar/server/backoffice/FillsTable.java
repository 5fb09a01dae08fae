package dev.tstar.server.backoffice;

import static dev.tstar.text.page.CellFormat.PRICE;
import static dev.tstar.text.page.CellFormat.TEXT;
import static dev.tstar.text.page.CellFormat.TIME;
import static dev.tstar.text.page.CellFormat.WHOLE;

import com.google.common.base.Strings;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.audit.FillRow;
import dev.tstar.core.order.audit.FillRow.Correction;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.text.page.CellFormat;
import dev.tstar.text.page.Column;
import dev.tstar.text.page.ShownPrice;
import dev.tstar.text.page.Table;
import java.math.BigDecimal;
import java.util.List;

/** The columns of the fills file and of the API's fills. The keys are an interface: programs read them. */
public final class FillsTable {
    public static final Table<FillRow> FILLS = new Table<>(List.of(
            new Column<>("time", "Time (UTC)", TIME, FillRow::timeNanos),
            text("tradeDate", "Trade date", row -> row.tradeDate().toString()),
            text("client", "Client", row -> row.order().client()),
            text("account", "Account", row -> row.order().account()),
            text("clOrdId", "Order", row -> row.order().clOrdId()),
            text("orderId", "OrderID", row -> row.order().parentId()),
            text("childId", "Child", row -> row.booked().childId()),
            text("symbol", "Symbol", row -> contract(row).symbol()),
            text("side", "Side", row -> Wording.of(row.order().side())),
            new Column<>("qty", "Qty", WHOLE, row -> row.fill().qty()),
            new Column<>("price", "Price", PRICE, row -> shown(row, row.fill().price())),
            text("execId", "ExecID", FillRow::execId),
            text("venueExecId", "Venue's ExecID", FillRow::venueExecId),
            text("liquidity", "Liquidity", row -> Wording.of(row.booked().liquidity())),
            text("status", "Status", row -> Wording.of(row.status())),
            text("venue", "Venue", row -> contract(row).venue()),
            text(
                    "currency",
                    "Currency",
                    row -> Strings.emptyToNull(contract(row).currency())),
            corrected("originalQty", "Original qty", WHOLE, Correction::originalQty),
            corrected(
                    "originalPrice",
                    "Original price",
                    PRICE,
                    fix -> fix.originalPrice().stripTrailingZeros()),
            corrected("correctedAt", "Corrected", TIME, fix -> fix.latest().timeNanos()),
            corrected(
                    "correctionExecId", "Correction", TEXT, fix -> fix.latest().execId()),
            corrected(
                    "venueCorrectionExecId",
                    "Venue's correction",
                    TEXT,
                    fix -> fix.latest().venueExecId())));

    private FillsTable() {}

    private static Column<FillRow> text(String key, String title, Column.Value<FillRow> value) {
        return new Column<>(key, title, TEXT, value);
    }

    /** Empty unless the fill was corrected or busted. */
    private static Column<FillRow> corrected(
            String key, String title, CellFormat format, Column.Value<Correction> value) {
        return new Column<>(key, title, format, row -> {
            Correction correction = row.correction();
            return correction == null ? null : value.of(correction);
        });
    }

    /** People get at least the tick's decimals, so that a column lines up. */
    private static ShownPrice shown(FillRow row, BigDecimal price) {
        BigDecimal decimal = price.stripTrailingZeros();
        int scale = Math.max(decimal.scale(), contract(row).tickSize().value().scale());
        return new ShownPrice(decimal, contract(row).show(decimal.setScale(scale)));
    }

    private static Contract contract(FillRow row) {
        return row.order().contract();
    }
}
