package dev.tstar.server;

import dev.tstar.core.risk.LimitTable;
import dev.tstar.fix.session.SessionStatus;
import dev.tstar.journal.Entry;
import dev.tstar.server.config.RouterConfig;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The state that lasts for the whole process, across the runs of {@link ActiveServer}. */
final class ServerContext {
    /** As of the last reload. */
    volatile RouterConfig config;

    final MarketClock clock;
    final FatalFault fatal = new FatalFault();
    final Listeners listeners = new Listeners(fatal);
    final Timings timings = new Timings();

    /** The sessions that an operator keeps logged out. */
    final Set<String> loggedOut = ConcurrentHashMap.newKeySet();

    volatile LimitTable limits;

    /** Whether new orders must be denied, as the {@link Watchdog} last found. */
    volatile boolean lowOnMemory;

    /** The run whose trading thread should be alive, also while it starts and stops. */
    volatile @Nullable ActiveServer running;

    volatile FeedRecorder.@Nullable Opener recorder;

    /** When the engine last threw while deciding. */
    volatile long decisionFailedNanos = Long.MIN_VALUE;

    volatile Unjournaled unjournaled = new Unjournaled(0, List.of());

    /** Sequence numbers used after a fault, outside the journal. They are void once any server has started a later epoch. */
    record Unjournaled(long idEpoch, List<Entry.OfSession> numbers) {}

    ServerContext(RouterConfig config, MarketClock clock) {
        this.config = config;
        this.clock = clock;
        limits = config.limits();
    }

    /** Puts a configuration in force for every later run, and tells the listeners. */
    void adopt(RouterConfig next) {
        config = next;
        limits = next.limits();
        loggedOut.retainAll(next.sessions().stream()
                .map(session -> SessionStatus.idle(next.fix(), session).name())
                .toList());
        listeners.publish(listener -> listener.reloaded(next));
    }
}
