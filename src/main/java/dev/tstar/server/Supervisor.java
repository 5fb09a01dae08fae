package dev.tstar.server;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Ledger;
import dev.tstar.fix.session.Sessions;
import dev.tstar.journal.Journal;
import dev.tstar.journal.JournalStore;
import dev.tstar.server.Readiness.Role;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens the journal and runs an {@link ActiveServer}, and again after each fault that is not fatal. A standby waits in the opening. */
final class Supervisor {
    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
    private static final String STOPPING = "The server is shutting down";
    private static final long FIRST_PAUSE_MILLIS = 250;
    private static final long LONGEST_PAUSE_MILLIS = 8_000;

    private final ServerContext context;
    private final JournalStore store;
    private final Thread thread = new Thread(this::run, "server");
    private final CountDownLatch stopping = new CountDownLatch(1);

    /** Completes with the fault that kept the server from starting, if there was one. */
    private final CompletableFuture<Optional<Throwable>> started = new CompletableFuture<>();

    private volatile Readiness whileIdle = Readiness.not(Role.STARTING, "reading the journal");
    private volatile @Nullable ActiveServer active;
    private boolean opening;

    Supervisor(ServerContext context, JournalStore store) {
        this.context = context;
        this.store = store;
    }

    void start() throws IOException {
        thread.start();
        Sessions.warmUp();
        Throwable fault = started.join().orElse(null);
        if (fault != null) {
            Throwables.throwIfInstanceOf(fault, IOException.class);
            Throwables.throwIfUnchecked(fault);
        }
    }

    void stop() {
        synchronized (this) {
            stopping.countDown();
            // The thread is interrupted only while opening: an interrupt during a write would close the journal's file.
            if (opening) {
                thread.interrupt();
            }
        }
        ActiveServer server = active;
        if (server != null) {
            server.end(STOPPING);
        }
        Uninterruptibles.joinUninterruptibly(thread);
        whileIdle = Readiness.not(Role.STOPPED, "the server has stopped");
    }

    @Nullable
    ActiveServer active() {
        return active;
    }

    Readiness readiness() {
        ActiveServer server = active;
        return server == null ? whileIdle : new Readiness(Role.ACTIVE, server.obstacles());
    }

    private void run() {
        long pauseMillis = FIRST_PAUSE_MILLIS;
        while (!isStopping() && context.fatal.get() == null) {
            long beganNanos = System.nanoTime();
            try {
                serve(open());
            } catch (IOException | InterruptedException | RuntimeException | Error fault) {
                context.fatal.recordIfError(fault);
                if (isStopping()) {
                    break;
                }
                whileIdle = Readiness.not(Role.FAILED, ActiveServer.describe(fault));
                if (started.complete(Optional.of(fault)) || context.fatal.get() != null) {
                    return;
                }
                pauseMillis = System.nanoTime() - beganNanos > Nanos.MINUTE ? FIRST_PAUSE_MILLIS : pauseMillis;
                LOG.error("Not trading, and trying again in {} ms: {}", pauseMillis, ActiveServer.describe(fault));
                if (Uninterruptibles.awaitUninterruptibly(stopping, Duration.ofMillis(pauseMillis))) {
                    break;
                }
                pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
            }
        }
        started.complete(Optional.empty());
    }

    private JournalStore.Opened open() throws IOException, InterruptedException {
        synchronized (this) {
            if (isStopping()) {
                throw new InterruptedException();
            }
            opening = true;
        }
        try {
            return store.open(reason -> {
                if (!started.isDone()) {
                    Rehearsal.run(context);
                }
                whileIdle = Readiness.not(Role.STANDBY, reason);
                LOG.info("Standing by: {}", reason);
                started.complete(Optional.empty());
            });
        } finally {
            synchronized (this) {
                opening = false;
                Thread.interrupted();
            }
        }
    }

    private void serve(JournalStore.Opened opened) throws IOException {
        int liveParents = opened.state().ledger().liveParentCount();
        // The journal is closed whatever fails, because an open one keeps the lease from every other server.
        try (Journal unused = opened.journal();
                ActiveServer server = activate(opened)) {
            server.begin(started.isDone());
            LOG.info("Active, with {} live parents, on {}", liveParents, store.describe());
            active = server;
            started.complete(Optional.empty());
            if (isStopping()) {
                server.end(STOPPING);
            }
            server.serve(this::retire);
            retire(Readiness.not(Role.STANDBY, "no longer active"));
        } finally {
            active = null;
            context.listeners.publish(Server.Listener::deactivated);
        }
    }

    private ActiveServer activate(JournalStore.Opened opened) throws IOException {
        if (whileIdle.role() == Role.STANDBY) {
            // It stops being a standby first, since a reload for one would not reach the engine that is about to start.
            whileIdle = Readiness.not(Role.STARTING, "taking over");
            Reload.beforeTakeover(context);
        }
        Ledger.State recovered = opened.state().ledger().state();
        context.listeners.publish(listener -> listener.activated(recovered));
        return new ActiveServer(context, opened);
    }

    private void retire(Readiness next) {
        whileIdle = next;
        active = null;
    }

    private boolean isStopping() {
        return stopping.getCount() == 0;
    }
}
