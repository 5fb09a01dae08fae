package dev.tstar.core.algo;

import static dev.tstar.core.algo.Pit.CROSSING;
import static dev.tstar.core.algo.Pit.PAPER_HORIZON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.model.Sigma;
import dev.tstar.research.plan.TypedBook;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HorizonStoriesTest {
    private final Pit pit = new Pit();

    @Test
    void aConstantBookGivesTheStraightLineWithEachLotOnTime() {
        pit.sell(100, CROSSING);
        pit.pass(60);

        assertThat(pit.children()).hasSize(100).containsOnly("DUE 1@5000");
        for (int lot = 0; lot < 100; lot++) {
            assertThat(Pit.seconds(pit.sent().get(lot))).isCloseTo((lot + 0.5) / 100 * PAPER_HORIZON, within(1e-6));
        }
        assertThat(pit.parent().arrival().priceTicks()).isEqualTo(20_000.5);
        assertThat(pit.parent().arrival().sweepTicks()).isEqualTo(4999.68 * 4);
    }

    @Test
    void theConfiguredVolatilityServesUntilThereAreBars() {
        pit.sell(100, Pit.crossing(Algo.ARRIVAL, 30));
        pit.pass(PAPER_HORIZON * 0.9);

        assertThat(pit.filledQty()).isEqualTo(90);
    }

    @ParameterizedTest
    @CsvSource({"-3.141592653589793, 0.2503", "3.141592653589793, 0.8"})
    void gammaMovesTheHalfLife(String gamma, double shareOfHorizon) {
        pit.sell(100, CROSSING.with(Parameter.GAMMA, gamma));
        pit.pass(shareOfHorizon * PAPER_HORIZON);

        assertThat(pit.filledQty()).isEqualTo(50);
    }

    @ParameterizedTest
    @CsvSource({"-0.3, 0", "0.5, 0", "0, 0.4", "-1, 0"})
    void driftAndSlippageGiveTheHorizonThatPlanDoes(String drift, String slippage) {
        AlgoParams params = CROSSING.with(Parameter.DRIFT, drift).with(Parameter.SLIPPAGE, slippage);
        Book book = TypedBook.parse("5000x18,4999.75x36,4999.5x46", "5000.25x20", Pit.TICK);
        Plan plan = Plan.of(Side.SELL, 100, book, Pit.TICK, Sigma.perRootSecond(750, 23), params);

        pit.sell(100, params);

        assertThat(pit.parent().arrival().horizonSeconds()).isCloseTo(plan.horizonSeconds(), within(1e-6));
    }

    @Test
    void aBurstOfLiquidityFinishesTheOrderEarly() {
        pit.sell(100, CROSSING);
        pit.pass(10);
        pit.book("5000x500", "5000.25x20");

        assertThat(pit.children()).endsWith("DUE 78@5000");
        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
    }

    @Test
    void aMoveInOurFavourTakesEverythingButNoDeeperThanTheBookShows() {
        pit.sell(100, CROSSING);
        pit.book("5002x30,5001.75x30", "5002.25x20");
        pit.pass(0.5);

        assertThat(pit.children()).containsExactly("DUE 30@5002", "DUE 60@5001.75");
    }

    @Test
    void anAdverseMoveSlowsTheOrderAndTheEndTimeCompletesIt() {
        pit.sell(100, CROSSING.with(Parameter.MAX_DURATION, "2"));
        pit.pass(23);
        pit.book("4998x18,4997.75x36,4997.5x46", "4998.25x20");
        pit.pass(30);
        assertThat(pit.filledQty()).isEqualTo(50);

        pit.pass(67);
        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(pit.largestChildQty()).isEqualTo(1);
    }

    @Test
    void childrenAreWholeLots() {
        Pit hundreds = new Pit(
                new Instrument(Pit.ES, Pit.TICK, BigDecimal.ONE, 100, 750.0, 23, "EXCH", new Instrument.Future()));
        hundreds.book("50x150,49.75x5000", "50.25x300");
        hundreds.sell(1000, CROSSING);
        hundreds.pass(60);

        assertThat(hundreds.children()).hasSize(10).containsOnly("DUE 100@50");
    }

    @Test
    void aSpreadTradesAtNegativePrices() {

        Pit spread = new Pit(new Instrument(
                Pit.ES, Pit.TICK, BigDecimal.ONE, 1, null, 23, "EXCH", new Instrument.Spread("H", "M", null)));
        spread.book("-0.25x40", "0x40");
        spread.pass(5);
        spread.book("-0.25x40", "0x40");
        spread.sell(10, CROSSING);
        spread.pass(60);

        assertThat(spread.children()).hasSize(10).containsOnly("DUE 1@-0.25");
    }

    @Test
    void theMarksAtTheEndPriceWhatWasLeftUnfilled() {
        pit.sellAtOrAbove("5001", 54, CROSSING.with(Parameter.MAX_DURATION, "1"));
        pit.trade(Side.BUY, 30);
        pit.trade(Side.SELL, 10);
        pit.pass(61);

        assertThat(pit.children()).isEmpty();
        assertThat(pit.parent().finished().marks()).isEqualTo(new Marks(20_000.5, 20_000 - 36 / 54.0, 20_000.75));
    }
}
