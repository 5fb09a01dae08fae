package dev.tstar.research.sim;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A price at which members have made the market differ from the tape, by taking lots or by resting there. */
final class AlteredLevel {
    /** Below this, what was taken is forgotten. */
    private static final double NEGLIGIBLE_LOTS = 0.01;

    private final Book tape;
    private final boolean byOrder;
    private final Side side;
    private final long priceTicks;
    private final List<QueuePlace> places = new ArrayList<>();

    private double takenLots;
    private long takenAsOfNanos;
    private long hiddenLots;

    /** The published size of each order here that is not as the tape has it. */
    private Map<String, Long> shownLots = new LinkedHashMap<>();

    AlteredLevel(Book tape, boolean byOrder, Side side, long priceTicks) {
        this.tape = tape;
        this.byOrder = byOrder;
        this.side = side;
        this.priceTicks = priceTicks;
    }

    Side side() {
        return side;
    }

    long priceTicks() {
        return priceTicks;
    }

    /** Members' orders, earliest first. */
    List<QueuePlace> places() {
        return places;
    }

    boolean isAsRecorded() {
        return places.isEmpty() && takenLots < NEGLIGIBLE_LOTS;
    }

    /** The tape's lots that are there to be taken. */
    long recordedLots() {
        return Math.max(0, tape.side(side).sizeAt(priceTicks) - hiddenLots);
    }

    /** Those of {@link #recordedLots} that trade before any member's order. */
    long recordedLotsInFront() {
        return places.isEmpty()
                ? recordedLots()
                : Math.min(recordedLots(), Math.max(0, places.get(0).lotsAhead() - hiddenLots));
    }

    void join(QueuePlace place) {
        if (byOrder) {
            place.goBehind(recordedOrders());
        }
        places.add(place);
        boundPlaces();
    }

    void leave(Order order) {
        places.removeIf(place -> place.order().equals(order));
    }

    void take(long nowNanos, long lots, long halfLifeNanos) {
        decay(nowNanos, halfLifeNanos);
        takenLots += lots;
        hiddenLots += lots;
    }

    /** Returns whether any lots came back. */
    boolean refill(long nowNanos, long halfLifeNanos) {
        decay(nowNanos, halfLifeNanos);
        long before = hiddenLots;
        hiddenLots = Math.round(takenLots);
        return hiddenLots != before;
    }

    /** When the next lot comes back, or else when the rest can be forgotten. */
    long nextRefillNanos(long halfLifeNanos) {
        if (takenLots < NEGLIGIBLE_LOTS) {
            return Nanos.NEVER;
        }
        double threshold = hiddenLots > 0 ? hiddenLots - 0.5 : NEGLIGIBLE_LOTS;
        double halfLives = Math.log(takenLots / threshold) / Math.log(2);
        return (long) Math.min(Nanos.NEVER, takenAsOfNanos + halfLives * halfLifeNanos + Nanos.MILLISECOND);
    }

    /** The tape has restated one of its orders, which keeps this many lots in its old place. */
    void recordedOrderChanged(String id, long lotsInPlace) {
        shownLots.remove(id);
        for (QueuePlace place : places) {
            place.orderHolds(id, lotsInPlace);
        }
    }

    /** The tape has replaced its whole book, and with it everything published. */
    void restart() {
        shownLots.clear();
        if (byOrder) {
            places.forEach(place -> place.goBehind(recordedOrders()));
        }
    }

    /** A price beyond the tape's depth says nothing: its level may merely be out of sight. */
    void boundPlaces() {
        Ladder ladder = tape.side(side);
        if (!byOrder
                && !ladder.isEmpty()
                && side.ticksThrough(priceTicks, ladder.priceTicks(ladder.depth() - 1)) >= 0) {
            for (QueuePlace place : places) {
                place.levelHolds(ladder.sizeAt(priceTicks));
            }
        }
    }

    /** Publishes what turns the level as last published into the level as it now is. */
    void show(Consumer<BookChange> feed) {
        places.removeIf(place -> place.order().leavesQty() == 0);
        if (byOrder) {
            showOrders(feed);
        } else {
            feed.accept(asLevel());
        }
    }

    private BookChange.Level asLevel() {
        Ladder ladder = tape.side(side);
        int level = ladder.levelOf(priceTicks);
        long lots = recordedLots();
        int orders = lots == 0 ? 0 : (int) Math.ceil((double) ladder.orderCount(level) * lots / ladder.size(level));
        boolean counted = !ladder.isEmpty() && ladder.orderCount(0) > 0;
        for (QueuePlace place : places) {
            lots += place.order().leavesQty();
        }
        return new BookChange.Level(side, priceTicks, lots, counted ? orders + places.size() : 0);
    }

    private void showOrders(Consumer<BookChange> feed) {
        Map<String, Long> before = shownLots;
        shownLots = new LinkedHashMap<>();
        long toHide = hiddenLots;
        for (var queue = recordedOrders().iterator(); toHide > 0 && queue.hasNext(); ) {
            BookChange.Order order = queue.next();
            shownLots.put(order.id(), Math.max(0, order.size() - toHide));
            toHide -= order.size();
        }
        for (QueuePlace place : places) {
            shownLots.put(place.order().id(), place.order().leavesQty());
        }
        shownLots.forEach((id, lots) -> {
            if (!lots.equals(before.remove(id))) {
                feed.accept(lots > 0 ? new BookChange.Order(id, side, priceTicks, lots) : new BookChange.OrderGone(id));
            }
        });
        for (String id : before.keySet()) {
            BookChange.Order recorded = tape.order(id);
            feed.accept(recorded == null ? new BookChange.OrderGone(id) : recorded);
        }
    }

    private Collection<BookChange.Order> recordedOrders() {
        int level = tape.side(side).levelOf(priceTicks);
        return level < 0 ? List.of() : tape.side(side).orders(level);
    }

    private void decay(long nowNanos, long halfLifeNanos) {
        if (nowNanos > takenAsOfNanos) {
            takenLots *= StrictMath.pow(0.5, (double) (nowNanos - takenAsOfNanos) / halfLifeNanos);
            takenAsOfNanos = nowNanos;
        }
    }
}
