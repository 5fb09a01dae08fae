package dev.tstar.research.sim.gateway;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.research.sim.SimSettings;
import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The simulator over FIX. It listens on the ports that a router with the same configuration connects to.
 *
 * <p>Market time comes from the caller's clock, which may run fast or stand still but never goes back. FIX
 * SendingTime stays on the wall clock.
 */
public final class SimServer implements AutoCloseable {
    public static final String LOOPBACK = "127.0.0.1";

    /** The clock's speed is its owner's business, so it can only be polled. */
    private static final long POLL_NANOS = Nanos.MILLISECOND;

    private final List<GatewaySession> links;
    private final Map<String, Instrument> instruments;
    private final LongSupplier marketNanos;
    private final Gateways orders;
    private final Acceptors acceptors;
    private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
    private final Thread thread = new Thread(this::run, "simulator");
    private final CompletableFuture<@Nullable Void> stopped = new CompletableFuture<>();
    private volatile boolean closing;

    private SimServer(
            RouterConfig config,
            SimSettings settings,
            LongSupplier marketNanos,
            String address,
            Consumer<String> notices)
            throws IOException {
        this.marketNanos = marketNanos;
        instruments = Maps.uniqueIndex(settings.listed(config.instruments()), Instrument::symbol);
        links = mirrored(config).stream().map(GatewaySession::new).toList();
        orders = new Gateways(config.instruments(), settings, links, notices);
        acceptors = new Acceptors(links, address, new Inbound());
    }

    /** Listens on loopback, and says nothing. */
    public static SimServer start(RouterConfig config, SimSettings settings, LongSupplier marketNanos)
            throws IOException {
        return start(config, settings, marketNanos, LOOPBACK, notice -> {});
    }

    /**
     * Returns once the ports are open. The clock is first read then, so winding a tape takes no market time.
     *
     * @param notices gets a line for each logon, halt and the like, on the simulator's thread
     */
    public static SimServer start(
            RouterConfig config,
            SimSettings settings,
            LongSupplier marketNanos,
            String address,
            Consumer<String> notices)
            throws IOException {
        SimServer server = new SimServer(config, settings, marketNanos, address, notices);
        try {
            server.orders.advance(settings.startNanos());
            server.acceptors.start();
        } catch (IOException | BadInputException e) {
            server.close();
            throw e;
        }
        server.thread.setDaemon(true);
        server.thread.start();
        return server;
    }

    /** The router's sessions that the simulator answers. */
    public static List<SessionConfig> mirrored(RouterConfig config) {
        List<SessionConfig> sessions = config.sessions().stream()
                .filter(session -> !session.role().isAcceptor())
                .toList();
        for (SessionConfig session : sessions) {
            if ("Y".equals(session.quickfix().get("SocketUseSSL"))) {
                throw session.place()
                        .fault("the simulator does not speak TLS; give it a configuration without SocketUseSSL");
            }
        }
        return sessions;
    }

    /** The exchange's own record, in order: every fill that has not been busted, by ExecID(17). */
    public Map<String, Execution> fills() {
        synchronized (orders) {
            return orders.fillsByExecId();
        }
    }

    /** Those fills as CSV, in the venue's symbols and price units. */
    public String statement() {
        return SimStatement.of(fills(), instruments);
    }

    /** How far the market has been played, which on a busy machine is behind the clock. */
    public long playedNanos() {
        synchronized (orders) {
            return orders.nowNanos();
        }
    }

    /** Over all sessions, by their sequence numbers. */
    public long messagesSent() {
        return links.stream().mapToLong(GatewaySession::messagesSent).sum();
    }

    public long messagesReceived() {
        return links.stream().mapToLong(GatewaySession::messagesReceived).sum();
    }

    public boolean isLoggedOn() {
        return links.stream().allMatch(GatewaySession::isLoggedOn);
    }

    /** Returns once it is closed, or throws what stopped it, such as a fault further down the tape. */
    public void await() throws InterruptedException {
        await(Duration.ofNanos(Long.MAX_VALUE));
    }

    /** Likewise, but false if it still runs after that long. */
    public boolean await(Duration patience) throws InterruptedException {
        try {
            stopped.get(patience.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        closing = true;
        Uninterruptibles.joinUninterruptibly(thread);
        acceptors.close();
        orders.close();
    }

    private void run() {
        try {
            while (!closing) {
                Runnable task = inbox.poll(playOn() ? 0 : POLL_NANOS, TimeUnit.NANOSECONDS);
                if (task != null) {
                    playOn();
                    synchronized (orders) {
                        task.run();
                    }
                }
            }
            stopped.complete(null);
        } catch (InterruptedException | RuntimeException e) {
            // A market that has stopped must not look like a quiet one.
            links.forEach(session -> session.setDown(true));
            stopped.completeExceptionally(e);
        }
    }

    /** Plays a second past the next event at most, so that orders are heard however far ahead the clock has run. */
    private boolean playOn() {
        long clockNanos = marketNanos.getAsLong();
        synchronized (orders) {
            boolean behind = orders.nextWakeNanos() < clockNanos - Nanos.SECOND;
            orders.advance(behind ? orders.nextWakeNanos() + Nanos.SECOND : clockNanos);
            return behind;
        }
    }

    private final class Inbound implements Acceptors.Events {
        @Override
        public void received(GatewaySession session, String text) {
            inbox.add(() -> orders.receive(session, text));
        }

        @Override
        public void loggedOn(GatewaySession session, boolean on) {
            inbox.add(() -> orders.loggedOn(session, on));
        }
    }
}
