package dev.tstar.server.console;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tstar.cli.Run;
import dev.tstar.cli.ctl.ApiClient;
import dev.tstar.cli.send.Endpoint;
import dev.tstar.cli.send.Instruction;
import dev.tstar.cli.send.KnownContracts;
import dev.tstar.cli.send.OrderSender;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.session.SessionStatus;
import dev.tstar.server.MarketClock;
import dev.tstar.server.config.RouterConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes the files under a running server, whose simulator also lists NQ. */
class ReloadTest {
    private static final String HEAD = "symbol,tick_size,multiplier,volatility,calendar\n";
    private static final String ES = "ES,0.25,50,750,\n";
    private static final String NQ = "NQ,0.25,20,3000,\n";

    @TempDir
    Path folder;

    private ConsoleRig rig;

    @BeforeEach
    void start() throws Exception {
        ConsoleRig.configure(folder, "", Map.of());
        write("instruments.csv", HEAD + ES + NQ);
        rig = new ConsoleRig(folder, RouterConfig.load(folder, Map.of()), MarketClock.system(), null);
    }

    @AfterEach
    void stop() throws IOException {
        rig.close();
    }

    @Test
    void aContractAndAClientAreAddedWhileAnOrderWorks() throws Exception {
        String idle = rig.sendIdle("idle");
        assertThat(rig.ctl("set-position", "OMS", "NQ", "7").status()).isZero();
        write("instruments.csv", HEAD + ES);
        assertThat(rig.ctl("reload").out())
                .contains("Removed the instrument NQ", "Note: OMS has a position of 7 in NQ");
        assertThat(rig.ctl("set-position", "OMS", "NQ", "0").out()).contains("in NQ is now 0");
        assertThat(rig.ctl("set-position", "OMS", "ES2", "0").err())
                .contains("no position in it")
                .doesNotContain("did you mean");

        write("instruments.csv", HEAD + ES.replace("750", "800") + NQ);
        addClient(Ports.free());
        Run reloaded = rig.ctl("reload");

        assertThat(reloaded.out())
                .contains("Added the instrument NQ", "Changed the instrument ES", "Added the oms session TSTAR->NEW");
        SessionConfig added = rig.server.config().sessions(Role.OMS).get(1);
        try (OrderSender client =
                OrderSender.open(Endpoint.facing(added), KnownContracts.NONE, ConsoleRig.PATIENCE, line -> {})) {
            client.carryOut(new Instruction.Send(
                    "n",
                    OrderRequest.of("NQ", Side.BUY, 1, AlgoParams.of(Algo.TWAP).with(Parameter.MAX_DURATION, "0.03"))));
            await().atMost(ConsoleRig.PATIENCE)
                    .until(() -> rig.server
                                    .query(engine -> engine.ledger()
                                            .position("NEW", "NQ")
                                            .netQty())
                                    .join()
                            == 1);

            write("router.cfg", read("router.cfg").replaceFirst("(?s)\\[SESSION]\nRole=oms\nTargetCompID=NEW.*", ""));
            assertThat(rig.ctl("reload").out()).contains("Removed the oms session TSTAR->NEW");
        }
        assertThat(rig.server.sessions()).extracting(SessionStatus::name).doesNotContain("NEW");
        assertThat(rig.statusOf(idle)).isEqualTo(OrderStatus.NEW);
    }

    @Test
    void aReloadedAccountLimitIsShownWithItsUse() throws Exception {
        write("limits.csv", "client,symbol,account,max_position\n*,*,,500\n*,*,FUND7,40\n");
        assertThat(rig.ctl("reload").out()).contains("Added the limits for account FUND7");
        assertThat(rig.ctl("set-position", "OMS", "NQ", "7", "--account", "FUND7")
                        .status())
                .isZero();

        assertThat(rig.ctl("limits").out()).containsPattern("NQ +account FUND7 +7 +0 +0 +7 +40");
    }

    @Test
    void whatCannotChangeIsRefusedByNameAndNothingIsTaken() throws Exception {
        rig.sendIdle("idle");
        String router = read("router.cfg");

        write("instruments.csv", HEAD + ES.replace("0.25", "0.5") + "YM,1,5,5000,\n");
        assertThat(rig.ctl("reload").err()).contains("the tick size of ES cannot change under the live order idle");

        write("instruments.csv", HEAD + ES + "YM,1,5,5000,\n");
        write("router.cfg", router.replace("TargetCompID=OMS", "TargetCompID=OMS2"));
        assertThat(rig.ctl("reload").err()).contains("the client OMS cannot be removed under the live order idle");

        write(
                "router.cfg",
                router.replace("Durability=os", "Durability=disk").replace("Role=venue", "Role=venue\nHeartBtInt=9"));
        assertThat(rig.ctl("reload").err())
                .contains(
                        "Durability in [ROUTER] needs a restart",
                        "changing HeartBtInt of the venue session TSTAR->EXCH needs a restart");

        write("router.cfg", router);
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            addClient(taken.getLocalPort());
            assertThat(rig.ctl("reload").err()).contains("nothing was reloaded: cannot listen on");
        }
        assertThat(rig.api.get("markets", Map.of()).findValuesAsText("symbol")).containsExactly("ES", "NQ");
    }

    @Test
    void aCalendarChangesUnderALiveOrderUnlessItsOwnDayDoes() throws Exception {
        LocalTime open = LocalTime.now(ZoneOffset.UTC).minusHours(2).withNano(0);
        String calendar = "calendar,zone,days,open,close\nX,UTC,Mon-Sun,%tR,%tR\n";
        write("calendars.csv", calendar.formatted(open, open.plusHours(6)));
        write("instruments.csv", HEAD + ES.replace(",\n", ",X\n"));
        assertThat(rig.ctl("reload").out()).contains("Added the calendar X");
        rig.sendIdle("idle");

        Files.writeString(
                folder.resolve("calendars.csv"),
                "X,UTC," + LocalDate.now(ZoneOffset.UTC).plusDays(9) + ",,\n",
                APPEND);
        assertThat(rig.ctl("reload").out()).contains("Changed the calendar X");

        write("calendars.csv", calendar.formatted(open, open.plusHours(5)));
        assertThat(rig.ctl("reload").err()).contains("the hours on this trade date of ES cannot change");
    }

    @Test
    void aNewTradersTokenAmendsOnlyWithinTheClientsTerms() throws Exception {
        rig.sendIdle("idle");
        assertThat(rig.ctl("amend", "idle", "--qty", "12", "--participation-rate", "10%", "--minutes", "50m")
                        .out())
                .contains("is amended");
        write("ann.token", "a-long-enough-token\n");
        write(
                "router.cfg",
                read("router.cfg")
                        .replace("[ROUTER]", "[ROUTER]\nHttpToken.ann=${file:ann.token}\nHttpRole.ann=trader"));

        assertThat(rig.ctl("reload").out()).contains("Added the token of ann");

        ApiClient ann = ApiClient.find(rig.url(), null, rig.stateDir, Map.of("TSTAR_TOKEN", "a-long-enough-token"));
        assertThatThrownBy(() -> ann.post("orders/idle/amend", Map.of("price", "100.25")))
                .hasMessageContaining("only an admin may go beyond the client's limit of 100");
        ann.post("orders/idle/amend", Map.of("price", 99.75));
        await().atMost(ConsoleRig.PATIENCE)
                .untilAsserted(() -> assertThat(ann.get("activity", Map.of()).toString())
                        .contains("buy 12 ES, limit 99.75", "ParticipationRate=0.1"));
        assertThat(rig.ctl("pause", "idle").status()).as("the generated token").isNotZero();
    }

    @Test
    void aChangedSessionIsLoggedOutAndComesBackToItsOrders() throws Exception {
        String idle = rig.sendIdle("idle");
        write("router.cfg", read("router.cfg").replace("Role=oms", "Role=oms\nAllowedRemoteAddresses=127.0.0.1"));

        assertThat(rig.ctl("reload").out()).contains("Changed AllowedRemoteAddresses of the oms session TSTAR->OMS");

        assertThat(rig.statusOf(idle)).isEqualTo(OrderStatus.NEW);
        Endpoint endpoint =
                Endpoint.facing(rig.server.config().sessions(Role.OMS).get(0));
        try (OrderSender client = OrderSender.open(endpoint, KnownContracts.NONE, ConsoleRig.PATIENCE, line -> {})) {
            client.carryOut(new Instruction.Cancel("idle"));
            await().atMost(ConsoleRig.PATIENCE).until(() -> rig.statusOf(idle) == OrderStatus.CANCELED);
        }
    }

    private void addClient(int port) throws IOException {
        Files.writeString(
                folder.resolve("router.cfg"),
                "[SESSION]\nRole=oms\nTargetCompID=NEW\nSocketAcceptPort=" + port + "\n",
                APPEND);
    }

    private String read(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }

    private void write(String file, String text) throws IOException {
        Files.writeString(folder.resolve(file), text);
    }
}
