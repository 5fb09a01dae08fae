package dev.tstar.core.algo;

import static dev.tstar.core.algo.Pit.RESTING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Basic placement. {@link AdaptiveStoriesTest} has the default. */
class PassiveStoriesTest {
    private static final long BID = 20_000;
    private static final long ASK = 20_001;

    private final Pit pit = new Pit(Tuning.Placement.BASIC);

    @Test
    void aSellerBehindAHeavyBidRestsPastTheHorizonAndCrossesOnceTheImbalanceTurnsAndTheCancelIsConfirmed() {
        touch(500, 10, 1);
        pit.sell(10, RESTING);
        pit.pass(10 * pit.reading().horizonSeconds());
        assertThat(pit.children()).containsExactly("PASSIVE 10@5000.25");

        pit.answersCancels = false;
        touch(12, 500, 50);
        pit.pass(1);
        assertThat(pit.children()).hasSize(1);

        pit.confirmCancel(pit.resting().get(0));
        assertThat(pit.children()).endsWith("DUE 10@5000");
    }

    @ParameterizedTest
    @CsvSource({"50, 500", "100, 400", "40, 80", "50, 50"})
    void pastTheHorizonAnyRealTurnOfTheImbalanceEndsTheWait(long bidSize, long askSize) {
        touch(500, 50, 5);
        pit.sell(10, RESTING);
        pit.pass(30);

        touch(bidSize, askSize, 5);

        assertThat(pit.children()).containsExactly("PASSIVE 10@5000.25", "DUE 10@5000");
    }

    @Test
    void aBookThatDoesNotFavourUsDoesNotExtendTheHorizon() {
        pit.sell(100, RESTING);

        pit.pass(Pit.PAPER_HORIZON);

        assertThat(pit.children()).contains("PASSIVE 4@5000.25");
        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
    }

    @ParameterizedTest(name = "a bid of {0} against 100 is worth {1} s")
    @CsvSource({"110, 22", "1000, 200", "50000, 300"})
    void inAFrozenMarketTheWaitGoesWithTheOddsOfAFill(long bidSize, double seconds) {
        touch(bidSize, 100, 10);
        pit.sell(10, RESTING);

        pit.pass(seconds);
        assertThat(pit.children()).containsExactly("PASSIVE 10@5000.25");
        pit.pass(pit.reading().horizonSeconds());

        assertThat(pit.children()).containsExactly("PASSIVE 10@5000.25", "DUE 10@5000");
    }

    @Test
    void aChildThatTheBidHasPassedWithoutAFillIsNotWaitedFor() {
        touch(500, 10, 1);
        pit.sell(10, RESTING);
        pit.pass(5);

        pit.book("5001x500", "5001.25x10");
        pit.pass(0.4);
        assertThat(pit.facts(Fact.ChildChangeSent.class))
                .as("its fill may be on the way")
                .isEmpty();
        pit.pass(0.2);

        assertThat(pit.children()).containsExactly("PASSIVE 10@5000.25", "DUE 10@5001");
    }

    @Test
    void aSellerBehindAHeavyOfferDoesNotJoinIt() {
        touch(10, 500, 50);
        pit.sell(10, RESTING);
        pit.pass(10);

        assertThat(pit.children()).hasSize(10).containsOnly("DUE 1@5000");
    }

    @Test
    void heavyBuyingMakesALongOfferWorthJoining() {
        touch(10, 100, 10);
        pit.trade(Side.BUY, 2000);
        pit.sell(10, RESTING);

        assertThat(pit.children()).containsExactly("PASSIVE 10@5000.25");
    }

    @Test
    void onlyWhatRestsIsExcusedAndTheEndTimeFinishesTheOrder() {
        pit.sell(100, RESTING.with(Parameter.MAX_DURATION, "2"));
        pit.pass(Pit.PAPER_HORIZON / 2);
        assertThat(pit.parent().reservedQty()).isBetween(1L, 20L);
        assertThat(pit.filledQty() + pit.parent().reservedQty()).isEqualTo(50);

        pit.pass(100);
        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
    }

    @Test
    void passiveFillsRunAtMostAQuarterOfTheOrderAhead() {
        touch(500, 50, 10);
        pit.sell(100, AlgoParams.of(Algo.TWAP).with(Parameter.MAX_DURATION, "1"));
        for (int second = 0; second < 30; second++) {
            pit.resting().forEach(pit::fill);
            pit.pass(1);
        }

        assertThat(pit.filledQty()).isBetween(65L, 75L);
    }

    @Test
    void passiveFillsRunAtMostAMinuteAheadOfALongSchedule() {
        touch(500, 50, 10);
        pit.sell(100, AlgoParams.of(Algo.TWAP).with(Parameter.MAX_DURATION, "50"));
        for (int second = 0; second < 300; second++) {
            pit.resting().forEach(pit::fill);
            pit.pass(1);
        }

        assertThat(pit.filledQty()).isBetween(10L, 12L);
    }

    @Test
    void manySellersTogetherRestNoMoreThanAboutHalfTheLargerSide() {
        touch(100, 50, 10);
        IntStream.range(0, 200).forEach(i -> pit.send("S" + i, OrderRequest.of(Pit.ES, Side.SELL, 5, RESTING)));

        assertThat(pit.children()).hasSize(10).containsOnly("PASSIVE 5@5000.25");
    }

    @ParameterizedTest(name = "at a volatility of {0}, with a bid that dips to {1}")
    @CsvSource({"200, 10", "750, 22"})
    void aWobblingImbalanceDoesNotMakeTheChildFlickerBeforeTheHorizonOrAfter(String volatility, long lowBid) {
        touch(100, 20, 2);
        pit.sell(10, AlgoParams.of(Algo.ARRIVAL).with(Parameter.VOLATILITY, volatility));
        for (int step = 0; step < 200; step++) {
            touch(step % 2 == 0 ? lowBid : 100, 20, 2);
            pit.pass(0.1);
        }

        assertThat(pit.children()).containsExactly("PASSIVE 10@5000.25");
        assertThat(pit.facts(Fact.ChildChangeSent.class)).isEmpty();
    }

    @Test
    void aChildLeftBehindByThePriceIsPulledWhenItsLotsAreDue() {
        touch(500, 10, 1);
        pit.sell(10, RESTING.with(Parameter.MAX_DURATION, "1"));
        pit.pass(5);
        pit.book("4999.5x10", "4999.75x500");

        assertThat(pit.resting()).isEmpty();
        assertThat(pit.children()).containsExactly("PASSIVE 10@5000.25", "DUE 10@4999.5");
    }

    @Test
    void aLimitAtTheNearTouchRestsHoweverLongTheQueue() {
        touch(10, 500, 50);
        pit.sellAtOrAbove("5000.25", 10, RESTING);
        pit.pass(60);

        assertThat(pit.children()).containsExactly("PASSIVE 10@5000.25");
        assertThat(pit.resting()).hasSize(1);
    }

    @Test
    void theIWouldPriceCallsInWhatRests() {
        touch(500, 10, 1);
        pit.sell(10, RESTING.with(Parameter.I_WOULD_PRICE, "5000.25"));
        pit.book("5000.25x50", "5000.5x10");

        assertThat(pit.children()).containsExactly("PASSIVE 10@5000.25", "I_WOULD 10@5000.25");
    }

    @Test
    void anAmendmentToPassiveNoPullsTheChild() {
        touch(500, 10, 1);
        pit.sell(10, RESTING);
        pit.amend(10, AlgoParams.NONE.with(Parameter.PASSIVE, "N"));

        assertThat(pit.resting()).isEmpty();
    }

    @Test
    void aChildIsAsLargeAsTheMeanOrderOnALevelFeed() {
        touch(500, 60, 20);
        pit.sell(100, RESTING);

        assertThat(pit.children()).containsOnly("PASSIVE 3@5000.25");
    }

    @Test
    void aChildIsAShareOfTheTouchWhereOrdersAreNotCounted() {
        touch(500, 60, 0);
        pit.sell(100, RESTING);

        assertThat(pit.sent().get(0).qty())
                .isEqualTo(Math.round(60 * Tuning.DEFAULT.passive().touchShare()));
    }

    @Test
    void oneHugeOrderDoesNotMakeAChildLargeOnAnOrderByOrderFeed() {
        List<BookChange> changes = new ArrayList<>(List.of(
                new BookChange.Clear(),
                new BookChange.Order("bid", Side.BUY, BID, 500),
                new BookChange.Order("huge", Side.SELL, ASK + 1, 900)));
        IntStream.range(0, 30).forEach(i -> changes.add(new BookChange.Order("o" + i, Side.SELL, ASK, i < 20 ? 1 : 4)));
        pit.snapshot(changes);
        pit.sell(100, RESTING);

        assertThat(pit.children()).containsOnly("PASSIVE 4@5000.25");
    }

    @Test
    void ourOwnOfferIsLeftOutOfABuyersPremium() {
        touch(500, 10, 1);
        pit.sell(10, RESTING);
        pit.book("5000x500", "5000.25x20,5000.5x100");
        pit.send("Q", OrderRequest.of(Pit.ES, Side.BUY, 20, Pit.CROSSING));

        assertThat(pit.facts(Fact.ParentArrived.class).get(1).arrival().sweepTicks())
                .isEqualTo(ASK + 0.5);
    }

    private void touch(long bidSize, long askSize, int askOrders) {
        pit.snapshot(List.of(
                new BookChange.Clear(),
                new BookChange.Level(Side.BUY, BID, bidSize, 0),
                new BookChange.Level(Side.SELL, ASK, askSize, askOrders)));
    }
}
