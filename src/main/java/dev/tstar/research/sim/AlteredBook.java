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
    private final Map<Long, AlteredLevel> bids = new LinkedHashMap<>();
    private final Map<Long, AlteredLevel> asks = new LinkedHashMap<>();
    private final Set<AlteredLevel> unshown = new LinkedHashSet<>();
    private long nextRefillNanos = Nanos.NEVER;

    AlteredBook(boolean byOrder, long halfLifeNanos, Consumer<BookChange> feed) {
        this.byOrder = byOrder;
        this.halfLifeNanos = halfLifeNanos;
        this.feed = feed;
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
    OptionalLong bestRecordedTicks(Side side, long limitTicks) {
        Ladder ladder = tape.side(side);
        for (int i = 0; i < ladder.depth() && side.ticksThrough(ladder.priceTicks(i), limitTicks) >= 0; i++) {
            AlteredLevel level = levels(side).get(ladder.priceTicks(i));
            if (level == null || level.recordedLots() > 0) {
                return OptionalLong.of(ladder.priceTicks(i));
            }
        }
        return OptionalLong.empty();
    }

    void take(long nowNanos, AlteredLevel level, long lots) {
        level.take(nowNanos, lots, halfLifeNanos);
        scheduleRefill(nowNanos, level);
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
        boolean altered = !bids.isEmpty() || !asks.isEmpty();
        boolean cleared = false;
        for (BookChange change : changes) {
            if (change instanceof BookChange.Trade) {
                continue;
            }
            if (altered) {
                cleared |= change instanceof BookChange.Clear;
                note(change);
            }
            tape.apply(change);
            feed.accept(change);
        }
        if (cleared) {
            allLevels().forEach(AlteredLevel::restart);
            unshown.addAll(allLevels());
        }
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
