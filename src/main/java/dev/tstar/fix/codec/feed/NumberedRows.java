package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.BookChange.Level;
import dev.tstar.core.market.Side;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.config.FeedOptions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import quickfix.field.MDEntryPositionNo;
import quickfix.field.MDPriceLevel;

/**
 * One side of a book as numbered rows, best first. Adding or deleting a row renumbers those below it. Midway through a
 * message two rows may have one price, so the price levels are worked out only at its end.
 */
final class NumberedRows {
    private final Side side;
    private final TickGrid grid;
    private final boolean renumbersAtEnd;
    private final List<Level> rows = new ArrayList<>();

    // Where a message's numbers all refer to the book before it, its deletes and new rows wait here for its end.
    private final BitSet pendingDeletes = new BitSet();
    private final List<Level> pendingRows = new ArrayList<>();

    private List<Level> published = new ArrayList<>();
    private boolean changed;

    /** How many rows the last new ones pushed beyond the depth. Some feeds delete those in their next message. */
    private int droppedRows;

    NumberedRows(Side side, TickGrid grid, FeedOptions.RowNumbering numbering) {
        this.side = side;
        this.grid = grid;
        renumbersAtEnd = numbering == FeedOptions.RowNumbering.MESSAGE;
    }

    void clear() {
        rows.clear();
        pendingDeletes.clear();
        pendingRows.clear();
        published.clear();
        droppedRows = 0;
    }

    boolean hasRow(long number) {
        return number >= 1 && number <= rows.size();
    }

    void applyByNumber(FeedEntry entry) throws FieldFault {
        changed = true;
        if (entry.action == FeedEntry.NEW) {
            droppedRows = 0;
        } else if (entry.action == FeedEntry.DELETE
                && entry.position > rows.size()
                && entry.position <= rows.size() + droppedRows) {
            return;
        }
        if (renumbersAtEnd && entry.action == FeedEntry.NEW) {
            pendingRows.add(row(entry));
            return;
        }
        int index = index(entry);
        if (entry.action == FeedEntry.DELETE) {
            delete(index, entry);
        } else if (index == rows.size() || entry.action == FeedEntry.NEW || entry.action == FeedEntry.NONE) {
            insert(index, entry);
        } else {
            Level before = rows.get(index);
            long priceTicks = entry.price.isGiven() ? entry.price.ticks(grid) : before.priceTicks();
            long size = entry.hasSize() ? entry.size() : before.size();
            rows.set(index, new Level(side, priceTicks, entry.firm ? size : 0, entry.orders()));
        }
    }

    /** Finds the row by the entry's price, for a log whose numbers are absent or cannot be followed. */
    void applyByPrice(FeedEntry entry) throws FieldFault {
        changed = true;
        long priceTicks = entry.price.ticks(grid);
        boolean replaced = entry.action != FeedEntry.NONE && rows.removeIf(row -> row.priceTicks() == priceTicks);
        if (!replaced && entry.action == FeedEntry.CHANGE && hasRow(entry.position)) {
            rows.remove((int) entry.position - 1);
        }
        if (entry.action != FeedEntry.DELETE && entry.size() > 0) {
            int index = rows.size();
            while (index > 0 && isBetter(priceTicks, rows.get(index - 1))) {
                index--;
            }
            rows.add(index, row(entry));
        }
    }

    /** Drops the rows at this price and worse. The caller has already told the book. */
    void dropFrom(long priceTicks) {
        int rowsBefore = rows.size();
        rows.removeIf(row -> side.ticksThrough(row.priceTicks(), priceTicks) <= 0);
        droppedRows += rowsBefore - rows.size();
        published.removeIf(level -> side.ticksThrough(level.priceTicks(), priceTicks) <= 0);
    }

    /** Adds the changes that turn the levels of the last message into those of this one. */
    void publish(List<BookChange> changes) throws FieldFault {
        if (!changed) {
            return;
        }
        changed = false;
        renumber();
        List<Level> levels = levels();
        int old = 0;
        for (Level level : levels) {
            while (old < published.size() && isBetter(published.get(old).priceTicks(), level)) {
                changes.add(new Level(side, published.get(old++).priceTicks(), 0, 0));
            }
            boolean samePrice = old < published.size() && published.get(old).priceTicks() == level.priceTicks();
            if (!samePrice || !published.get(old).equals(level)) {
                changes.add(level);
            }
            old += samePrice ? 1 : 0;
        }
        published.subList(old, published.size()).forEach(gone -> changes.add(new Level(side, gone.priceTicks(), 0, 0)));
        published = levels;
    }

    private int index(FeedEntry entry) throws FieldFault {
        // A snapshot may list its rows in order without numbering them.
        if (entry.position == FeedEntry.ABSENT && entry.action == FeedEntry.NONE) {
            return rows.size();
        }
        if (entry.position == FeedEntry.ABSENT) {
            throw fault(entry, "is missing, which BookKeying=position needs");
        }
        boolean appends = entry.position == rows.size() + 1 && entry.action != FeedEntry.DELETE;
        if (!hasRow(entry.position) && !appends) {
            throw fault(entry, "names a row that is not there");
        }
        return (int) entry.position - 1;
    }

    private void delete(int index, FeedEntry entry) throws FieldFault {
        if (entry.deletesOtherPrice(rows.get(index).priceTicks(), grid)) {
            throw fault(entry, "deletes row " + entry.position + ", which has another price; check RowNumbering");
        }
        if (renumbersAtEnd) {
            pendingDeletes.set(index);
        } else {
            rows.remove(index);
        }
    }

    private void insert(int index, FeedEntry entry) throws FieldFault {
        Level row = row(entry);
        rows.add(index, row);
        // No two price levels share a price, so a row below with the same one is left over from an earlier push.
        while (entry.positionIsPriceLevel
                && index + 1 < rows.size()
                && rows.get(index + 1).priceTicks() == row.priceTicks()) {
            rows.remove(index + 1);
        }
    }

    /** A quote that is not firm takes up a row, with no size. */
    private Level row(FeedEntry entry) throws FieldFault {
        if (rows.size() >= Keyer.MAX_ENTRIES) {
            throw fault(entry, "would take the book past " + Keyer.MAX_ENTRIES + " rows");
        }
        return new Level(side, entry.price.ticks(grid), entry.firm ? entry.size() : 0, entry.orders());
    }

    private void renumber() {
        if (!renumbersAtEnd) {
            return;
        }
        for (int index = pendingDeletes.length() - 1; index >= 0; index = pendingDeletes.previousSetBit(index - 1)) {
            rows.remove(index);
        }
        for (Level added : pendingRows) {
            rows.removeIf(row -> row.priceTicks() == added.priceTicks());
            rows.add(added);
        }
        rows.sort(Comparator.comparingLong(row -> -side.sign() * row.priceTicks()));
        pendingDeletes.clear();
        pendingRows.clear();
    }

    private List<Level> levels() throws FieldFault {
        List<Level> levels = new ArrayList<>(rows.size());
        for (Level row : rows) {
            Level above = levels.isEmpty() ? null : levels.get(levels.size() - 1);
            if (above == null || isBetter(above.priceTicks(), row)) {
                levels.add(row);
            } else if (row.priceTicks() == above.priceTicks()) {
                levels.set(
                        levels.size() - 1,
                        new Level(side, row.priceTicks(), above.size() + row.size(), above.orders() + row.orders()));
            } else {
                throw new FieldFault(MDEntryPositionNo.FIELD, "puts a row below one with a worse price");
            }
        }
        return levels;
    }

    private boolean isBetter(long priceTicks, Level than) {
        return side.ticksThrough(priceTicks, than.priceTicks()) > 0;
    }

    private static FieldFault fault(FeedEntry entry, String problem) {
        return new FieldFault(entry.positionIsPriceLevel ? MDPriceLevel.FIELD : MDEntryPositionNo.FIELD, problem);
    }
}
