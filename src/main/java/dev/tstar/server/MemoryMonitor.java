package dev.tstar.server;

import dev.tstar.core.market.Nanos;

/**
 * Judges whether the heap has room for more orders. A heap that looks full may hold mostly garbage, so it is collected
 * before it is judged. One that is truly full may never throw {@link OutOfMemoryError}, and only collect without end.
 */
final class MemoryMonitor {
    private static final double LOW_FROM = 0.80;
    private static final double LOW_UNTIL = 0.75;
    private static final double EXHAUSTED_FROM = 0.92;

    /** A snapshot that finds no room gives up within this time, and frees what it took. */
    private static final long EXHAUSTED_AFTER_NANOS = 10 * Nanos.SECOND;

    /** While memory is low, the monitor's own collections take at most one part in this many of the time. */
    private static final int TIME_PER_COLLECTION = 20;

    private final Heap heap;
    private Level level = Level.AMPLE;
    private long nextCollectionNanos;
    private long lastRoomNanos;

    enum Level {
        AMPLE,
        /** New orders must be denied. */
        LOW,
        /** The process must end. */
        EXHAUSTED
    }

    MemoryMonitor(Heap heap) {
        this.heap = heap;
    }

    /** The time is {@link System#nanoTime}. */
    Level check(long nowNanos) {
        if (level == Level.AMPLE) {
            lastRoomNanos = nowNanos;
        }
        if (level == Level.AMPLE ? heap.oldFraction() >= LOW_FROM : nowNanos - nextCollectionNanos >= 0) {
            nextCollectionNanos = nowNanos + Math.max(Nanos.SECOND, TIME_PER_COLLECTION * heap.collect());
            level = levelAfterCollection(nowNanos);
        }
        return level;
    }

    private Level levelAfterCollection(long nowNanos) {
        if (heap.usedFraction() < EXHAUSTED_FROM) {
            lastRoomNanos = nowNanos;
            return heap.oldFraction() < LOW_UNTIL ? Level.AMPLE : Level.LOW;
        }
        return nowNanos - lastRoomNanos < EXHAUSTED_AFTER_NANOS ? Level.LOW : Level.EXHAUSTED;
    }
}
