package dev.tstar.core.algo;

import static dev.tstar.core.algo.Pit.CROSSING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CrossingStoriesTest {
    private static final AlgoParams PATIENT = Pit.crossing(Algo.TWAP, 600);

    private final Pit pit = new Pit();

    @ParameterizedTest
    @EnumSource(names = {"ARRIVAL", "TWAP", "POV", "AC"})
    void theTickThatShowsTheIWouldPriceCausesTheChild(Algo algo) {
        AlgoParams params = Pit.crossing(algo, 600).with(Parameter.I_WOULD_PRICE, "4999.5");
        pit.book("4999x5", "5000.25x20");
        pit.sell(100, algo == Algo.POV ? params.with(Parameter.PARTICIPATION_RATE, "0.1") : params);
        pit.update(bid(4999.75, 7), bid(4999.5, 4), bid(4999.25, 5));

        assertThat(pit.children()).containsExactly("I_WOULD 11@4999.5");
    }

    @Test
    void lotsInFlightOrJustFilledAreNotCountedAgainUntilTheFeedHasSpoken() {
        pit.answerToIoc = Pit.Answer.NONE;
        pit.sell(100, PATIENT.with(Parameter.I_WOULD_PRICE, "5000"));
        pit.send("Q", OrderRequest.of(Pit.ES, Side.SELL, 100, PATIENT.with(Parameter.I_WOULD_PRICE, "5000")));
        pit.update(bid(4999.75, 30));
        pit.fill(pit.parent().children().get(0));
        pit.pass(0.1);
        assertThat(pit.children()).containsExactly("I_WOULD 18@5000");

        pit.update(bid(5000, 0));
        pit.update(bid(5000, 6));
        assertThat(pit.children()).containsExactly("I_WOULD 18@5000", "I_WOULD 6@5000");
    }

    @Test
    void aSecondSellerPricesPastWhatTheFirstIsTakingButNotPastItsOwnSweep() {
        pit.answerToIoc = Pit.Answer.NONE;
        pit.sell(10, AlgoParams.of(Algo.SWEEP));
        pit.send("Q", OrderRequest.of(Pit.ES, Side.SELL, 30, AlgoParams.of(Algo.SWEEP)));
        pit.send("R", OrderRequest.of(Pit.ES, Side.SELL, 30, AlgoParams.of(Algo.SWEEP)));

        assertThat(pit.children()).containsExactly("DUE 10@5000", "DUE 30@4999.75", "DUE 14@4999.75");
    }

    @Test
    void aFeedThatNeverShowsOurTradesDoesNotStallTheOrder() {
        pit.sell(250, AlgoParams.of(Algo.SWEEP));
        pit.pass(2);

        assertThat(pit.children()).containsExactly("DUE 100@4999.5", "DUE 100@4999.5", "DUE 50@4999.75");
    }

    @Test
    void aMissIsRetriedEverMoreSlowly() {
        pit.answerToIoc = Pit.Answer.MISS;
        pit.sell(1, AlgoParams.of(Algo.SWEEP));
        pit.pass(20);
        // After three misses for the whole order, the engine waits 10 s for a late fill.
        assertThat(pit.sent().stream().map(Pit::seconds)).containsExactly(0.0, 0.25, 0.75, 10.0, 12.0, 16.0);

        pit.answerToIoc = Pit.Answer.FILL;
        pit.update(bid(5000, 19));
        assertThat(pit.filledQty()).isEqualTo(1);
    }

    @Test
    void theLimitOutranksTheSchedule() {
        pit.sellAtOrAbove("4999.75", 100, AlgoParams.of(Algo.SWEEP));

        assertThat(pit.children()).containsExactly("DUE 54@4999.75");
    }

    @Test
    void theParticipationCapOutranksTheScheduleTheIWouldPriceAndTheEnd() {
        pit.trade(Side.BUY, 1000);
        pit.sell(
                100,
                CROSSING.with(Parameter.PARTICIPATION_RATE, "0.29")
                        .with(Parameter.I_WOULD_PRICE, "4000")
                        .with(Parameter.MAX_DURATION, "1"));
        pit.pass(30);
        assertThat(pit.children()).isEmpty();

        pit.trade(Side.BUY, 100);
        pit.pass(40);
        assertThat(pit.filledQty()).isEqualTo(29);
        assertThat(pit.parent().status()).isEqualTo(OrderStatus.EXPIRED);
    }

    @Test
    void theEndCrossesForTheRestAsDeepAsTheBookNeeds() {
        pit.sell(50, Pit.crossing(Algo.POV, 1).with(Parameter.PARTICIPATION_RATE, "0.1"));
        pit.pass(61);

        assertThat(pit.children()).containsExactly("CLOSING 50@4999.75");
    }

    @Test
    void aClosingChildThatMissesIsTriedOnceMoreAtTheLimit() {
        pit.answerToIoc = Pit.Answer.MISS;
        pit.sellAtOrAbove("4999", 10, Pit.crossing(Algo.POV, 1).with(Parameter.PARTICIPATION_RATE, "0.1"));
        pit.pass(70);

        assertThat(pit.children()).containsExactly("CLOSING 10@5000", "CLOSING 10@4999");
        assertThat(pit.parent().status()).isEqualTo(OrderStatus.EXPIRED);
    }

    private static BookChange bid(double price, long size) {
        return new BookChange.Level(Side.BUY, Math.round(price * 4), size, 0);
    }
}
