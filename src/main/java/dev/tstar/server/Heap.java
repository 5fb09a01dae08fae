package dev.tstar.server;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;

/** The JVM's heap, as {@link MemoryMonitor} sees it. Fractions run from 0 to 1, and count garbage until it is collected. */
class Heap {
    private final Runtime runtime = Runtime.getRuntime();

    /** Of the heap's pools, only those for long-lived objects support a usage threshold. */
    private final List<MemoryPoolMXBean> oldGeneration = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
            .toList();

    /** How full the old generation is. Under G1, the default collector, it may grow to the whole heap. */
    double oldFraction() {
        return oldGeneration.stream()
                .map(MemoryPoolMXBean::getUsage)
                .mapToDouble(usage -> usage.getUsed() / (double) usage.getMax())
                .max()
                .orElse(0);
    }

    double usedFraction() {
        return (runtime.totalMemory() - runtime.freeMemory()) / (double) runtime.maxMemory();
    }

    /** Runs a full collection, and returns how many nanoseconds it took. */
    long collect() {
        long startNanos = System.nanoTime();
        System.gc();
        return System.nanoTime() - startNanos;
    }
}
