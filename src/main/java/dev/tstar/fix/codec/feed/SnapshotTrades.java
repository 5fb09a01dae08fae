package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.BookChange;
import dev.tstar.fix.codec.Fields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quickfix.field.MDEntryType;

/**
 * Finds the new trading in a feed that sends only snapshots. Each snapshot repeats the last trade until there is another,
 * and may give the day's volume, which also covers the trades between two snapshots.
 */
final class SnapshotTrades {
    private static final long UNKNOWN = -1;

    private final TickGrid grid;
    private final char tradeType;
    private final Map<Print, BookChange.Trade> prints = new LinkedHashMap<>();
    private Set<Print> previousPrints = Set.of();
    private boolean hasPrevious;
    private long volume = UNKNOWN;
    private long previousVolume = UNKNOWN;
    private BookChange.@Nullable Trade lastTrade;

    /** What tells one trade from another. */
    private record Print(
            @Nullable String id, @Nullable String time, long priceTicks, long size, boolean onPublicBook) {}

    SnapshotTrades(TickGrid grid, char tradeType) {
        this.grid = grid;
        this.tradeType = tradeType;
    }

    /** After a gap the next snapshot is only a starting point, since its trades are of unknown age. */
    void reset() {
        prints.clear();
        hasPrevious = false;
        previousPrints = Set.of();
        volume = UNKNOWN;
        previousVolume = UNKNOWN;
    }

    /** Call for each part of a snapshot. */
    void read(Refresh part) {
        if (part.totalVolume >= 0 && part.totalVolume <= Fields.MAX_QTY) {
            volume = part.totalVolume;
        }
        for (int i = 0; i < part.size(); i++) {
            FeedEntry entry = part.entry(i);
            BookChange.Trade trade = entry.type == tradeType ? entry.trade(grid) : null;
            if (trade != null) {
                prints.put(
                        new Print(entry.id, entry.time, trade.priceTicks(), trade.size(), entry.onPublicBook), trade);
            } else if (entry.type == MDEntryType.TRADE_VOLUME && entry.sizeIfSound() >= 0) {
                volume = entry.sizeIfSound();
            }
        }
    }

    /** Ends the snapshot, and gives what has traded since the one before. */
    List<BookChange.Trade> finish() {
        List<BookChange.Trade> trades = new ArrayList<>();
        long offBookQty = 0;
        for (Map.Entry<Print, BookChange.Trade> print : prints.entrySet()) {
            boolean isNew = hasPrevious && !previousPrints.contains(print.getKey());
            if (print.getKey().onPublicBook) {
                lastTrade = print.getValue();
                if (isNew) {
                    trades.add(print.getValue());
                }
            } else if (isNew) {
                offBookQty += print.getKey().size;
            }
        }
        if (volume != UNKNOWN && previousVolume != UNKNOWN) {
            trades = matchVolume(trades, volume - previousVolume - offBookQty);
        }
        previousPrints = prints.isEmpty() ? previousPrints : Set.copyOf(prints.keySet());
        // A volume from before a snapshot that has none would count that snapshot's trades again.
        previousVolume = volume != UNKNOWN || !trades.isEmpty() ? volume : previousVolume;
        hasPrevious = true;
        prints.clear();
        volume = UNKNOWN;
        return trades;
    }

    /** Where the trades shown do not add up to the rise in volume, the rise counts, at the last trade's price. */
    private List<BookChange.Trade> matchVolume(List<BookChange.Trade> shown, long riseQty) {
        if (shown.stream().mapToLong(BookChange.Trade::size).sum() == riseQty) {
            return shown;
        }
        return riseQty <= 0 || lastTrade == null
                ? List.of()
                : List.of(new BookChange.Trade(null, lastTrade.priceTicks(), riseQty));
    }
}
