package dev.tstar.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.Closer;
import dev.tstar.core.market.Nanos;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.codec.FixText;
import dev.tstar.fix.config.Role;
import dev.tstar.research.sim.gateway.SimServer;
import dev.tstar.server.MarketClock;
import dev.tstar.server.Server;
import dev.tstar.server.config.RouterConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quickfix.ApplicationAdapter;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;
import quickfix.fix44.MessageFactory;

/** Clients against the demo's router and simulator. */
class SendTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Closer PARTS = Closer.create();
    private static final String OUT_OF_REACH = "--side buy --qty 10 --price 100 --minutes 600";

    private static RouterConfig config;
    private static Server server;

    @BeforeAll
    static void startRouterAndSimulator() throws IOException {
        DemoMarket market = DemoMarket.synthetic(null, 1, Nanos.of(Instant.now()));
        DemoClock clock = new DemoClock(market.settings().startNanos(), 10);
        DemoFolder folder = PARTS.register(new DemoFolder());
        config = folder.configure(market.instruments());
        SimServer sim = SimServer.start(config, market.settings(), clock::nowNanos);
        PARTS.register(sim::close);
        server = new Server(config, folder.state(), MarketClock.of(clock::nowNanos, 10));
        PARTS.register(server::close);
        server.start();
        await().atMost(PATIENCE).until(() -> server.readiness().ready());
        clock.allowUntil(Nanos.NEVER);
        clock.release();
    }

    @AfterAll
    static void stop() throws IOException {
        PARTS.close();
    }

    @Test
    void sideAndQuantityAreEnoughRunAfterRun() throws IOException {
        assertThat(send("--side buy --qty 5").out())
                .contains("accepted   buy 5 ES", "filled", "5 of 5 done", "ticks against arrival");

        CommandRun second = send("--side sell --qty 7 --json");

        assertThat(second.status()).isZero();
        assertThat(second.json().at("/orders/0/filledQty").asInt()).isEqualTo(7);
    }

    @Test
    void aDetachedOrderIsAmendedAndCancelledByItsFirstId() throws IOException {
        assertThat(send("--id A --detach " + OUT_OF_REACH).status()).isZero();
        assertThat(send("--amend A --qty 20 --detach").out()).contains("amended    buy 20 ES limit 100");

        CommandRun cancel = send("--cancel A");

        assertThat(cancel.status()).isZero();
        assertThat(cancel.out()).contains("A  canceled");
        assertThat(send("--cancel A"))
                .returns(1, CommandRun::status)
                .extracting(CommandRun::out)
                .asString()
                .contains("TOO_LATE");
    }

    @Test
    void aRefusedRowFailsTheRunButNotTheOtherRows(@TempDir Path folder) throws IOException {
        Path list = Files.writeString(
                folder.resolve("orders.csv"),
                "id,symbol,side,qty,price,minutes\nL1,NOPE,buy,1,,\nL2,ES2,buy,1,100,600\nL3,ES2,buy,2,100,600\n");

        CommandRun run = CommandRun.of(
                "send", "--json --detach --config", config.folder().toString(), "--file", list.toString());
        JsonNode canceled = send("--cancel-all --symbol ES2 --json").json();

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.json().at("/refusals/0/text").asText()).startsWith("UNKNOWN_SYMBOL");
        assertThat(canceled.get("orders").findValuesAsText("status")).containsExactly("canceled", "canceled");
        assertThat(send("--status-all --symbol ES2"))
                .returns(0, CommandRun::status)
                .extracting(CommandRun::out)
                .asString()
                .contains("no live orders");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--list-id", "--basket-id"})
    void aFileGoesAsOneBasket(String flag, @TempDir Path folder) throws IOException {
        Path file = folder.resolve("legs.csv");
        String run = "--json --file " + file + " " + flag + " " + flag.substring(2);
        Files.writeString(file, "symbol,side,qty,minutes\nES,buy,4,0.1\nES2,sell,2,0.1\n");
        assertThat(send(run + "1").json().get("orders").findValuesAsText("filledQty"))
                .containsExactly("4", "2");

        Files.writeString(file, "symbol,side,qty\nES,buy,4\nNOPE,sell,2\n");
        assertThat(send(run + "2"))
                .returns(1, CommandRun::status)
                .extracting(CommandRun::out)
                .asString()
                .contains("UNKNOWN_SYMBOL", "BASKET_INCOMPLETE");

        Files.writeString(file, "symbol,side,qty,price\nES,buy,4,100\nES2,buy,2,100\n");
        send(run + "3 --detach");
        JsonNode canceled =
                send("--json --cancel-list " + flag.substring(2) + "3").json();
        assertThat(canceled.get("orders").findValuesAsText("status")).containsExactly("canceled", "canceled");
        assertThat(send("--cancel-list none").out()).contains("none  refused    UNKNOWN_ORDER");
    }

    @Test
    void aLeggedSpreadIsSentByItsLegs() {
        assertThat(send("--legs ES:buy:2,ES2:sell:1 --side sell --qty 3 --minutes 0.1")
                        .out())
                .contains("accepted   sell 3 ES/ES2", "leg ES: sell", "leg ES2: buy", "3 of 3 done");
    }

    @Test
    void anInterruptCancelsWhatTheRunSent() throws Exception {
        FutureTask<CommandRun> run = new FutureTask<>(() -> send("--id I " + OUT_OF_REACH));
        Thread thread = new Thread(run);
        thread.start();
        await().atMost(PATIENCE)
                .until(() -> server.query(engine -> engine.ledger().isUsed("OMS", "I"))
                        .get());

        thread.interrupt();

        assertThat(run.get().out()).contains("I  canceled");
    }

    @Test
    void withNothingListeningItSaysSo() throws IOException {
        try (DemoFolder idle = new DemoFolder()) {
            CommandRun run = CommandRun.of(
                    "send",
                    "--side buy --qty 1 --config",
                    idle.configure(config.instruments()).folder().toString());

            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err())
                    .contains("nothing listens at 127.0.0.1:", "tstar serve")
                    .hasLineCount(1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--qty 5, side is missing",
        "--side buy --qty 5 --gamma x, --gamma 'x' is not a number",
        "--cancel A --qty 5, --qty does not go with --cancel",
        "--amend A, an amendment needs"
    })
    void aMistakeSendsNothing(String flags, String message) {
        assertThat(send(flags))
                .returns(2, CommandRun::status)
                .extracting(CommandRun::err)
                .asString()
                .contains(message);
    }

    @Test
    void aStockQuickFixClientWithThePublishedDictionaryAcceptsAllThatWeSend(@TempDir Path folder) throws Exception {
        List<Message> accepted = new CopyOnWriteArrayList<>();
        List<String> sentAdmin = new CopyOnWriteArrayList<>();
        CommandRun.of("spec", "--out", folder.toString());
        SessionID id = new SessionID("FIX.4.4", "OMS", "TSTAR");
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType",
                        "initiator",
                        "SocketConnectHost",
                        "127.0.0.1",
                        "SocketConnectPort",
                        String.valueOf(config.sessions(Role.OMS).get(0).port()),
                        "HeartBtInt",
                        "30",
                        "NonStopSession",
                        "Y",
                        "ResetOnLogon",
                        "Y",
                        "DataDictionary",
                        folder.resolve("FIX44-tstar.xml").toString())
                .forEach((key, value) -> settings.setString(id, key, value));
        ApplicationAdapter oms = new ApplicationAdapter() {
            @Override
            public void fromApp(Message message, SessionID session) {
                accepted.add(message);
            }

            @Override
            public void toAdmin(Message message, SessionID session) {
                sentAdmin.add(message.toString());
            }
        };
        SocketInitiator client = new SocketInitiator(
                oms, new MemoryStoreFactory(), settings, new SLF4JLogFactory(settings), new MessageFactory());
        client.start();
        try {
            await().atMost(PATIENCE).until(client::isLoggedOn);
            for (String request : List.of(
                    "35=D|11=Q1|55=ES|54=1|38=9|40=2|44=100|847=1000",
                    "35=G|11=Q2|41=Q1|55=ES|54=1|38=8|40=2|44=99",
                    "35=H|11=Q2|790=S",
                    "35=AF|584=M|585=7",
                    "35=F|11=Q3|41=Q2",
                    "35=F|11=Q4|41=none",
                    "35=H|11=none",
                    "35=q|11=Q5|530=7",
                    "35=q|11=Q6|530=3",
                    "35=D|11=Q7|54=Z|38=x",
                    "35=D|55=ES",
                    "35=R|131=Q",
                    "35=AF|584=M|585=3",
                    "35=D|11=Q8|55=ES|54=1|38=1|40=2|44=100|847=1008|9030=0.01",
                    "35=AB|11=Q9|55=ES-ES2|54=2|38=1|40=1|847=1000|9030=0.3")) {
                Session.sendToTarget(new Message(Fields.textOf(FixText.received(request)), false), id);
            }
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(accepted)
                            .extracting(message -> Fields.of(message).first(35)
                                    + Fields.of(message).firstOr(150, ""))
                            .contains("80", "8E", "85", "8I", "86", "84", "88", "8C", "8F", "9", "r", "j"));
        } finally {
            client.stop();
        }
        assertThat(sentAdmin).noneMatch(message -> message.contains("\u000135=3\u0001"));
    }

    private static CommandRun send(String flags) {
        return CommandRun.of(
                "send", flags + " --timeout 60s --config", config.folder().toString());
    }
}
