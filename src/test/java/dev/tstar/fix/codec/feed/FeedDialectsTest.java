package dev.tstar.fix.codec.feed;

import static dev.tstar.fix.codec.feed.DecodedFeed.ES;
import static dev.tstar.fix.codec.feed.DecodedFeed.JUNE;
import static dev.tstar.fix.codec.feed.DecodedFeed.MARCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Quotation;
import dev.tstar.fix.codec.FixText;
import dev.tstar.fix.config.SessionText;
import dev.tstar.fix.spec.FixVersion;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import quickfix.Message;

/** Each shipped dialect's feed, against messages written out from its gateway's documents. */
class FeedDialectsTest {
    private static final Quotation HUNDREDTHS = new Quotation(new BigDecimal("0.01"), PriceFormat.DECIMAL, "USD");

    @ParameterizedTest
    @EnumSource
    void requestsAreValidInEachVersionsStockDictionary(FixVersion version) {
        Instrument call = new Instrument(
                        "ESH7 C5000",
                        ES.tickSize(),
                        BigDecimal.ONE,
                        1,
                        null,
                        23,
                        "X",
                        new Instrument.Option(true, "ESH7", new BigDecimal("5000"), 0))
                .withNames(new InstrumentNames("ES", "202703", "CME", "77", "8", "", ""));
        DecodedFeed feed = new DecodedFeed(
                List.of(call, MARCH, ES), "SecurityStatusRequests=Y", "BeginString=" + version.beginString());
        List<Message> requests = new ArrayList<>(feed.decoder.subscribe());
        for (int i = 0; i < 3; i++) {
            requests.addAll(feed.decoder.requestSnapshot(call.symbol()));
        }
        requests.addAll(feed.decoder.requestStatus(call.symbol()));

        assertThat(requests).hasSize(11).allSatisfy(request -> FixText.validated(request, version));
    }

    @Test
    void aProductAndItsMonthsEachGetTheirOwnMessages() {
        DecodedFeed feed = new DecodedFeed(List.of(ES, MARCH, JUNE));
        feed.subscribe();

        feed.hear("35=W|55=ES|268=1|269=0|270=1|271=1");
        feed.hear("35=W|55=ES|200=202703|268=1|269=0|270=2|271=1");
        feed.hear("35=W|55=ESM7|268=1|269=0|270=3|271=1");
        feed.hear("35=X|268=2|279=1|269=0|55=ES|200=202703|270=2|271=5|279=1|269=0|200=202706|270=3|271=6");

        assertThat(List.of(feed.book("ES"), feed.book("ESH7"), feed.book("ESM7")))
                .containsExactly("1x1 /", "2x5 /", "3x6 /");
    }

    @Test
    void aFeedSymbolIsSentAndMatchedAndAnAnswerForAnotherContractIsNamed() {
        DecodedFeed feed =
                new DecodedFeed(List.of(ES.withNames(new InstrumentNames("", "", "", "", "", "", "F.US.EP"))));

        assertThat(feed.subscribe()).singleElement().asString().contains("|146=1|55=F.US.EP|");
        feed.hear("35=W|262=R1|55=F.US.ENQ|268=1|269=0|270=1|271=1");
        assertThat(feed.book()).isEqualTo("void: the feed answered with another contract: 55=F.US.ENQ");
        feed.hear("35=W|55=F.US.EP|268=1|269=0|270=1|271=1");
        assertThat(feed.book()).isEqualTo("1x1 /");
    }

    @Test
    void ttIsAskedByProductAndMonthAndForItsStatus() {
        DecodedFeed feed = new DecodedFeed(List.of(MARCH), "Dialect=tt");

        assertThat(feed.subscribe())
                .containsExactly(
                        "35=e|55=ES|167=FUT|200=202703|207=CME|263=1|324=R1",
                        "35=V|262=R2|263=1|264=0|265=1|266=Y|18214=Y|146=1|55=ES|167=FUT|200=202703|207=CME"
                                + "|267=3|269=0|269=1|269=2");
        assertThat(feed.hear("35=f|324=R1|55=ES|48=ESH7|326=99")).containsExactly(new FeedInput.Status("ESH7", false));
        assertThat(feed.hear("35=f|324=R1|326=17")).containsExactly(new FeedInput.Status("ESH7", true));
        assertThat(feed.hear("35=f|324=R1|326=98")).containsExactly(new FeedInput.Status("ESH7", false));
    }

    @Test
    void ttNumbersRowsAsTheyWereBeforeTheMessageAndPricesInHundredths() {
        DecodedFeed feed = new DecodedFeed(List.of(MARCH.withQuotation(HUNDREDTHS), JUNE), "Dialect=tt");
        feed.subscribe();
        feed.hear("35=W|262=R2|55=ES|48=9041|22=96|268=6|269=0|270=500000|271=18|290=1|269=0|270=499975|271=36|290=2"
                + "|269=0|270=499950|271=46|290=3|269=0|270=499925|271=50|290=4|269=1|270=500025|271=20|290=1"
                + "|269=Y|270=500000|271=99|290=1");

        feed.hear("35=X|262=R2|268=5|279=2|269=0|55=ES|48=9041|290=1|279=2|269=0|290=2|279=1|269=0|271=40|290=3"
                + "|279=0|269=0|270=499900|271=7|290=3|279=0|269=1|270=500000|271=2|290=1");

        assertThat(feed.book()).isEqualTo("4999.5x40 4999.25x50 4999x7 / 5000x2 5000.25x20");
        assertThat(feed.book("ESM7")).isEqualTo("/");
    }

    @Test
    void t4HasItsOwnRequestEntryTypesAndStatuses() {
        Instrument market = MARCH.withNames(new InstrumentNames("ES", "", "CME_Eq", "CME_20270300_ESH7", "", "", ""));
        DecodedFeed feed = new DecodedFeed(List.of(market), "Dialect=t4");
        String names = "|146=1|55=ES|48=CME_20270300_ESH7|167=FUT|207=CME_Eq|267=3|269=0|269=1|269=4";

        assertThat(feed.subscribe()).containsExactly("35=V|262=R1|263=7|264=10|265=8" + names);
        assertThat(feed.hear(
                        "35=W|48=CME_20270300_ESH7|55=ES|207=CME_Eq|387=900|965=2|268=4|269=0|270=5000|271=18|1023=1"
                                + "|269=1|270=5000.25|271=20|1023=1|269=2|270=5000|271=99|1023=1|269=4|270=5000|271=3"))
                .contains(new FeedInput.Status("ESH7", true));
        feed.hear("35=X|268=2|279=1|269=0|1023=1|271=13|48=CME_20270300_ESH7|326=2|279=0|269=2|1023=1|270=5000|271=60");
        feed.hear("35=W|48=CME_20270300_ESH7|55=ES|387=905|965=2|268=1|269=4|270=5000|271=5|274=2");

        assertThat(feed.book()).isEqualTo("5000x13 / 5000.25x20");
        assertThat(feed.volume).isEqualTo(5);
        assertThat(feed.hear("35=X|268=1|279=2|269=0|1023=1|48=CME_20270300_ESH7|326=5"))
                .contains(new FeedInput.Status("ESH7", false));
        assertThat(feed.requestSnapshot())
                .containsExactly("35=V|262=R1|263=2|264=10" + names, "35=V|262=R2|263=7|264=10|265=8" + names);
    }

    @Test
    void coinbaseTakesOnlyASymbolAndNoRequestForOneSnapshot() {
        DecodedFeed feed = new DecodedFeed(List.of(MARCH), "Dialect=coinbase");

        assertThat(feed.subscribe()).containsExactly("35=V|262=R1|263=1|146=1|55=ESH7");
        feed.hear(
                "35=W|262=R1|55=ESH7|167=FUT|268=2|269=0|278=a|270=5000|271=18|1023=1|269=1|278=b|270=5001|271=2|1023=1");
        feed.hear("35=X|262=R1|268=1|279=0|269=0|278=a|55=ESH7|270=4999|271=4|1023=1");

        assertThat(feed.book()).isEqualTo("4999x4 / 5001x2");
        assertThat(feed.requestSnapshot())
                .containsExactly("35=V|262=R1|263=2|146=1|55=ESH7", "35=V|262=R2|263=1|146=1|55=ESH7");
    }

    @Test
    void rofexSendsOnlySnapshotsWhoseVolumeCountsOnce() {
        DecodedFeed feed = new DecodedFeed(List.of(ES), "Dialect=rofex");
        String snapshot = "35=W|55=ES|207=ROFX|262=R1|264=5|268=4|269=0|270=5000|271=6|290=1|269=1|270=5001|271=3|290=1"
                + "|269=2|270=5000|271=3|272=20260105|273=%s|277=U|269=B|271=%d";

        assertThat(feed.subscribe())
                .containsExactly(
                        "35=V|262=R1|263=1|264=5|265=0|266=Y|146=1|55=ES|207=ROFX|267=4|269=0|269=1|269=2|269=B");
        feed.hear(snapshot.formatted("14:13:00.883", 855));
        feed.hear(snapshot.formatted("14:13:00.883", 855));
        assertThat(feed.volume).isZero();
        feed.hear(snapshot.formatted("14:59:58.100", 858));
        feed.hear(snapshot.formatted("14:59:59.200", 870));
        assertThat(feed.volume).isEqualTo(15);

        feed.decoder.lost("gap");
        feed.hear(snapshot.formatted("14:59:59.900", 2000));
        assertThat(feed.volume).as("after a gap").isEqualTo(15);
    }

    @Test
    void lmaxIsAskedBySecurityIdAlone() {
        DecodedFeed feed = new DecodedFeed(
                List.of(ES.withNames(new InstrumentNames("", "", "", "4001", "", "", "")), JUNE), "Dialect=lmax");

        assertThat(feed.subscribe().get(0)).contains("|146=1|48=4001|22=8|267=");
        feed.hear("35=W|48=4001|22=8|268=1|269=0|270=5000|271=6");
        assertThat(feed.book()).isEqualTo("5000x6 /");
    }

    @Test
    void aFeedThatRefusesAStatusRequestIsNotAskedAgain() {
        DecodedFeed feed = DecodedFeed.ofEs();
        assertThat(feed.sent(feed.decoder.requestStatus("ES"))).containsExactly("35=e|55=ES|263=0|324=R2");

        assertThat(feed.hear("35=j|372=e|380=3")).isEmpty();

        assertThat(feed.decoder.requestStatus("ES")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "InstrumentTags=207, must have 55 or 48",
        "InstrumentTags=55 44, is not one of 55",
        "TradeEntryType=0, is the MDEntryType of a bid",
        "MDEntryTypes=0 10, must be one digit or letter",
        "TradingStatuses=2, leaves 2 in both"
    })
    void aBadKeyIsNamed(String key, String cause) {
        assertThatThrownBy(() -> SessionText.feed(key))
                .hasMessageContaining(key.substring(0, key.indexOf('=')))
                .hasMessageContaining(cause);
    }
}
