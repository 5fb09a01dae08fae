package dev.tstar.research.sim;

import dev.tstar.core.market.Side;
import dev.tstar.research.sim.protocol.Request;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Price-time matching as plainly as it can be put: one list in order of arrival, searched for every trade. */
final class NaiveMatcher {
    private final List<Entry> queue = new ArrayList<>();
    private final Map<String, Entry> byId = new HashMap<>();

    /** In the words of {@link Member#heard}. */
    List<String> answer(Request request) {
        List<String> said = new ArrayList<>();
        if (request instanceof Request.New order) {
            Entry entry = new Entry(order);
            byId.put(entry.id, entry);
            said.add(entry.id + " accepted");
            trade(entry, said);
            if (order.immediate() && queue.remove(entry)) {
                said.add(entry.id + " canceled");
            }
        } else {
            change((Request.Change) request, said);
        }
        return said;
    }

    String ladder(Side side) {
        Map<Long, Long> lots = new TreeMap<>(Comparator.comparing(price -> -side.sign() * price));
        queue.stream()
                .filter(entry -> entry.side == side)
                .forEach(entry -> lots.merge(entry.price, entry.left(), Long::sum));
        return lots.entrySet().stream()
                .map(level -> level.getKey() + "x" + level.getValue())
                .collect(Collectors.joining(" "));
    }

    private void change(Request.Change request, List<String> said) {
        Entry entry = byId.get(request.origClOrdId());
        if (!queue.contains(entry)) {
            said.add(request.clOrdId() + (entry == null ? " UNKNOWN_ORDER" : " TOO_LATE"));
            return;
        }
        entry.id = request.clOrdId();
        byId.put(entry.id, entry);
        if (request instanceof Request.Replace replace) {
            boolean losesPlace = replace.priceTicks() != entry.price || replace.qty() > entry.qty;
            entry.price = replace.priceTicks();
            entry.qty = Math.max(replace.qty(), entry.done);
            said.add(entry.id + " replaced, " + entry.left() + " left");
            if (losesPlace || entry.left() == 0) {
                queue.remove(entry);
                trade(entry, said);
            }
        } else {
            queue.remove(entry);
            said.add(entry.id + " canceled");
        }
    }

    private void trade(Entry taker, List<String> said) {
        int sign = taker.side.sign();
        while (taker.left() > 0) {
            Entry best = null;
            for (Entry maker : queue) {
                if (maker.side != taker.side
                        && sign * maker.price <= sign * taker.price
                        && (best == null || sign * maker.price < sign * best.price)) {
                    best = maker;
                }
            }
            if (best == null) {
                queue.add(taker);
                return;
            }
            long lots = Math.min(taker.left(), best.left());
            taker.done += lots;
            best.done += lots;
            said.add(best.id + " gave " + lots + "@" + best.price);
            said.add(taker.id + " took " + lots + "@" + best.price);
            queue.removeIf(entry -> entry.left() == 0);
        }
    }

    private static final class Entry {
        final Side side;
        String id;
        long price;
        long qty;
        long done;

        Entry(Request.New order) {
            side = order.side();
            id = order.clOrdId();
            price = order.priceTicks();
            qty = order.qty();
        }

        long left() {
            return qty - done;
        }
    }
}
