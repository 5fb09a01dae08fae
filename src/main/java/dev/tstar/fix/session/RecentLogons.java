package dev.tstar.fix.session;

import dev.tstar.fix.config.LogonLimit;
import java.util.ArrayDeque;
import java.util.Deque;

/** Counts a session's logons against its limit. A venue may lock out a user who passes that. */
final class RecentLogons {
    private final LogonLimit limit;
    private final Deque<Long> timesNanos = new ArrayDeque<>();

    RecentLogons(LogonLimit limit) {
        this.limit = limit;
    }

    void add(long nowNanos) {
        timesNanos.add(nowNanos);
    }

    boolean allowAnother(long nowNanos) {
        timesNanos.removeIf(nanos -> nowNanos - nanos >= limit.period().toNanos());
        return timesNanos.size() < limit.count();
    }
}
