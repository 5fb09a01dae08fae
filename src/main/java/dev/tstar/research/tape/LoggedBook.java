package dev.tstar.research.tape;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import dev.tstar.research.tape.LoggedMessage.Fields;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows one symbol through a FIX log. Each entry shows by its tags whether it goes by price, order or position. */
final class LoggedBook {
    private static final int ACTION = 279;
    private static final int TYPE = 269;
    private static final int PRICE = 270;
    private static final int SIZE = 271;
    private static final int ID = 278;
    private static final int PRICE_LEVEL = 1023;
    private static final int POSITION = 290;
    private static final int DELETE = 2;

    /** A feed by position never deletes the level that an insert pushes out. Its depth is taken as at least this. */
    private static final int USUAL_DEPTH = 10;

    private final Track track;
    private @Nullable Set<String> tradesShown;
    private long reportNumber;
    private int depth = USUAL_DEPTH;
    private boolean lost;

    LoggedBook(Track track) {
        this.track = track;
    }

    void snapshot(Fields head, List<Fields> entries) {
        lost = false;
        reportNumber = 0;
        head.find(264, "MarketDepth")
                .map(value -> value.integer(0, Integer.MAX_VALUE))
                .ifPresent(stated -> depth = stated == 0 ? Integer.MAX_VALUE : stated);
        addNewTrades(entries);
        List<Fields> quotes = entries.stream()
                .filter(entry -> side(entry) != null && entry.has(PRICE) && size(entry) > 0)
                .toList();
        boolean byOrder = quotes.stream().anyMatch(LoggedBook::isOrder);
        if (byOrder || hasOrders(Side.BUY) || hasOrders(Side.SELL)) {
            track.add(new BookChange.Clear());
        }
        for (Side side : Side.values()) {
            List<Fields> ofSide =
                    quotes.stream().filter(entry -> side(entry) == side).toList();
            depth = Math.max(depth, ofSide.size());
            if (byOrder) {
                ofSide.forEach(entry -> track.add(
                        new BookChange.Order(entry.get(ID, "MDEntryID").raw(), side, ticks(entry), size(entry))));
            } else {
                track.show(side, summed(side, ofSide));
            }
        }
    }

    void update(Fields entry) {
        checkSequence(entry);
        int action = entry.get(ACTION, "MDUpdateAction").integer(0, DELETE);
        Side side = side(entry);
        if (entry.text(TYPE).equals("J")) {
            track.add(new BookChange.Clear());
            lost = false;
        } else if (isTrade(entry)) {
            if (action == 0) {
                trade(entry);
            }
        } else if (lost) {
            return;
        } else if (isOrder(entry) && (side != null || !entry.has(TYPE))) {
            changeOrder(entry, action, side);
        } else if (side != null) {
            changeLevel(entry, action, side);
        }
    }

    boolean holds(Fields entry) {
        return track.book().order(entry.text(ID)) != null;
    }

    /** Null unless it is an outright bid or offer: implied ones are a second book on the same positions. */
    static @Nullable Side side(Fields entry) {
        String type = entry.text(276).contains("K") ? "" : entry.text(TYPE);
        return type.equals("0") ? Side.BUY : type.equals("1") ? Side.SELL : null;
    }

    private void checkSequence(Fields entry) {
        long number = entry.find(83, "RptSeq")
                .map(value -> value.whole(0, Long.MAX_VALUE))
                .orElse(reportNumber);
        if (reportNumber != 0 && number > reportNumber + 1 && !lost) {
            lost = true;
            track.add(new BookChange.Clear());
        }
        reportNumber = number;
    }

    private void changeOrder(Fields entry, int action, @Nullable Side stated) {
        String id = entry.text(ID);
        String earlierId = entry.text(280, ID);
        BookChange.Order before = track.book().order(earlierId);
        if (action == DELETE || !earlierId.equals(id)) {
            track.add(new BookChange.OrderGone(earlierId));
        }
        if (action != DELETE && before != null) {
            track.add(new BookChange.Order(
                    id,
                    before.side(),
                    entry.has(PRICE) ? ticks(entry) : before.priceTicks(),
                    entry.has(SIZE) ? size(entry) : before.size()));
        } else if (action != DELETE && stated != null && entry.has(PRICE)) {
            track.add(new BookChange.Order(id, stated, ticks(entry), size(entry)));
        }
    }

    private void changeLevel(Fields entry, int action, Side side) {
        Ladder ladder = track.book().side(side);
        int position = entry.find(PRICE_LEVEL, "MDPriceLevel")
                .or(() -> entry.find(POSITION, "MDEntryPositionNo"))
                .map(value -> value.integer(0, 100_000))
                .orElse(0);
        boolean occupied = position > 0 && position <= ladder.depth();
        if (position > 0 && !occupied && !entry.has(PRICE)) {
            return;
        }
        long priceTicks = occupied && !entry.has(PRICE) ? ladder.priceTicks(position - 1) : ticks(entry);
        if (action == DELETE) {
            track.removeLevel(side, priceTicks);
            return;
        }
        if (action == 1 && occupied && ladder.levelOf(priceTicks) < 0) {
            track.removeLevel(side, ladder.priceTicks(position - 1));
        }
        track.add(new BookChange.Level(side, priceTicks, size(entry), orders(entry)));
        if (position > 0) {
            depth = Math.max(depth, position);
            // What stands between a level and its stated position was pushed out of view and has since gone.
            while (ladder.levelOf(priceTicks) >= position) {
                track.removeLevel(side, ladder.priceTicks(position - 1));
            }
            while (ladder.depth() > depth) {
                track.removeLevel(side, ladder.priceTicks(depth));
            }
        }
    }

    /** A snapshot repeats the last trade until there is another, and the first one's is of unknown age. */
    private void addNewTrades(List<Fields> entries) {
        Set<String> shown = new HashSet<>();
        for (Fields entry : entries) {
            String identity = String.join(" ", entry.text(272), entry.text(273), entry.text(PRICE), entry.text(SIZE));
            if (isTrade(entry) && shown.add(identity) && tradesShown != null && !tradesShown.contains(identity)) {
                trade(entry);
            }
        }
        tradesShown = shown.isEmpty() && tradesShown != null ? tradesShown : shown;
    }

    private void trade(Fields entry) {
        Side aggressor = switch (entry.text(2446, 5797)) {
            case "1" -> Side.BUY;
            case "2" -> Side.SELL;
            default -> null;
        };
        track.trade(aggressor, entry.get(PRICE, "MDEntryPx").decimal(), size(entry));
    }

    private List<BookChange.Level> summed(Side side, List<Fields> entries) {
        Map<Long, BookChange.Level> levels = new LinkedHashMap<>();
        for (Fields entry : entries) {
            BookChange.Level level = new BookChange.Level(side, ticks(entry), size(entry), orders(entry));
            levels.merge(
                    level.priceTicks(),
                    level,
                    (one, other) -> new BookChange.Level(
                            side, one.priceTicks(), one.size() + other.size(), one.orders() + other.orders()));
        }
        return List.copyOf(levels.values());
    }

    private boolean hasOrders(Side side) {
        Ladder ladder = track.book().side(side);
        return !ladder.isEmpty() && !ladder.orders(0).isEmpty();
    }

    private long ticks(Fields entry) {
        return track.ticks(entry.get(PRICE, "MDEntryPx").decimal());
    }

    private static boolean isTrade(Fields entry) {
        return entry.text(TYPE).equals("2") && entry.has(PRICE) && entry.has(SIZE);
    }

    private static boolean isOrder(Fields entry) {
        return entry.has(ID) && !entry.has(PRICE_LEVEL);
    }

    private static long size(Fields entry) {
        return entry.get(SIZE, "MDEntrySize").whole(0, Track.MAX_SIZE);
    }

    private static int orders(Fields entry) {
        return entry.find(346, "NumberOfOrders")
                .map(value -> value.integer(0, 1_000_000))
                .orElse(0);
    }
}
