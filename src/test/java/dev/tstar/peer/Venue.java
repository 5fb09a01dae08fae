package dev.tstar.peer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.net.ServerSocketFactory;

/** An exchange that fills every IOC order at its price, and rests day orders until the test fills them. */
public final class Venue extends ListeningPeer {
    private final Map<String, Order> orders = new LinkedHashMap<>();
    private boolean deaf;
    private int executions;

    /** One order, under any of its ClOrdIDs. */
    public static final class Order {
        private final Fix request;
        private String clOrdId;
        private long qty;
        private long cumQty;
        private boolean canceled;

        Order(Fix request) {
            this.request = request;
            clOrdId = request.get(11);
            qty = request.number(38);
        }

        public Fix request() {
            return request;
        }

        long leavesQty() {
            return canceled ? 0 : qty - cumQty;
        }

        char status() {
            return canceled ? '4' : cumQty >= qty ? '2' : cumQty > 0 ? '1' : '0';
        }
    }

    public Venue(String compId, ServerSocketFactory sockets) {
        super(compId, sockets);
    }

    /** While deaf, it takes requests' numbers and acts on none of them. */
    public synchronized void setDeaf(boolean on) {
        deaf = on;
    }

    public synchronized List<Order> working() {
        return orders.values().stream()
                .distinct()
                .filter(order -> order.leavesQty() > 0)
                .toList();
    }

    public synchronized long filledQty() {
        return orders.values().stream()
                .distinct()
                .mapToLong(order -> order.cumQty)
                .sum();
    }

    public synchronized void fill(Order order, long qty) {
        send(trade(order, qty));
    }

    /** Books a fill, and gives the report of it without sending that. */
    public synchronized String trade(Order order, long qty) {
        order.cumQty += qty;
        return report(order, 'F') + "|32=" + qty + "|31=" + order.request.get(44);
    }

    /** Takes a fill off the order, and sends nothing. */
    public synchronized void bust(Order order, long qty) {
        order.cumQty -= qty;
    }

    @Override
    void onApplication(Fix request) {
        if (deaf) {
            return;
        }
        switch (request.get(35)) {
            case "D" -> accept(request);
            case "F", "G" -> change(request, orders.get(request.get(41)));
            case "H" -> status(request, orders.get(request.get(11)));
            default -> {}
        }
    }

    /** Takes a NewOrderSingle, which a test may also hand it directly. */
    public synchronized Order accept(Fix request) {
        Order order = new Order(request);
        orders.put(order.clOrdId, order);
        if (request.has("59=3")) {
            fill(order, order.qty);
        } else {
            send(report(order, '0'));
        }
        return order;
    }

    private void change(Fix request, Order order) {
        boolean cancel = request.has("35=F");
        if (order == null || order.leavesQty() <= 0) {
            send("35=9|37=NONE|11=" + request.get(11) + "|41=" + request.get(41) + "|39="
                    + (order == null ? '8' : order.status()) + "|434=" + (cancel ? 1 : 2) + "|102="
                    + (order == null ? 1 : 0));
            return;
        }
        order.canceled = cancel;
        order.qty = cancel ? order.qty : Math.max(order.cumQty, request.number(38));
        order.clOrdId = request.get(11);
        orders.put(order.clOrdId, order);
        send(report(order, cancel ? '4' : '5') + "|41=" + request.get(41));
    }

    private void status(Fix request, Order order) {
        String requestId = "|790=" + request.get(790);
        send(
                order != null
                        ? report(order, 'I') + requestId
                        : "35=8|37=NONE|17=0|150=I|39=8|103=5|14=0|151=0|6=0|11=" + request.get(11) + "|55="
                                + request.get(55) + "|54=" + request.get(54) + requestId);
    }

    private String kind(Order order, char execType) {
        if (!isFix42()) {
            return "|150=" + execType;
        }
        return (execType == 'I' ? "|20=3" : "|20=0") + "|150="
                + (execType == 'I' || execType == 'F' ? order.status() : execType);
    }

    private String report(Order order, char execType) {
        Fix first = order.request;
        return "35=8|37=V" + first.get(11) + "|11=" + order.clOrdId + "|17="
                + (execType == 'I' ? "0" : "E" + ++executions)
                + kind(order, execType) + "|39=" + order.status() + "|55=" + first.get(55) + "|54=" + first.get(54)
                + "|38=" + order.qty + "|14=" + order.cumQty + "|151=" + order.leavesQty() + "|6="
                + (order.cumQty == 0 ? "0" : first.get(44));
    }
}
