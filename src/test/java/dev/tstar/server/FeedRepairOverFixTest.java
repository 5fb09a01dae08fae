package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Nanos;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.junit.jupiter.api.Test;

/** A feed goes wrong over a real socket, the alert names the cause, and trading goes on with no operator. */
class FeedRepairOverFixTest extends Rig {
    @Test
    void aPriceOnAFinerTickRaisesOneAlertThatNamesTheTick() throws IOException {
        feed.book("ES", "5000.1x18", "5000.25x20");
        startAndLogOn();
        oms.order("A", SELL_100);

        pass(3);

        assertThat(alerts())
                .singleElement()
                .asString()
                .contains("BOOK_UNTRUSTED: ES is waiting for a new snapshot", "ticks of 0.25", "5000.1");
        assertThat(venue.all("35=D")).isEmpty();
    }

    @Test
    void aLaggingFeedIsNotTradedOnUntilItIsCurrent() throws IOException {
        startAndLogOn();
        String minuteAgo = DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss.SSS")
                .format(Instant.now().minusSeconds(60).atOffset(ZoneOffset.UTC));
        feed.answerOnly(0);

        feed.send("35=W|52=" + minuteAgo + "|55=ES|268=2|269=0|270=5000|271=500|269=1|270=5000.25|271=500");
        feed.sync();
        oms.order("A", SELL_100);
        pass(2);
        assertThat(venue.all("35=D")).isEmpty();
        assertThat(alerts()).singleElement().asString().contains("BOOK_UNTRUSTED", "lags");

        feed.answerOnly(Integer.MAX_VALUE);
        pass(2);
        assertThat(oms.filledQty("A")).isPositive();
    }

    @Test
    void aSubscriptionThatTheFeedEndsIsMadeAgain() throws IOException {
        start();

        feed.send("35=Y|58=restarting|262=" + feed.await("35=V").get(262));
        feed.sync();
        clock.addAndGet(5 * Nanos.SECOND);
        feed.await(2, "35=V|263=1");
        feed.sync();

        assertThat(bookFault()).isNull();
    }

    @Test
    void aSubscriptionThatIsNeverAnsweredIsMadeAfreshWithOneAlert() throws IOException {
        feed.answerOnly(0);
        start();

        for (int i = 0; i < 7; i++) {
            clock.addAndGet(5 * Nanos.SECOND);
            settle();
        }
        feed.sync();

        assertThat(feed.all("35=V|263=1")).hasSize(3);
        assertThat(alerts()).singleElement().asString().contains("BOOK_UNTRUSTED: ES", "does not answer");
    }

    @Test
    void aHaltOutlastsARestartAndTheFeedIsAskedForTheStatus() throws IOException {
        start();
        feed.send("35=f|55=ES|326=2");
        settle();
        server.close();

        start();
        String requestId = feed.await("35=e|55=ES|263=0").get(324);
        assertThat(bookFault()).contains("halted");
        feed.send("35=f|324=" + requestId + "|55=ES|326=17");
        feed.sync();

        assertThat(bookFault()).isNull();
    }

    @Test
    void percentOfVolumeFollowsAFeedOfSnapshotsOnly() throws IOException {
        startAndLogOn();
        feed.answerOnly(0);
        oms.send("35=D|11=A|55=ES|54=2|38=100|40=1|60=20260105-15:00:00|847=2|849=0.1|7005=N");
        settle();

        for (int volume = 1000; volume <= 1200; volume += 50) {
            feed.send(
                    "35=W|55=ES|268=4|269=0|270=5000|271=500|269=1|270=5000.25|271=500|269=2|270=5000|271=5|269=B|271="
                            + volume);
            pass(1);
        }

        assertThat(oms.filledQty("A")).isEqualTo(20);
    }

    @Test
    void atLimitUpASellerSellsIntoTheBids() throws IOException {
        feed.book("ES", "5000x9000", "");
        startAndLogOn();

        oms.order("A", SELL_100);
        pass(3);

        assertThat(oms.filledQty("A")).isPositive();
        assertThat(venue.all("35=D")).isEqualTo(venue.all("35=D|44=5000"));
    }
}
