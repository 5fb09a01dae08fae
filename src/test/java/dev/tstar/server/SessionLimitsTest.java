package dev.tstar.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.peer.Oms;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionLimitsTest extends Rig {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "8=FIX.4.4|9=20000|35=A|",
                "8=FIX.4.4|9=99999999999999999999",
                "8=FIX.4|9=60|35=A|",
                "GET / HTTP/1.1\r\n"
            })
    void whatCannotBeALogonIsRefusedWithoutWaitingForTheRest(String opening) throws IOException {
        setup.set("ROUTER", "LogonDeadlineSeconds=600");
        start();
        try (Socket socket = connect()) {
            socket.getOutputStream().write(opening.replace('|', '\u0001').getBytes(ISO_8859_1));

            assertThat(socket.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void aConnectionThatNeverLogsOnIsClosed() throws IOException {
        setup.set("ROUTER", "LogonDeadlineSeconds=1");
        start();
        try (Socket socket = connect()) {
            assertThat(socket.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void idleConnectionsMakeWayForAClient() throws IOException {
        setup.set("ROUTER", "LogonDeadlineSeconds=600", "MaxPendingLogons=1");
        start();
        try (Socket first = connect();
                Socket second = connect()) {
            assertThat(first.getInputStream().read()).isEqualTo(-1);

            logOn(oms, "OMS", "");

            assertThat(second.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void anOrderSentOnTheHeelsOfTheLogonIsTaken() throws IOException {
        start();
        try (Socket socket = connect()) {
            socket.getOutputStream()
                    .write((oms.encode(1, "35=A|98=0|108=30") + oms.encode(2, "35=D|11=A|40=1|847=1000|" + SELL_100))
                            .getBytes(ISO_8859_1));

            await("the order", () -> facts.stream().anyMatch(Fact.ParentAccepted.class::isInstance));
        }
    }

    @Test
    void anOversizedMessageIsRejectedAndIsNotAskedForAgain() throws IOException {
        setup.set("OMS", "MaxMessageBytes=1024");
        startAndLogOn();

        long seqNum = oms.order("A", SELL_100 + "|58=" + "x".repeat(1000));
        oms.awaitClosed();
        assertThat(oms.await("35=3|45=" + seqNum).get(58)).contains("past the limit of 1024");
        assertThat(oms.await("35=5").get(58)).contains("past the limit of 1024");

        logOn(oms, "OMS", "");
        oms.await("35=2|7=" + (seqNum + 1));
        oms.order("B", SELL_100);
        assertThat(oms.await("35=8").has("11=B|150=0")).isTrue();
    }

    @Test
    void anOmsThatStopsReadingIsCutOffWhileAnotherTradesAndItLosesNothing() throws IOException {
        setup.set("SLOW", "Role=oms", "SocketAcceptPort=0", "MaxQueuedBytes=65536");
        setup.set("OMS", "SocketSendBufferSize=4096"); // The first session on a port sets its socket options.
        Oms slow = new Oms("SLOW");
        startAndLogOn();
        logOn(slow, "SLOW", "");
        slow.setReading(false);

        int requests = 0;
        while (session("SLOW").loggedOn()) {
            for (int i = 0; i < 20; i++) {
                slow.order(++requests + "-" + "x".repeat(400), "55=ES|54=1|38=1");
            }
        }
        oms.order("A", SELL_100);
        pass(1);
        assertThat(oms.filledQty("A")).isEqualTo(2);

        slow.drop();
        logOn(slow, "SLOW", "");
        slow.await("35=8|11=" + requests + "-" + "x".repeat(400));
        assertThat(slow.all("35=8|150=8")).hasSize(requests);
        assertThat(requests).as("enough to fill the socket").isGreaterThan(200);
        slow.close();
    }

    @Test
    void messagesPilingUpBehindAGapEndTheConnection() throws IOException {
        startAndLogOn();
        oms.setReading(false);
        oms.lose("35=0");

        for (int i = 0; i < 600; i++) {
            oms.send("35=B" + ("|58=" + "x".repeat(1000)).repeat(60));
        }

        await("the cut", () -> !session("OMS").loggedOn());
        assertThat(session("OMS").nextTargetSeqNum()).isEqualTo(2);
    }

    @Test
    void aGapThatIsNeverFilledEndsTheConnection() throws IOException {
        startAndLogOn();
        oms.setReading(false);
        oms.lose("35=0");
        oms.send("35=0");
        await("the ResendRequest", () -> session("OMS").nextSenderSeqNum() == 3);

        clock.addAndGet(Nanos.MINUTE + 1);

        await("the cut", () -> !session("OMS").loggedOn());
    }

    @Test
    void aLeapOfBillionsOfNumbersIsRejected() throws IOException {
        startAndLogOn();

        oms.write(oms.encode(oms.nextOut(), "35=4|36=2000000000"));

        assertThat(oms.await("35=3").get(371)).isEqualTo("36");
        assertThat(session("OMS").nextTargetSeqNum()).isEqualTo(2);
    }

    private Socket connect() throws IOException {
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), session("OMS").port());
        socket.setSoTimeout(30_000);
        return socket;
    }
}
