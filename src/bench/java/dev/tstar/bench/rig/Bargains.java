package dev.tstar.bench.rig;

import dev.tstar.fix.codec.Fields;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Follows each bargain from its tick to its child, and that to its fill. An instrument has one at a time. */
final class Bargains {
    private final BenchFeed feed;
    private final Map<Integer, Long> offeredNanos = new HashMap<>();
    private final Map<Integer, Fields> children = new LinkedHashMap<>();

    Bargains(BenchFeed feed) {
        this.feed = feed;
    }

    boolean isOpen(int instrument) {
        return offeredNanos.containsKey(instrument) || children.containsKey(instrument);
    }

    boolean awaitChild() {
        return !offeredNanos.isEmpty();
    }

    void offer(int instrument, long dueNanos) {
        offeredNanos.put(instrument, dueNanos);
        feed.offerBargain(instrument);
    }

    /** False if the bargain has been taken already. */
    boolean take(Fields child, long readNanos, Latency latency) {
        Long dueNanos = offeredNanos.remove(BenchFeed.instrument(child));
        if (dueNanos != null) {
            latency.record(dueNanos, readNanos);
            children.put(BenchFeed.instrument(child), child);
        }
        return dueNanos != null;
    }

    /** Fills the children that have come, and takes their lots off the book. */
    void fill(BenchVenue venue, long dueNanos) {
        children.values().forEach(child -> venue.fill(child, dueNanos));
        children.keySet().forEach(feed::removeBargain);
        children.clear();
    }
}
