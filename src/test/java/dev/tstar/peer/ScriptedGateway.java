package dev.tstar.peer;

import com.paritytrading.philadelphia.FIXVersion;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import javax.net.ServerSocketFactory;

/**
 * A real gateway as its public documents describe it. Its script, in {@code gateways/}, spells out each message that it
 * takes and each that it sends, and owes nothing to the dialect's file. It rejects a request that has a field too many,
 * a field too few or a wrong value.
 *
 * <p>In a script, the value of an expected field is a regular expression, and a tag that ends in {@code ?} is optional.
 */
public final class ScriptedGateway extends ListeningPeer {
    private static final Set<Integer> HEADER = Set.of(8, 9, 10, 34, 35, 49, 56);
    private static final BigDecimal BID = new BigDecimal(5000);

    private final Properties script = new Properties();
    private final List<Resting> orders = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private int ids;
    private int ordersToLose;

    private static final class Resting {
        String clOrdId;
        String orderId;
        String side;
        String price;
        long qty;
        long cumQty;
        boolean canceled;

        long leavesQty() {
            return canceled ? 0 : qty - cumQty;
        }
    }

    public ScriptedGateway(String name) throws IOException {
        super("EXCH", ServerSocketFactory.getDefault());
        try (InputStream file = ScriptedGateway.class.getResourceAsStream("/gateways/" + name + ".properties")) {
            script.load(file);
        }
        setVersion(FIXVersion.valueOf(script.getProperty("version")));
    }

    /** Points a configuration at this gateway, with the keys and the contract that a broker would give it. */
    public void serve(Counterparties setup) {
        setup.set("EXCH", ("SocketConnectPort=" + port() + "; " + script.getProperty("session")).split("; "));
        setup.setInstruments("symbol,tick_size,multiplier,volatility,feed_symbol," + script.getProperty("columns")
                + "\nESH7,0.25,50,750,ES," + script.getProperty("contract") + "\n");
    }

    /** A price of ours in the gateway's units. */
    public String price(String ours) {
        return new BigDecimal(ours)
                .multiply(new BigDecimal(script.getProperty("priceUnits", "1")))
                .stripTrailingZeros()
                .toPlainString();
    }

    public boolean takes(String msgType) {
        return script.containsKey(msgType);
    }

    /** Changes a line of the script, or with null removes it. */
    public synchronized void rewrite(String key, String line) {
        script.compute(key, (same, old) -> line);
    }

    /** What it has rejected, and why. */
    public synchronized List<String> faults() {
        return List.copyOf(faults);
    }

    public synchronized long workingQty() {
        return orders.stream().mapToLong(Resting::leavesQty).sum();
    }

    public synchronized long filledQty() {
        return orders.stream().mapToLong(order -> order.cumQty).sum();
    }

    public synchronized void fillOneLot() {
        fill(orders.stream().filter(order -> order.leavesQty() > 0).findFirst().orElseThrow(), 1);
    }

    public synchronized void loseNextOrder() {
        ordersToLose++;
    }

    @Override
    boolean skipsOnResend(Fix message) {
        return script.containsKey("neverResends") || super.skipsOnResend(message);
    }

    @Override
    void onLogon(Fix logon) {
        if (isSound(logon, null)) {
            reply("afterLogon", logon, null, Map.of());
        }
    }

    @Override
    void onApplication(Fix request) {
        String type = request.get(35);
        if (!takes(type)) {
            faults.add("unsupported: " + request);
            send("35=j|45=" + request.get(34) + "|372=" + type + "|380=3");
            return;
        }
        Resting order = find(request);
        if (!isSound(request, order)) {
            return;
        }
        if (type.equals("D")) {
            enter(request);
        } else if (type.equals("H")) {
            reply(order == null ? "unknownStatus" : "status", request, order, Map.of());
        } else if (order == null || order.leavesQty() == 0) {
            reply(
                    order == null ? "unknownChange" : "tooLate",
                    request,
                    order,
                    Map.of("434", type.equals("F") ? "1" : "2"));
        } else {
            change(request, order);
        }
    }

    private Resting find(Fix request) {
        String clOrdId = request.get(request.has("35=H") ? 11 : 41);
        return orders.stream()
                .filter(order -> request.get(37).isEmpty()
                        ? order.clOrdId.equals(clOrdId)
                        : order.orderId.equals(request.get(37)))
                .findAny()
                .orElse(null);
    }

    private void enter(Fix request) {
        if (ordersToLose > 0) {
            ordersToLose--;
            return;
        }
        Resting order = new Resting();
        order.clOrdId = request.get(11);
        order.orderId = script.containsKey("orderIdIsClOrdId") ? order.clOrdId : "O" + ++ids;
        order.side = request.get(54);
        order.price = request.get(44);
        order.qty = request.number(38);
        orders.add(order);
        reply("accepted", request, order, Map.of());
        if (order.side.equals("2")
                && new BigDecimal(order.price).compareTo(new BigDecimal(price(BID.toString()))) <= 0) {
            fill(order, order.qty);
        }
    }

    private void change(Fix request, Resting order) {
        order.canceled = request.has("35=F");
        if (!order.canceled) {
            order.qty = request.number(38);
            order.price = request.get(44);
            order.orderId = script.containsKey("replaceChangesOrderId") ? "O" + ++ids : order.orderId;
        }
        order.clOrdId = script.containsKey("orderIdIsClOrdId") ? order.clOrdId : request.get(11);
        reply(order.canceled ? "canceled" : "replaced", request, order, Map.of());
    }

    private void fill(Resting order, long qty) {
        order.cumQty += qty;
        reply("filled", new Fix(""), order, Map.of("lastQty", "" + qty));
    }

    /** Sends a line of the script, if it has one. {@code {11}} is the request's field, and a name is the order's. */
    private void reply(String key, Fix request, Resting order, Map<String, String> more) {
        if (!script.containsKey(key)) {
            return;
        }
        Map<String, String> values = new HashMap<>(more);
        values.put("execId", "E" + ++ids);
        if (order != null) {
            values.putAll(Map.of(
                    "clOrdId",
                    order.clOrdId,
                    "orderId",
                    order.orderId,
                    "side",
                    order.side,
                    "price",
                    order.price,
                    "qty",
                    "" + order.qty,
                    "cumQty",
                    "" + order.cumQty,
                    "leavesQty",
                    "" + order.leavesQty(),
                    "avgPx",
                    order.cumQty == 0 ? "0" : order.price,
                    "status",
                    order.canceled ? "4" : order.leavesQty() == 0 ? "2" : order.cumQty > 0 ? "1" : "0"));
        }
        String line = script.getProperty(key).replace("{report}", script.getProperty("report"));
        send(Pattern.compile("\\{(\\w+)}")
                .matcher(line)
                .replaceAll(name -> values.containsKey(name.group(1))
                        ? values.get(name.group(1))
                        : request.get(Integer.parseInt(name.group(1))))
                .replaceAll("\\|\\d+=(?=\\||$)", ""));
    }

    /** Fields with the same tag, as in a group, must come in the script's order. */
    private boolean isSound(Fix request, Resting order) {
        List<String> unmatched = new ArrayList<>(request.fields());
        unmatched.removeIf(field -> HEADER.contains(tagOf(field)));
        String expected = script.getProperty("header", "52=.*") + "|" + script.getProperty(request.get(35));
        for (String field : new Fix(expected).fields()) {
            String sent = unmatched.stream()
                    .filter(each -> tagOf(each) == tagOf(field))
                    .findFirst()
                    .orElse(null);
            String value =
                    field.substring(field.indexOf('=') + 1).replace("{orderId}", order == null ? ".*" : order.orderId);
            if (sent == null && !field.matches("\\d+\\?=.*")) {
                return reject(request, tagOf(field), 1);
            } else if (sent != null && !sent.substring(sent.indexOf('=') + 1).matches(value)) {
                return reject(request, tagOf(field), 5);
            }
            unmatched.remove(sent);
        }
        return unmatched.isEmpty() || reject(request, tagOf(unmatched.get(0)), 2);
    }

    private boolean reject(Fix request, int tag, int reason) {
        faults.add("tag " + tag + ", SessionRejectReason " + reason + ": " + request);
        send("35=3|45=" + request.get(34) + "|371=" + tag + "|372=" + request.get(35) + "|373=" + reason);
        return false;
    }

    private static int tagOf(String field) {
        return Integer.parseInt(field.substring(0, field.indexOf('=')).replace("?", ""));
    }
}
