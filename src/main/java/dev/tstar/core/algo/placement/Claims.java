package dev.tstar.core.algo.placement;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Child;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lots that the book still shows although a child of ours has gone for them. A claim ends when the feed shows the
 * level shrink, or restates it after the child has finished, or else after a while: some feeds never show our trades.
 */
final class Claims {
    /** How long after a child is sent the feed may take to show what it took. */
    static final long FEED_LAG_NANOS = 500 * Nanos.MILLISECOND;
    /** A child that the venue has not answered by now must not hold up other parents. */
    private static final long UNANSWERED_NANOS = 5 * Nanos.SECOND;

    private final Side side;
    private final Ladder ladder;
    private final List<Level> levels = new ArrayList<>();

    Claims(Side side, Ladder ladder) {
        this.side = side;
        this.ladder = ladder;
    }

    void add(long nowNanos, Child child, long priceTicks, long qty) {
        Level level = find(priceTicks);
        if (level == null) {
            level = new Level(priceTicks, ladder.sizeAt(priceTicks));
            levels.add(level);
        }
        level.claims.add(new Claim(child, nowNanos, qty));
        level.claimedQty += qty;
    }

    long qtyAt(long nowNanos, long priceTicks) {
        Level level = find(priceTicks);
        if (level == null) {
            return 0;
        }
        level.expire(nowNanos, FEED_LAG_NANOS);
        return level.claimedQty;
    }

    void observe(long nowNanos, List<BookChange> changes) {
        for (int i = levels.size() - 1; i >= 0; i--) {
            Level level = levels.get(i);
            long shownQty = ladder.sizeAt(level.priceTicks);
            level.release(shownQty == 0 ? level.claimedQty : level.shownQty - shownQty);
            level.shownQty = shownQty;
            level.expire(nowNanos, restates(changes, level.priceTicks) ? 0 : FEED_LAG_NANOS);
            if (level.claims.isEmpty()) {
                levels.remove(i);
            }
        }
    }

    private boolean restates(List<BookChange> changes, long priceTicks) {
        for (int i = 0; i < changes.size(); i++) {
            if (changes.get(i) instanceof BookChange.Level level
                    && level.side() == side
                    && level.priceTicks() == priceTicks) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Level find(long priceTicks) {
        for (int i = 0; i < levels.size(); i++) {
            if (levels.get(i).priceTicks == priceTicks) {
                return levels.get(i);
            }
        }
        return null;
    }

    private static final class Claim {
        final Child child;
        final long sentNanos;
        long qty;

        Claim(Child child, long sentNanos, long qty) {
            this.child = child;
            this.sentNanos = sentNanos;
            this.qty = qty;
        }
    }

    /** The claims on one price, oldest first. */
    private static final class Level {
        final long priceTicks;
        final Deque<Claim> claims = new ArrayDeque<>();
        long shownQty;
        long claimedQty;

        Level(long priceTicks, long shownQty) {
            this.priceTicks = priceTicks;
            this.shownQty = shownQty;
        }

        void release(long qty) {
            long keptQty = Math.max(0, claimedQty - qty);
            while (claimedQty > keptQty) {
                Claim oldest = claims.getFirst();
                long releasedQty = Math.min(oldest.qty, claimedQty - keptQty);
                oldest.qty -= releasedQty;
                claimedQty -= releasedQty;
                if (oldest.qty == 0) {
                    claims.removeFirst();
                }
            }
        }

        void expire(long nowNanos, long lagNanos) {
            while (!claims.isEmpty()) {
                Claim oldest = claims.getFirst();
                if (nowNanos - oldest.sentNanos < (oldest.child.isOpen() ? UNANSWERED_NANOS : lagNanos)) {
                    return;
                }
                release(oldest.qty);
            }
        }
    }
}
