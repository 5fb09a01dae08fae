package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Outcome;
import dev.tstar.peer.Fix;
import dev.tstar.peer.Venue;
import java.io.IOException;
import java.util.List;
import javax.net.ServerSocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VenueSessionTest extends Rig {

    @Test
    void aFillSentAgainAcrossARestartCountsOnce() throws IOException {
        startAndLogOn();
        String fill = venue.trade(restChild(), 1);
        venue.send(fill);
        settle();
        server.close();

        venue.send("43=Y|122=20260105-15:00:00|" + fill);
        startAndLogOn();
        settle();

        assertThat(oms.all("35=8|150=F")).hasSize(1);
        assertThat(oms.filledQty("A")).isEqualTo(venue.filledQty()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"N", "Y"})
    void theLinkDropsWithACancelInFlightAndFillsHappenMeanwhile(String reset) throws IOException {
        setup.set("EXCH", "ResetOnLogon=" + reset);
        startAndLogOn();
        Venue.Order child = restChild();
        venue.setReading(false);
        oms.send("35=F|11=C|41=A|55=ES|54=2");
        oms.await("35=8|150=6");
        venue.goAway();
        await("the venue to be missed", () -> !session("EXCH").loggedOn());
        assertThat(server.readiness().reasons()).containsExactly("venue session EXCH is not logged on");
        venue.fill(child, 1);

        venue.comeBack();
        awaitReady();
        pass(3);

        assertThat(oms.all("35=8|150=F")).hasSize(1);
        assertThat(oms.all("35=8|150=4|14=1")).hasSize(1);
        assertThat(venue.working()).isEmpty();
        assertThat(venue.all("43=Y")).isEqualTo(venue.all("35=4"));
    }

    @Test
    void afterAResetAnOrderThatTheVenueDoesNotKnowParksItsParent() throws IOException {
        setup.set("EXCH", "ResetOnLogon=Y");
        sendAnOrderThatTheVenueDoesNotRead();
        venue.drop();

        venue.await(2, "35=A");
        awaitReady();
        pass(12);

        assertThat(venue.all("35=D")).isEmpty();
        assertThat(alerts()).anyMatch(alert -> alert.startsWith("PARKED"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOrderLostWithTheLinkIsNeverResentAndIsReconciledBeforeTheNext(boolean restart) throws IOException {
        sendAnOrderThatTheVenueDoesNotRead();
        if (restart) {
            venue.goAway();
            server.close();
            venue.comeBack();
            startAndLogOn();
        } else {
            venue.drop();
        }

        venue.await(2, "35=A");
        awaitReady();
        pass(60);

        assertThat(alerts()).noneMatch(alert -> alert.startsWith("PARKED") || alert.startsWith("WRITTEN_OFF"));
        Fix status = venue.await("35=H");
        assertThat(venue.all("35=D|11=" + status.get(11))).isEmpty();
        assertThat(venue.all("35=D|43=Y")).isEmpty();
        assertThat(venue.await("35=D").number(34)).isGreaterThan(status.number(34));
        assertThat(oms.filledQty("A")).isEqualTo(venue.filledQty()).isEqualTo(100);
    }

    @Test
    void aFillLostOnTheWayIsAskedForAndDeliveredOnce() throws IOException {
        startAndLogOn();
        venue.lose(venue.trade(restChild(), 1));
        venue.send("35=0");

        oms.await("35=8|150=F|32=1");
        awaitReady();
        settle();

        assertThat(oms.all("35=8|150=F")).hasSize(1);
        assertThat(alerts()).isEmpty();
    }

    @Test
    void aFillCountsWhateverElseIsWrongWithItsMessage() throws IOException {
        startAndLogOn();
        venue.send(venue.trade(restChild(), 1) + "|52=20200101-00:00:00|43=Y|9999=x|58=a|58=b|453=1|447=?|448=P|851=9");
        settle();

        assertThat(oms.filledQty("A")).isEqualTo(1);
        assertThat(venue.all("35=3")).isEmpty();
    }

    @Test
    void aReportThatTheSessionRejectsIsRecoveredByAStatusRequest() throws IOException {
        setup.set("EXCH", "RequiresOrigSendingTime=Y");
        startAndLogOn();
        venue.send("43=Y|" + venue.trade(restChild(), 1));
        venue.await("35=3|371=122");
        pass(10);

        assertThat(alerts()).anyMatch(alert -> alert.startsWith("UNREADABLE_REPORT"));
        assertThat(oms.filledQty("A")).isEqualTo(1);
    }

    @Test
    void aSessionRejectNamesItsChildBySequenceNumber() throws IOException {
        startAndLogOn();
        venue.setDeaf(true);
        oms.order("A", SELL_100);
        pass(1);
        Fix child = venue.await("35=D");

        venue.send("35=3|45=" + child.get(34) + "|58=No such account");
        settle();
        step();

        assertThat(facts)
                .anyMatch(fact -> fact instanceof Fact.ChildClosed closed
                        && closed.childId().equals(child.get(11))
                        && closed.outcome() == Outcome.REJECTED
                        && closed.text().contains("No such account"));
    }

    @Test
    void eachInstrumentGoesToItsOwnVenueWithThatVenuesCredentialsAndTags() throws IOException {
        try (Venue other = new Venue("OTHER", ServerSocketFactory.getDefault())) {
            environment.put("SECRET", "s3cret");
            setup.set(
                    "OTHER",
                    "Role=venue",
                    "SocketConnectHost=127.0.0.1",
                    "SocketConnectPort=" + other.port(),
                    "Username=desk",
                    "Password=${SECRET}",
                    "OperatorID=ALGO1",
                    "ManualOrderIndicator=N");
            setup.setInstruments("symbol,tick_size,volatility,venue\nES,0.25,750,EXCH\nNQ,0.25,750,OTHER\n");
            feed.book("NQ", "18000x500", "18000.25x500");
            startAndLogOn();

            oms.order("A", "55=NQ|54=1|38=5|7005=N");
            pass(4);
            other.await("35=D|55=NQ|50=ALGO1|1028=N");

            assertThat(other.all("35=A|553=desk|554=s3cret")).hasSize(1);
            assertThat(venue.await("35=A").get(554)).isEmpty();
            assertThat(venue.all("35=D")).isEmpty();
        }
    }

    @Test
    void theBackupAddressIsTriedWhenTheFirstHangsUp() throws IOException {
        try (Venue primary = new Venue("EXCH", ServerSocketFactory.getDefault())) {
            primary.goAway();
            setup.set(
                    "EXCH",
                    "SocketConnectPort=" + primary.port(),
                    "SocketConnectHost1=127.0.0.1",
                    "SocketConnectPort1=" + venue.port());
            start();

            assertThat(venue.isLoggedOn()).isTrue();
        }
    }

    @Test
    void aVenueThatHasHadMoreMessagesThanTheJournalKnowsIsBelieved() throws IOException {
        venue.setNumbers(40, 1);
        start();

        assertThat(venue.await("35=A").number(34)).isEqualTo(40);
        assertThat(alerts()).singleElement().asString().contains("the next is now 40");
    }

    @Test
    void aMessageOfAnotherKindGetsABusinessRejectOnEverySession() throws IOException {
        startAndLogOn();
        List.of(venue, feed, oms).forEach(peer -> {
            long seqNum = peer.send("35=S|148=News");
            assertThat(peer.await("35=j").has("45=" + seqNum + "|372=S|380=3")).isTrue();
        });
    }

    private void sendAnOrderThatTheVenueDoesNotRead() throws IOException {
        startAndLogOn();
        oms.order("A", SELL_100);
        settle();
        venue.setReading(false);
        clock.addAndGet(Nanos.SECOND);
        await("a child", () -> facts.stream().anyMatch(Fact.ChildSent.class::isInstance));
    }
}
