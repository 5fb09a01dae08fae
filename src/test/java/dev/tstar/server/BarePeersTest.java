package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.Engine;
import dev.tstar.core.market.Nanos;
import dev.tstar.peer.Venue;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import javax.net.SocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counterparties that keep no store, or that do the least that a FIX session needs. */
class BarePeersTest extends Rig {
    @Test
    void anOmsThatStartsAgainFromOneWithoutSayingSoGetsWhatItMissed() throws IOException {
        startAndLogOn();
        Venue.Order child = restChild();
        oms.setReading(false);
        venue.fill(child, 2);
        venue.sync();
        oms.drop();

        oms.setNumbers(1, 1);
        logOn(oms, "OMS", "");

        oms.await("35=8|150=F|32=2|97=Y");
        assertThat(oms.all("35=8|150=F")).hasSize(1);
        assertThat(alerts()).singleElement().asString().contains("OMS", "from 1");
    }

    @Test
    void anOmsThatIsOnlyALittleBehindIsToldSo() throws IOException {
        startAndLogOn();
        restChild();
        oms.drop();
        await("the OMS to be missed", () -> !session("OMS").loggedOn());

        oms.setNumbers(session("OMS").nextSenderSeqNum(), 2);

        assertThat(oms.logOn(SocketFactory.getDefault(), session("OMS").port(), ""))
                .isFalse();
        assertThat(oms.await("35=5").get(58)).contains("too low");
    }

    @Test
    void aLateAnswerToATestRequestStillConfirms() throws IOException {
        startAndLogOn();
        oms.answerTestRequests(false);
        restChild();
        String first = oms.await("35=1").get(112);

        oms.write(oms.encode(oms.nextOut(), "35=5") + oms.encode(oms.nextOut() + 1, "35=0|112=" + first));
        oms.awaitClosed();
        logOn(oms, "OMS", "141=Y");
        settle();

        assertThat(oms.all("35=8|150=0")).hasSize(1);
    }

    @Test
    void aVenueThatStartsAgainFromOneIsReconciled() throws IOException {
        startAndLogOn();
        Venue.Order child = restChild();
        venue.goAway();
        await("the venue to be missed", () -> !session("EXCH").loggedOn());
        venue.trade(child, 1);

        venue.setNumbers(1, 1);
        venue.comeBack();
        venue.await(2, "35=A");
        awaitReady();
        pass(10);

        assertThat(venue.all("35=5")).isEmpty();
        assertThat(oms.filledQty("A")).isEqualTo(venue.filledQty()).isPositive();
        assertThat(alerts()).anyMatch(alert -> alert.contains("EXCH logged on with number 1"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aVenueThatDoesNotResendIsReconciledAndItsFillCountsOnce(boolean resendsLate) throws IOException {
        startAndLogOn();
        venue.answerResendRequests(false);
        String fill = venue.trade(restChild(), 1);
        long lost = venue.nextOut();
        venue.lose(fill);
        venue.send("35=0");
        venue.await("35=2");

        clock.addAndGet(5 * Nanos.SECOND + 1);
        venue.await("35=H");
        awaitReady();
        pass(resendsLate ? 0 : 10);
        if (resendsLate) {
            venue.write(venue.encode(lost, "43=Y|" + fill));
        }
        settle();

        assertThat(oms.filledQty("A")).isEqualTo(venue.filledQty()).isPositive();
        assertThat(venue.all("35=A")).hasSize(1);
        assertThat(alerts()).anyMatch(alert -> alert.contains("were not resent"));
    }

    @Test
    void aShutdownWaitsForAVenueThatIsSlowToGetInStepAndPullsItsChildren() throws IOException {
        startAndLogOn();
        restChild();
        venue.answerTestRequests(false);
        venue.send("35=2|7=1|16=0");
        String probe = venue.await(2, "35=1").get(112);

        CompletableFuture<Void> closed = CompletableFuture.runAsync(server::close);
        await("the shutdown", () -> server.readiness().reasons().stream().anyMatch(reason -> !reason.contains("EXCH")));
        server.query(Engine::nextWakeNanos).exceptionally(ended -> 0L).join();
        venue.send("35=0|112=" + probe);
        closed.join();

        assertThat(venue.working()).isEmpty();
    }

    @Test
    void resetOnDisconnectHoldsWhenTheServerDied() throws IOException {
        start();
        server.close();

        setup.set("EXCH", "ResetOnDisconnect=Y");
        start();

        assertThat(venue.await(2, "35=A").has("34=1|141=Y")).isTrue();
    }

    @Test
    void aFeedThatIgnoresTheResetIsTakenAtItsOwnNumber() throws IOException {
        feed.answerResets(false);
        feed.setNumbers(1, 40);

        start();

        await("a trusted book", () -> bookFault() == null);
        assertThat(feed.all("35=A")).hasSize(1);
    }
}
