package dev.tstar.research.tca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.audit.Benchmark;
import dev.tstar.core.order.audit.Cost;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParentHistoryTest {
    private final Journals sale = new Journals()
            .parent("OMS", "A", "ES", Side.SELL, 100)
            .fill(Purpose.DUE, 60, "5000", Liquidity.REMOVED)
            .after(10)
            .fill(Purpose.PASSIVE, 40, "5000.25", Liquidity.ADDED);

    @Test
    void aSaleIsCostedAgainstEachBenchmarkInTicksAndMoney() {
        Costs costs = sale.finish(Outcome.FILLED, new Marks(19_999.5, null, 20_001.0))
                .history()
                .costs();

        // The average is 5000.10, or 20,000.4 ticks.
        assertCost(costs.against(Benchmark.ARRIVAL), 0.1, 125);
        assertCost(costs.against(Benchmark.SWEEP), -1.9, -2375);
        assertCost(costs.against(Benchmark.VWAP), 0.6, 750);
        assertCost(costs.against(Benchmark.END), -0.9, -1125);
        assertThat(costs.passiveShare()).isEqualTo(0.4);
    }

    @Test
    void whatABuyLeftUnfilledIsChargedAtTheClosingSweep() {
        Costs costs = new Journals()
                .parent("OMS", "A", "ES", Side.BUY, 100)
                .fill(Purpose.DUE, 25, "5000.25", Liquidity.REMOVED)
                .finish(Outcome.EXPIRED, new Marks(20_004.0, 20_005.0, null))
                .history()
                .costs();

        assertCost(costs.unfilled(), 4.5, 4218.75);
        assertCost(costs.shortfall(), 3.5, 4375);
        assertThat(costs.against(Benchmark.VWAP).ticks()).isNull();
    }

    @Test
    void aBustAfterTheEndTakesTheFillOutOfEveryFigure() {
        ParentHistory history = sale.finish(Outcome.FILLED, Marks.NONE)
                .correct(0, "5000.25", -40)
                .retire()
                .history();

        assertThat(history.trades()).extracting(Trade::qty).containsExactly(60L);
        assertThat(history.costs().passiveShare()).isZero();
        assertCost(history.costs().against(Benchmark.ARRIVAL), 0.5, 375);
    }

    @Test
    void aFillCorrectedTwiceKeepsItsTimeAndTakesTheLastPrice() {
        ParentHistory history =
                sale.after(60).correct(30, "5001", -10).correct(30, "5002", 0).history();

        assertThat(history.trades().get(1))
                .extracting(Trade::timeNanos, Trade::qty, Trade::price, Trade::passive)
                .containsExactly(Journals.START + 10 * Nanos.SECOND, 30L, new BigDecimal(5002), true);
    }

    @Test
    void theVenueSaysWhichFillsWerePassiveAndOtherwiseThePurposeDoes() {
        ParentHistory history = new Journals()
                .parent("OMS", "A", "ES", Side.BUY, 10)
                .fill(Purpose.PASSIVE, 7, "5000", Liquidity.REMOVED)
                .fill(Purpose.PASSIVE, 3, "5000", Liquidity.UNKNOWN)
                .history();

        assertThat(history.costs().passiveQty()).isEqualTo(3);
    }

    @Test
    void aDayOfSamplesIsThinnedEvenlyAndKeepsBothEnds() {
        ParentHistory history =
                new Journals().parent("OMS", "A", "ES", Side.BUY, 10).history();
        for (long second = 0; second <= 86_400; second++) {
            history.apply(new Fact.ParentSampled(Journals.START + second * Nanos.SECOND, "P0", Journals.READING));
        }

        List<Long> seconds = history.samples().stream()
                .map(sample -> (sample.timeNanos() - Journals.START) / Nanos.SECOND)
                .toList();
        assertThat(seconds)
                .hasSizeBetween(250, ParentHistory.MAX_SAMPLES)
                .startsWith(0L)
                .endsWith(86_400L);
        assertThat(IntStream.range(1, seconds.size()).mapToLong(i -> seconds.get(i) - seconds.get(i - 1)))
                .allMatch(gap -> gap < 400);
    }

    private static void assertCost(Cost cost, double ticks, double money) {
        assertThat(cost.ticks()).isCloseTo(ticks, within(1e-9));
        assertThat(cost.money()).isCloseTo(money, within(1e-6));
    }
}
