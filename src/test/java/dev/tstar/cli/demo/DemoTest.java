package dev.tstar.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoTest {
    @Test
    void theDemoFillsAnOrderOverFixAndComparesItWithASweep() {
        CommandRun run = CommandRun.of("demo", "--speed 100 --qty 100");

        assertThat(run.status()).as(run.err()).isZero();
        // Passive fills may finish the order ahead of its target.
        assertThat(run.err()).containsPattern("filled 100/100  target +\\d+  T\\* +\\d+");
        assertThat(run.out())
                .contains("Filled 100 of 100", "Arrival (the mid)", "A sweep at arrival", "than the sweep");
    }

    @Test
    void theBasketFillsInStepAndIsCostedInMoney() throws IOException {
        JsonNode result = CommandRun.of("demo", "--basket --speed 100 --qty 40 --minutes 0.5 --json")
                .json();
        JsonNode bought = result.at("/legs/0");

        assertThat(result.get("legs").findValuesAsText("filledQty")).containsExactly("40", "40");
        assertThat(result.get("mostLegging").asDouble()).isLessThan(0.1 + 1e-9);
        assertThat(bought.get("costMoney").asDouble())
                .isCloseTo(
                        40
                                * 50
                                * (bought.get("avgPrice").asDouble()
                                        - bought.get("arrivalPrice").asDouble()),
                        within(1e-4));
    }

    @Test
    void onTheRealBookAnOrderSeesItsOwnMarketTimeEvenAtASpeedThatTheMachineCannotKeep() throws IOException {
        Path tape = Path.of("../shared/data/esh4-20231225.mbo.dbn.zst");
        assumeTrue(Files.exists(tape), "the ES tape is not in ../shared");

        JsonNode result = CommandRun.of(
                        "demo",
                        "--symbol ESH4 --tick 0.25 --from 2023-12-25T23:30:00Z --speed 1000 --side sell --qty 100 --json --tape",
                        tape.toString())
                .json();

        assertThat(result.get("status").asText()).isEqualTo("filled");
        assertThat(result.get("filledQty").asInt()).isEqualTo(100);
        assertThat(result.get("startTime").asText()).isEqualTo("2023-12-25T23:30:00Z");
        assertThat(result.get("arrivalPrice").asDouble()).isEqualTo(4810.375);
        assertThat(result.get("sweepPrice").asDouble()).isEqualTo((49 * 4810.25 + 51 * 4810) / 100);
        assertThat(result.get("slippageTicks").asDouble())
                .isCloseTo((4810.375 - result.get("avgPrice").asDouble()) / 0.25, within(1e-5));
        assertThat(result.get("children").asInt()).isPositive();
        assertThat(result.get("marketSeconds").asDouble()).isBetween(30.0, 302.0);
    }

    @Test
    void anOrderOnABookThatNeverUncrossesExpiresAndTheDemoFails(@TempDir Path folder) throws IOException {
        Path tape = Files.writeString(folder.resolve("synthetic.csv"), """
                time,symbol,kind,price,size
                2030-01-01T10:00:00Z,X,bid,101,5
                2030-01-01T10:00:00Z,X,ask,100,5
                2030-01-01T11:00:00Z,X,ask,100,6
                """);

        CommandRun run = CommandRun.of(
                "demo", "--tick 1 --from 2030-01-01T10:00:01Z --speed 100 --minutes 0.5 --tape", tape.toString());

        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.out()).contains("Ended with 0 of 200");
    }

    @ParameterizedTest
    @CsvSource({
        "--speed 0, --speed '0' must be from",
        "--qty 1.5, --qty '1.5'",
        "--symbol CL, must be one of ES",
        "--tick 1, --tick needs --tape",
        "--tape x.csv, --tape needs --tick",
        "--tape x.csv --tick 1, x.csv"
    })
    void aMistakeIsNamedBeforeAnythingStarts(String flags, String message) {
        CommandRun run = CommandRun.of("demo", flags);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message).hasLineCount(1);
    }
}
