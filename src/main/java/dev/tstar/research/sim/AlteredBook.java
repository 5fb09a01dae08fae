package dev.tstar.research.sim;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A recorded book, with the differences that members have made laid over it. */
final class AlteredBook {
    /** Refills are gathered into at most this many steps a half-life, however small the lots. */
    private static final int REFILLS_PER_HALF_LIFE = 100;

    private final Book tape = new Book();
    private final boolean byOrder;
    private final long halfLifeNanos;
    private final Consumer<BookChange> feed;
    private final UnseenDepth unseen;
    private final UnbookedTrades unbookedSales = new UnbookedTrades(Side.BUY);
    private final UnbookedTrades unbookedPurchases = new UnbookedTrades(Side.SELL);
    private final Map<Long, AlteredLevel> bids = new LinkedHashMap<>();
    private final Map<Long, AlteredLevel> asks = new LinkedHashMap<>();
    private final Set<AlteredLevel> unshown = new LinkedHashSet<>();
    private long nextRefillNanos = Nanos.NEVER;

    AlteredBook(boolean byOrder, FillModel model, Consumer<BookChange> feed) {
        this.byOrder = byOrder;
        this.feed = feed;
        halfLifeNanos = model.refillHalfLifeNanos();
        unseen = new UnseenDepth(byOrder, model.unseenLevelLots());
    }

    Book tape() {
        return tape;
    }

    /** A level that the caller is about to change. */
    AlteredLevel alter(Side side, long priceTicks) {
        AlteredLevel level =
                levels(side).computeIfAbsent(priceTicks, price -> new AlteredLevel(tape, byOrder, side, price));
        unshown.add(level);
        return level;
    }

    /** The best price on a side, no worse than the limit, at which recorded lots are left. */
    OptionalLong bestRecordedTicks(long nowNanos, Side side, long limitTicks) {
        Ladder ladder = tape.side(side);
        for (int i = 0; i < ladder.depth() && side.ticksThrough(ladder.priceTicks(i), limitTicks) >= 0; i++) {
            if (recordedLots(side, i) > unbooked(side).lotsGoneAt(nowNanos, ladder.priceTicks(i))) {
                return OptionalLong.of(ladder.priceTicks(i));
            }
        }
        return OptionalLong.empty();
    }

    UnbookedTrades unbooked(Side side) {
        return side == Side.BUY ? unbookedSales : unbookedPurchases;
    }

    void take(long nowNanos, AlteredLevel level, long lots) {
        level.take(nowNanos, lots, halfLifeNanos);
        scheduleRefill(nowNanos, level);
        revealUnseenDepth(level.side());
    }

    long nextRefillNanos() {
        return nextRefillNanos;
    }

    void refill(long nowNanos) {
        nextRefillNanos = Nanos.NEVER;
        for (AlteredLevel level : allLevels()) {
            if (level.refill(nowNanos, halfLifeNanos) || level.isAsRecorded()) {
                unshown.add(level);
            }
            scheduleRefill(nowNanos, level);
        }
    }

    /** Applies and publishes an event's changes, all but its trades. */
    void replay(List<BookChange> changes) {
        boolean changed = false;
        boolean cleared = false;
        for (BookChange change : changes) {
            if (change instanceof BookChange.Trade) {
                continue;
            }
            if (!changed) {
                changed = true;
                unseen.removeAll(this::apply);
                unbookedSales.clear();
                unbookedPurchases.clear();
            }
            cleared |= change instanceof BookChange.Clear;
            apply(change);
        }
        if (cleared) {
            allLevels().forEach(AlteredLevel::restart);
            unshown.addAll(allLevels());
        }
        revealUnseenDepth(Side.BUY);
        revealUnseenDepth(Side.SELL);
    }

    /** Publishes the altered levels that have changed, correcting what the tape said of them. */
    void show() {
        if (unshown.isEmpty()) {
            return;
        }
        for (AlteredLevel level : unshown) {
            level.boundPlaces();
            level.show(feed);
            if (level.isAsRecorded()) {
                levels(level.side()).remove(level.priceTicks());
            }
        }
        unshown.clear();
    }

    private void apply(BookChange change) {
        if (!bids.isEmpty() || !asks.isEmpty()) {
            note(change);
        }
        tape.apply(change);
        feed.accept(change);
    }

    /** Adds levels to a side that members have emptied, until it has lots again. */
    private void revealUnseenDepth(Side side) {
        Ladder ladder = tape.side(side);
        for (int i = 0; i < ladder.depth() && recordedLots(side, i) == 0; i++) {
            BookChange next = i == ladder.depth() - 1 ? unseen.nextLevel(side, ladder) : null;
            if (next != null) {
                apply(next);
            }
        }
    }

    private long recordedLots(Side side, int depth) {
        Ladder ladder = tape.side(side);
        AlteredLevel level = levels(side).isEmpty() ? null : levels(side).get(ladder.priceTicks(depth));
        return level == null ? ladder.size(depth) : level.recordedLots();
    }

    private void note(BookChange change) {
        if (change instanceof BookChange.Level level) {
            touch(level.side(), level.priceTicks());
        } else if (change instanceof BookChange.OrderGone gone) {
            noteChangeOf(tape.order(gone.id()), null);
        } else if (change instanceof BookChange.Order order) {
            noteChangeOf(tape.order(order.id()), order);
            touch(order.side(), order.priceTicks());
        }
    }

    private void noteChangeOf(BookChange.@Nullable Order before, BookChange.@Nullable Order after) {
        AlteredLevel level = before == null ? null : touch(before.side(), before.priceTicks());
        if (before != null && level != null) {
            boolean keepsPlace = after != null
                    && after.side() == before.side()
                    && after.priceTicks() == before.priceTicks()
                    && after.size() <= before.size();
            level.recordedOrderChanged(before.id(), after != null && keepsPlace ? after.size() : 0);
        }
    }

    private @Nullable AlteredLevel touch(Side side, long priceTicks) {
        AlteredLevel level = levels(side).get(priceTicks);
        if (level != null) {
            unshown.add(level);
        }
        return level;
    }

    private void scheduleRefill(long nowNanos, AlteredLevel level) {
        long soonest = nowNanos + Math.max(Nanos.MILLISECOND, halfLifeNanos / REFILLS_PER_HALF_LIFE);
        nextRefillNanos = Math.min(nextRefillNanos, Math.max(soonest, level.nextRefillNanos(halfLifeNanos)));
    }

    private Map<Long, AlteredLevel> levels(Side side) {
        return side == Side.BUY ? bids : asks;
    }

    private List<AlteredLevel> allLevels() {
        List<AlteredLevel> levels = new ArrayList<>(bids.values());
        levels.addAll(asks.values());
        return levels;
    }
}
