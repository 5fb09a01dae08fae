package dev.tstar.core.engine.venue;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Our children in one instrument, by price, so that no two of them ever trade with each other. */
public final class SelfMatchPrevention {
    /** Long enough for one side to cancel a child and the other to cross, before the first rests a new one. */
    static final long GIVE_WAY_NANOS = Nanos.SECOND;

    private final Map<Side, NavigableSet<ChildReconciler>> mostAggressiveFirst = new EnumMap<>(Side.class);
    private final Map<Side, Long> givingWayUntilNanos = new EnumMap<>(Side.class);

    void add(Side side, ChildReconciler child) {
        children(side).add(child);
    }

    void remove(Side side, ChildReconciler child) {
        children(side).remove(child);
    }

    /** Our children that a new one would, or might, trade with. Two IOC orders never meet, as neither rests. */
    public Stream<ChildReconciler> inTheWayOf(Side side, long priceTicks, boolean passive) {
        return children(side.opposite()).stream()
                .takeWhile(other -> side.ticksThrough(priceTicks, other.child().priceTicks()) >= 0)
                .filter(other -> other.mayTrade()
                        && other.venue().mayRest(passive || other.child().isPassive()));
    }

    /** Keeps that side from resting a new child for a moment, so that the other can cross. */
    public void giveWay(Side side, long nowNanos) {
        givingWayUntilNanos.put(side, nowNanos + GIVE_WAY_NANOS);
    }

    /** Until then that side rests no new child. */
    public long givingWayUntilNanos(Side side) {
        return givingWayUntilNanos.getOrDefault(side, Long.MIN_VALUE);
    }

    /** Whether any of our children on the other side is at this price or better. It is quicker than {@link #inTheWayOf}. */
    public boolean reachesAny(Side side, long priceTicks) {
        NavigableSet<ChildReconciler> others = children(side.opposite());
        return !others.isEmpty()
                && side.ticksThrough(priceTicks, others.first().child().priceTicks()) >= 0;
    }

    private NavigableSet<ChildReconciler> children(Side side) {
        return mostAggressiveFirst.computeIfAbsent(
                side,
                key -> new TreeSet<>(Comparator.<ChildReconciler>comparingLong(
                                each -> -key.sign() * each.child().priceTicks())
                        .thenComparing(each -> each.child().id())));
    }
}
