package dev.tstar.research.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.research.tca.Journals;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private final List<Result> results = new ArrayList<>();

    @Test
    void theTwapOfEqualRiskLiesBetweenItsNeighbours() {
        add(Algo.SWEEP, 300, 5.5, 0);
        add(Algo.TWAP, 300, 1.5, 5);
        add(Algo.TWAP, 100, 3.5, 1);

        Comparison comparison = Comparison.of(add(Algo.ARRIVAL, 300, 1.5, 2), results);

        assertThat(comparison.shareOfSweep()).isCloseTo(1.5 / 5.5, within(1e-9));
        assertThat(comparison.twap().seconds()).isCloseTo(150, within(1e-9));
        assertThat(comparison.twap().meanTicks()).isCloseTo(3, within(1e-9));
        assertThat(comparison.twap().savingShare()).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void whereTwoTwapsMatchTheRiskTheCheaperIsTheYardstick() {
        add(Algo.TWAP, 10, 9.5, 3);
        add(Algo.TWAP, 100, 3.5, 1);
        add(Algo.TWAP, 300, 1.5, 5);

        assertThat(Comparison.of(add(Algo.ARRIVAL, 300, 1.5, 2), results).twap().meanTicks())
                .isCloseTo(3, within(1e-9));
    }

    @Test
    void aTwapThatIsBothCheaperAndSaferBeatsOneOfEqualRisk() {
        add(Algo.TWAP, 10, 20.5, 9);
        add(Algo.TWAP, 100, 9.5, 3);
        add(Algo.TWAP, 300, 2.5, 4);

        Comparison comparison = Comparison.of(add(Algo.ARRIVAL, 300, 1.5, 6), results);

        assertThat(comparison.twap().seconds()).isEqualTo(300);
        assertThat(comparison.twap().savingShare()).isCloseTo(0.4, within(1e-9));
    }

    @Test
    void theBestTwapHasTheLowestScore() {
        add(Algo.TWAP, 10, 4.5, 0);
        Result best = add(Algo.TWAP, 100, 2.5, 1);
        add(Algo.TWAP, 300, 1.5, 5);
        double sdOfOneTick = Math.sqrt(8 / 7.0);

        Comparison comparison = Comparison.of(add(Algo.ARRIVAL, 300, 1.5, 2), results);

        assertThat(comparison.bestTwap()).isEqualTo(best);
        assertThat(comparison.scoreRatio().value())
                .isCloseTo((1.5 + 0.8 * sdOfOneTick) / (2.5 + 0.4 * sdOfOneTick), within(1e-9));
    }

    @Test
    void aRiskierTwapIsNoYardstick() {
        add(Algo.TWAP, 100, 3.5, 2);
        add(Algo.TWAP, 300, 1.5, 5);

        assertThat(Comparison.of(add(Algo.ARRIVAL, 300, 1.5, 1), results))
                .extracting(Comparison::shareOfSweep, Comparison::twap)
                .containsOnlyNulls();
    }

    @Test
    void aMoveThatTheBuyLosesAndTheSellGainsIsRiskButNoDoubtAboutTheMean() {
        Result result = add(Algo.TWAP, 300, 1.5, 5);

        assertThat(result.sdTicks()).isGreaterThan(5);
        assertThat(result.p95Ticks()).isCloseTo(6.5, within(1e-9));
        assertThat(result.meanTicks().margin()).isCloseTo(0, within(1e-9));
    }

    /** Four starts, at each of which the price rises by {@code moveTicks}. */
    private Result add(Algo algo, long seconds, double costTicks, long moveTicks) {
        Contender contender = Contender.of(algo, AlgoParams.NONE, seconds * Nanos.SECOND, Tuning.DEFAULT);
        Tally tally = new Tally(new BacktestPlan.Row(1, contender), Nanos.MINUTE);
        for (int start = 0; start < 4; start++) {
            for (Side side : Side.values()) {
                String price = String.valueOf((20_000.5 + moveTicks + side.sign() * costTicks) / 4);
                tally.add(Tally.Order.of(
                        new Journals()
                                .parent("OMS", "A", "ES", side, 1)
                                .fill(Purpose.DUE, 1, price, Liquidity.REMOVED)
                                .history(),
                        Double.NaN));
            }
        }
        results.add(tally.result());
        return tally.result();
    }
}
