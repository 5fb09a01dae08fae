package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.BookChange.Level;
import dev.tstar.core.market.Side;
import dev.tstar.fix.codec.FieldFault;
import java.util.ArrayList;
import java.util.List;
import quickfix.field.MDEntryPositionNo;
import quickfix.field.MDEntryPx;
import quickfix.field.MDPriceLevel;

/**
 * Each entry is a row of the display, named by MDPriceLevel or MDEntryPositionNo; rows below it shift. Midway through a
 * message two rows may hold one price, so levels are worked out only at its end.
 */
final class PositionKeyer implements Keyer {
    private final TickGrid grid;
    private final int maxDepth;
    private final Rows bids = new Rows(Side.BUY);
    private final Rows asks = new Rows(Side.SELL);

    /** A row pushed past {@code depth} is gone without a word from the feed; 0 is the full book. */
    PositionKeyer(TickGrid grid, int depth) {
        this.grid = grid;
        this.maxDepth = depth == 0 ? FeedDecoder.MAX_BOOK_ENTRIES : depth;
    }

    @Override
    public void apply(FeedEntry entry, List<BookChange> changes) throws FieldFault {
        (entry.side() == Side.BUY ? bids : asks).apply(entry);
    }

    @Override
    public void finish(List<BookChange> changes) throws FieldFault {
        bids.publish(changes);
        asks.publish(changes);
    }

    @Override
    public void clear() {
        bids.clear();
        asks.clear();
    }

    private final class Rows {
        private final Side side;
        private final List<Level> rows = new ArrayList<>();
        private List<Level> published = List.of();
        private boolean touched;

        Rows(Side side) {
            this.side = side;
        }

        void clear() {
            rows.clear();
            published = List.of();
        }

        void apply(FeedEntry entry) throws FieldFault {
            touched = true;
            int index = index(entry);
            if (entry.action == FeedEntry.DELETE) {
                rows.remove(index);
            } else if (index == rows.size() || entry.action == FeedEntry.NEW || entry.action == FeedEntry.NONE) {
                insert(index, entry);
            } else {
                Level before = rows.get(index);
                rows.set(
                        index,
                        new Level(
                                side,
                                entry.hasPrice() ? entry.priceTicks(grid) : before.priceTicks(),
                                entry.hasSize() ? entry.size() : before.size(),
                                entry.orders()));
            }
        }

        private int index(FeedEntry entry) throws FieldFault {
            // A snapshot may list its rows in order without numbering them.
            if (entry.position == FeedEntry.ABSENT && entry.action == FeedEntry.NONE) {
                return rows.size();
            }
            int last = entry.action == FeedEntry.DELETE ? rows.size() : rows.size() + 1;
            if (entry.position < 1 || entry.position > last) {
                int tag = entry.positionIsPriceLevel ? MDPriceLevel.FIELD : MDEntryPositionNo.FIELD;
                throw new FieldFault(
                        tag,
                        entry.position == FeedEntry.ABSENT
                                ? "is missing, which BookKeying=position needs"
                                : "names a row that is not there");
            }
            return (int) entry.position - 1;
        }

        private void insert(int index, FeedEntry entry) throws FieldFault {
            long priceTicks = entry.priceTicks(grid);
            rows.add(index, new Level(side, priceTicks, entry.size(), entry.orders()));
            // Price levels are distinct: one that returns at the foot of the display replaces those once pushed off it.
            while (entry.positionIsPriceLevel
                    && index + 1 < rows.size()
                    && rows.get(index + 1).priceTicks() == priceTicks) {
                rows.remove(index + 1);
            }
        }

        void publish(List<BookChange> changes) throws FieldFault {
            if (!touched) {
                return;
            }
            touched = false;
            rows.subList(Math.min(maxDepth, rows.size()), rows.size()).clear();
            List<Level> levels = levels();
            int old = 0;
            for (Level level : levels) {
                while (old < published.size()
                        && side.ticksThrough(published.get(old).priceTicks(), level.priceTicks()) > 0) {
                    changes.add(new Level(side, published.get(old++).priceTicks(), 0, 0));
                }
                boolean samePrice = old < published.size() && published.get(old).priceTicks() == level.priceTicks();
                if (!samePrice || !published.get(old).equals(level)) {
                    changes.add(level);
                }
                old += samePrice ? 1 : 0;
            }
            published
                    .subList(old, published.size())
                    .forEach(gone -> changes.add(new Level(side, gone.priceTicks(), 0, 0)));
            published = levels;
        }

        private List<Level> levels() throws FieldFault {
            List<Level> levels = new ArrayList<>(rows.size());
            for (Level row : rows) {
                Level above = levels.isEmpty() ? null : levels.get(levels.size() - 1);
                if (above == null || side.ticksThrough(row.priceTicks(), above.priceTicks()) < 0) {
                    levels.add(row);
                } else if (row.priceTicks() == above.priceTicks()) {
                    levels.set(
                            levels.size() - 1,
                            new Level(
                                    side, row.priceTicks(), above.size() + row.size(), above.orders() + row.orders()));
                } else {
                    throw new FieldFault(MDEntryPx.FIELD, "is better than that of the row above it");
                }
            }
            return levels;
        }
    }
}
