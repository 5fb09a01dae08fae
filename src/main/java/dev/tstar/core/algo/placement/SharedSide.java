package dev.tstar.core.algo.placement;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.algo.signal.OrderPopulation;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import java.util.List;

/** One side of the book, less what is ours and what we have already gone for. All parents share it. */
public final class SharedSide {
    private final Ladder ladder;
    private final OwnRestingQty own = new OwnRestingQty();
    private final Claims claims;
    private final OrderPopulation population;
    private long touchTicks;
    private long touchSize;
    private long touchChanges;

    public SharedSide(Side side, Ladder ladder, Tuning.Passive tuning) {
        this.ladder = ladder;
        claims = new Claims(side, ladder);
        population = new OrderPopulation(ladder, tuning);
    }

    public void observe(long nowNanos, List<BookChange> changes) {
        claims.observe(nowNanos, changes);
        if (ladder.priceTicks(0) != touchTicks || ladder.size(0) != touchSize) {
            touchTicks = ladder.priceTicks(0);
            touchSize = ladder.size(0);
            touchChanges++;
        }
    }

    public Ladder ladder() {
        return ladder;
    }

    public OwnRestingQty own() {
        return own;
    }

    /** The best price at which others show lots; the best price of all if only ours show. */
    public long othersTicks() {
        return ladder.priceTicks(othersLevel());
    }

    /** The lots that others show at {@link #othersTicks}. */
    public long othersQty() {
        int level = othersLevel();
        long qty = ladder.size(level) - own.qtyAt(ladder.priceTicks(level));
        return qty > 0 ? qty : ladder.size(level);
    }

    private int othersLevel() {
        for (int level = 0; level < ladder.depth(); level++) {
            if (ladder.size(level) > own.qtyAt(ladder.priceTicks(level))) {
                return level;
            }
        }
        return 0;
    }

    Claims claims() {
        return claims;
    }

    OrderPopulation population() {
        return population;
    }

    /** Counts up whenever the best price or its size changes. */
    long touchChanges() {
        return touchChanges;
    }

    /** What a new child can expect to find on a level. */
    long unclaimedQty(long nowNanos, int level) {
        return Math.max(0, ladder.size(level) - claims.qtyAt(nowNanos, ladder.priceTicks(level)));
    }
}
