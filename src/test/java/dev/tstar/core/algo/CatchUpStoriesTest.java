package dev.tstar.core.algo;

import static dev.tstar.core.algo.Pit.CROSSING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Side;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CatchUpStoriesTest {
    private final Pit pit = new Pit();

    @Test
    void aHaltIsMadeUpAtTwiceThePace() {
        pit.sell(100, Pit.crossing(Algo.TWAP, 100 / 60.0));
        pit.pass(10);
        pit.halt(20);
        pit.pass(10.1);
        assertThat(pit.filledQty()).isEqualTo(30);

        pit.pass(20);
        assertThat(pit.filledQty()).isEqualTo(60);
        assertThat(pit.largestChildQty()).isEqualTo(1);
    }

    @Test
    void aSecondShortHaltDoesNotLetTheBacklogOutAtOnce() {
        pit.sell(100, CROSSING);
        pit.halt(30);
        pit.pass(1);
        pit.halt(0.2);
        pit.pass(1);

        assertThat(pit.filledQty()).isBetween(5L, 12L);
        assertThat(pit.largestChildQty()).isEqualTo(1);
    }

    @Test
    void aRestartLongAfterTheHorizonWorksTheRestOverOneMoreHorizon() {
        pit.sell(100, CROSSING);
        pit.pass(23);
        pit.restartAfter(600);
        pit.pass(Pit.PAPER_HORIZON / 2 + 0.01);
        assertThat(pit.filledQty()).isEqualTo(75);

        pit.pass(Pit.PAPER_HORIZON / 2);
        assertThat(pit.filledQty()).isEqualTo(100);
        assertThat(pit.largestChildQty()).isEqualTo(1);
    }

    @Test
    void aLargerQuantityDoesNotBurst() {
        pit.book("5000x1000", "5000.25x20");
        pit.sell(100, CROSSING.with(Parameter.SLIPPAGE, "0.5"));
        pit.pass(pit.reading().horizonSeconds() / 2);
        pit.amend(300, AlgoParams.NONE);
        assertThat(pit.filledQty()).isEqualTo(50);
        assertThat(pit.parent().arrival().priceTicks()).isEqualTo(20_000.5);

        pit.pass(120);
        assertThat(pit.filledQty()).isEqualTo(300);
        assertThat(pit.largestChildQty()).isLessThanOrEqualTo(2);
    }

    @Test
    void anEarlierEndSpreadsWhatIsLeftOfATwap() {
        pit.sell(100, Pit.crossing(Algo.TWAP, 10));
        pit.pass(60);
        pit.amend(100, AlgoParams.NONE.with(Parameter.MAX_DURATION, "2"));
        pit.pass(30);

        assertThat(pit.filledQty()).isEqualTo(55);
        assertThat(pit.largestChildQty()).isEqualTo(1);
    }

    @Test
    void amendingMoreOftenThanLotsFallDueDoesNotStallTheOrder() {
        pit.sell(10, Pit.crossing(Algo.TWAP, 10));
        for (int step = 0; step < 30; step++) {
            pit.pass(10);
            pit.amend(10, AlgoParams.NONE.with(Parameter.I_WOULD_PRICE, Integer.toString(5100 + step)));
        }

        assertThat(pit.facts(Fact.ParentAmended.class)).hasSize(30);
        assertThat(pit.filledQty()).isEqualTo(5);
    }

    @Test
    void lotsThatRestedBeforeAHaltRestAgainAfterIt() {
        Pit basic = new Pit(Tuning.Placement.BASIC);
        basic.book("5000x500", "5000.25x50");
        basic.sell(10, Pit.RESTING);
        basic.pass(20);
        basic.halt(5);

        assertThat(basic.children()).containsExactly("PASSIVE 10@5000.25", "PASSIVE 10@5000.25");
    }

    @Test
    void aWiderLimitDoesNotReleaseWhatTheOldOneHeldBack() {
        pit.sellAtOrAbove("5001", 100, CROSSING);
        pit.pass(100);
        pit.amend(100, AlgoParams.NONE);
        pit.pass(60);

        assertThat(pit.children()).hasSize(100);
    }

    @Property(seed = "6", tries = 60)
    void withBasicPlacementTheTargetNeverRisesWhateverTheMarketDoesAndAcrossRestarts(
            @ForAll long seed, @ForAll Algo algo) {
        Random random = new Random(seed);
        Pit market = new Pit(Tuning.Placement.BASIC);
        market.sell(
                1 + random.nextInt(300),
                Pit.crossing(algo, 2)
                        .with(Parameter.GAMMA, Double.toString(Math.rint(random.nextGaussian() * 3)))
                        .with(Parameter.DRIFT, Integer.toString(random.nextInt(3) - 1))
                        .with(Parameter.PARTICIPATION_RATE, "0.5"));
        double bid = 5000;
        for (int step = 0; step < 60; step++) {
            bid += 0.25 * (random.nextInt(3) - 1);
            market.book(bid + "x" + (1 + random.nextInt(40)), bid + 0.25 + "x20");
            market.trade(Side.BUY, 1 + random.nextInt(20));
            switch (random.nextInt(12)) {
                case 0 -> market.halt(random.nextDouble() * 3);
                case 1 -> market.restartAfter(random.nextDouble() * 3);
                default -> market.pass(random.nextDouble() * 3);
            }
        }

        List<ModelSnapshot> readings = new ArrayList<>();
        for (Fact fact : market.facts) {
            if (fact instanceof Fact.ChildSent child) {
                readings.add(child.reading());
            } else if (fact instanceof Fact.ParentSampled sample) {
                readings.add(sample.reading());
            }
        }
        assertThat(readings)
                .isNotEmpty()
                .isSortedAccordingTo(
                        Comparator.comparing(ModelSnapshot::targetLeftQty).reversed());
        assertThat(readings)
                .allSatisfy(reading -> assertThat(reading.horizonSeconds()).isBetween(0.0, 120.0));
    }
}
