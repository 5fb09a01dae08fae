package dev.tstar.research.tape;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns Databento's records into events, in which a trade comes before the changes that it causes. */
final class DatabentoBooks {
    /** No venue takes this long over one event, so one still open has lost its last flag. */
    private static final long LONGEST_EVENT_NANOS = 100 * Nanos.MILLISECOND;

    private final Source source;
    private final Map<Track, DatabentoRecord> previous = new HashMap<>();
    private final Set<Track> inGap = new HashSet<>();
    private final Map<String, Long> filledInEvent = new HashMap<>();

    DatabentoBooks(Source source) {
        this.source = source;
    }

    void apply(DatabentoRecord record, Track track, Events events) {
        if (record.isOffMarket()) {
            return;
        }
        DatabentoRecord before = previous.put(track, record);
        events.endBefore(record.receivedNanos() - LONGEST_EVENT_NANOS);
        if (before != null && startsEvent(before, record)) {
            end(track, events);
        }
        events.at(record.receivedNanos(), track);
        List<BookChange.Level> levels = record.levels();
        boolean restarts = record.action() == 'R'
                || (levels == null && record.isSnapshot() && (before == null || !before.isSnapshot()));
        if (isInGap(record, track, restarts)) {
            end(track, events);
            return;
        }
        if (restarts) {
            track.add(new BookChange.Clear());
        }
        switch (record.action()) {
            case 'T' -> track.trade(record.side(), price(record), record.size());
            case 'F' -> filledInEvent.merge(record.orderId(), record.size(), Long::sum);
            case 'A', 'M', 'C' -> {
                if (levels == null) {
                    changeOrder(record, track);
                }
            }
            case 'R', 'N' -> {}
            default -> throw source.fault("the record is garbled: its action is not one of A, C, M, R, T, F, N");
        }
        if (levels != null) {
            for (Side side : Side.values()) {
                track.show(
                        side,
                        levels.stream().filter(level -> level.side() == side).toList());
            }
        }
        if (record.endsEvent()) {
            end(track, events);
        }
    }

    /** A gap empties the book until a record gives it whole again, which in order-by-order data takes a snapshot. */
    private boolean isInGap(DatabentoRecord record, Track track, boolean restarts) {
        if (record.followsGap()) {
            if (inGap.add(track)) {
                track.add(new BookChange.Clear());
            }
        } else if (restarts || record.levels() != null || record.isTopOfBook()) {
            inGap.remove(track);
        }
        return inGap.contains(track);
    }

    /** Finds the boundaries that no flag marks, as at the end of an older file's opening snapshot. */
    private static boolean startsEvent(DatabentoRecord before, DatabentoRecord record) {
        return before.isSnapshot() != record.isSnapshot()
                || (before.receivedNanos() != record.receivedNanos() && before.matchedNanos() != record.matchedNanos());
    }

    private void end(Track track, Events events) {
        events.end(track);
        filledInEvent.clear();
    }

    private void changeOrder(DatabentoRecord record, Track track) {
        String id = record.orderId();
        BookChange.Order resting = track.book().order(id);
        Side side = record.side();
        if (record.action() == 'C') {
            if (resting != null) {
                long left = resting.size() - record.size();
                track.add(
                        left > 0
                                ? new BookChange.Order(id, resting.side(), resting.priceTicks(), left)
                                : new BookChange.OrderGone(id));
            }
        } else if (side == null) {
            throw source.fault("the record is garbled: an order has no side");
        } else if (record.isTopOfBook()) {
            track.show(
                    side,
                    record.price() == null || record.size() == 0
                            ? List.of()
                            : List.of(new BookChange.Level(side, track.ticks(price(record)), record.size(), 0)));
        } else {
            // An iceberg that shows more than its fills left has gone to the back, even at its old size.
            Long filled = filledInEvent.remove(id);
            if (resting != null && filled != null && record.size() > resting.size() - filled) {
                track.add(new BookChange.OrderGone(id));
            }
            track.add(new BookChange.Order(id, side, track.ticks(price(record)), record.size()));
        }
    }

    private BigDecimal price(DatabentoRecord record) {
        BigDecimal price = record.price();
        if (price == null) {
            throw source.fault("the record is garbled: it has no price");
        }
        return price;
    }
}
