package dev.tstar.research.sim;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.research.sim.protocol.Report;
import dev.tstar.research.sim.protocol.Request;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One lot that rests in a replay for a time.
 *
 * @param realId the recorded order that it stands in for; null if there is none
 * @param realFilled whether that order's life ended with a trade
 */
record Shadow(Side side, long priceTicks, long fromNanos, long toNanos, String realId, boolean realFilled) {
    private static final long MAX_LIFE_NANOS = Nanos.MINUTE;

    /** Recorded orders that joined or improved the touch, one at a time, each until it first traded or changed. */
    static List<Shadow> ofRealOrders(List<MarketEvent> tape, Side side, long fromNanos) {
        List<Shadow> shadows = new ArrayList<>();
        Book book = new Book();
        BookChange.Order followed = null;
        long sinceNanos = fromNanos;
        for (MarketEvent event : tape) {
            long nanos = event.timeNanos();
            BookChange.Order added = followed == null && nanos > sinceNanos ? joinsTouch(event, book, side) : null;
            book.apply(event.changes());
            if (added != null && book.isTwoSided() && added.equals(book.order(added.id()))) {
                followed = added;
                sinceNanos = nanos;
            } else if (followed != null
                    && (nanos - sinceNanos > MAX_LIFE_NANOS || !followed.equals(book.order(followed.id())))) {
                boolean filled = !followed.equals(book.order(followed.id())) && tradesAt(event, followed);
                shadows.add(new Shadow(side, followed.priceTicks(), sinceNanos, nanos, followed.id(), filled));
                followed = null;
                sinceNanos = nanos + Nanos.SECOND;
            }
        }
        return shadows;
    }

    /** The tape as it would be without the orders that these stand in for. */
    static List<MarketEvent> withoutRealOrders(List<MarketEvent> tape, List<Shadow> shadows) {
        Map<String, Long> untilNanos = shadows.stream().collect(Collectors.toMap(Shadow::realId, Shadow::toNanos));
        return tape.stream()
                .map(event -> new MarketEvent(
                        event.timeNanos(),
                        event.symbol(),
                        event.changes().stream()
                                .filter(change -> !(change instanceof BookChange.Order order)
                                        || event.timeNanos() >= untilNanos.getOrDefault(order.id(), 0L))
                                .toList()))
                .toList();
    }

    /** When each of these, which must not overlap, is filled in a replay of that view; null for one that is not. */
    static List<Long> fillNanos(List<Shadow> shadows, List<MarketEvent> viewed, TapeView view, Instrument instrument) {
        Map<String, Long> fills = new HashMap<>();
        Exchange exchange = new Exchange(new Exchange.Listener() {
            @Override
            public void report(String member, Report report) {
                if (report instanceof Report.Filled filled) {
                    fills.put(filled.execution().clOrdId(), filled.execution().timeNanos());
                }
            }

            @Override
            public void publish(MarketEvent event) {}
        });
        exchange.listReplayed(
                instrument,
                view == TapeView.ORDERS,
                new FillModel(Nanos.MILLISECOND, 0, 0, view == TapeView.SNAPSHOTS));
        int next = 0;
        for (Shadow shadow : shadows) {
            for (; next < viewed.size() && viewed.get(next).timeNanos() <= shadow.fromNanos; next++) {
                exchange.replay(viewed.get(next));
            }
            exchange.submit(
                    shadow.fromNanos,
                    Member.MEMBER,
                    new Request.New(shadow.id(), instrument.symbol(), shadow.side, 1, shadow.priceTicks, false));
            long cancelNanos = shadow.realFilled ? view.shownNanos(shadow.toNanos) : shadow.toNanos;
            for (; next < viewed.size() && viewed.get(next).timeNanos() <= cancelNanos; next++) {
                exchange.replay(viewed.get(next));
            }
            exchange.submit(cancelNanos, Member.MEMBER, new Request.Cancel("cancel " + shadow.id(), shadow.id()));
        }
        return shadows.stream().map(shadow -> fills.get(shadow.id())).toList();
    }

    private String id() {
        return Long.toString(fromNanos);
    }

    private static BookChange.Order joinsTouch(MarketEvent event, Book book, Side side) {
        for (BookChange change : event.changes()) {
            if (change instanceof BookChange.Order order
                    && order.side() == side
                    && book.isTwoSided()
                    && book.order(order.id()) == null
                    && side.ticksThrough(order.priceTicks(), book.side(side).priceTicks(0)) >= 0) {
                return order;
            }
        }
        return null;
    }

    private static boolean tradesAt(MarketEvent event, BookChange.Order order) {
        return event.changes().stream()
                .anyMatch(change -> change instanceof BookChange.Trade trade
                        && trade.priceTicks() == order.priceTicks()
                        && trade.aggressor() != order.side());
    }
}
