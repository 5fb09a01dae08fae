package dev.tstar.core.algo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Side;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import org.junit.jupiter.api.Test;

class BaselineStoriesTest {
    private final Pit pit = new Pit();

    @Test
    void twapIgnoresTheBook() {
        pit.sell(60, Pit.crossing(Algo.TWAP, 1));
        pit.pass(15);
        pit.book("5001x500", "5001.25x20");
        pit.pass(15);

        assertThat(pit.filledQty()).isEqualTo(30);
    }

    @Test
    void percentOfVolumeFollowsTheTradesSinceItStarted() {
        pit.trade(Side.BUY, 500);
        pit.sell(100, Pit.crossing(Algo.POV, 10).with(Parameter.PARTICIPATION_RATE, "0.1"));
        pit.trade(Side.BUY, 35);
        pit.trade(Side.SELL, 4);
        pit.trade(Side.SELL, 21);

        assertThat(pit.children()).containsExactly("DUE 3@5000", "DUE 3@5000");
    }

    @Test
    void aNewRateCountsOnlyNewVolume() {
        pit.sell(100, Pit.crossing(Algo.POV, 10).with(Parameter.PARTICIPATION_RATE, "0.1"));
        pit.trade(Side.BUY, 100);
        pit.amend(100, AlgoParams.NONE.with(Parameter.PARTICIPATION_RATE, "0.5"));
        pit.trade(Side.BUY, 10);

        assertThat(pit.children()).containsExactly("DUE 10@5000", "DUE 5@5000");
    }

    @Test
    void almgrenChrissFollowsItsHyperbolicSine() {
        double sigmaTicks = 4 * 750 / Math.sqrt(252 * 23 * 3600);
        double kappa = Math.sqrt(0.1 * sigmaTicks / (Math.sqrt(300) * 1.78 * 10));
        pit.sell(100, Pit.crossing(Algo.AC, 5));
        pit.pass(60);

        assertThat(100 - pit.filledQty()).isEqualTo(Math.round(100 * Math.sinh(kappa * 240) / Math.sinh(kappa * 300)));
    }

    @Test
    void onlyThePiecewiseFormHurriesWhenLiquidityArrives() {
        long undisturbedQty = filledAfter(Algo.AC, "5000x18,4999.75x36,4999.5x46");

        assertThat(filledAfter(Algo.AC, "5000x500")).isEqualTo(undisturbedQty);
        assertThat(filledAfter(Algo.AC_PIECEWISE, "5000x500")).isGreaterThan(undisturbedQty + 10);
    }

    private static long filledAfter(Algo algo, String laterBids) {
        Pit pit = new Pit();
        pit.sell(100, Pit.crossing(algo, 5));
        pit.pass(10);
        pit.book(laterBids, "5000.25x20");
        pit.pass(82);
        return pit.filledQty();
    }
}
