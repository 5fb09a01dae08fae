package dev.tstar.research.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.PairedStatsAccumulator;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.sim.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrelatedMarketsTest {
    private static final List<Instrument> FUTURES = List.of(
            Instrument.future("ES", TickSize.of("0.25"), 750.0, "EXCH"),
            Instrument.future("NQ", TickSize.of("0.25"), 3600.0, "EXCH"),
            Instrument.future("ZN", TickSize.of("0.015625"), 6.5, "EXCH"));
    private static final String TIES =
            "[CORRELATION]\nSymbol=NQ\nWith=ES\nValue=0.9\n[CORRELATION]\nSymbol=ES\nWith=ZN\nValue=-0.5\n";

    @TempDir
    Path folder;

    @Test
    void anyTwoFuturesMoveWithTheGivenCorrelationAndJumpApart() throws IOException {
        FairValues values = new FairValues(FUTURES, scenario(TIES), new SplittableRandom(1));
        assertThat(prices(values)).containsExactly(5000, 5000, 312.5);
        values.shift("ES", 10);
        assertThat(prices(values)).containsExactly(5010, 5000, 312.5);

        List<PairedStatsAccumulator> withEs = List.of(new PairedStatsAccumulator(), new PairedStatsAccumulator());
        for (int i = 0; i < 20_000; i++) {
            double[] before = prices(values);
            values.step(1);
            double[] after = prices(values);
            withEs.get(0).add(after[0] - before[0], after[1] - before[1]);
            withEs.get(1).add(after[0] - before[0], after[2] - before[2]);
        }
        assertThat(withEs.get(0).pearsonsCorrelationCoefficient()).isCloseTo(0.9, within(0.02));
        assertThat(withEs.get(1).pearsonsCorrelationCoefficient()).isCloseTo(-0.5, within(0.02));
    }

    @Test
    void aLoopOfCorrelationsIsRefused() {
        assertThatThrownBy(() -> scenario(TIES + "[CORRELATION]\nSymbol=NQ\nWith=ZN\nValue=1\n"))
                .hasMessageContaining(":9: NQ and ZN already move together");
    }

    private Scenario scenario(String text) throws IOException {
        return Scenario.read(Files.writeString(folder.resolve("ties.cfg"), text), FUTURES);
    }

    private static double[] prices(FairValues values) {
        return FUTURES.stream().mapToDouble(future -> values.value(future, 0)).toArray();
    }
}
