package dev.tstar.research.reconcile;

import static dev.tstar.research.reconcile.StatementField.BOUGHT;
import static dev.tstar.research.reconcile.StatementField.EXEC_ID;
import static dev.tstar.research.reconcile.StatementField.MATURITY;
import static dev.tstar.research.reconcile.StatementField.PRICE;
import static dev.tstar.research.reconcile.StatementField.QTY;
import static dev.tstar.research.reconcile.StatementField.SIDE;
import static dev.tstar.research.reconcile.StatementField.SOLD;
import static dev.tstar.research.reconcile.StatementField.STATUS;
import static dev.tstar.research.reconcile.StatementField.SYMBOL;
import static dev.tstar.research.reconcile.StatementField.TRADE_DATE;

import dev.tstar.core.market.Side;
import dev.tstar.text.BadInputException;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Faults;
import dev.tstar.text.Lines;
import dev.tstar.text.Row;
import dev.tstar.text.Times;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A venue's list of trades, in its own names and price units. */
public final class Statement {
    private static final int MAX_ROWS = 500_000;
    private static final long MAX_QTY = Integer.MAX_VALUE;
    private static final String BUSTED = "bust(ed)?|(trade)?cancel(l?ed)?|void(ed)?|reversed|reversal";

    private final StatementLayout layout;
    private final @Nullable DateTimeFormatter dateFormat;
    private final List<Line> lines = new ArrayList<>();
    private final Set<String> bustedExecIds = new HashSet<>();
    private final List<String> notes = new ArrayList<>();

    /** One trade. Its price is read once its contract, and so its notation, is known. */
    record Line(
            Value symbol,
            String maturity,
            Side side,
            long qty,
            Value price,
            @Nullable String execId,
            @Nullable LocalDate tradeDate) {}

    private Statement(StatementLayout layout, @Nullable DateTimeFormatter dateFormat) {
        this.layout = layout;
        this.dateFormat = dateFormat;
    }

    /** {@code given} has the headings that the user named. With no {@code dateFormat}, an ambiguous date is refused. */
    public static Statement read(Path file, Map<StatementField, String> given, @Nullable DateTimeFormatter dateFormat) {
        try (Lines text = Lines.open(file)) {
            Statement statement = new Statement(new StatementLayout(text, given), dateFormat);
            statement.addAll(CsvReader.of(text, statement.layout.columns()));
            return statement;
        }
    }

    List<Line> lines() {
        return lines;
    }

    /** How the file was read, so that nothing is assumed unseen. */
    List<String> notes() {
        return notes;
    }

    private void addAll(CsvReader table) {
        Faults faults = new Faults();
        int rows = 0;
        for (Row next; (next = table.next()) != null; ) {
            Row row = next;
            if (++rows > MAX_ROWS) {
                throw row.place().fault("a statement may have at most " + MAX_ROWS + " rows");
            }
            faults.check(() -> add(row));
        }
        faults.throwIfAny();
        lines.removeIf(line -> bustedExecIds.contains(line.execId));
        notes.add("Columns: " + layout.describe() + ".");
        if (!layout.has(SIDE) && !layout.has(BOUGHT)) {
            notes.add("No column gives the side, so a quantity below 0 is a sale.");
        }
        if (rows > lines.size()) {
            notes.add("Rows left out, as totals, busts or trades of no quantity: " + (rows - lines.size()) + ".");
        }
    }

    private void add(Row row) {
        if (layout.isTotal(row)) {
            return;
        }
        String execId = layout.find(row, EXEC_ID).map(Value::code).orElse(null);
        if (layout.find(row, STATUS)
                .filter(status -> Words.fold(status.raw()).matches(BUSTED))
                .isPresent()) {
            if (execId != null) {
                bustedExecIds.add(execId);
            }
            return;
        }
        long signedQty = layout.has(BOUGHT) ? boughtLessSold(row) : signedQty(row);
        if (signedQty != 0) {
            lines.add(new Line(
                    layout.get(row, SYMBOL),
                    layout.find(row, MATURITY).map(Value::maturity).orElse(""),
                    signedQty > 0 ? Side.BUY : Side.SELL,
                    Math.abs(signedQty),
                    layout.get(row, PRICE),
                    execId,
                    layout.has(TRADE_DATE) ? tradeDate(layout.get(row, TRADE_DATE)) : null));
        }
    }

    private long boughtLessSold(Row row) {
        long bought = layout.find(row, BOUGHT).map(qty -> qty.whole(0, MAX_QTY)).orElse(0L);
        long sold = layout.find(row, SOLD)
                .map(qty -> Math.abs(qty.whole(-MAX_QTY, MAX_QTY)))
                .orElse(0L);
        if ((bought == 0) == (sold == 0)) {
            throw row.place().fault("a row must have a quantity bought or a quantity sold, and not both");
        }
        return bought - sold;
    }

    private long signedQty(Row row) {
        Value cell = layout.get(row, QTY);
        long qty = cell.whole(-MAX_QTY, MAX_QTY);
        if (!layout.has(SIDE)) {
            return qty;
        }
        Side side = side(layout.get(row, SIDE));
        if (side == Side.BUY && qty < 0) {
            throw cell.fault("is below 0 for a buy; if it reverses a trade, take out both rows");
        }
        return side.sign() * Math.abs(qty);
    }

    private static Side side(Value cell) {
        return switch (cell.raw().matches("[-−]1")
                ? "sell"
                : Words.fold(cell.raw()).replaceFirst("[.,]0+$", "")) {
            case "b", "buy", "bought", "bot", "long", "1", "+1" -> Side.BUY;
            case "s", "sell", "sold", "sld", "short", "sellshort", "2" -> Side.SELL;
            default -> throw cell.fault("is not a side such as B, S, buy, sell, 1 or 2");
        };
    }

    /** Null for a time of day, which does not tell an evening session's trade date. */
    private @Nullable LocalDate tradeDate(Value cell) {
        if (Times.hasTimeOfDay(cell.raw()) && !cell.raw().matches(".*[T -]00:00(:00(\\.0+)?)?Z?")) {
            return null;
        }
        try {
            return dateFormat == null
                    ? cell.with(cell.raw().replaceFirst("^(\\d{8})[.,]0$", "$1"))
                            .date()
                    : LocalDate.parse(cell.raw(), dateFormat);
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + ", or give --date-format", e);
        } catch (DateTimeException e) {
            throw cell.fault("is not in the form that --date-format gives");
        }
    }
}
