package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.NQ;
import static dev.tstar.core.engine.Desk.crossingTwap;
import static dev.tstar.core.engine.Desk.order;
import static dev.tstar.core.engine.Desk.resting;
import static dev.tstar.core.engine.Desk.snapshot;
import static dev.tstar.core.engine.Desk.taking;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.OrderStatus;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Books that must not be traded on. */
class MarketDataScenariosTest {
    private final Desk desk = new Desk();

    static Stream<FeedInput> badNews() {
        return Stream.of(
                snapshot(ES, ASK, BID, 100),
                snapshot(ES, BID, BID, 100),
                new FeedInput.Update(ES, List.of(new BookChange.Clear())),
                new FeedInput.Update(ES, List.of(new BookChange.Level(Side.SELL, ASK, 0, 0))),
                new FeedInput.Status(ES, false),
                new FeedInput.Lost(ES, "a gap in RptSeq(83)"));
    }

    @Test
    void nothingIsPricedFromUpdatesBeforeASnapshot() {
        desk.tell(new FeedInput.Lost(ES, "logged off"));
        desk.tell(new FeedInput.Update(ES, List.of(new BookChange.Level(Side.SELL, ASK, 50, 1))));
        desk.send("P", taking(100));
        assertThat(desk.parent().arrival()).isNull();
        assertThat(desk.snapshotRequests).containsExactly(ES);

        desk.book(BID - 2, ASK, 100);

        assertThat(desk.parent().arrival().priceTicks()).isEqualTo(999.5);
        assertThat(desk.toVenue()).containsExactly("D C1 100@1001 IOC");
    }

    @ParameterizedTest
    @MethodSource("badNews")
    void anUntrustedBookPullsPassiveChildrenAndOtherInstrumentsGoOn(FeedInput news) {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.feedAnswers = false;

        desk.tell(news);
        child.canceled();
        desk.send("Q", taking(10));
        desk.pass(3);
        desk.send("R", order(NQ, Side.BUY, 10, null, taking(10).params()));

        assertThat(desk.toVenue()).containsExactly("F C1", "D C2 10@1001 IOC");
        assertThat(desk.child(2).order.parent().clOrdId()).isEqualTo("R");
    }

    @Test
    void afterAHaltTheScheduleResumesWithoutABurst() {
        desk.send("P", order(ES, Side.BUY, 120, null, crossingTwap(2)));
        desk.trade(10);
        desk.tell(new FeedInput.Status(ES, false));
        assertThat(desk.trade(40)).isEmpty();

        desk.tell(new FeedInput.Status(ES, true));
        desk.trade(2);
        assertThat(desk.parent().filledQty()).isBetween(12L, 16L);

        desk.trade(69);
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.FILLED);
    }

    @Test
    void aHaltWhoseEndWasLostInAGapEndsWithATrade() {
        desk.tell(new FeedInput.Status(ES, false));
        desk.tell(new FeedInput.Lost(ES, "logged off"));
        desk.book(BID, ASK, 100);
        desk.send("P", taking(100));
        assertThat(desk.toVenue()).isEmpty();

        desk.tell(new FeedInput.Update(ES, List.of(new BookChange.Trade(null, ASK, 1))));

        assertThat(desk.toVenue()).containsExactly("D C1 100@1001 IOC");
    }

    @Test
    void aQuietMarketIsAskedForASnapshotAndTradesOn() {
        desk.send("P", order(ES, Side.BUY, 60, null, crossingTwap(1)));

        desk.trade(35);

        assertThat(desk.snapshotRequests).containsExactly(ES, ES, ES);
        assertThat(desk.parent().filledQty()).isEqualTo(35);
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void anOrderThatArrivesInALongQuietSpellRaisesNoAlert() {
        desk.trade(60);
        desk.send("P", order(ES, Side.BUY, 60, null, crossingTwap(1)));
        desk.book(BID, ASK, 100);

        desk.trade(5);

        assertThat(desk.parent().filledQty()).isEqualTo(5);
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void aFeedThatDoesNotAnswerMakesTheOrderWait() {
        desk.feedAnswers = false;
        desk.send("P", order(ES, Side.BUY, 60, null, crossingTwap(1)));

        desk.trade(35);

        assertThat(desk.parent().filledQty()).isEqualTo(15);
        assertThat(desk.alerts()).containsExactly(Alert.BOOK_UNTRUSTED);
    }

    @Test
    void anOrderThatEndsOnAnUntrustedBookExpiresAndSaysWhy() {
        desk.tell(new FeedInput.Status(ES, false));
        desk.send("P", order(ES, Side.BUY, 60, null, crossingTwap(0.1)));

        desk.pass(20);

        assertThat(desk.toVenue()).isEmpty();
        assertThat(desk.toOms()).endsWith("P EXPIRED EXPIRED 0/0");
        assertThat(desk.lastReport().text()).contains("halted");
    }

    @Test
    void aRefusedSubscriptionRaisesAnAlertAndDeniesParents() {
        desk.tell(new FeedInput.Refused(ES, "not entitled"));

        desk.send("P", taking(100));

        assertThat(desk.alerts()).containsExactly(Alert.SUBSCRIPTION_REFUSED);
        assertThat(((ClientMessage.Rejection) desk.reports.get(0)).denial().describe())
                .isEqualTo("NO_MARKET_DATA: the feed refused Symbol(55) ES: not entitled");
    }

    @Test
    void aRefusalDoesNotStrandAParentThatIsAlreadyLive() {
        desk.send("P", order(ES, Side.BUY, 60, null, crossingTwap(1)));

        desk.tell(new FeedInput.Refused(ES, "too many requests"));

        assertThat(desk.trade(10)).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1000, 10010", "10000, 10001"})
    void anAbsurdPriceIsNotTradedAt(long bid, long ask) {
        desk.send("P", order(ES, Side.BUY, 60, null, crossingTwap(1)));

        desk.book(bid, ask, 100);
        assertThat(desk.trade(4)).isEmpty();
        desk.book(BID, ASK, 100);

        assertThat(desk.trade(4)).isNotEmpty().allMatch(child -> child.order.priceTicks() == ASK);
    }

    @Test
    void aJumpThatLastsIsBelieved() {
        desk.send("P", order(ES, Side.BUY, 60, null, crossingTwap(1)));

        desk.book(1100, 1101, 100);

        assertThat(desk.trade(7)).isNotEmpty().allMatch(child -> child.order.priceTicks() == 1101);
    }

    @Test
    void aBurstOfUpdatesLeadsToOneDecisionOnTheNewestBook() {
        desk.book(BID + 5, ASK + 5, 100);
        desk.send("P", taking(100));

        desk.engine.on(desk.now, snapshot(ES, BID, ASK, 100));
        desk.engine.on(desk.now, snapshot(ES, BID - 1, ASK - 1, 40));
        desk.engine.advance(desk.now);

        assertThat(desk.toVenue()).containsExactly("D C1 40@1000 IOC");
    }
}
