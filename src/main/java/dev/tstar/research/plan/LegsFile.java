package dev.tstar.research.plan;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.params.Parameter;
import dev.tstar.model.Sigma;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Row;
import dev.tstar.text.TypedParams;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the legs of a basket to plan: a row for each, with its book and its volatility. */
public final class LegsFile {
    private static final int MAX_LEGS = 50;
    private static final long MAX_QTY = 1_000_000_000;
    private static final double MAX_NUMBER = 1e9;
    private static final Columns COLUMNS = Columns.required(
                    "symbol", "side", "qty", "tick_size", "multiplier", "bids", "asks", "volatility")
            .optional("hours_per_day", "drift", "slippage", "currency")
            .withRowWords("buy", "sell")
            .withMaxRows(MAX_LEGS);

    /** One level whose price has a comma. Any other comma stands between levels. */
    private static final Pattern COMMA_IN_PRICE = Pattern.compile("(?<![^\\s;])([-+]?\\d+,\\d+)(?= ?[xX×*])");

    private LegsFile() {}

    /** {@code hoursPerDay} is for rows that give none. */
    public static List<BasketLeg> read(Path file, double hoursPerDay) {
        Faults faults = new Faults();
        Map<String, BasketLeg> bySymbol = new LinkedHashMap<>();
        Set<String> currencies = new LinkedHashSet<>();
        CsvReader.forEachRow(file, COLUMNS, faults, row -> {
            BasketLeg leg = leg(row, hoursPerDay);
            if (bySymbol.putIfAbsent(Words.fold(leg.symbol()), leg) != null) {
                throw row.get("symbol").fault("is listed twice");
            }
            row.find("currency").ifPresent(code -> currencies.add(code.text().toUpperCase(Locale.ROOT)));
        });
        faults.throwIfAny();
        Place whole = new Place(file.toString(), 0);
        if (bySymbol.isEmpty()) {
            throw whole.fault("lists no legs");
        } else if (currencies.size() > 1) {
            throw whole.fault("the legs must be in one currency, and not in " + String.join(" and ", currencies));
        }
        return List.copyOf(bySymbol.values());
    }

    private static BasketLeg leg(Row row, double usualHours) {
        row.missingColumn().ifPresent(column -> {
            throw row.place().fault(column + " is missing: the row is cut short");
        });
        TickSize tickSize = new TickSize(row.get("tick_size").step());
        double hours =
                row.find("hours_per_day").map(value -> aboveZero(value, 24)).orElse(usualHours);
        double perYear = aboveZero(TypedParams.inItsUnit(Parameter.VOLATILITY, row.get("volatility")), MAX_NUMBER);
        return new BasketLeg(
                row.get("symbol").identifier(),
                row.get("side").side(),
                row.get("qty").whole(1, MAX_QTY),
                tickSize,
                aboveZero(row.get("multiplier"), MAX_NUMBER),
                book(row, tickSize),
                perYear,
                Sigma.perRootSecond(perYear, hours),
                row.find("drift")
                        .map(value -> value.number(-MAX_NUMBER, MAX_NUMBER))
                        .orElse(0.0),
                row.find("slippage").map(value -> value.number(0, MAX_NUMBER)).orElse(0.0));
    }

    private static Book book(Row row, TickSize tickSize) {
        String bids = levels(row.get("bids"));
        String asks = levels(row.get("asks"));
        try {
            return TypedBook.parse("", bids, asks, tickSize);
        } catch (BadInputException fault) {
            throw row.place().fault(String.valueOf(fault.getMessage()));
        }
    }

    private static String levels(Value cell) {
        return COMMA_IN_PRICE
                .matcher(cell.text().replace('−', '-'))
                .replaceAll(price ->
                        cell.with(price.group()).price(PriceFormat.DECIMAL).toPlainString());
    }

    private static double aboveZero(Value value, double max) {
        return value.number(1 / MAX_NUMBER, max);
    }
}
