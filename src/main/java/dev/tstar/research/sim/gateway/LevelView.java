package dev.tstar.research.sim.gateway;

import static quickfix.field.MDUpdateAction.CHANGE;
import static quickfix.field.MDUpdateAction.DELETE;
import static quickfix.field.MDUpdateAction.NEW;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import dev.tstar.fix.config.BookKeying;
import dev.tstar.fix.config.FeedOptions.RowNumbering;
import java.util.ArrayList;
import java.util.List;

/** The levels of one side that a subscriber has been sent. */
final class LevelView {
    private final Ladder ladder;
    private final Side side;
    private final int maxDepth;
    private final BookKeying keying;
    private final boolean numbersOldRows;
    private List<BookChange.Level> shown = List.of();

    LevelView(Book book, Side side, int maxDepth, BookKeying keying, RowNumbering numbering) {
        ladder = book.side(side);
        this.side = side;
        this.maxDepth = maxDepth;
        this.keying = keying;
        numbersOldRows = numbering == RowNumbering.MESSAGE;
    }

    void forget() {
        shown = List.of();
    }

    /** Deletions come first, so that a subscriber's ladder is never deeper than it asked for. */
    List<MdEntry> catchUp() {
        int depth = Math.min(maxDepth, ladder.depth());
        List<BookChange.Level> levels = new ArrayList<>(depth);
        List<MdEntry> deletions = new ArrayList<>();
        List<MdEntry> others = new ArrayList<>();
        int old = 0;
        for (int i = 0; i < depth; i++) {
            long priceTicks = ladder.priceTicks(i);
            for (; old < shown.size() && side.ticksThrough(shown.get(old).priceTicks(), priceTicks) > 0; old++) {
                deletions.add(MdEntry.of(DELETE, shown.get(old), keying, deletedRow(old, deletions)));
            }
            BookChange.Level level =
                    old < shown.size() && shown.get(old).priceTicks() == priceTicks ? shown.get(old++) : null;
            if (level == null || level.size() != ladder.size(i) || level.orders() != ladder.orderCount(i)) {
                char action = level == null ? NEW : CHANGE;
                level = new BookChange.Level(side, priceTicks, ladder.size(i), ladder.orderCount(i));
                others.add(MdEntry.of(action, level, keying, numbersOldRows && action == CHANGE ? old : i + 1));
            }
            levels.add(level);
        }
        for (; old < shown.size(); old++) {
            deletions.add(MdEntry.of(DELETE, shown.get(old), keying, deletedRow(old, deletions)));
        }
        shown = levels;
        deletions.addAll(others);
        return deletions;
    }

    private int deletedRow(int oldIndex, List<MdEntry> earlierDeletions) {
        return oldIndex + 1 - (numbersOldRows ? 0 : earlierDeletions.size());
    }
}
