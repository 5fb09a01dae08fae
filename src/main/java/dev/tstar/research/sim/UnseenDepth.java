package dev.tstar.research.sim;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The levels assumed to lie past the last recorded one: a tick apart, and all of one size. One comes into view when
 * members have taken everything in front of it, as it would on a feed that shows a fixed number of levels.
 */
final class UnseenDepth {
    /** Bounds the work for an order that is out of all proportion to its market. */
    private static final int MAX_LEVELS = 1_000;

    private final boolean byOrder;
    private final long levelLots;
    private final List<BookChange> removals = new ArrayList<>();

    UnseenDepth(boolean byOrder, long levelLots) {
        this.byOrder = byOrder;
        this.levelLots = levelLots;
    }

    /** The change that adds the next level to a side, or null if there is none. */
    @Nullable
    BookChange nextLevel(Side side, Ladder ladder) {
        if (levelLots == 0 || ladder.isEmpty() || removals.size() >= MAX_LEVELS) {
            return null;
        }
        long priceTicks = ladder.priceTicks(ladder.depth() - 1) - side.sign();
        if (byOrder) {
            String id = "unseen-" + side + priceTicks;
            removals.add(new BookChange.OrderGone(id));
            return new BookChange.Order(id, side, priceTicks, levelLots);
        }
        removals.add(new BookChange.Level(side, priceTicks, 0, 0));
        return new BookChange.Level(side, priceTicks, levelLots, 0);
    }

    /** Gives the changes that take every added level out again. */
    void removeAll(Consumer<BookChange> book) {
        removals.forEach(book);
        removals.clear();
    }
}
