package dev.tstar.server.console;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Splitter;
import dev.tstar.cli.Run;
import dev.tstar.cli.ctl.ApiClient;
import dev.tstar.cli.send.Endpoint;
import dev.tstar.cli.send.KnownContracts;
import dev.tstar.cli.send.OrderForm;
import dev.tstar.cli.send.OrderSender;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.fix.config.Role;
import dev.tstar.research.sim.SimSettings;
import dev.tstar.research.sim.gateway.SimServer;
import dev.tstar.research.sim.scenario.Scenario;
import dev.tstar.server.MarketClock;
import dev.tstar.server.Server;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.text.DeskClock;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A simulator, a server with its console and an OMS, on free loopback ports. */
final class ConsoleRig implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    /** What the journal calls the holder of a generated token. */
    static final String OWNER = System.getProperty("user.name");

    private static final String ROUTER = """
            [ROUTER]
            HttpPort=0
            Durability=os
            HttpHosts=desk.example.com
            [DEFAULT]
            BeginString=FIX.4.4
            SenderCompID=TSTAR
            HeartBtInt=30
            ReconnectInterval=1
            [SESSION]
            Role=oms
            TargetCompID=OMS
            SocketAcceptPort=%d
            [SESSION]
            Role=dropcopy
            TargetCompID=COPY
            SocketAcceptPort=0
            [SESSION]
            Role=venue
            TargetCompID=EXCH
            SocketConnectHost=127.0.0.1
            SocketConnectPort=%d
            [SESSION]
            Role=marketdata
            TargetCompID=FEED
            SocketConnectHost=127.0.0.1
            SocketConnectPort=%d
            """;

    final Path stateDir;
    final Path limitsFile;
    Server server;
    ApiClient api;
    private final RouterConfig config;
    private final MarketClock clock;
    private final SimServer sim;
    private Console console;
    private OrderSender oms;

    ConsoleRig(Path folder) throws IOException, InterruptedException {
        this(folder, MarketClock.system(), null);
    }

    ConsoleRig(Path folder, MarketClock clock, @Nullable Path scenario) throws IOException, InterruptedException {
        this(folder, configure(folder, "", Map.of()), clock, scenario);
    }

    ConsoleRig(Path folder, RouterConfig config, MarketClock clock, @Nullable Path scenario)
            throws IOException, InterruptedException {
        this(folder, config, config, clock, scenario);
    }

    /** The simulator is set up from {@code listed}, which may have contracts that the server has yet to learn of. */
    ConsoleRig(Path folder, RouterConfig config, RouterConfig listed, MarketClock clock, @Nullable Path scenario)
            throws IOException, InterruptedException {
        this.config = config;
        this.clock = clock;
        stateDir = folder.resolve("state");
        limitsFile = folder.resolve("limits.csv");
        SimSettings market = SimSettings.synthetic(clock.nowNanos(), 1)
                .with(scenario == null ? Scenario.CALM : Scenario.read(scenario, config.instruments()));
        sim = SimServer.start(listed, market, clock::nowNanos);
        start();
    }

    /** Stops the server, and starts another on its journal. The simulator goes on. */
    void restart() throws IOException, InterruptedException {
        oms.close();
        server.close();
        console.close();
        start();
    }

    private void start() throws IOException, InterruptedException {
        server = new Server(config, stateDir, clock);
        console = Console.open(server, config);
        server.start();
        console.publish(stateDir);
        api = ApiClient.find(null, null, stateDir, Map.of());
        oms = OrderSender.open(
                Endpoint.facing(config.sessions(Role.OMS).get(0)), KnownContracts.NONE, PATIENCE, line -> {});
        await().atMost(PATIENCE)
                .until(() -> server.readiness().ready()
                        && api.get("markets", Map.of()).findValues("fault").stream()
                                .allMatch(JsonNode::isNull));
    }

    static RouterConfig configure(Path folder, String routerKeys, Map<String, String> environment) throws IOException {
        String router = ROUTER.formatted(Ports.free(), Ports.free(), Ports.free())
                .replace("[DEFAULT]", routerKeys + "\n[DEFAULT]");
        Files.writeString(folder.resolve("router.cfg"), router);
        Files.writeString(
                folder.resolve("instruments.csv"), "symbol,tick_size,multiplier,volatility\nES,0.25,50,750\n");
        Files.writeString(folder.resolve("limits.csv"), "client,symbol\n*,*\n");
        return RouterConfig.load(folder, environment);
    }

    /** The simulator's own list of trades. */
    String statement() {
        return sim.statement();
    }

    URI url() {
        return console.url();
    }

    String token() throws IOException {
        return new ConsoleFiles(stateDir).token().orElseThrow().reveal();
    }

    /** A buy that stays live, since its limit is far below the market. Returns its OrderID. */
    String sendIdle(String clOrdId) throws IOException, InterruptedException {
        return send(clOrdId, "side=buy qty=10 price=100");
    }

    /** The terms are named as the flags of {@code send} are. */
    String send(String clOrdId, String terms) throws IOException, InterruptedException {
        oms.carryOut(form(terms).send(clOrdId, () -> "ES"));
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(
                        () -> api.get("orders", Map.of("id", clOrdId))
                                .findPath("id")
                                .asText(),
                        id -> !id.isEmpty());
    }

    void amend(String clOrdId, String terms) throws IOException, InterruptedException {
        oms.carryOut(form(terms).amend(clOrdId));
    }

    private static OrderForm form(String terms) {
        Map<String, String> cells = Splitter.on(' ').withKeyValueSeparator('=').split(terms);
        Place place = new Place("test", 0);
        return new OrderForm(
                place,
                name -> Optional.ofNullable(cells.get(name)).map(text -> new Value(place, name, text)),
                KnownContracts.NONE,
                new DeskClock(Instant.now(), ZoneOffset.UTC));
    }

    /** Runs {@code tstar ctl} against this server. */
    Run ctl(String... action) {
        return Run.of(Stream.concat(Stream.of("ctl", "--yes", "--state", stateDir.toString()), Stream.of(action))
                .toArray());
    }

    /** Of the engine's own ledger, not the console's copy. */
    OrderStatus statusOf(String orderId) {
        return server.query(engine -> engine.ledger().parent(orderId).status()).join();
    }

    List<Fact.KillSwitchThrown> killSwitches() {
        return server.query(engine -> engine.ledger().killSwitches()).join();
    }

    @Override
    public void close() throws IOException {
        try (sim;
                Console closingConsole = console;
                Server closingServer = server) {
            oms.close();
        }
    }
}
