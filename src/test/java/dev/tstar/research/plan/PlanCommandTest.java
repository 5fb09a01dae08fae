package dev.tstar.research.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tstar.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCommandTest {
    private static final String PAPER = "--side sell --qty 100 --tick 0.25 --bids 5000x18,4999.75x36,4999.5x46"
            + " --asks 5000.25x20 --volatility 750 --minutes 60";
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
    void agreesWithEveryIndependentlyComputedVector() throws IOException {
        Path vectors = Path.of("../shared/plan-vectors.jsonl");
        assumeTrue(Files.exists(vectors), "the reference vectors are not beside the project");
        List<String> lines = Files.readAllLines(vectors);
        assertThat(lines).isNotEmpty();
        for (String line : lines) {
            JsonNode vector = JSON.readTree(line);
            String args = String.join(" ", JSON.convertValue(vector.get("args"), String[].class));
            JsonNode plan = plan(args + " --json").json();
            vector.get("expect").properties().forEach(field -> {
                double expected = field.getValue().asDouble();
                assertThat(plan.get(field.getKey()).asDouble())
                        .as("%s of %s", field.getKey(), args)
                        .isCloseTo(expected, within(1e-9 * Math.abs(expected)));
            });
        }
    }

    @Test
    void printsThePapersExampleWithAChart() {
        assertThat(plan(PAPER).out())
                .contains("Liquidity premium  0.445 (1.78 ticks a lot)", "Horizon T*         46.15 s")
                .contains("   23.1    50    50  " + "#".repeat(20) + "\n");
    }

    @Test
    void aBookTypedIn32ndsIsAnsweredInThem() throws IOException {
        String note = "--side sell --qty 30 --tick 1/64 --bids 110'165x10,110-16x20 --asks 110'170x5 --volatility 6.5";

        assertThat(plan(note).out()).contains("Arrival price      110'167", "Sweep price        110'16.17");
        assertThat(plan(note + " --json").json().get("arrivalPrice").asDouble()).isEqualTo(110.5234375);
        assertThat(plan(note.replace("1/64", "0.25")).err()).contains("looks like 32nds, which need a tick of 1/32");
    }

    @Test
    void thePremiumKeepsItsDigitsAtAPriceOfManyTicks() throws IOException {
        Run run = plan("--side buy --qty 3 --tick 0.00001 --bids 99999.99999x1 --asks 100000x2,100000.00001x1"
                + " --volatility 750 --json");

        assertThat(run.json().get("liquidityPremiumTicks").asDouble()).isCloseTo(0.5 + 1.0 / 3, within(1e-12));
    }

    @Test
    void saysWhenTheSweepIsExtrapolatedAndTheHorizonCapped() {
        assertThat(plan(PAPER.replace("100", "5000")).out()).contains("extrapolated", "3600 s (capped");
    }

    @Test
    void takesNegativePricesAndLevelsInAnyOrderAndPerfectlyCorrelatedLegs() throws IOException {
        Run run = plan("--side buy --qty 10 --tick 0.05 --bids -1.3x5;-1.25X9 --asks -1.1x5,-1.15x5"
                + " --leg-volatility 750,750 --correlation 1 --json");

        JsonNode plan = run.json();
        assertThat(plan.get("sweepPrice").asDouble()).isEqualTo(-1.125);
        assertThat(plan.get("horizonSeconds").asDouble()).isEqualTo(1800);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --qty 100        | --qty 0                          | --qty must be from 1 to
            --tick 0.25      | --tick 0                         | --tick must be a number from
            --minutes 60     | --gamma NaN                      | --gamma must be a number from -1000000 to 1000000
            --minutes 60     | --slippage -1                    | --slippage must be a number from 0
            --minutes 60     | --hours-per-day 25               | --hours-per-day must be a number above 0 and at most 24
            --minutes 60     | --correlation 0.9                | give either --volatility, or
            --volatility 750 | --volatility 0                   | --volatility must be a number above 0
            --volatility 750 | --leg-volatility 1 --correlation 1 | must be two numbers
            --volatility 750 | --leg-volatility 1,2 --correlation 2 | --correlation must be a number from -1 to 1
            5000x18          | 5000.1x18                        | is not on a tick of 0.25
            5000x18          | 5000                             | is not PRICExSIZE
            4999.75x36       | 4999,75x36                       | is not PRICExSIZE
            5000x18          | 5000x0                           | needs a size above 0
            5000x18          | 4999.5x18                        | repeats a price
            5000.25x20       | 5000x20                          | the best bid, 5000, must be below the best ask, 5000
            """)
    void namesTheFlagAndTheCauseOfBadInput(String good, String bad, String message) {
        Run run = plan(PAPER.replace(good, bad));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }

    private static Run plan(String args) {
        return Run.of((Object[]) ("plan " + args).split(" ", -1));
    }
}
