package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Scope;
import dev.tstar.peer.Fix;
import dev.tstar.server.Readiness.Role;
import dev.tstar.server.console.Ports;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starting, stopping, failing and starting again. */
class ActiveServerTest extends Rig {

    @Test
    void aCleanShutdownPullsChildrenAndTheParentGoesOnAtTheNextStart() throws IOException {
        setup.set("ROUTER", "Durability=disk");
        startAndLogOn();
        venue.fill(restChild(), 1);
        settle();

        server.close();

        assertThat(venue.working()).isEmpty();
        List.of(oms, venue, feed)
                .forEach(peer -> assertThat(peer.await("35=5").get(58)).isEqualTo("The server is shutting down"));
        assertThat(server.readiness().role()).isEqualTo(Role.STOPPED);
        assertThatThrownBy(this::step).hasCauseInstanceOf(NotActiveException.class);

        feed.book("ES", "5000x5,4999.75x900", "5000.25x900");
        startAndLogOn();
        pass(20);
        assertThat(oms.all("35=8|39=2|14=4|7101=5000.125")).hasSize(1);
        assertThat(Stream.concat(oms.all("35=2").stream(), venue.all("35=2").stream()))
                .as("gaps")
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"os", "disk"})
    void aFullDiskMeansNoAckAndNoChildButWorkingChildrenAreCancelled(String durability) throws IOException {
        setup.set("ROUTER", "Durability=" + durability);
        startAndLogOn();
        restChild();
        int children = venue.all("35=D").size();

        store.full = true;
        oms.order("B", "55=ES|54=2|38=10|7005=N|8816=4000");
        oms.awaitClosed();
        venue.awaitClosed();

        assertThat(server.readiness()).isEqualTo(new Readiness(Role.FAILED, List.of("No space left on device")));
        assertThat(oms.all("11=B")).isEmpty();
        assertThat(venue.all("35=D")).hasSize(children);
        assertThat(venue.working()).isEmpty();

        store.full = false;
        awaitReady();
        logOn(oms, "OMS", "");
        oms.await("35=8|11=B|150=0");
        pass(2);

        assertThat(oms.filledQty("B")).isEqualTo(venue.filledQty()).isEqualTo(10);
        assertThat(venue.all("35=A")).as("no logon was refused").hasSize(2);
        assertThat(venue.all("35=4")).as("the venue saw no gap").isEmpty();
        assertThat(alerts()).isEmpty();
    }

    @Test
    void theCancelsAfterAFaultHaveIdsThatTheVenueTakes() throws IOException {
        setup.set("EXCH", "ClOrdIdDigitsOnly=Y");
        startAndLogOn();
        restChild();
        store.full = true;

        server.close();

        venue.awaitClosed();
        List<String> cancelIds =
                venue.all("35=F").stream().map(cancel -> cancel.get(11)).toList();
        assertThat(cancelIds).isNotEmpty().doesNotHaveDuplicates().allMatch(id -> id.matches("\\d{12}"));
        assertThat(venue.all("35=D")).noneMatch(order -> cancelIds.contains(order.get(11)));
    }

    @Test
    void aFaultDuringAShutdownStillCancelsTheChildren() throws IOException {
        startAndLogOn();
        restChild();
        store.full = true;

        server.close();

        venue.awaitClosed();
        assertThat(venue.working()).isEmpty();
    }

    @Test
    void aServerThatHasLostTheLeadSendsNothingMoreAndStandsBy() throws IOException {
        startAndLogOn();
        restChild();
        int port = session("OMS").port();
        int heard = venue.all("").size();

        store.giveLeadToAnother();
        venue.awaitClosed();
        await("standby", () -> server.readiness().role() == Role.STANDBY);

        assertThat(venue.all("")).hasSize(heard);
        assertThatThrownBy(() -> new Socket(InetAddress.getLoopbackAddress(), port).close())
                .isInstanceOf(ConnectException.class);
        assertThatThrownBy(this::step).hasMessageContaining("another server leads");

        store.returnLead();
        awaitReady();
        venue.await("35=H");
    }

    @Test
    void aSuccessorTradesWhileItsPortIsStillHeldAndOpensItWhenItCan() throws IOException {
        int port = Ports.free();
        setup.set("OMS", "SocketAcceptPort=" + port);
        startAndLogOn();
        restChild();
        store.giveLeadToAnother();
        await("standby", () -> server.readiness().role() == Role.STANDBY);

        try (ServerSocket unused = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            store.returnLead();
            venue.await("35=H");
            await(
                    "the port to be named",
                    () -> server.readiness().reasons().stream().anyMatch(reason -> reason.contains("cannot listen")));
        }

        awaitReady();
        logOn(oms, "OMS", "");
    }

    @Test
    void handingOverPullsChildrenAndKeepsParents() throws IOException {
        setup.set("ROUTER", "Journal=jdbc:postgresql://127.0.0.1/unused"); // The rig supplies the store.
        setup.set("OMS", "CancelOnDisconnect=Y");
        startAndLogOn();
        restChild();
        Files.writeString(folder.resolve("config/limits.csv"), "client,symbol,max_order_qty\n*,*,50\n");

        assertThat(server.handOver("ann").join())
                .containsExactly(new Fact.OperatorActed(clock.get(), "ann", "hand over", null));
        Fix logout = venue.await("35=5");
        assertThat(logout.get(58)).isEqualTo("The server is handing over");
        assertThat(venue.await("35=F").number(34)).isLessThan(logout.number(34));

        venue.await(2, "35=A");
        awaitReady();
        logOn(oms, "OMS", "");
        oms.order("B", SELL_100);
        assertThat(oms.await("35=8|11=B").get(58))
                .as("limits are read again on taking over")
                .startsWith("MAX_ORDER_QTY");
        assertThat(server.query(engine -> engine.ledger().liveParentCount()).join())
                .isOne();
    }

    @Test
    void aStandbyConnectsToNoOneAndStopsWhenAsked() throws IOException {
        server = newServer();
        store.giveLeadToAnother();

        server.start();
        assertThat(server.readiness()).isEqualTo(new Readiness(Role.STANDBY, List.of("another server leads")));
        server.close();

        assertThat(venue.connectionCount() + feed.connectionCount()).isZero();
    }

    @Test
    void aMessageThatBreaksTheEngineIsAnsweredAndPassedOver() throws IOException {
        startAndLogOn();
        corruptLedger(ledger -> ledger.apply(new Fact.KillSwitchThrown(0, null, "", "")));

        long seqNum = oms.order("A", SELL_100);
        oms.awaitClosed();
        venue.await(2, "35=A");
        awaitReady();
        logOn(oms, "OMS", "");
        oms.order("B", SELL_100);
        pass(1);

        assertThat(oms.all("35=j|380=4|45=" + seqNum)).hasSize(1);
        assertThat(oms.all("11=A")).isEmpty();
        assertThat(oms.filledQty("B")).isEqualTo(2);
        assertThat(alerts())
                .singleElement()
                .asString()
                .contains("A step failed and was undone", "NullPointerException");
    }

    @Test
    void aDecisionThatFailsTwiceThrowsTheKillSwitchAndLeavesNoHalfStep() throws IOException {
        startAndLogOn();
        oms.order("A", SELL_100);
        for (int logons = 2; logons <= 3; logons++) {
            pass(1);
            corruptLedger(ledger -> ledger.apply(
                    new Fact.ParentRetired(0, ledger.parent("OMS", "A").id())));
            clock.addAndGet(2 * Nanos.SECOND);
            venue.await(logons, "35=A");
            awaitReady();
        }
        settle();

        Ledger recovered = store.real.readState().ledger();
        assertThat(recovered.killSwitches())
                .singleElement()
                .matches(thrown -> thrown.by().equals("server"));
        assertThat(recovered.parent("OMS", "A").filledQty()).isEqualTo(venue.filledQty());
        assertThat(recovered.state())
                .isEqualTo(server.query(engine -> engine.ledger().state()).join());
    }

    @Test
    void aSecondServerOnTheStateFolderRefusesToStart() throws IOException {
        start();
        try (Server second = newServer()) {
            assertThatThrownBy(second::start)
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining(folder.resolve("state").toString());
        }
        assertThat(venue.connectionCount()).isOne();
    }

    @Test
    void aPortInUseIsNamed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            setup.set("OMS", "SocketAcceptPort=" + taken.getLocalPort());
            server = newServer();

            assertThatThrownBy(server::start)
                    .isInstanceOf(IOException.class)
                    .hasMessageContainingAll(
                            "cannot listen on 127.0.0.1:" + taken.getLocalPort(), "SocketAcceptPort", "router.cfg");
        }
        assertThat(venue.connectionCount()).isZero();
    }

    @Test
    void reloadedLimitsApplyAndFaultyOnesDoNot() throws IOException {
        startAndLogOn();
        Path limits = folder.resolve("config/limits.csv");
        Files.writeString(limits, "client,symbol,max_order_qty\n*,*,50\n");
        server.reloadLimits("ann", note -> {}).join();
        Files.writeString(limits, "client,symbol,max_order_qty\n*,*,many\n");
        assertThatThrownBy(() -> server.reloadLimits("ann", note -> {}).join())
                .hasCauseInstanceOf(BadInputException.class);

        oms.order("A", SELL_100);

        assertThat(oms.await("35=8|150=8").get(58)).startsWith("MAX_ORDER_QTY");
    }

    @Test
    void aListenerOrAQueryThatThrowsHarmsNothing() throws IOException {
        server = newServer();
        Server.Listener broken = mock();
        doThrow(new IllegalStateException()).when(broken).durable(any());
        server.addListener(broken);
        server.start();
        awaitReady();

        assertThatThrownBy(() -> server.query(engine -> engine.markets().get(9)).join())
                .hasCauseInstanceOf(IndexOutOfBoundsException.class);
        List<Fact> thrown = server.submit(new OperatorInput.Kill("ann", Scope.EVERYTHING, "drill"))
                .join();

        verify(broken).durable(argThat(heard -> heard.containsAll(thrown)));
        assertThat(facts).containsAll(thrown);
        assertThat(store.real.readState().ledger().killSwitches()).isEqualTo(thrown);
    }

    /** Stands in for a bug: the engine's memory is spoiled, and the journal is not. */
    private void corruptLedger(Consumer<Ledger> damage) {
        server.query(engine -> {
                    damage.accept(engine.ledger());
                    return true;
                })
                .join();
    }
}
