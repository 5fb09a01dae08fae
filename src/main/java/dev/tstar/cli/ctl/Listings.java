package dev.tstar.cli.ctl;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import dev.tstar.core.market.Nanos;
import dev.tstar.text.TextTable;
import dev.tstar.text.Words;
import dev.tstar.text.page.CellFormat;
import java.math.MathContext;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** The API's answers as a person would read them. */
public final class Listings {
    private Listings() {}

    public static String status(JsonNode status) {
        JsonNode counts = status.path("counts");
        StringBuilder text = new StringBuilder("Router %s is %s and %s\n%s live, %s held, %s finished; %s alerts\n"
                .formatted(
                        status.path("name").asText(),
                        status.path("role").asText(),
                        status.path("ready").asBoolean()
                                ? "ready"
                                : "not ready: " + joined(status.path("reasons"), "; "),
                        counts.path("live"),
                        counts.path("held"),
                        counts.path("finished"),
                        counts.path("alerts")));
        for (JsonNode thrown : status.path("killSwitches")) {
            text.append(Words.oneLine("KILL SWITCH on %s, by %s at %s %s"
                                    .formatted(cells(thrown, "scope", "by", "time", "reason")))
                            .strip())
                    .append('\n');
        }
        for (String hold : List.of("parked", "halted")) {
            if (counts.path(hold).asLong() > 0) {
                text.append("%s orders: %s; see tstar ctl orders --only held\n"
                        .formatted(Ascii.toUpperCase(hold), counts.path(hold)));
            }
        }
        return text + "\n"
                + table(
                        status.path("sessions"),
                        "No sessions.",
                        "Session=name",
                        "Role=role",
                        "Logged on=loggedOn",
                        "Allowed=enabled",
                        "Next out=nextSenderSeqNum",
                        "Next in=nextTargetSeqNum",
                        "Owed=owedReports");
    }

    public static String orders(JsonNode answer) {
        JsonNode orders = answer.path("orders");
        int hidden = answer.path("matched").asInt() - orders.size();
        return rows(orders) + (hidden > 0 ? "and " + hidden + " more; see --limit\n" : "");
    }

    public static String order(JsonNode detail) {
        JsonNode order = detail.path("order");
        String waitingFor = detail.path("live").path("waitingFor").asText("");
        String note = waitingFor.isEmpty() ? order.path("text").asText() : "Not trading: " + waitingFor;
        return String.join(
                "\n",
                rows(List.of(order)) + (note.isEmpty() ? "" : Words.oneLine(note) + "\n"),
                table(
                        detail.path("costs"),
                        "No costs.",
                        "Against=benchmark",
                        "Price=price",
                        "Ticks=ticks",
                        "Money=money"),
                table(
                        detail.path("children"),
                        "No children.",
                        "Sent=sentAt",
                        "ClOrdID=id",
                        "Why=purpose",
                        "Price=price",
                        "Qty=qty",
                        "Filled=filledQty",
                        "Status=status"));
    }

    public static String markets(JsonNode answer) {
        return table(
                answer.path("markets"),
                "No instruments.",
                "Symbol=symbol",
                "Age, s=ageSeconds",
                "Not trusted because=fault");
    }

    public static String limits(JsonNode answer) {
        return table(
                answer.path("use"),
                "No client has sent an order.",
                "Client=client",
                "Symbol=symbol",
                "Net=netQty",
                "Buying=buyingQty",
                "Selling=sellingQty",
                "At worst=worstQty",
                "Max position=limits/maxPosition",
                "Messages/s=messagesLastSecond",
                "Max/s=limits/maxMessagesPerSecond");
    }

    public static String events(JsonNode events) {
        return table(
                events,
                "None since the server started.",
                "Time=time",
                "Event=kind",
                "By=by",
                "ClOrdID=clOrdId",
                "Detail=text");
    }

    private static String rows(Iterable<JsonNode> orders) {
        return table(
                orders,
                "No orders.",
                "OrderID=id",
                "ClOrdID=clOrdId",
                "Client=client",
                "Symbol=symbol",
                "Side=side",
                "Qty=orderQty",
                "Filled=filledQty",
                "Status=status",
                "Held=holds",
                "Average=avgPrice",
                "Ticks=slippageTicks",
                "T*, s=horizonSeconds");
    }

    /** Each column is {@code Heading=path}. */
    private static String table(Iterable<JsonNode> rows, String none, String... columns) {
        String[] paths = Arrays.stream(columns)
                .map(column -> column.replaceFirst(".*=", ""))
                .toArray(String[]::new);
        TextTable table = new TextTable(Arrays.stream(columns)
                .map(column -> column.replaceFirst("=.*", ""))
                .toArray(String[]::new));
        rows.forEach(row -> table.row(cells(row, paths)));
        return Iterables.isEmpty(rows) ? none + "\n" : table.toString();
    }

    private static Object[] cells(JsonNode row, String... paths) {
        return Arrays.stream(paths).map(path -> cell(path, row.at("/" + path))).toArray();
    }

    private static String cell(String path, JsonNode value) {
        if (value.isArray()) {
            return joined(value, " ");
        } else if (value.isBoolean()) {
            return value.asBoolean() ? "yes" : "no";
        } else if (value.isNumber() && path.matches(".*[pP]rice")) {
            return value.decimalValue()
                    .round(new MathContext(10))
                    .stripTrailingZeros()
                    .toPlainString();
        } else if (value.isFloatingPointNumber()) {
            return CellFormat.HUNDREDTHS.show(value.doubleValue());
        } else if (path.equals("time") || path.equals("sentAt")) {
            return CellFormat.TIME.show(Nanos.of(Instant.parse(value.asText())));
        }
        return value.asText("");
    }

    private static String joined(JsonNode array, String separator) {
        return String.join(separator, Iterables.transform(array, JsonNode::asText));
    }
}
