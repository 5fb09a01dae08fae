package dev.tstar.cli.ctl;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import dev.tstar.text.Words;
import java.util.List;

/** The API's answers as a person would read them. */
public final class Listings {
    private final JsonTables tables;

    public Listings(JsonTables tables) {
        this.tables = tables;
    }

    public String status(JsonNode status) {
        JsonNode counts = status.path("counts");
        StringBuilder text = new StringBuilder(
                "Router %s is %s and %s\n%s live, %s held, %s finished; %s alerts, %s unacknowledged\n"
                        .formatted(
                                status.path("name").asText(),
                                status.path("role").asText(),
                                status.path("ready").asBoolean()
                                        ? "ready"
                                        : "not ready: " + JsonTables.joined(status.path("reasons"), "; "),
                                counts.path("live"),
                                counts.path("held"),
                                counts.path("finished"),
                                counts.path("alerts"),
                                counts.path("unacknowledged")));
        for (JsonNode thrown : status.path("killSwitches")) {
            text.append(Words.oneLine("KILL SWITCH on %s, by %s at %s %s"
                                    .formatted(tables.cells(thrown, "scope", "by", "time", "reason")))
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
                + tables.of(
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

    public String orders(JsonNode answer) {
        JsonNode orders = answer.path("orders");
        int hidden = answer.path("matched").asInt() - orders.size();
        return rows(orders) + (hidden > 0 ? "and " + hidden + " more; see --limit\n" : "");
    }

    public String order(JsonNode detail) {
        ObjectNode order = detail.path("order").deepCopy();
        if (detail.path("live") instanceof ObjectNode live) {
            order.setAll(live);
        }
        JsonTables priced = tables.pricedAs(order);
        String waitingFor = detail.path("live").path("waitingFor").asText("");
        String note = waitingFor.isEmpty() ? order.path("text").asText() : "Not trading: " + waitingFor;
        return String.join(
                "\n",
                rows(List.of(order)) + names(order) + (note.isEmpty() ? "" : Words.oneLine(note) + "\n"),
                priced.of(
                        detail.path("costs"),
                        "No costs.",
                        "Against=benchmark",
                        "Price=~price",
                        "Ticks=ticks",
                        "Money=money"),
                priced.of(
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

    public String markets(JsonNode answer) {
        return tables.of(
                answer.path("markets"),
                "No instruments.",
                "Symbol=symbol",
                "Bid=bid",
                "Ask=ask",
                "Age, s=ageSeconds",
                "Not trusted because=fault");
    }

    public String limits(JsonNode answer) {
        String own = tables.of(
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
        if (answer.path("pools").isEmpty()) {
            return own;
        }
        return own + "\n"
                + tables.of(
                        answer.path("pools"),
                        "",
                        "Client=client",
                        "Position in=pool",
                        "Limit=limit",
                        "Net=netQty",
                        "Buying=buyingQty",
                        "Selling=sellingQty",
                        "At worst=worstQty",
                        "Max position=maxPosition");
    }

    public String alerts(JsonNode answer) {
        return tables.of(
                answer.path("alerts"),
                "No alerts.",
                "Id=id",
                "Time=time",
                "Acknowledged by=acknowledgedBy",
                "ClOrdID=clOrdId",
                "Detail=text");
    }

    public String events(JsonNode events) {
        return tables.of(
                events,
                "None since the server started.",
                "Time=time",
                "Event=kind",
                "By=by",
                "ClOrdID=clOrdId",
                "Detail=text");
    }

    private String rows(Iterable<JsonNode> orders) {
        return tables.of(
                Iterables.transform(orders, Listings::withState),
                "No orders.",
                "OrderID=id",
                "ClOrdID=clOrdId",
                "Client=client",
                "Account=account",
                "Symbol=symbol",
                "Side=side",
                "Qty=orderQty",
                "Filled=filledQty",
                "Leaves=leavesQty",
                "Status=status",
                "Held=holds",
                "Now=now",
                "Limit=limitPrice",
                "Market=~marketPrice",
                "Average=~avgPrice",
                "Ticks=slippageTicks",
                "T*, s=horizonSeconds");
    }

    private static String names(JsonNode order) {
        return order.path("clOrdIds").size() > 1
                ? Words.oneLine("ClOrdIDs: " + JsonTables.joined(order.path("clOrdIds"), ", ")) + "\n"
                : "";
    }

    /** Adds whether it is trading, in words. A held order's holds say that already. */
    private static JsonNode withState(JsonNode order) {
        String condition = order.path("condition").asText("");
        boolean held = condition.equals("waiting") && !order.path("holds").isEmpty();
        return order.<ObjectNode>deepCopy().put("now", held ? "" : condition.replace('-', ' '));
    }
}
