package dev.tstar.cli.demo;

import com.google.common.io.Closer;
import dev.tstar.cli.send.Endpoint;
import dev.tstar.cli.send.Instruction;
import dev.tstar.cli.send.KnownContracts;
import dev.tstar.cli.send.OrderSender;
import dev.tstar.cli.send.ReceivedReport;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.fix.config.Role;
import dev.tstar.research.sim.gateway.SimServer;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.server.MarketClock;
import dev.tstar.server.Server;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.console.Console;
import dev.tstar.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A simulator, a router and an OMS, logged on to one another, with the market standing still until the first order. */
public final class Demo implements Closeable {
    public static final long MAX_QTY = 10_000_000;

    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Duration FRAME = Duration.ofMillis(100);
    private static final Duration BETWEEN_ORDERS = Duration.ofSeconds(4);
    private static final int MAX_LIVE_ORDERS = 12;

    private final Closer parts;
    private final DemoMarket market;
    private final DemoClock clock;
    private final Server server;
    private final OrderSender desk;
    private final Path stateDir;
    private final FirstParent firstParent = new FirstParent();
    private final FutureTask<SimServer> simulator;

    private Demo(Closer parts, DemoMarket market, double speed, boolean withConsole)
            throws IOException, InterruptedException {
        this.parts = parts;
        this.market = market;
        clock = new DemoClock(market.settings().startNanos(), speed);
        DemoFolder folder = parts.register(new DemoFolder());
        RouterConfig config = folder.configure(market.instruments());

        SimServer sim = SimServer.start(config, market.settings(), clock::nowNanos);
        parts.register(sim::close);
        simulator = new FutureTask<>(() -> {
            sim.await();
            return sim;
        });
        new Thread(simulator, "simulator-watch").start();

        server = new Server(config, folder.state(), MarketClock.of(clock::nowNanos, speed));
        parts.register(server::close);
        server.addListener(firstParent);
        Console console = withConsole ? Console.open(server, config) : null;
        parts.register(console == null ? null : console::close);
        server.start();
        stateDir = folder.state();
        if (console != null) {
            console.publish(stateDir);
        }

        desk = OrderSender.open(
                Endpoint.facing(config.sessions(Role.OMS).get(0)), KnownContracts.NONE, PATIENCE, line -> {});
        parts.register(desk::close);
        awaitBook();
        parts.register(Governor.start(clock, sim, server));
    }

    /** {@code speed} is market time over real time. */
    public static Demo start(DemoMarket market, double speed, boolean withConsole)
            throws IOException, InterruptedException {
        Closer parts = Closer.create();
        try {
            return new Demo(parts, market, speed, withConsole);
        } catch (IOException | InterruptedException | RuntimeException failure) {
            parts.close();
            throw failure;
        }
    }

    /** Where {@code ctl} and {@code report} find the router, until the demo closes. */
    public Path stateDir() {
        return stateDir;
    }

    /** Works the first order to its end. The market starts to move once it is in, so it arrives at the same book at any speed. */
    public DemoResult work(OrderRequest order, Consumer<DemoProgress> watcher)
            throws IOException, InterruptedException {
        ReceivedReport answer = desk.carryOut(new Instruction.Send("DEMO", order));
        if (answer.isFinished()) {
            throw new BadInputException("the server refused the order: " + answer.text());
        }
        clock.release();
        DemoProgress progress;
        do {
            desk.follow(FRAME);
            checkSimulator();
            progress = await(server.query(engine -> DemoProgress.of(engine, answer.orderId(), clock.nowNanos())));
            watcher.accept(progress);
        } while (!progress.finished());
        if (!desk.follow(PATIENCE)) {
            throw new IOException("the order finished, but the OMS was not told");
        }
        return new DemoResult(desk.blotter().orders().get(0), await(firstParent.finished));
    }

    /** The same for a basket, which goes as a NewOrderList. */
    public DemoBasket work(List<OrderRequest> legs, Consumer<DemoBasket> watcher)
            throws IOException, InterruptedException {
        desk.carryOut(OrderMix.list("DEMO", legs));
        if (!desk.blotter().refusals().isEmpty()) {
            throw new BadInputException("the server refused the basket: "
                    + desk.blotter().refusals().get(0).text());
        }
        clock.release();
        String legId = desk.blotter().orders().get(0).orderId();
        DemoBasket progress = null;
        do {
            desk.follow(FRAME);
            checkSimulator();
            double mostLegging = progress == null ? 0 : progress.mostLegging();
            progress = await(server.query(engine -> {
                Parent leg = Objects.requireNonNull(engine.ledger().parent(legId));
                return DemoBasket.of(Objects.requireNonNull(leg.basket()), clock.nowNanos(), mostLegging);
            }));
            watcher.accept(progress);
        } while (!progress.finished());
        return progress;
    }

    /** Keeps the console supplied with orders until the thread is interrupted. */
    public void stay(long typicalQty) throws IOException, InterruptedException {
        OrderMix mix = new OrderMix(market.instruments(), typicalQty);
        while (true) {
            checkSimulator();
            try {
                if (await(server.query(engine -> engine.ledger().liveParentCount())) < MAX_LIVE_ORDERS) {
                    desk.carryOut(mix.next());
                }
            } catch (IOException loggedOut) {
                // Logging the OMS out is one of the things to try in the console. It comes back when it is let in.
            }
            desk.idle(BETWEEN_ORDERS);
        }
    }

    @Override
    public void close() throws IOException {
        parts.close();
    }

    private void awaitBook() throws IOException, InterruptedException {
        String symbol = market.instrument().symbol();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!server.readiness().ready()
                || !await(server.query(engine -> engine.markets().stream()
                        .anyMatch(view -> view.symbol().equals(symbol) && view.lastHeardNanos() != 0)))) {
            checkSimulator();
            if (System.nanoTime() - deadline > 0) {
                throw new IOException("the server got no book for " + symbol + "; "
                        + String.join("; ", server.readiness().reasons()));
            }
            desk.idle(FRAME);
        }
    }

    private void checkSimulator() throws IOException, InterruptedException {
        if (simulator.isDone()) {
            await(simulator);
        }
    }

    private static <T> T await(Future<T> answer) throws IOException, InterruptedException {
        try {
            return answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (TimeoutException silent) {
            throw new IOException("the server has stopped answering", silent);
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof BadInputException badTape) {
                throw badTape;
            }
            throw new IOException(failure.getMessage(), failure);
        }
    }

    /** Keeps the facts of the first parent, for its costs. */
    private static final class FirstParent implements Server.Listener {
        final CompletableFuture<ParentHistory> finished = new CompletableFuture<>();
        private @Nullable ParentHistory history;

        @Override
        public void durable(List<Fact> facts) {
            for (int i = 0; i < facts.size() && !finished.isDone(); i++) {
                Fact fact = facts.get(i);
                if (history == null) {
                    history = fact instanceof Fact.ParentAccepted accepted ? new ParentHistory(accepted) : null;
                } else if (fact instanceof Fact.OfParent news) {
                    history.apply(news);
                    if (news instanceof Fact.ParentFinished) {
                        finished.complete(history);
                    }
                }
            }
        }
    }
}
