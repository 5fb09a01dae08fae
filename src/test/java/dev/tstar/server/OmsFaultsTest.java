package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.paritytrading.philadelphia.FIXVersion;
import dev.tstar.core.market.Nanos;
import dev.tstar.peer.Fix;
import dev.tstar.peer.Oms;
import dev.tstar.peer.Peer;
import dev.tstar.peer.Venue;
import java.io.IOException;
import java.util.List;
import javax.net.SocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An OMS that resends, rejects, goes away for good, or bends the session protocol. */
class OmsFaultsTest extends Rig {
    private static final String ORDER = "35=D|11=A|40=1|847=1000|7004=750|" + SELL_100;
    private static final String CANCEL = "35=F|11=B|41=A|55=ES|54=2";

    @Test
    void aResentOrderSendsNoChildWhileItsCancelIsStillMissingEvenOverARestart() throws IOException {
        startAndLogOn();
        long first = resendOnlyTheOrderOf(CANCEL);
        passWithoutOms(3);
        server.close();
        start();
        passWithoutOms(3);

        oms.answerResendRequests(true);
        logOn(oms, "OMS", "");

        assertThat(oms.await("35=2|7=" + (first + 1)).get(16)).isEqualTo("0");
        assertThat(oms.await("35=8|150=4").get(14)).isEqualTo("0");
        assertThat(venue.all("35=D")).isEmpty();
    }

    @Test
    void aResentOrderTradesOnceTheGapHasClosed() throws IOException {
        startAndLogOn();
        long first = resendOnlyTheOrderOf("35=0");
        passWithoutOms(2);
        assertThat(venue.all("35=D")).isEmpty();

        oms.write(oms.encode(first + 1, "35=4|43=Y|123=Y|36=" + (first + 2)));
        pass(2);

        assertThat(oms.filledQty("A")).isPositive();
    }

    @Test
    void anOrderResentAfterAnHourIsDeniedUnlessWeHaveIt() throws IOException {
        startAndLogOn();
        String anHourLate = "|43=Y|122=" + Peer.secondsAgo(3600);
        oms.send(ORDER + anHourLate);
        oms.send(ORDER.replace("11=A", "11=P") + "|97=Y|60=" + Peer.secondsAgo(3600));
        oms.order("K", SELL_100);
        oms.send(ORDER.replace("11=A", "11=K") + anHourLate);

        assertThat(oms.await("35=8|11=A|150=8").get(58)).startsWith("TOO_LATE").contains("the limit is 120 s");
        assertThat(oms.await("35=8|11=P").get(150)).isEqualTo("8");
        assertThat(oms.await("35=8|11=K|150=I").get(39)).isIn("0", "1");
    }

    @Test
    void theOrdersOfARemovedSessionAreCancelledAndItsReportsKept() throws IOException {
        setup.set("OTHER", "Role=oms", "SocketAcceptPort=0");
        startAndLogOn();
        Venue.Order child = restChild();
        venue.setDeaf(true);
        oms.drop();
        venue.goAway();
        server.close();
        venue.fill(child, 1);
        venue.setDeaf(false);
        venue.comeBack();

        setup.remove("OMS");
        start();
        pass(3);
        assertThat(venue.working()).isEmpty();
        assertThat(alerts()).anyMatch(alert -> alert.contains("OMS has no session any more"));
        server.close();
        setup.set("OMS", "Role=oms", "SocketAcceptPort=0");
        startAndLogOn();

        assertThat(oms.await("35=8|150=4|14=1").get(58)).contains("session was removed");
        assertThat(oms.filledQty("A")).isEqualTo(venue.filledQty()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"35=3|373=5|45=", "35=j|372=8|380=0|45="})
    void anOmsThatKeepsRejectingReportsHasItsParentsPaused(String reject) throws IOException {
        startAndLogOn();
        oms.order("A", SELL_100);
        pass(6);
        List<Fix> reports = oms.all("35=8");
        reports.subList(0, 2).forEach(report -> oms.send(reject + report.get(34)));
        settle();
        assertThat(alerts()).noneMatch(alert -> alert.startsWith("REPORTS_REJECTED"));

        oms.send(reject + reports.get(2).get(34));
        settle();
        long filledQty = venue.filledQty();
        pass(6);

        assertThat(venue.filledQty()).isEqualTo(filledQty).isLessThan(100);
        assertThat(alerts()).anyMatch(alert -> alert.startsWith("REPORTS_REJECTED"));
    }

    @Test
    void aSequenceResetMayHaveAnyNumberAndSkipMillions() throws IOException {
        startAndLogOn();
        long next = 0;
        for (String number : List.of("0", "1", "999999999")) {
            next += 9_000_000;
            oms.write(oms.encode(Long.parseLong(number), "35=4|36=" + next));
        }
        for (int i = 0; i < 200; i++, next += 9_000_000) {
            oms.write(oms.encode(next, "35=4|43=Y|123=Y|36=" + (next + 9_000_000)));
        }
        oms.setNumbers(2, next);
        oms.order("A", SELL_100);

        oms.await("35=8|150=0");
        assertThat(List.of("35=2", "35=3", "35=5"))
                .allMatch(type -> oms.all(type).isEmpty());
    }

    @ParameterizedTest
    @EnumSource(
            value = FIXVersion.class,
            names = {"FIX_4_1", "FIX_4_2", "FIXT_1_1"})
    void anotherBeginStringGetsALogoutThatSaysSo(FIXVersion other) throws IOException {
        startAndLogOn();
        Oms stranger = new Oms("OMS");
        stranger.setVersion(other);

        oms.write(stranger.encode(oms.nextOut(), ORDER));

        assertThat(oms.await("35=5").get(58)).contains("BeginString", other.getBeginString());
        assertThat(oms.all("35=8")).isEmpty();
    }

    @Test
    void aMsgTypeOutsideFixIsRejectedBySessionAndOneThatWeDoNotTakeByBusiness() throws IOException {
        startAndLogOn();
        long invalid = oms.send("35=*");
        long quote = oms.send("35=S");

        assertThat(oms.await("35=3|45=" + invalid).get(373)).isEqualTo("11");
        assertThat(oms.await("35=j|45=" + quote).get(380)).isEqualTo("3");
    }

    @Test
    void aMessageWhoseThirdFieldIsNotMsgTypeIsGarbled() throws IOException {
        startAndLogOn();
        String swapped = oms.encode(oms.nextOut(), ORDER).replace("35=D\u000149=OMS\u0001", "49=OMS\u000135=D\u0001");
        assertThat(swapped).contains("49=OMS\u000135=D");

        oms.write(swapped);
        oms.sync();

        assertThat(oms.isLoggedOn()).isTrue();
        assertThat(oms.all("35=8")).isEmpty();
    }

    @Test
    void aDropCopyGetsADeniedOrder() throws IOException {
        setup.set("COPY", "Role=dropcopy", "SocketAcceptPort=0");
        startAndLogOn();
        Oms copy = client("COPY");
        logOn(copy, "COPY", "");

        oms.order("A", "55=NOPE|54=1|38=1");

        assertThat(copy.await("35=8|150=8|797=Y|448=OMS").get(17))
                .isEqualTo(oms.await("35=8|150=8").get(17));
    }

    @Test
    void aPasswordMayBeInRawDataAndAStatusRequestMayNameNoClOrdId() throws IOException {
        setup.set("OMS", "Password=sesame");
        start();
        assertThat(oms.logOn(SocketFactory.getDefault(), session("OMS").port(), "95=5|96=wrong"))
                .isFalse();
        logOn(oms, "OMS", "141=Y|95=6|96=sesame");
        oms.send("35=H");
        oms.await("35=8|150=I|39=8|911=0");
        oms.order("A", SELL_100);
        oms.order("B", SELL_100);

        oms.send("35=H");
        oms.send("35=H|790=S|37=" + oms.await("35=8|11=B").get(37));

        assertThat(oms.await("35=8|790=S").get(11)).isEqualTo("B");
        assertThat(oms.all("35=8|150=I|911=2"))
                .extracting(report -> report.get(11))
                .containsExactly("A", "B");
    }

    @Test
    void noticesAreAcceptedAndQueriedTradesAlert() throws IOException {
        startAndLogOn();
        for (Peer peer : List.of(venue, feed)) {
            peer.send("35=B|148=Maintenance on Saturday|33=1|58=From noon");
            peer.send("35=d|320=1|322=1|323=1|55=NQ");
            peer.send("35=h|336=1|340=2");
        }
        settle();
        assertThat(alerts()).isEmpty();

        oms.send("35=Q|37=P1|17=E7|127=D|55=ES|54=2");
        venue.send("35=AE|571=T1|17=E8|55=ES|32=2|31=5000");
        settle();

        assertThat(List.of(oms, venue, feed))
                .allMatch(peer -> peer.all("35=j").isEmpty() && peer.all("35=3").isEmpty());
        assertThat(alerts())
                .hasSize(2)
                .anyMatch(alert -> alert.matches("TRADE_QUERIED: OMS does not know.*ExecID.17. E7.*"))
                .anyMatch(alert -> alert.matches("TRADE_QUERIED: EXCH sent a trade update.*ExecID.17. E8.*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"EXCH", "FEED"})
    void aSessionThatDropsAlertsAndAlertsAgainWhenItIsBack(String name) throws IOException {
        start();

        (name.equals("EXCH") ? venue : feed).drop();
        await("the return", () -> alerts().contains("SESSION_UP: " + name + " is back after 0 s"));
        server.logOut("ann", name).join();
        await("the logout", () -> !session(name).loggedOn());

        assertThat(alerts())
                .filteredOn(alert -> alert.startsWith("SESSION_DOWN: " + name))
                .hasSize(1);
    }

    /** Loses an order and the message after it, and resends the order alone. Returns its number. */
    private long resendOnlyTheOrderOf(String next) {
        long first = oms.nextOut();
        oms.answerResendRequests(false);
        oms.lose(ORDER);
        oms.lose(next);
        oms.send("35=0");
        oms.await("35=2");
        oms.write(oms.encode(first, ORDER + "|43=Y|122=" + Peer.secondsAgo(5)));
        oms.await("35=8|150=0");
        return first;
    }

    /** As {@link #pass}, which would wait for an answer that is stuck behind the OMS's gap. */
    private void passWithoutOms(int seconds) {
        for (int i = 0; i < seconds; i++) {
            clock.addAndGet(Nanos.SECOND);
            feed.refresh();
            feed.sync();
            step();
            venue.sync();
        }
    }
}
