package dev.tstar.core.market;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One side of a book. Depth 0 is the touch. */
public final class Ladder {
    private final Side side;

    // Worst price first: most changes are near the touch, and so move few elements.
    private Rung[] rungs = new Rung[16];
    private int depth;

    /** Stands for the touch while this is the empty side of a limit-locked book. */
    private final Rung beyondLimit = new Rung();

    private boolean limitLocked;

    Ladder(Side side) {
        this.side = side;
    }

    public int depth() {
        return depth;
    }

    public boolean isEmpty() {
        return depth == 0;
    }

    public long priceTicks(int level) {
        return rung(level).priceTicks;
    }

    public long size(int level) {
        return rung(level).size;
    }

    /** The number of orders on a level; 0 where the feed does not say. */
    public int orderCount(int level) {
        return rung(level).orderCount;
    }

    /** A level's orders, first in the queue first; none unless the feed is order by order. */
    public Collection<BookChange.Order> orders(int level) {
        Map<String, BookChange.Order> queue = rung(level).queue;
        return queue == null ? List.of() : Collections.unmodifiableCollection(queue.values());
    }

    /** The level that has this price, or a negative number if none has. */
    public int levelOf(long priceTicks) {
        int index = search(priceTicks);
        return index < 0 ? -1 : depth - 1 - index;
    }

    public long sizeAt(long priceTicks) {
        int index = search(priceTicks);
        return index < 0 ? 0 : rungs[index].size;
    }

    void set(long priceTicks, long size, int orderCount) {
        if (size <= 0) {
            remove(priceTicks);
            return;
        }
        Rung rung = rungAt(priceTicks);
        rung.size = size;
        rung.orderCount = orderCount;
    }

    void put(BookChange.Order order) {
        Rung rung = rungAt(order.priceTicks());
        if (rung.queue == null) {
            rung.queue = new LinkedHashMap<>();
        }
        BookChange.Order before = rung.queue.put(order.id(), order);
        rung.size += order.size() - (before == null ? 0 : before.size());
        rung.orderCount = rung.queue.size();
    }

    void remove(BookChange.Order order) {
        int index = search(order.priceTicks());
        Map<String, BookChange.Order> queue = index < 0 ? null : rungs[index].queue;
        if (queue != null && queue.remove(order.id()) != null) {
            set(order.priceTicks(), rungs[index].size - order.size(), queue.size());
        }
    }

    void clear() {
        depth = 0;
    }

    void lockBeyond(long limitTicks) {
        beyondLimit.reset(limitTicks - side.sign());
        limitLocked = true;
    }

    void unlock() {
        limitLocked = false;
    }

    private Rung rung(int level) {
        if (limitLocked && depth == 0 && level == 0) {
            return beyondLimit;
        }
        return rungs[depth - 1 - Objects.checkIndex(level, depth)];
    }

    private Rung rungAt(long priceTicks) {
        int index = search(priceTicks);
        if (index < 0) {
            index = -index - 1;
            if (depth == rungs.length) {
                rungs = Arrays.copyOf(rungs, 2 * depth);
            }
            // The slot past the end holds a removed rung, if any: reusing it keeps a busy book free of garbage.
            Rung rung = rungs[depth] == null ? new Rung() : rungs[depth];
            System.arraycopy(rungs, index, rungs, index + 1, depth++ - index);
            rungs[index] = rung.reset(priceTicks);
        }
        return rungs[index];
    }

    private void remove(long priceTicks) {
        int index = search(priceTicks);
        if (index >= 0) {
            Rung removed = rungs[index];
            System.arraycopy(rungs, index + 1, rungs, index, --depth - index);
            rungs[depth] = removed;
        }
    }

    /** The index of a price, or as {@link Arrays#binarySearch} has it, -1 less the place where it would go. */
    private int search(long priceTicks) {
        int low = 0;
        int high = depth - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            long better = side.ticksThrough(rungs[middle].priceTicks, priceTicks);
            if (better == 0) {
                return middle;
            } else if (better < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -low - 1;
    }

    private static final class Rung {
        long priceTicks;
        long size;
        int orderCount;

        @Nullable
        Map<String, BookChange.Order> queue;

        Rung reset(long newPriceTicks) {
            priceTicks = newPriceTicks;
            size = 0;
            orderCount = 0;
            queue = null;
            return this;
        }
    }
}
