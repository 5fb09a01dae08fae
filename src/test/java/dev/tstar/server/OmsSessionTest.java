package dev.tstar.server;

import static java.time.ZoneOffset.UTC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import dev.tstar.core.order.Fact;
import dev.tstar.peer.Oms;
import dev.tstar.peer.Venue;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import javax.net.SocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OmsSessionTest extends Rig {

    @ParameterizedTest
    @ValueSource(strings = {"", "141=Y"})
    void anOmsThatWasAwayOverARestartGetsEveryFillOnce(String logon) throws IOException {
        startAndLogOn();
        oms.order("A", SELL_100);
        pass(5);
        awaitConfirmation();
        oms.drop();
        await("the OMS to be missed", () -> !session("OMS").loggedOn());
        pass(5);
        server.close();
        start();
        pass(60);

        logOn(oms, "OMS", logon);
        oms.await("35=8|39=2");

        assertThat(oms.all("35=8|150=F").stream()
                        .mapToLong(fill -> fill.number(32))
                        .sum())
                .isEqualTo(100);
        assertThat(oms.all("35=8|150=F")).extracting(fill -> fill.number(14)).isSorted();
        assertThat(oms.all("97=Y")).isEmpty();
    }

    @Test
    void reportsThatDiedInTheSocketAreResentOnRequest() throws IOException {
        String execId = loseAFillInTheSocket();

        logOn(oms, "OMS", "");

        assertThat(oms.await("35=8|150=F|32=2").has("43=Y|17=" + execId + "|7101=5000.125"))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"logon", "operator", "schedule"})
    void aResetBringsBackWhatWasNotConfirmedAndNothingElse(String by) throws IOException {
        String execId = loseAFillInTheSocket();

        if (by.equals("operator")) {
            server.setSequenceNumbers("ann", "OMS", 500, 1).join();
        } else if (by.equals("schedule")) {
            server.close();
            openANewSessionDay();
            start();
        }
        oms.setNumbers(by.equals("operator") ? 500 : 1, 1);
        logOn(oms, "OMS", by.equals("logon") ? "141=Y" : "");
        oms.await("35=8|150=F|32=2");
        settle();

        assertThat(oms.all("97=Y")).singleElement().matches(again -> again.has("17=" + execId + "|32=2"));
        assertThat(oms.all("35=8|150=F")).extracting(fill -> fill.number(14)).containsExactly(1L, 3L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLogoutConfirmsTheLastReportsOnlyIfTheOmsIsStillListening(boolean listening) throws IOException {
        startAndLogOn();
        oms.answerTestRequests(false);
        oms.order("A", SELL_100);
        oms.await("35=1");

        oms.answerTestRequests(listening);
        oms.logOut();
        logOn(oms, "OMS", "141=Y");
        settle();

        assertThat(oms.all("35=5")).hasSize(1);
        assertThat(oms.all("35=8|150=0|97=Y")).hasSize(listening ? 0 : 1);
    }

    @Test
    void aDropCopyCatchesUpAndSeesOnlyItsClients() throws IOException {
        setup.set("OTHER", "Role=oms", "SocketAcceptPort=0");
        setup.set("RISK", "Role=dropcopy", "SocketAcceptPort=0", "Clients=OMS");
        Oms other = client("OTHER");
        Oms risk = client("RISK");
        startAndLogOn();
        logOn(other, "OTHER", "");
        logOn(risk, "RISK", "");
        risk.setReading(false);
        oms.order("A", SELL_100);
        other.order("B", SELL_100);
        oms.await("35=8|150=0");
        risk.drop();
        pass(5);

        logOn(risk, "RISK", "");
        risk.await("35=8|14=" + oms.filledQty("A"));
        risk.order("C", SELL_100);

        assertThat(risk.await("35=j").has("380=3")).isTrue();
        assertThat(risk.all("35=8"))
                .extracting(report -> report.get(17))
                .isEqualTo(
                        oms.all("35=8").stream().map(report -> report.get(17)).toList());
        assertThat(risk.all("35=8")).hasSizeGreaterThan(3).isEqualTo(risk.all("35=8|797=Y|453=1|448=OMS|452=3"));
    }

    @Test
    void oneClientCannotReachAnothersOrder() throws IOException {
        setup.set("OTHER", "Role=oms", "SocketAcceptPort=0");
        Oms other = client("OTHER");
        startAndLogOn();
        logOn(other, "OTHER", "");
        restChild();

        other.send("35=F|11=C|41=A|55=ES|54=2");
        other.await("35=9|102=1");
        other.write(oms.encode(other.nextOut(), "35=F|11=D|41=A|55=ES|54=2"));
        other.awaitClosed();
        settle();

        assertThat(other.all("35=3|373=9")).hasSize(1);
        assertThat(venue.all("35=F")).isEmpty();
    }

    @Test
    void cancelOnDisconnectPullsTheClientsOrders() throws IOException {
        setup.set("OMS", "CancelOnDisconnect=Y");
        startAndLogOn();
        restChild();

        oms.drop();
        venue.await("35=F");
        settle();
        logOn(oms, "OMS", "");

        assertThat(oms.await("35=8|150=4").get(11)).isEqualTo("A");
    }

    @Test
    void cancelOnDisconnectSparesOrdersOverARestartUnlessTheClientStaysAway() throws IOException {
        setup.set("OMS", "CancelOnDisconnect=Y");
        startAndLogOn();
        oms.order("A", SELL_100 + "|7001=3");
        settle();
        server.close();
        start();

        pass(29);
        assertThat(server.query(engine -> engine.ledger().liveParentCount()).join())
                .isOne();
        pass(1);
        await(
                "the cancel",
                () -> server.query(engine -> engine.ledger().liveParentCount()).join() == 0);
        logOn(oms, "OMS", "");

        assertThat(oms.await("35=8|150=4").number(14)).isLessThan(100);
    }

    @Test
    void aStaleOrderIsNotTraded() throws IOException {
        startAndLogOn();

        oms.order("A", SELL_100 + "|52=20200101-00:00:00");
        oms.awaitClosed();

        assertThat(oms.all("35=3|373=10")).hasSize(1);
        assertThat(server.query(engine -> engine.ledger().liveParentCount()).join())
                .isZero();
    }

    @Test
    void aGarbledOrderIsAskedForAgain() throws IOException {
        startAndLogOn();
        String order = "35=D|11=A|40=1|847=1000|" + SELL_100;
        oms.write("noise" + oms.encode(oms.nextOut(), order).replace("38=100", "38=900"));
        oms.lose(order);
        oms.send("35=0");

        assertThat(oms.await("35=8|150=0").get(38)).isEqualTo("100");
    }

    @Test
    void anOperatorKeepsASessionOutAndThenLetsItBack() throws IOException {
        startAndLogOn();
        assertThatThrownBy(() -> server.setSequenceNumbers("ann", "OMS", 5, 5).join())
                .hasCauseInstanceOf(BadInputException.class)
                .hasMessageContaining("log it out first");
        assertThatThrownBy(() -> server.logOut("ann", "OSM").join()).hasMessageContaining("did you mean OMS?");

        List<Fact> journaled = server.logOut("ann", "OMS").join();
        oms.awaitClosed();
        assertThat(oms.logOn(SocketFactory.getDefault(), session("OMS").port(), ""))
                .isFalse();
        server.logOn("ann", "OMS").join();
        logOn(oms, "OMS", "");

        assertThat(journaled).containsExactly(new Fact.OperatorActed(clock.get(), "ann", "log out OMS", null));
        assertThat(oms.await("35=5").get(58)).isEqualTo("Logged out by an operator");
    }

    /** The OMS has a fill of 1 and is known to. A fill of 2 was sent and never read; this gives its ExecID. */
    private String loseAFillInTheSocket() throws IOException {
        startAndLogOn();
        Venue.Order child = restChild();
        venue.fill(child, 1);
        settle();
        awaitConfirmation();
        oms.setReading(false);
        venue.fill(child, 2);
        venue.sync();
        oms.drop();
        await("the OMS to be missed", () -> !session("OMS").loggedOn());
        return Iterables.getLast(Iterables.filter(facts, Fact.FillBooked.class))
                .fill()
                .execId();
    }

    private void awaitConfirmation() {
        long lastReport = Iterables.getLast(oms.all("35=8")).number(34);
        await("a TestRequest", () -> oms.all("35=1").stream().anyMatch(probe -> probe.number(34) > lastReport));
        oms.sync();
    }

    private void openANewSessionDay() {
        long second = Instant.now().getEpochSecond();
        await("the next second", () -> Instant.now().getEpochSecond() > second);
        LocalTime now = LocalTime.now(UTC);
        DateTimeFormatter format = DateTimeFormatter.ofPattern("HH:mm:ss");
        setup.set("OMS", "StartTime=" + format.format(now), "EndTime=" + format.format(now.plusHours(1)));
    }
}
