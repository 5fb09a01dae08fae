package dev.tstar.server;

import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.fix.session.SessionStatus;
import dev.tstar.fix.session.Sessions;
import dev.tstar.journal.JournalStore;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.webhook.AlertWebhook;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The algo server. After a fault it starts again from the journal, and as a standby it waits for the lease. Any thread
 * may call it. A future fails with a {@link BadInputException} if the request is refused, and with a
 * {@link NotActiveException} if there is no engine to ask.
 */
public final class Server implements AutoCloseable {
    private final ServerContext context;
    private final JournalStore store;
    private final Supervisor supervisor;
    private final @Nullable AlertWebhook webhook;
    final Watchdog watchdog;

    /** Called in order on one thread, which is not the trading thread. */
    public interface Listener {
        /** The server has become active. The facts that follow apply to this state. */
        default void activated(Ledger.State state) {}

        default void durable(List<Fact> facts) {}

        default void deactivated() {}

        /** The configuration was read again, and is in force. */
        default void reloaded(RouterConfig config) {}
    }

    public Server(RouterConfig config, Path stateDir, MarketClock clock) throws IOException {
        this(config, clock, config.router().journalStore(stateDir));
    }

    public Server(RouterConfig config, MarketClock clock, JournalStore store) {
        context = new ServerContext(config, clock);
        this.store = store;
        supervisor = new Supervisor(context, store);
        watchdog = new Watchdog(context, supervisor, new Heap());
        webhook = AlertWebhook.of(config.router(), supervisor::readiness);
        if (webhook != null) {
            addListener(webhook);
        }
    }

    /** Call it before {@link #start}. */
    public void addListener(Listener listener) {
        context.listeners.add(listener);
    }

    /** Has every book update recorded while this server is active. Call it before {@link #start}. */
    public void recordFeed(FeedRecorder.Opener opener) {
        context.recorder = opener;
    }

    /**
     * Starts watching the heap and the trading thread, for a server that has its process to itself. Orders are denied
     * while memory is low. After a fault that only a new process can mend, the children are cancelled if that is still
     * possible, and {@code exit} is called.
     */
    public void startWatchdog(Runnable exit) {
        watchdog.start(exit);
    }

    /** Returns once the server is active with its ports open, or is standing by. */
    public void start() throws IOException {
        supervisor.start();
    }

    public Readiness readiness() {
        Readiness readiness = supervisor.readiness();
        return livenessFault()
                .map(fault -> Readiness.not(Readiness.Role.FAILED, fault))
                .orElse(readiness);
    }

    /** Why the process should be replaced; empty while it is healthy. */
    public Optional<String> livenessFault() {
        return watchdog.livenessFault();
    }

    public List<SessionStatus> sessions() {
        ActiveServer active = supervisor.active();
        return active != null
                ? active.statuses()
                : context.config.sessions().stream()
                        .map(session -> SessionStatus.idle(context.config.fix(), session))
                        .toList();
    }

    /** Runs between two steps, on the trading thread: keep it short, change nothing, and copy what is needed. */
    public <T> CompletableFuture<T> query(Function<Engine, T> question) {
        return whileActive(active -> active.query(question));
    }

    /** Gives the command's facts, once they are durable and the listeners have had them. */
    public CompletableFuture<List<Fact>> submit(OperatorInput command) {
        return whileActive(active -> active.command(sessions -> command));
    }

    /** The session stays out until {@link #logOn}, or until the process restarts. */
    public CompletableFuture<List<Fact>> logOut(String by, String session) {
        return note(by, "log out " + session, sessions -> {
            sessions.logOut(session);
            context.loggedOut.add(session);
        });
    }

    public CompletableFuture<List<Fact>> logOn(String by, String session) {
        return note(by, "log on " + session, sessions -> {
            sessions.logOn(session);
            context.loggedOut.remove(session);
        });
    }

    /** Refused while the session is connected. Reports that the peer has not confirmed are kept. */
    public CompletableFuture<List<Fact>> setSequenceNumbers(String by, String session, int nextSender, int nextTarget) {
        return note(
                by,
                "set the next numbers of " + session + " to " + nextSender + " out and " + nextTarget + " in",
                sessions -> sessions.setSequenceNumbers(session, nextSender, nextTarget));
    }

    /** Reads {@code limits.csv} on the caller's thread. If it has a fault, the old limits stay. */
    public CompletableFuture<List<Fact>> reloadLimits(String by, Consumer<String> notes) {
        try {
            LimitTable limits = context.config.reloadLimits(notes);
            return whileActive(active -> active.command(sessions -> {
                context.limits = limits;
                return new OperatorInput.SetLimits(by, limits);
            }));
        } catch (BadInputException fault) {
            return CompletableFuture.failedFuture(fault);
        }
    }

    /** The configuration in force. */
    public RouterConfig config() {
        return context.config;
    }

    /** Reads the whole configuration folder on the caller's thread, and takes all of it or none. */
    public CompletableFuture<Reload.Result> reload(String by) {
        try {
            ActiveServer active = supervisor.active();
            if (active != null) {
                return new Reload(context).onActive(active, by);
            }
            return readiness().role() == Readiness.Role.STANDBY ? new Reload(context).onStandby() : notActive();
        } catch (BadInputException fault) {
            return CompletableFuture.failedFuture(fault);
        } catch (IOException fault) {
            return CompletableFuture.failedFuture(
                    new BadInputException("nothing was reloaded: " + fault.getMessage(), fault));
        }
    }

    /** Cancels the children, logs out and stands by. The parents go on under whichever server is active next. */
    public CompletableFuture<List<Fact>> handOver(String by) {
        if (context.config.router().database() == null) {
            return CompletableFuture.failedFuture(
                    new BadInputException("there can be no standby to hand over to: the journal is embedded"));
        }
        return whileActive(active -> active.command(sessions -> {
            active.end("The server is handing over");
            return new OperatorInput.Note(by, "hand over");
        }));
    }

    /** Reads the journal on the caller's thread, from that time or earlier. It may take long, and delays no trading. */
    public void readFacts(long sinceNanos, Consumer<Fact> reader) throws IOException {
        store.readFactsSince(sinceNanos, reader);
    }

    public Timings timings() {
        return context.timings;
    }

    /** How many entries are not yet durable. */
    public int journalQueueDepth() {
        ActiveServer active = supervisor.active();
        return active == null ? 0 : active.journalDepth();
    }

    /** How many batches of facts are waiting for the listeners. */
    public int listenerQueueDepth() {
        return context.listeners.queueDepth();
    }

    /** The time by the {@link MarketClock}. */
    public long nowNanos() {
        return context.clock.nowNanos();
    }

    /** Cancels the children, waiting a few seconds at most, and logs out. Parents stay live in the journal. */
    @Override
    public void close() {
        supervisor.stop();
        watchdog.stop();
        context.listeners.close();
        if (webhook != null) {
            webhook.close();
        }
    }

    private CompletableFuture<List<Fact>> note(String by, String what, Consumer<Sessions> action) {
        return whileActive(active -> active.command(sessions -> {
            action.accept(sessions);
            return new OperatorInput.Note(by, what);
        }));
    }

    private <T> CompletableFuture<T> whileActive(Function<ActiveServer, CompletableFuture<T>> request) {
        ActiveServer active = supervisor.active();
        return active != null ? request.apply(active) : notActive();
    }

    private <T> CompletableFuture<T> notActive() {
        return CompletableFuture.failedFuture(new NotActiveException(
                "the server is not active: " + String.join("; ", readiness().reasons())));
    }
}
