package dev.tstar.fix.session;

import com.google.common.cache.CacheBuilder;
import com.google.common.collect.EvictingQueue;
import dev.tstar.core.market.Nanos;
import java.util.Map;
import java.util.Objects;

/** Counts the reports that each client of a session has rejected, to tell a fault that will recur from a stray one. */
final class RejectedReports {
    private static final int LIMIT = 3;
    private static final int MAX_CLIENTS = 10_000;
    private static final long WINDOW_NANOS = Nanos.HOUR;

    private final Map<String, EvictingQueue<Long>> timesByClient = CacheBuilder.newBuilder()
            .maximumSize(MAX_CLIENTS)
            .<String, EvictingQueue<Long>>build()
            .asMap();

    /** Counts one, and returns true if the client has rejected three within an hour. */
    boolean count(String client, long nowNanos) {
        EvictingQueue<Long> times = timesByClient.computeIfAbsent(client, absent -> EvictingQueue.create(LIMIT));
        times.add(nowNanos);
        return times.size() == LIMIT && nowNanos - Objects.requireNonNull(times.peek()) <= WINDOW_NANOS;
    }
}
