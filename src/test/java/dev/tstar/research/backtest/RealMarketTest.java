package dev.tstar.research.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.research.backtest.plan.Frictions;
import dev.tstar.research.backtest.plan.Starts;
import dev.tstar.research.tape.Tape;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class RealMarketTest {
    private static final Path ES = Path.of("../shared/data/esh4-20231225.mbo.dbn.zst");

    /** An independent study of the same hour found 1.49 ± 0.55 and 0.62 ± 1.01 ticks. */
    @Test
    void sweepsAndCrossingTwapsOnTheEsHourCostWhatAnOutsideStudyFound() {
        assumeTrue(Files.exists(ES), "the recorded markets in ../shared are absent");
        AlgoParams crossing = AlgoParams.NONE.with(Parameter.PASSIVE, "N");
        BacktestPlan plan = new BacktestPlan(
                List.of(
                        Contender.of(Algo.SWEEP, crossing, Nanos.MINUTE, Tuning.DEFAULT),
                        Contender.twap(crossing, Nanos.MINUTE, Tuning.DEFAULT)),
                List.of(100L),
                Starts.every(45 * Nanos.SECOND)
                        .between(
                                Nanos.of(Instant.parse("2023-12-25T23:05:00Z")),
                                Nanos.of(Instant.parse("2023-12-25T23:56:00Z"))),
                Frictions.DEFAULT);
        Recording es =
                Recording.of(Tape.open(ES), Instrument.future("ESH4", TickSize.of("0.25"), null, Recording.VENUE));

        Findings findings = Backtest.run(List.of(es), plan, 2, Backtest.Observer.NONE);

        Result sweep = findings.result("sweep", 100);
        Result twap = findings.result("twap-1m", 100);
        assertThat(sweep.orders()).isEqualTo(134);
        assertThat(sweep.meanTicks().mean()).isCloseTo(1.49, within(0.03));
        assertThat(sweep.sdTicks()).isCloseTo(0.55, within(0.03));
        assertThat(twap.meanTicks().mean()).isCloseTo(0.62, within(0.05));
        assertThat(twap.sdTicks()).isCloseTo(1.01, within(0.1));
    }
}
