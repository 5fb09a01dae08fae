package dev.tstar.research.backtest;

import dev.tstar.core.market.Nanos;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** A one-way link with a fixed latency. */
final class Delay<T> {
    private final long latencyNanos;
    private final Deque<InFlight<T>> inFlight = new ArrayDeque<>();

    private record InFlight<T>(long dueNanos, T message) {}

    Delay(long latencyNanos) {
        this.latencyNanos = latencyNanos;
    }

    void send(long nowNanos, T message) {
        inFlight.add(new InFlight<>(nowNanos + latencyNanos, message));
    }

    long nextDueNanos() {
        return inFlight.isEmpty() ? Nanos.NEVER : inFlight.getFirst().dueNanos();
    }

    void deliver(long nowNanos, Consumer<T> receiver) {
        while (nextDueNanos() <= nowNanos) {
            receiver.accept(inFlight.removeFirst().message());
        }
    }
}
