package dev.tstar.core.engine.venue;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Child;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Our children in one instrument, by price, so that no two of them ever trade with each other. */
public final class SelfMatchPrevention {
    /** Long enough to pull a child and cross, so that its parent does not step back into the way. */
    static final long GIVE_WAY_NANOS = Nanos.SECOND;

    private final Map<Side, NavigableSet<Child>> mostAggressiveFirst = new EnumMap<>(Side.class);
    private final Map<Side, Long> givingWayUntilNanos = new EnumMap<>(Side.class);

    public void add(Side side, Child child) {
        children(side).add(child);
    }

    public void remove(Side side, Child child) {
        children(side).remove(child);
    }

    /** Our open children that a new one would, or might, trade with. Two immediate orders never meet. */
    public Stream<Child> inTheWayOf(Side side, long priceTicks, boolean passive) {
        return children(side.opposite()).stream()
                .takeWhile(other -> side.ticksThrough(priceTicks, other.priceTicks()) >= 0)
                .filter(other -> other.isOpen() && (passive || other.isPassive()));
    }

    public void giveWay(Side side, long nowNanos) {
        givingWayUntilNanos.put(side, nowNanos + GIVE_WAY_NANOS);
    }

    /** Until then that side rests no new child. */
    public long givingWayUntilNanos(Side side) {
        return givingWayUntilNanos.getOrDefault(side, Long.MIN_VALUE);
    }

    private NavigableSet<Child> children(Side side) {
        return mostAggressiveFirst.computeIfAbsent(
                side,
                key -> new TreeSet<>(Comparator.<Child>comparingLong(child -> -key.sign() * child.priceTicks())
                        .thenComparing(Child::id)));
    }
}
