package dev.tstar.research.tca.report;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The latest few of many things that come in no particular order. */
final class Latest<T> {
    private final int capacity;
    private final PriorityQueue<T> kept;
    private long count;

    Latest(int capacity, Comparator<T> byAge) {
        this.capacity = capacity;
        kept = new PriorityQueue<>(byAge);
    }

    void add(T item) {
        count++;
        kept.add(item);
        if (kept.size() > capacity) {
            kept.remove();
        }
    }

    /** Of all that were added, kept or not. */
    long count() {
        return count;
    }

    List<T> oldestFirst() {
        return kept.stream().sorted(kept.comparator()).toList();
    }
}
