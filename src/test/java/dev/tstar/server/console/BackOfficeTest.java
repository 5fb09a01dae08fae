package dev.tstar.server.console;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tstar.cli.Run;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.order.Position;
import dev.tstar.server.MarketClock;
import dev.tstar.server.config.RouterConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A day's first and last steps, against a running server and the simulator. */
class BackOfficeTest {
    @TempDir
    Path folder;

    @Test
    void positionsLoadAllOrNothingAndOutlastARestart() throws Exception {
        try (ConsoleRig rig = new ConsoleRig(folder)) {
            Path file = folder.resolve("positions.csv");
            Files.writeString(file, "client,symbol,net_qty\nOMS,ES,5\nOMS,EZ,1\nOMS,ES,6\n");

            Run refused = rig.ctl("load-positions", file.toString());

            assertThat(refused.err()).contains("positions.csv:3", "'EZ' is not known", "OMS in ES is on line 2 too");
            assertThat(rig.api.get("limits", Map.of()).findValuesAsText("netQty"))
                    .doesNotContain("5", "6");

            Files.writeString(file, "Client;Account;Symbol;Position\r\nOMS;;ES;-120\r\nOMS;FUND7;ES;30\r\n", UTF_16);
            assertThat(rig.ctl("load-positions", file.toString()).out()).startsWith("2 positions are set");
            rig.restart();

            assertThat(rig.api.get("limits", Map.of()).findValuesAsText("netQty"))
                    .containsExactly("-120");
            assertThat(rig.server
                            .query(engine -> engine.ledger().accounts().of("FUND7", "ES").stream()
                                    .map(Position::netQty)
                                    .toList())
                            .join())
                    .containsExactly(30L);
        }
    }

    @Test
    void theConsolesFillsAreTheReportsAndAgreeWithTheSimulatorsStatement() throws Exception {
        OffsetDateTime now = OffsetDateTime.now(ZoneOffset.UTC);
        try (ConsoleRig rig = new ConsoleRig(folder, inAnEveningSession(now), MarketClock.system(), null)) {
            assertThat(rig.ctl("fills").out()).isEqualTo("No fills.\n");
            String id = rig.send("A1", "side=sell qty=7 account=FUND7");
            rig.ctl("finish", id);
            await().atMost(ConsoleRig.PATIENCE)
                    .until(() -> rig.statusOf(id) == OrderStatus.FILLED && filledQty(rig) == 7);
            rig.restart();

            Path fills = folder.resolve("fills.csv");
            Run.of("report", "--state", rig.stateDir, "--fills-csv", fills);
            assertThat(fills)
                    .hasContent(rig.ctl("fills", "--csv", "--account", "FUND7").out());
            assertThat(rig.ctl(
                                    "fills",
                                    "--order",
                                    "A1",
                                    "--trade-date",
                                    now.toLocalDate().plusDays(1).toString())
                            .out())
                    .containsPattern("FUND7 +A1 +ES +sell");
            assertThat(rig.ctl("fills", "--trade-date", "2020-01-02").out()).isEqualTo("No fills.\n");

            assertThat(reconcile(rig, rig.statement()).status()).isZero();
            Run planted = reconcile(rig, rig.statement().replaceFirst(",S,", ",B,"));
            assertThat(planted.status()).isEqualTo(1);
            assertThat(planted.out()).contains("\nside ", "1 break:");
        }
    }

    /** The market is in a zone where it is evening, so its trade date is tomorrow's date in UTC. */
    private RouterConfig inAnEveningSession(OffsetDateTime now) throws IOException {
        ConsoleRig.configure(folder, "", Map.of());
        ZoneOffset zone = ZoneOffset.ofHours(Math.min(18, 20 - now.getHour()));
        Files.writeString(
                folder.resolve("calendars.csv"),
                "calendar,zone,days,open,close\nevening," + zone + ",Mon-Sun,17:00,16:00\n");
        Files.writeString(
                folder.resolve("instruments.csv"),
                "symbol,tick_size,multiplier,volatility,calendar\nES,0.25,50,750,evening\n");
        return RouterConfig.load(folder, Map.of());
    }

    private static long filledQty(ConsoleRig rig) throws IOException {
        return rig.api.get("fills", Map.of()).findValues("qty").stream()
                .mapToLong(JsonNode::asLong)
                .sum();
    }

    private Run reconcile(ConsoleRig rig, String statement) throws IOException {
        Path file = Files.writeString(folder.resolve("statement.csv"), statement);
        return Run.of("reconcile", file, "--state", rig.stateDir, "--config", folder);
    }
}
