package dev.tstar.system;

import dev.tstar.core.market.Nanos;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/** Simulated time, and the one source of chance. */
final class Timeline {
    static final long START_NANOS = Nanos.of(Instant.parse("2026-03-02T14:30:00Z"));

    private final PriorityQueue<Event> events =
            new PriorityQueue<>(Comparator.comparingLong(Event::nanos).thenComparingLong(Event::turn));
    private final SplittableRandom random;
    private long now = START_NANOS;
    private long turns;

    private record Event(long nanos, long turn, Runnable action) {}

    Timeline(long seed) {
        random = new SplittableRandom(seed);
    }

    long now() {
        return now;
    }

    void at(long nanos, Runnable action) {
        events.add(new Event(Math.max(now, nanos), turns++, action));
    }

    void within(long maxMillis, Runnable action) {
        at(now + nanosUpTo(maxMillis), action);
    }

    void runUntil(long nanos) {
        while (!events.isEmpty() && events.peek().nanos() <= nanos) {
            Event event = events.poll();
            now = event.nanos();
            event.action().run();
        }
        now = nanos;
    }

    long nanosUpTo(long maxMillis) {
        return 1 + random.nextLong(maxMillis * Nanos.MILLISECOND);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Both ends included. */
    long between(long low, long high) {
        return random.nextLong(low, high + 1);
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
