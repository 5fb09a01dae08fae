package dev.tstar.cli.demo;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.tstar.core.market.Nanos;
import dev.tstar.fix.session.SessionStatus;
import dev.tstar.research.sim.gateway.SimServer;
import dev.tstar.server.Server;
import java.io.Closeable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;

/**
 * Keeps the market clock within a moment of what the simulator and the router have both dealt with. Sockets and threads
 * do not speed up with it: left to run, a fast replay would look like a slow exchange and a stale feed.
 */
final class Governor implements Closeable {
    private static final long LEAD_NANOS = 250 * Nanos.MILLISECOND;
    private static final long POLL_NANOS = Nanos.MILLISECOND / 5;

    /** Counts that cannot agree, as after an operator has set sequence numbers, must not stop the market. */
    private static final long PATIENCE_NANOS = Nanos.SECOND;

    private final DemoClock clock;
    private final SimServer sim;
    private final Server server;
    private final Thread thread = new Thread(this::run, "demo-governor");
    private volatile boolean closed;

    private Governor(DemoClock clock, SimServer sim, Server server) {
        this.clock = clock;
        this.sim = sim;
        this.server = server;
    }

    static Governor start(DemoClock clock, SimServer sim, Server server) {
        Governor governor = new Governor(clock, sim, server);
        governor.thread.start();
        return governor;
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        Uninterruptibles.joinUninterruptibly(thread);
    }

    private void run() {
        while (!closed) {
            long nowNanos = clock.nowNanos();
            await(() -> sim.playedNanos() >= nowNanos);
            long simSent = sim.messagesSent();
            await(() -> routerHasRead(simSent));
            long routerSent = routerCount(SessionStatus::nextSenderSeqNum);
            await(() -> !sim.isLoggedOn() || sim.messagesReceived() >= routerSent);
            clock.allowUntil(nowNanos + LEAD_NANOS);
            LockSupport.parkNanos(clock.realNanos(LEAD_NANOS / 5));
        }
    }

    private boolean routerHasRead(long messages) {
        // A query first has the engine do whatever is due.
        boolean active = server.query(engine -> true)
                .completeOnTimeout(false, PATIENCE_NANOS, TimeUnit.NANOSECONDS)
                .exceptionally(failed -> false)
                .join();
        return !active || !sim.isLoggedOn() || routerCount(SessionStatus::nextTargetSeqNum) >= messages;
    }

    private long routerCount(ToLongFunction<SessionStatus> nextSeqNum) {
        return server.sessions().stream()
                .filter(session -> !session.role().isAcceptor())
                .mapToLong(session -> nextSeqNum.applyAsLong(session) - 1)
                .sum();
    }

    private void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (!closed && !condition.getAsBoolean() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(POLL_NANOS);
        }
    }
}
