package dev.tstar.bench.rig;

import dev.tstar.fix.codec.Fields;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Sends parents and follows them. Each has an account of its own, which tells its children from another's. */
final class BenchOms {
    private static final String ARRIVAL_PRICE = "847=1000|";
    private static final String TWAP = "847=1008|";

    final BenchPeer peer;
    private final Map<String, Ticket> live = new LinkedHashMap<>();
    private final LongConsumer onFill;
    private int unanswered;
    private long count;

    /** A parent, and who is waiting to hear of it. */
    static final class Ticket {
        final String id;
        final String order;
        LongConsumer onAck = nanos -> {};
        Consumer<Fields> onEnd = report -> {};
        LongConsumer onCanceled = nanos -> {};

        private Ticket(String id, String order) {
            this.id = id;
            this.order = order;
        }
    }

    BenchOms(Loop loop, LongConsumer onFill) {
        peer = new BenchPeer(loop, "OMS", this::take);
        this.onFill = onFill;
    }

    /** An arrival-price parent; {@code terms} begins with OrdType(40). A stock dictionary allows parameters only in 848. */
    Ticket send(int instrument, boolean buy, int qty, String terms) {
        return send(instrument, buy, qty, ARRIVAL_PRICE, terms);
    }

    Ticket sendTwapBuy(int instrument, int qty, String terms) {
        return send(instrument, true, qty, TWAP, terms);
    }

    private Ticket send(int instrument, boolean buy, int qty, String strategy, String terms) {
        String id = "P" + ++count;
        Ticket ticket =
                new Ticket(id, "55=" + BenchFeed.symbol(instrument) + "|54=" + (buy ? 1 : 2) + "|38=" + qty + "|");
        live.put(id, ticket);
        unanswered++;
        peer.send(
                "D", "11=" + id + "|1=" + id + "|21=1|" + ticket.order + "60=" + peer.time() + "|" + strategy + terms);
        return ticket;
    }

    void cancel(Ticket ticket) {
        unanswered++;
        peer.send("F", "11=C" + ticket.id + "|41=" + ticket.id + "|" + ticket.order + "60=" + peer.time() + "|");
    }

    Collection<Ticket> live() {
        return live.values();
    }

    int unanswered() {
        return unanswered;
    }

    private void take(Fields report, long readNanos) {
        String id = report.firstOr(41, report.firstOr(11, ""));
        switch (report.firstOr(150, "")) {
            case "0" -> {
                unanswered--;
                live.get(id).onAck.accept(readNanos);
            }
            case "4" -> {
                unanswered--;
                Ticket ticket = live.remove(id);
                ticket.onCanceled.accept(readNanos);
                ticket.onEnd.accept(report);
            }
            case "F" -> {
                onFill.accept(readNanos);
                if (report.is(39, "2")) {
                    live.remove(id);
                }
            }
            case "6" -> {}
            default ->
                throw new IllegalStateException(
                        id + " has ExecType(150) " + report.first(150) + ": " + report.first(58));
        }
    }
}
