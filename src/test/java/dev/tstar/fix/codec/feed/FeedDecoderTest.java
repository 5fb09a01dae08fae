package dev.tstar.fix.codec.feed;

import static dev.tstar.fix.codec.FixText.STOCK;
import static dev.tstar.fix.codec.FixText.validated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.BookChange.Level;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.fix.codec.FixText;
import dev.tstar.fix.config.BookKeying;
import dev.tstar.fix.config.FeedOptions;
import dev.tstar.fix.spec.FixVersion;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import quickfix.Message;

class FeedDecoderTest {
    private static final List<Instrument> INSTRUMENTS = List.of(
            Instrument.future("ES", TickSize.of("0.25"), null, "X"),
            Instrument.future("CL", TickSize.of("0.1"), null, "X"));
    private static final String SNAPSHOT =
            "35=W|55=ES|83=10|268=3|269=0|270=100|271=5|37=a|290=1|269=0|270=99.75|271=6|37=b|290=2|269=1|270=100.25|271=7|37=c|290=1";
    private static final String TICK = "35=X|268=1|279=1|269=0|55=ES|270=100|271=9";

    private final Book book = new Book();
    private FeedDecoder decoder = decoder(BookKeying.PRICE, 0);

    @ParameterizedTest
    @CsvSource({
        "PRICE, 279=0|269=0|55=ES|270=100.25|271=2|279=2|269=1|270=100.25|279=0|269=1|270=100.5|271=3|279=1|269=0|270=99.75|271=1",
        "ORDER, 279=0|269=0|278=d|55=ES|270=100.25|271=2|279=2|278=c|279=0|269=1|278=e|270=100.5|271=3|279=1|278=f|280=b|271=1",
        "POSITION, 279=0|269=0|55=ES|270=100.25|271=2|290=1|279=2|269=1|290=1|279=0|269=1|270=100.5|271=3|290=1|279=1|269=0|271=1|290=3",
        "POSITION, 279=5|269=0|55=ES|270=100.25|271=2|1023=1|279=5|269=0|270=100|271=5|1023=2|279=5|269=0|270=99.75|271=1|1023=3|279=1|269=1|270=100.5|271=3|1023=1"
    })
    void theSameChangeByPriceOrderOrPositionGivesTheSameBook(BookKeying keying, String entries) {
        decoder = decoder(keying, 0);
        decode(SNAPSHOT);
        decode("35=X|268=4|" + entries);

        assertThat(ladder(Side.BUY)).isEqualTo("401x2 400x5 399x1");
        assertThat(ladder(Side.SELL)).isEqualTo("402x3");
    }

    @Test
    void aRowPushedPastTheSubscribedDepthIsGone() {
        decoder = decoder(BookKeying.POSITION, 2);
        decode(SNAPSHOT);
        decode("35=X|268=1|279=0|269=0|55=ES|270=100.25|271=2|1023=1");

        assertThat(ladder(Side.BUY)).isEqualTo("401x2 400x5");
    }

    @Test
    void anOrderIdAloneFindsItsInstrument() {
        decoder = decoder(BookKeying.ORDER, 0);
        decode(SNAPSHOT);

        assertThat(decode("35=X|268=1|279=2|278=b"))
                .containsExactly(new FeedInput.Update("ES", List.of(new BookChange.OrderGone("b"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"NQ", "CL"})
    void anIdInAForeignOrVoidBookDoesNotTouchOursOfTheSameName(String other) {
        decoder = decoder(BookKeying.ORDER, 0);
        decode(SNAPSHOT);

        assertThat(decode("35=X|268=2|279=2|278=a|55=" + other + "|279=2|278=b"))
                .isEmpty();
    }

    @Test
    void oneMessageGivesOneUpdateForEachInstrumentAndNoneForStrangers() {
        decode(SNAPSHOT);
        decode("35=W|268=0|55=CL");

        assertThat(decode(
                        "35=X|268=5|269=0|279=0|55=CL|270=-4500.200000000001|271=1|346=4|269=0|279=0|55=NQ|270=1|271=1|269=1|279=0|270=2|271=1"
                                + "|269=2|279=0|55=ES|270=100|271=2|2446=2|269=2|279=0|270=100.1|271=2"))
                .containsExactly(
                        new FeedInput.Update("CL", List.of(new Level(Side.BUY, -45_002, 1, 4))),
                        new FeedInput.Update("ES", List.of(new BookChange.Trade(Side.SELL, 400, 2))));
    }

    @Test
    void nothingIsPricedBeforeASnapshotOrAfterALoss() {
        assertThat(decode(TICK)).isEmpty();
        decode(SNAPSHOT);
        assertThat(decode(TICK)).hasSize(1);

        assertThat(decoder.lost("gap"))
                .containsExactly(new FeedInput.Lost("ES", "gap"), new FeedInput.Lost("CL", "gap"));
        assertThat(decode(TICK)).isEmpty();
        assertThat(decode(SNAPSHOT.replace("35=W", "35=W|43=Y"))).isEmpty();
    }

    @Test
    void aRepeatedRptSeqIsSkippedAndAGapVoidsTheBookUntilASnapshot() {
        decode(SNAPSHOT);

        assertThat(decode(TICK + "|83=10")).isEmpty();
        assertThat(decode(TICK + "|83=11")).hasSize(1);
        assertThat(decode(TICK + "|83=11")).isEmpty();
        assertThat(decode("35=X|268=1|279=0|269=B|55=ES|271=900|83=12")).isEmpty();
        assertThat(decode(TICK + "|83=14")).containsExactly(new FeedInput.Lost("ES", "RptSeq(83) went from 12 to 14"));
        assertThat(decode(TICK + "|83=15")).isEmpty();
        decode(SNAPSHOT.replace("83=10", "83=20"));
        assertThat(decode(TICK + "|83=21")).singleElement().isInstanceOf(FeedInput.Update.class);
        assertThat(decode(TICK + "|83=1")).singleElement().isInstanceOf(FeedInput.Lost.class);
    }

    @ParameterizedTest
    @CsvSource({
        "270=100, 270=100.1, MDEntryPx(270) must be a price in ticks of 0.25",
        "270=100, 270=1E999999999, MDEntryPx(270) is not a plain decimal",
        "270=100, 270=99999999999999999, MDEntryPx(270) must be",
        "271=9, 271=-1, MDEntrySize(271)",
        "279=1, 279=3, MDUpdateAction(279)",
        "55=ES, 55=, Symbol(55) is missing",
        "268=1, 268=2, NoMDEntries(268) says 2 entries",
        "268=1, 268=11, NoMDEntries(268) must be from 0 to 10"
    })
    void anEntryThatCannotBeReadVoidsTheBook(String field, String replacement, String reason) {
        decode(SNAPSHOT);

        assertThat(decode(TICK.replace(field, replacement)))
                .first()
                .isInstanceOfSatisfying(
                        FeedInput.Lost.class, lost -> assertThat(lost.reason()).startsWith(reason));
        assertThat(decode(TICK)).isEmpty();
    }

    @Test
    void anEmptyBookEntryClearsItAndASnapshotsTradeIsNotNews() {
        assertThat(decode("35=W|55=ES|268=2|269=2|270=100|271=3|269=0"))
                .containsExactly(new FeedInput.Update("ES", List.of(new BookChange.Clear())));
        decode(SNAPSHOT);
        decode("35=X|268=1|279=0|269=J|55=ES");

        assertThat(ladder(Side.BUY) + ladder(Side.SELL)).isEmpty();
    }

    @Test
    void aMarketThatOpensDoesNotLiftAnInstrumentsHalt() {
        assertThat(decode("35=f|55=ES|326=2")).containsExactly(new FeedInput.Status("ES", false));
        assertThat(decode("35=f|55=ES|326=5")).isEmpty();
        assertThat(decode("35=h|336=1|340=2"))
                .containsExactly(new FeedInput.Status("ES", false), new FeedInput.MarketOpen("CL"));
        assertThat(decode("35=f|55=ES|326=17")).containsExactly(new FeedInput.Status("ES", true));
    }

    @Test
    void eachInstrumentIsSubscribedOnceHoweverOftenItsSnapshotIsAskedFor() {
        List<Message> subscriptions = decoder.subscribe();
        Message snapshot = decoder.requestSnapshot("ES").get(0);

        assertThat(subscriptions)
                .extracting(request -> validated(request, STOCK).replace(id(request), "ID"))
                .containsExactly(
                        "35=V|262=ID|263=1|264=0|265=1|266=Y|146=1|55=ES|267=3|269=0|269=1|269=2",
                        "35=V|262=ID|263=1|264=0|265=1|266=Y|146=1|55=CL|267=3|269=0|269=1|269=2");
        assertThat(validated(snapshot, STOCK)).contains("|263=0|").doesNotContain(id(subscriptions.get(0)));
    }

    @Test
    void aFeedThatRefusesSnapshotsIsUnsubscribedBeforeItIsSubscribedAgain() {
        String subscription = id(decoder.subscribe().get(0));

        assertThat(decode("35=Y|281=4|262=" + id(decoder.requestSnapshot("ES").get(0))))
                .isEmpty();
        assertThat(decoder.requestSnapshot("ES"))
                .satisfiesExactly(
                        first -> assertThat(validated(first, STOCK)).contains("|262=" + subscription + "|263=2|"),
                        second -> assertThat(validated(second, STOCK))
                                .contains("|263=1|")
                                .doesNotContain(subscription));
    }

    @Test
    void aRefusedSubscriptionNamesItsInstrument() {
        List<Message> requests = decoder.subscribe();

        assertThat(decode("35=Y|58=not entitled|262=" + id(requests.get(1))))
                .containsExactly(new FeedInput.Refused("CL", "not entitled"));
        assertThat(decode("35=j|372=V|379=" + id(requests.get(0))))
                .containsExactly(new FeedInput.Refused("ES", "no reason given"));
    }

    @ParameterizedTest
    @EnumSource(BookKeying.class)
    void noMessageIsPoison(BookKeying keying) {
        decoder = decoder(keying, 0);
        Random random = new Random(3);
        for (int i = 0; i < 3000; i++) {
            decode(FixText.mangled(SNAPSHOT, random));
            decode(FixText.mangled(
                    "35=X|268=2|279=1|269=0|278=a|55=ES|270=100|271=9|290=1|83=11|279=2|269=1|278=c|270=100.25|290=1",
                    random));
            decode(FixText.mangled("35=f|55=ES|48=1|326=2|340=1", random));
        }
        decode(SNAPSHOT);

        assertThat(ladder(Side.BUY)).isEqualTo("400x5 399x6");
    }

    private static FeedDecoder decoder(BookKeying keying, int depth) {
        return new FeedDecoder(INSTRUMENTS, FeedOptions.standard(keying, depth), FixVersion.FIX_44, 10);
    }

    private List<FeedInput> decode(String body) {
        List<FeedInput> inputs = decoder.decode(FixText.received(body).toRawString(), 0);
        for (FeedInput input : inputs) {
            if (input instanceof FeedInput.Update update && update.symbol().equals("ES")) {
                book.apply(update.changes());
            }
        }
        return inputs;
    }

    private String ladder(Side side) {
        Ladder ladder = book.side(side);
        return IntStream.range(0, ladder.depth())
                .mapToObj(level -> ladder.priceTicks(level) + "x" + ladder.size(level))
                .collect(Collectors.joining(" "));
    }

    private static String id(Message request) {
        return request.getOptionalString(262).orElseThrow();
    }
}
