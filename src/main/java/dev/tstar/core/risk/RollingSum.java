package dev.tstar.core.risk;

import dev.tstar.core.market.Nanos;
import java.util.ArrayDeque;
import java.util.Deque;

/** A sum over the time just past, exact at its edge: no span of that length can hide a larger one. */
public final class RollingSum {
    private final long lengthNanos;
    private final Deque<Entry> entries = new ArrayDeque<>();
    private long sum;

    private record Entry(long expiryNanos, long amount) {}

    public RollingSum(long lengthNanos) {
        this.lengthNanos = lengthNanos;
    }

    public void add(long nowNanos, long amount) {
        sum = sum(nowNanos) + amount;
        entries.addLast(new Entry(nowNanos + lengthNanos, amount));
    }

    public long sum(long nowNanos) {
        while (nextExpiryNanos() <= nowNanos) {
            sum -= entries.removeFirst().amount();
        }
        return sum;
    }

    /** When the sum next falls. */
    public long nextExpiryNanos() {
        Entry oldest = entries.peekFirst();
        return oldest == null ? Nanos.NEVER : oldest.expiryNanos();
    }
}
