package dev.tstar.fix.codec.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.PriceLimits;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only what is firm, current, this contract's and on the public book counts as depth or as volume. */
class WrongBookTest {
    private static final String SNAPSHOT = "35=W|55=ES|48=111|268=4|269=0|270=5000|271=18|37=a|290=1"
            + "|269=0|270=4999.75|271=36|37=b|290=2|269=0|270=4999.5|271=46|37=c|290=3|269=1|270=5000.25|271=20|37=d|290=1";
    private static final String BOOK = "5000x18 4999.75x36 4999.5x46 / 5000.25x20";
    private static final String NEW_BID = "35=X|268=1|279=0|269=0|55=ES|270=4999|271=5";

    private DecodedFeed feed = feed();

    @ParameterizedTest
    @ValueSource(strings = {"price", "order", "position"})
    void aLevelPushedBeyondTheSubscribedDepthDoesNotComeBackAsAGhost(String keying) {
        feed = feed("MarketDepth=3", "BookKeying=" + keying);

        feed.hear("35=X|268=3|279=2|269=1|278=d|270=5000.25|290=1|279=0|269=1|278=e|270=5000.5|271=9|290=1"
                + "|279=0|269=0|278=f|270=5000.25|271=1|290=1");
        feed.hear("35=X|268=4|279=2|269=0|278=f|270=5000.25|290=1|279=2|269=0|278=a|270=5000|290=1"
                + "|279=2|269=0|278=b|270=4999.75|290=1|279=0|269=0|278=g|270=4999|271=7|290=1");

        assertThat(feed.book()).isEqualTo("4999x7 / 5000.5x9");
    }

    @Test
    void aLevelThatLeavesAndReturnsWithinOneMessageIsKept() {
        feed = feed("MarketDepth=3");

        feed.hear("35=X|268=2|279=0|269=0|270=4999.25|271=1|279=2|269=0|270=5000");

        assertThat(feed.book()).startsWith("4999.75x36 4999.5x46 4999.25x1 /");
    }

    @ParameterizedTest
    @ValueSource(strings = {"price", "position"})
    void aFeedMayDeleteInItsNextMessageWhatANewLevelDisplaced(String keying) {
        feed = feed("MarketDepth=3", "BookKeying=" + keying);

        feed.hear("35=X|268=1|279=0|269=0|270=4999|271=1|290=4");
        feed.hear("35=X|268=1|279=2|269=0|270=5000|290=1");
        assertThat(feed.book()).startsWith("4999.75x36 4999.5x46 4999x1 /");

        feed.hear("35=X|268=1|279=0|269=0|270=5000|271=2|290=1");
        feed.hear("35=X|268=1|279=2|269=0|270=4999|290=4");
        assertThat(feed.book()).startsWith("5000x2 4999.75x36 4999.5x46 /");
    }

    @Test
    void anOldLevelThatComesIntoViewIsNoLag() {
        feed.hear(sentAt(
                "15:00:00", "35=X|268=2|279=2|269=0|270=5000|273=15:00:00|279=0|269=0|270=4999|271=5|273=14:58:00"));

        assertThat(feed.book()).startsWith("4999.75x36 4999.5x46 4999x5 /");
    }

    @Test
    void snapshotsThatGoOnUnderTheLatestRequestsIdAreNoStall() {
        feed.requestSnapshot();
        feed.hear(SNAPSHOT + "|262=R2");

        feed.hear(SNAPSHOT.replace("271=18", "271=3") + "|262=R2");

        assertThat(feed.book()).startsWith("5000x3 ");
    }

    @Test
    void afterAGapAnOpenMarketDoesNotSayThatAHaltIsOver() {
        feed.hear("35=f|55=ES|326=2");
        feed.decoder.lost("a gap");

        assertThat(feed.hear("35=h|340=2")).containsExactly(new FeedInput.MarketOpen("ES"));
    }

    @Test
    void aFeedThatIgnoresTheDepthIsKeptWhole() {
        assertThat(feed("MarketDepth=2").book()).isEqualTo(BOOK);
    }

    @ParameterizedTest
    @CsvSource({
        "price, 276=K",
        "price, 276=A K",
        "price, 276=I",
        "price, 1070=0",
        "price, 18=G",
        "price, 1024=1",
        "order, 276=K",
        "order, 276=B",
        "position, 276=K",
        "position, 276=I"
    })
    void anImpliedOrSoftQuoteNeitherAddsToTheRealBidNorDeletesIt(String keying, String condition) {
        feed = feed("BookKeying=" + keying);

        feed.hear("35=X|268=1|279=0|269=0|278=z|270=5000|271=500|290=1|" + condition);
        assertThat(feed.book()).isEqualTo(BOOK);
        feed.hear("35=X|268=1|279=2|269=0|278=z|270=5000|290=1|" + condition);
        assertThat(feed.book()).isEqualTo(BOOK);
        feed.hear(SNAPSHOT.replace("268=4", "268=5") + "|269=1|270=5000.5|271=500|37=y|290=2|" + condition);
        assertThat(feed.book()).isEqualTo(BOOK);
    }

    @ParameterizedTest
    @CsvSource({"828=0, 7", "277=U, 7", "828=1, 0", "828=2, 0", "1024=1, 0", "574=2, 0", "277=U AA, 0", "277=PT, 0"})
    void onlyATradeOnThePublicBookIsVolume(String condition, long volume) {
        feed.hear("35=X|268=1|279=0|269=2|270=5000|271=7|" + condition);

        assertThat(feed.volume).isEqualTo(volume);
    }

    @ParameterizedTest
    @ValueSource(strings = {"48=222", "55=ES|48=222", "55=[N/A]|48=222", "55=ES|167=OPT|201=1|202=5000", "55=NQ"})
    void anotherContractIsIgnored(String names) {
        feed.hear("35=X|262=R1|268=2|279=2|269=0|" + names + "|270=5000|279=0|269=2|270=5000|271=3");
        feed.hear("35=W|" + names + "|268=1|269=0|270=1|271=1");

        assertThat(feed.hear("35=f|" + names + "|326=2")).isEmpty();
        assertThat(feed.book()).isEqualTo(BOOK);
        assertThat(feed.volume).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "position, 290=1|270=4999.75, void: MDEntryPositionNo(290) deletes row 1",
        "order, 278=a|270=4999.75, void: MDEntryID(278) deletes an order",
        "position, 290=1|270=0, 4999.75x36",
        "order, 278=a|270=5000, 4999.75x36"
    })
    void aDeleteWithAnotherPriceThanItsEntrysVoidsTheBook(String keying, String entry, String book) {
        feed = feed("BookKeying=" + keying);

        feed.hear("35=X|268=1|279=2|269=0|" + entry);

        assertThat(feed.book()).startsWith(book);
    }

    @ParameterizedTest
    @ValueSource(strings = {"|893=Y", ""})
    void aSnapshotsPartsAreJoinedAndHandedOnTogether(String last) {
        assertThat(feed.hear("35=W|55=ES|893=N|268=1|269=0|270=4990|271=1")).isEmpty();
        feed.hear("35=W|55=ES|268=1|269=1|270=4991|271=2" + last);

        assertThat(feed.book()).isEqualTo("4990x1 / 4991x2");
    }

    @Test
    void theRestOfABrokenSnapshotIsNotTakenForAWholeOne() {
        feed.hear("35=W|262=A|55=ES|893=N|268=1|269=0|270=4990|271=1");
        feed.hear(NEW_BID);
        feed.hear("35=W|262=A|55=ES|893=Y|268=2|269=0|270=4900|271=1|269=1|270=4991|271=2");
        assertThat(feed.book()).startsWith("void: LastFragment(893)");

        feed.hear("35=W|262=B|55=ES|893=N|268=1|269=0|270=4000|271=1");
        feed.hear(SNAPSHOT + "|262=C");

        assertThat(feed.book()).isEqualTo(BOOK);
    }

    @Test
    void aFeedThatLagsIsDistrustedUntilItHasCaughtUp() {
        feed.hear(sentAt("14:59:59.900", NEW_BID));

        assertThat(feed.hear(sentAt("14:59:00", NEW_BID))).hasSize(1);
        assertThat(feed.book()).isEqualTo("void: the feed lags: SendingTime(52) is 60 s behind this machine's clock");
        assertThat(feed.hear(sentAt("14:59:56", SNAPSHOT))).isEmpty();

        feed.hear(sentAt("14:59:59", SNAPSHOT));
        assertThat(feed.book()).isEqualTo(BOOK);
    }

    @ParameterizedTest
    @CsvSource({
        "14:59:56, 14:59:52, false",
        "15:00:00, 14:59:52, true",
        "15:00:30, 15:00:30, false",
        "14:59:00, 14:59:00, true"
    })
    void aSteadyClockOffsetOfAFewSecondsIsNoLag(String first, String second, boolean lags) {
        feed.hear(sentAt(first, NEW_BID));
        feed.hear(sentAt(second, NEW_BID));

        assertThat(feed.book().contains("lags")).isEqualTo(lags);
    }

    @Test
    void midnightIsNoLagAndTheCheckCanBeTurnedOff() {
        feed.wallMillis = Instant.parse("2026-01-06T00:00:00.100Z").toEpochMilli();
        assertThat(feed.hear(sentAt("23:59:59.990", NEW_BID))).singleElement().isInstanceOf(FeedInput.Update.class);

        assertThat(feed("MaxFeedLag=0").hear(sentAt("14:59:00", NEW_BID)))
                .singleElement()
                .isInstanceOf(FeedInput.Update.class);
    }

    @Test
    void staleQuotesSentPromptlyAreLagButOldOrdersInASnapshotAreNot() {
        feed.hear(sentAt("15:00:00", SNAPSHOT + "|273=14:50:00"));
        feed.hear(sentAt("15:00:00", NEW_BID + "|273=09:00:00"));
        assertThat(feed.book()).as("with an entry in another time zone").contains("4999x5");

        feed.hear(sentAt("15:00:00", NEW_BID + "|273=14:59:00"));
        feed.hear(sentAt("15:00:00", SNAPSHOT));
        assertThat(feed.book()).contains("MDEntryTime(273) is 60 s behind");

        feed.hear(sentAt("15:00:00", NEW_BID + "|273=15:00:00"));
        feed.hear(sentAt("15:00:00", SNAPSHOT));
        assertThat(feed.book()).isEqualTo(BOOK);
    }

    @Test
    void aSubscriptionThatTheFeedEndsIsMadeAgain() {
        feed.hear("35=Y|262=R1|58=shutting down");

        assertThat(feed.requestSnapshot()).singleElement().asString().contains("|262=R2|263=1|");
    }

    @Test
    void aSubscriptionIsMadeAfreshAfterTwoUnansweredRequests() {
        assertThat(feed.requestSnapshot()).singleElement().asString().contains("|263=0|");
        assertThat(feed.requestSnapshot()).singleElement().asString().contains("|263=0|");

        assertThat(String.join(" ", feed.requestSnapshot())).containsSubsequence("262=R1|263=2", "262=R4|263=1");
    }

    @Test
    void aSubscriptionThatHasSilentlyStoppedIsMadeAfresh() {
        feed.requestSnapshot();
        feed.hear(SNAPSHOT + "|262=R2");
        assertThat(feed.book()).as("merely quiet").isEqualTo(BOOK);

        feed.requestSnapshot();
        feed.hear(SNAPSHOT.replace("271=18", "271=3") + "|262=R3");

        assertThat(feed.book()).startsWith("void: the subscription has stalled");
        assertThat(String.join(" ", feed.requestSnapshot())).containsSubsequence("263=2", "263=1");
    }

    @Test
    void anEmptyBookEntryMayStartTheNumbersAgain() {
        feed.hear(NEW_BID + "|83=40");

        feed.hear("35=X|268=2|279=0|269=J|83=1|279=0|269=0|270=4990|271=1|83=2");

        assertThat(feed.book()).isEqualTo("4990x1 /");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "35=W|55=ES|268=0|1148=4999.6|1149=5100.1",
                "35=f|55=ES|1148=4999.75|1149=5100",
                "35=d|48=111|1148=4999.75|1149=5100",
                "35=X|268=1|279=0|269=g|55=ES|1148=4999.75|1149=5100"
            })
    void dailyLimitsAreReadFromAnyMessageAndRoundedInward(String message) {
        assertThat(feed.hear(message)).contains(new FeedInput.DailyLimits("ES", new PriceLimits(19_999, 20_400)));
    }

    @Test
    void aSnapshotsTradesAreNotCountedAgainOnAFeedThatSendsThemAsUpdates() {
        String withVolume = SNAPSHOT.replace("268=4", "268=6") + "|269=2|270=5000|271=%d|269=B|271=%d";
        feed = DecodedFeed.ofEs();
        feed.hear(withVolume.formatted(1, 100));

        feed.hear("35=X|268=1|279=0|269=2|270=5000|271=7");
        feed.hear(withVolume.formatted(7, 107));

        assertThat(feed.volume).isEqualTo(7);
    }

    private static String sentAt(String time, String message) {
        return message.replaceFirst("\\|", "|52=20260105-" + time + "|");
    }

    private static DecodedFeed feed(String... keys) {
        DecodedFeed feed = DecodedFeed.ofEs(keys);
        feed.hear(SNAPSHOT);
        return feed;
    }
}
