package dev.tstar.server.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import dev.tstar.cli.Run;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.journal.Durability;
import dev.tstar.journal.file.FileJournalStore;
import dev.tstar.server.console.http.ApiJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CtlTest {
    @TempDir
    static Path folder;

    private static ConsoleRig rig;

    @BeforeAll
    static void start() throws Exception {
        rig = new ConsoleRig(folder);
    }

    @AfterAll
    static void stop() throws IOException {
        rig.close();
    }

    @Test
    void anOrderIsPausedResumedAndCanceledAndTheJournalSaysByWhom() throws Exception {
        String id = rig.sendIdle("a/b c+d");

        assertThat(done("pause", "a/b c+d")).isEqualTo("Order 'a/b c+d' is paused.\n");
        assertThat(refused(1, "pause", id)).contains("is already paused");
        awaitListing("Not trading: it is paused", "order", id);
        awaitListing(id, "orders", "--only", "held");
        assertThat(refused(1, "write-off", id)).contains("is not parked");
        done("resume", id);
        done("cancel", id);
        assertThat(refused(1, "finish", id)).contains("has finished: canceled");

        List<Fact> facts = new ArrayList<>();
        new FileJournalStore(rig.stateDir, Durability.OS).readFacts(facts::add);
        assertThat(Iterables.filter(facts, Fact.OperatorActed.class))
                .filteredOn(acted -> id.equals(acted.parentId()))
                .extracting(Fact.OperatorActed::action, Fact.OperatorActed::by)
                .containsExactly(
                        tuple("pause", ConsoleRig.OWNER),
                        tuple("resume", ConsoleRig.OWNER),
                        tuple("cancel", ConsoleRig.OWNER));
    }

    @Test
    void anOrderAnswersToEveryClOrdIdThatItHasHadAndSaysThatItIsBeyondItsLimit() throws Exception {
        String id = rig.sendIdle("first-name");
        rig.amend("first-name", "qty=12");
        awaitListing("ClOrdIDs: first-name, ", "order", "first-name");

        assertThat(done("orders", "--find", "FIRST-n"))
                .contains(id, "beyond limit", " 100.00 ")
                .doesNotContain("working");
        assertThat(rig.api
                        .post("orders/first-name/cancel", Map.of())
                        .path("message")
                        .asText())
                .contains("is canceled");
        assertThat(rig.api.get("orders/first-name", Map.of()).at("/order/id").asText())
                .isEqualTo(id);
    }

    @Test
    void aFilterOrASelectionActsOnItsOrdersAndNoOthers() throws Exception {
        String one = rig.send("bulk1", "side=buy qty=10 price=100 account=BULK");
        String two = rig.send("bulk2", "side=buy qty=10 price=100 account=BULK");
        String spared = rig.sendIdle("spared");
        done("pause", "bulk1");

        assertThat(done("pause", "--account", "BULK"))
                .isEqualTo("Paused 1 order. Skipped 1: order 'bulk1' is already paused.\n");
        assertThat(done("resume", "bulk1", one, two)).isEqualTo("Resumed 2 orders.\n");
        assertThat(refused(1, "cancel", "spared", "mistyped")).contains("'mistyped'");
        assertThat(refused(2, "cancel", "--account", "")).contains("account is empty");
        assertThat(refused(2, "cancel")).contains("--all");
        assertThat(refused(1, "cancel", "--account", "BULK", "--side", "sell")).contains("no live order matches");
        done("cancel", "--account", "BULK");

        assertThat(Stream.of(one, two, spared).map(rig::statusOf))
                .containsExactly(OrderStatus.CANCELED, OrderStatus.CANCELED, OrderStatus.NEW);
    }

    @Test
    void aPlanOnTheLiveBookIsWhatThePlanCommandMakesOfThatBook() throws IOException {
        JsonNode live =
                ApiJson.JSON.readTree(done("plan", "sell", "40", "ES", "--volatility", "600", "--gamma=-1", "--json"));

        Run typed = Run.of(
                "plan",
                "--side",
                "sell",
                "--qty",
                "40",
                "--tick",
                "0.25",
                "--volatility",
                "600",
                "--gamma=-1",
                "--json",
                "--bids",
                levels(live.path("bids")),
                "--asks",
                levels(live.path("asks")));

        JsonNode expected = ApiJson.JSON.readTree(typed.out());
        for (String figure : List.of("arrivalPrice", "sweepPrice", "horizonSeconds", "halfLifeSeconds")) {
            assertThat(live.path(figure).asDouble())
                    .as(figure)
                    .isPositive()
                    .isEqualTo(expected.path(figure).asDouble());
        }
        assertThat(done("plan", "buy", "40", "ES")).contains("Horizon T*");
        assertThat(refused(2, "plan", "buy", "0", "ES")).contains("qty '0' must be a whole number");
    }

    @Test
    void timesAreInTheChosenZone() {
        assertThat(done("activity", "--zone", "Asia/Tokyo")).contains(" JST ");
        assertThat(refused(2, "activity", "--zone", "Asia/Tokio")).contains("did you mean Asia/Tokyo?");
    }

    @Test
    void liftingOneKillSwitchNamesThoseThatRemain() {
        done("kill", "--client", "OMS", "--reason", "two\nlines");
        done("kill", "--symbol", "ES");
        awaitListing("KILL SWITCH on ES", "status");

        assertThat(refused(1, "lift")).contains("no kill switch is on for everything; it is on for client OMS, ES");
        assertThat(done("lift", "--symbol", "ES")).contains("still on for client OMS");
        assertThat(rig.killSwitches()).extracting(Fact.KillSwitchThrown::reason).containsExactly("two\\nlines");
        done("lift", "--client", "OMS");
        assertThat(rig.killSwitches()).isEmpty();
    }

    @Test
    void limitsAreReloadedOnlyIfTheyAreSound() throws Exception {
        rig.sendIdle("for-limits");
        Files.writeString(rig.limitsFile, "client,symbol,max_position\n*,*,777\n*,CL,5\n");
        assertThat(done("reload-limits")).contains("are reloaded", "Note: ", "symbol 'CL'");
        Files.writeString(rig.limitsFile, "client,symbol,max_position\n*,*,888\nOMS,NQ,-1\n");

        assertThat(refused(1, "reload-limits")).contains("limits.csv:3", "max_position");
        assertThat(done("limits")).contains("777").doesNotContain("888");
    }

    @Test
    void aPositionIsPutRight() {
        done("set-position", "OMS", "ES", "-321");

        assertThat(rig.server
                        .query(engine -> engine.ledger().position("OMS", "ES").netQty())
                        .join())
                .isEqualTo(-321);
        assertThat(done("activity")).contains("position set", ConsoleRig.OWNER);
    }

    @Test
    void aSessionIsLoggedOutRenumberedAndLetBackIn() throws IOException {
        assertThat(refused(1, "sequence", "EXCH", "--out", "5", "--in", "5")).contains("EXCH");

        done("logout", "COPY");
        done("sequence", "COPY", "--out", "41", "--in", "42");
        done("logon", "COPY");

        JsonNode copy = ApiJson.JSON.readTree(done("status", "--json")).at("/sessions/1");
        assertThat(copy.toString())
                .contains("\"COPY\"", "\"enabled\":true", "\"nextSenderSeqNum\":41", "\"nextTargetSeqNum\":42");
    }

    @Test
    void mistakesAndRefusalsAreExplained() {
        assertThat(refused(2, "cancel", "nothing")).contains("no order has the OrderID or ClOrdID 'nothing'");
        assertThat(refused(2, "kill", "--symbol", "es")).contains("did you mean ES?");
        assertThat(refused(2, "orders", "--limit", "-1")).contains("limit must be a whole number");
        assertThat(refused(2, "status", "--url", "localhost:8080")).contains("not an address like");
        assertThat(refused(1, "hand-over")).contains("the journal is embedded");
        assertThat(Run.of("ctl", "status", "--state", folder.toString()).err())
                .contains("no server with a console is running");
    }

    @Test
    void theGeneratedTokenIsItsOwnersAloneAndGoesToNoTypedAddress() throws IOException {
        Path token = rig.stateDir.resolve("console.token");

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(token)))
                .isEqualTo("rw-------");
        assertThat(done("sign-in")).isEqualTo(rig.url() + "#token=" + Files.readString(token));
        assertThat(refused(1, "kill", "--url", rig.url().toString())).contains("set TSTAR_TOKEN");
    }

    @Test
    void metricsCountWhatWasTradedAndAreAllDocumented() throws Exception {
        rig.send("traded", "side=buy qty=3 passive=N minutes=0.02");

        await().atMost(ConsoleRig.PATIENCE)
                .untilAsserted(() -> assertThat(Http.get(rig.url(), "/metrics").body())
                        .contains(
                                "tstar_orders_finished_total{outcome=\"filled\"} 1.0",
                                "tstar_filled_contracts_total 3.0",
                                "tstar_ready 1.0")
                        .containsPattern("tstar_journal_sync_seconds_count [1-9]")
                        .containsPattern("tstar_latency_seconds_count [1-9]")
                        .containsPattern("tstar_feed_age_seconds\\{symbol=\"ES\"} \\d"));

        String page = Files.readString(Path.of("docs/monitoring.md"));
        assertThat(Http.get(rig.url(), "/metrics")
                        .body()
                        .lines()
                        .filter(line -> line.startsWith("# TYPE"))
                        .map(line -> line.split(" ", -1)[2]))
                .allMatch(name -> name.startsWith("tstar_"))
                .filteredOn(name -> !name.matches("tstar_(jvm|process)_.*|.*_max"))
                .allSatisfy(name -> assertThat(page).contains("`" + name.substring("tstar_".length()) + "`"));
        assertThat(Http.get(rig.url(), "/health/ready").status()).isEqualTo(200);
    }

    private static String levels(JsonNode side) {
        return String.join(",", Iterables.transform(side, level -> level.path("price") + "x" + level.path("size")));
    }

    private static void awaitListing(String text, String... action) {
        await().atMost(ConsoleRig.PATIENCE)
                .pollDelay(Duration.ZERO)
                .untilAsserted(() -> assertThat(done(action)).contains(text));
    }

    private static String done(String... action) {
        Run run = rig.ctl(action);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    private static String refused(int status, String... action) {
        Run run = rig.ctl(action);
        assertThat(run.status()).as(run.toString()).isEqualTo(status);
        return run.err();
    }
}
