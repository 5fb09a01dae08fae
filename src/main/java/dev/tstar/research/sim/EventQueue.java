package dev.tstar.research.sim;

import dev.tstar.core.market.Nanos;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Things to do at given times; those due together are done in the order they were added. */
final class EventQueue {
    private final PriorityQueue<Item> items =
            new PriorityQueue<>(Comparator.comparingLong(Item::dueNanos).thenComparingLong(Item::number));
    private long added;

    void add(long dueNanos, Runnable task) {
        items.add(new Item(dueNanos, added++, task));
    }

    long nextNanos() {
        return items.isEmpty() ? Nanos.NEVER : items.element().dueNanos();
    }

    void runNext() {
        items.remove().task().run();
    }

    /** A connection: what is sent down it may be delayed, but is never overtaken. */
    final class Line {
        private long lastDueNanos = Long.MIN_VALUE;

        void send(long dueNanos, Runnable delivery) {
            lastDueNanos = Math.max(lastDueNanos, dueNanos);
            add(lastDueNanos, delivery);
        }
    }

    private record Item(long dueNanos, long number, Runnable task) {}
}
