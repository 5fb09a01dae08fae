package dev.tstar.cli.ctl;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import dev.tstar.core.market.Nanos;
import dev.tstar.server.console.blotter.PriceStyle;
import dev.tstar.text.TextTable;
import dev.tstar.text.page.CellFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sets the API's rows as a table, with times in one zone and prices in their instrument's own format. */
public final class JsonTables {
    private static final Pattern PRICE = Pattern.compile(".*[pP]rice|bid|ask");
    private static final Pattern TIME = Pattern.compile("time|.*At");

    private final ZoneId zone;
    private final @Nullable PriceStyle sharedStyle;

    JsonTables(ZoneId zone, @Nullable PriceStyle sharedStyle) {
        this.zone = zone;
        this.sharedStyle = sharedStyle;
    }

    /** For rows that have no tick size of their own, such as an order's children. */
    public JsonTables pricedAs(JsonNode row) {
        return new JsonTables(zone, styleOf(row));
    }

    /** Each column is {@code Heading=path}. A {@code ~} before a price's path says that it may lie between ticks. */
    public String of(Iterable<JsonNode> rows, String none, String... columns) {
        String[] paths = Arrays.stream(columns)
                .map(column -> column.replaceFirst(".*=", ""))
                .toArray(String[]::new);
        TextTable table = new TextTable(Arrays.stream(columns)
                .map(column -> column.replaceFirst("=.*", ""))
                .toArray(String[]::new));
        rows.forEach(row -> table.row(cells(row, paths)));
        return Iterables.isEmpty(rows) ? none + "\n" : table.toString();
    }

    Object[] cells(JsonNode row, String... paths) {
        return Arrays.stream(paths)
                .map(path -> cell(row, path.replace("~", ""), !path.startsWith("~")))
                .toArray();
    }

    static String joined(JsonNode array, String separator) {
        return String.join(separator, Iterables.transform(array, JsonNode::asText));
    }

    private String cell(JsonNode row, String path, boolean onTick) {
        JsonNode value = row.at("/" + path);
        if (value.isArray()) {
            return joined(value, " ");
        } else if (value.isBoolean()) {
            return value.asBoolean() ? "yes" : "no";
        } else if (value.isNumber() && PRICE.matcher(path).matches()) {
            PriceStyle style = styleOf(row);
            return style == null ? value.decimalValue().toPlainString() : style.show(value.decimalValue(), onTick);
        } else if (value.isFloatingPointNumber()) {
            return CellFormat.HUNDREDTHS.show(value.doubleValue());
        } else if (value.isTextual() && TIME.matcher(path).matches()) {
            return time(Instant.parse(value.asText()));
        }
        return value.asText("");
    }

    private String time(Instant time) {
        return zone.normalized().equals(ZoneOffset.UTC)
                ? CellFormat.TIME.show(Nanos.of(time))
                : DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS z", Locale.US)
                        .format(time.atZone(zone));
    }

    private @Nullable PriceStyle styleOf(JsonNode row) {
        return row.has("tickSize")
                ? new PriceStyle(
                        row.path("tickSize").decimalValue(),
                        row.path("priceFormat").asText())
                : sharedStyle;
    }
}
