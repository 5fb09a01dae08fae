package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes the levels that are pushed beyond the subscribed depth. A feed sends no delete for such a level and never
 * updates it again, so it would come back as a ghost when the market moved.
 */
final class DepthLimit {
    private static final int UNLIMITED = Integer.MAX_VALUE;

    /** A log of numbered rows that states no depth is taken to have at least this many. */
    private static final int USUAL_ROWS = 10;

    private final Book book = new Book();
    private final boolean fromLog;
    private int statedLevels;
    private int snapshotLevels;
    private int highestRow;

    private DepthLimit(int statedLevels, boolean fromLog) {
        this.statedLevels = statedLevels;
        this.fromLog = fromLog;
    }

    /** @param depth MarketDepth(264); 0 is the whole book */
    static DepthLimit subscribed(int depth) {
        return new DepthLimit(depth == 0 ? UNLIMITED : depth, false);
    }

    /** A log's depth is the one that its snapshots state, or else is judged by its row numbers. */
    static DepthLimit inferred() {
        return new DepthLimit(0, true);
    }

    void onSnapshot(long statedDepth) {
        if (fromLog && statedDepth >= 0 && statedDepth < UNLIMITED) {
            statedLevels = statedDepth == 0 ? UNLIMITED : (int) statedDepth;
        }
    }

    void onUpdate(FeedEntry entry) {
        if (entry.position < UNLIMITED && (entry.id == null || entry.positionIsPriceLevel)) {
            highestRow = (int) Math.max(highestRow, entry.position);
        }
    }

    /** Follows a message's changes, and adds to them the removal of whatever they leave beyond the depth. */
    void trim(List<BookChange> changes, boolean snapshot, Keyer keyer) {
        if (statedLevels == UNLIMITED && !fromLog) {
            return;
        }
        book.apply(changes);
        if (snapshot) {
            snapshotLevels =
                    Math.max(book.side(Side.BUY).depth(), book.side(Side.SELL).depth());
        }
        trim(Side.BUY, changes, keyer);
        trim(Side.SELL, changes, keyer);
    }

    private void trim(Side side, List<BookChange> changes, Keyer keyer) {
        Ladder ladder = book.side(side);
        if (ladder.depth() - 1 == maxLevels() && onlySets(side, ladder.priceTicks(maxLevels()), changes)) {
            // Nothing pushed that level out. Some feeds send a new last level first, and then the delete that makes
            // room.
            return;
        }
        while (ladder.depth() > maxLevels()) {
            int worst = ladder.depth() - 1;
            List<BookChange> removals = new ArrayList<>();
            ladder.orders(worst).forEach(order -> removals.add(new BookChange.OrderGone(order.id())));
            if (removals.isEmpty()) {
                removals.add(new BookChange.Level(side, ladder.priceTicks(worst), 0, 0));
            }
            book.apply(removals);
            removals.forEach(keyer::forget);
            changes.addAll(removals);
        }
    }

    /** Whether the level at that price is all that a message changes on that side. */
    private static boolean onlySets(Side side, long priceTicks, List<BookChange> changes) {
        boolean sets = false;
        for (BookChange change : changes) {
            if (change instanceof BookChange.Level level && level.side() == side) {
                if (level.priceTicks() != priceTicks) {
                    return false;
                }
                sets = true;
            }
        }
        return sets;
    }

    private int maxLevels() {
        if (statedLevels == 0) {
            return highestRow == 0 ? UNLIMITED : Math.max(USUAL_ROWS, Math.max(snapshotLevels, highestRow));
        }
        // A feed whose snapshot is deeper than was asked for ignores MarketDepth, and keeps all its levels up to date.
        return snapshotLevels > statedLevels ? UNLIMITED : statedLevels;
    }
}
