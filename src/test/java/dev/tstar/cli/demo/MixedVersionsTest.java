package dev.tstar.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tstar.core.market.Nanos;
import dev.tstar.research.sim.gateway.SimServer;
import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.server.MarketClock;
import dev.tstar.server.Server;
import dev.tstar.server.config.RouterConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code send} and the simulator follow the versions in the configuration. */
class MixedVersionsTest {
    private static final String OUT_OF_REACH = " --side buy --qty 10 --price 100 --minutes 600 --detach";

    private RouterConfig config;

    @ParameterizedTest
    @CsvSource({"FIX.4.2, FIXT.1.1", "FIXT.1.1, FIX.4.2"})
    void sendTradesThroughASimulatorOfAnotherVersion(String client, String exchange) throws IOException {
        DemoMarket market = DemoMarket.synthetic(null, 1, Nanos.of(Instant.now()));
        DemoClock clock = new DemoClock(market.settings().startNanos(), 10);
        try (DemoFolder folder = new DemoFolder()) {
            Path file = folder.configure(market.instruments()).folder().resolve("router.cfg");
            Files.writeString(
                    file,
                    Files.readString(file)
                            .replace("FIX.4.4", exchange)
                            .replace("Role=oms", "Role=oms\nBeginString=" + client));
            config = RouterConfig.load(file.getParent(), Map.of());
            try (SimServer sim = SimServer.start(config, market.settings(), clock::nowNanos);
                    Server server = new Server(config, folder.state(), MarketClock.of(clock::nowNanos, 10))) {
                server.start();
                await().atMost(Duration.ofSeconds(60))
                        .until(() -> server.readiness().ready());
                clock.allowUntil(Nanos.NEVER);
                clock.release();

                assertThat(send("--side buy --qty 5")).contains("accepted   buy 5 ES", "filled", "5 of 5 done");
                send("--id A" + OUT_OF_REACH);
                assertThat(send("--amend A --qty 20 --detach")).contains("amended    buy 20 ES limit 100");
                assertThat(send("--status-all"))
                        .contains("working    buy 20 ES")
                        .hasLineCount(1);
                assertThat(send("--cancel-all")).contains("canceled   buy 20 ES");
                assertThat(sim.fills().values().stream()
                                .mapToLong(Execution::qty)
                                .sum())
                        .isEqualTo(5);

                Path legs = Files.writeString(
                        file.resolveSibling("legs.csv"), "symbol,side,qty,price\nES,buy,4,100\nES2,buy,2,100\n");
                send("--detach --list-id L --file " + legs);
                assertThat(send("--cancel-list L")).contains("canceled   buy 4 ES", "canceled   buy 2 ES2");
            }
        }
    }

    private String send(String flags) {
        CommandRun run =
                CommandRun.of("send", flags + " --config", config.folder().toString());
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }
}
