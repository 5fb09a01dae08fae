package dev.tstar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tstar.research.backtest.SyntheticTapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestCommandTest {
    @TempDir
    Path folder;

    private Path tape;

    @BeforeEach
    void record() throws IOException {
        tape = Files.writeString(folder.resolve("synthetic.csv"), SyntheticTapes.csv(SyntheticTapes.walk(1, 0, 150)));
    }

    @Test
    void aTimeOfDayIsOnTheTapesDate() throws IOException {
        JsonNode dated = backtest("--algos", "sweep", "--from", "2024-03-15T14:01:30Z", "--json")
                .json();

        assertThat(backtest("--algos", "sweep", "--from", "14:01:30", "--json")
                        .json()
                        .get("results"))
                .isEqualTo(dated.get("results"));
    }

    @Test
    void jsonHasOneResultForEachAlgoAndQuantity() throws IOException {
        Run run = backtest("--qty", "5,20", "--json");
        JsonNode results = run.json().get("results");

        assertThat(results.findValuesAsText("algo"))
                .hasSize(12)
                .startsWith("arrival", "sweep", "twap", "pov", "ac", "ac-piecewise");
        assertThat(results.get(0).fieldNames())
                .toIterable()
                .contains(
                        "qty",
                        "orders",
                        "filledShare",
                        "meanTicks",
                        "meanTicksCi95",
                        "sdTicks",
                        "p95Ticks",
                        "medianSeconds",
                        "passiveShare",
                        "messagesPerFill");
        assertThat(results.at("/0/meanTicks").asDouble())
                .isBetween(
                        results.at("/0/meanTicksCi95/0").asDouble(),
                        results.at("/0/meanTicksCi95/1").asDouble());
        assertThat(results.findValuesAsText("filledShare")).containsOnly("1");
        assertThat(run.json().get("twaps").findValuesAsText("algo")).contains("twap", "twap-6s");
        assertThat(run.err()).contains("100%");
    }

    @Test
    void strategyFlagsReachEveryAlgoButTheSweep() throws IOException {
        JsonNode resting = backtest("--algos", "twap", "--twaps", "none", "--qty", 20, "--json")
                .json();
        JsonNode capped = backtest(
                        "--algos",
                        "twap,sweep",
                        "--qty",
                        20,
                        "--passive",
                        "n",
                        "--participation-rate",
                        "0.02",
                        "--json")
                .json();

        assertThat(resting.at("/results/0/passiveShare").asDouble()).isPositive();
        assertThat(capped.at("/results/0/passiveShare").asDouble()).isZero();
        assertThat(capped.at("/results/0/filledShare").asDouble()).isLessThan(0.5);
        assertThat(capped.at("/results/1/filledShare").asDouble()).isEqualTo(1);
    }

    @Test
    void saysWhenTheTapeIsTooShallowForATrueSweep() {
        assertThat(backtest("--algos", "sweep", "--qty", "300,301").out())
                .contains("held less than 301 for 100% of orders")
                .doesNotContain("less than 300");
    }

    @Test
    void tuningKeysReachTheEngine() throws IOException {
        Run run =
                backtest("--algos", "twap", "--twaps", "none", "--qty", 20, "--tune", "PassiveMaxChildren=0", "--json");

        assertThat(run.json().at("/results/0/passiveShare").asDouble()).isZero();
    }

    @Test
    void writesThePageAndTheTables() {
        Path page = folder.resolve("study.html");
        Path table = folder.resolve("study.csv");
        Path orders = folder.resolve("orders.csv");

        Run run = backtest("--algos", "arrival,sweep", "--html", page, "--csv", table, "--orders-csv", orders);

        assertThat(run.out()).contains("ES in synthetic.csv", "4 starts, 20s apart");
        assertThat(page)
                .content()
                .contains("Cost against risk", "Position against target")
                .doesNotContain("NaN");
        assertThat(table).content().startsWith("algo,qty,meanTicks").hasLineCount(3);
        assertThat(orders).content().hasLineCount(1 + 4 * 2 * 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --qty              | 20,0                 | --qty '0'
            --qty              | ,                    | lists nothing
            --algos            | arival               | did you mean arrival
            --gamma            | NaN                  | --gamma 'NaN' must be a number from
            --tune             | PassiveMaxChildrn=1  | did you mean PassiveMaxChildren
            --twaps            | 10m                  | must be from 1ms to 30s
            --order-latency    | 5                    | is not a duration
            --refill-half-life | 0s                   | must be from 1ms
            --i-would-price    | 5000.1               | not a price in whole ticks
            --symbol           | NQ                   | it has ES
            --from             | 2024-03-15T15:00:00Z | no order of 30s fits
            --to               | 2024-03-15T13:00:00Z | before --to
            --html             | no/such/folder.html  | there is no folder
            """)
    void badInputIsNamed(String flag, String value, String message) {
        Run run = backtest(flag, value);

        assertThat(run).extracting(Run::status, Run::out).containsExactly(2, "");
        assertThat(run.err()).contains(message);
    }

    @Test
    void aNewcomerCanMakeATapeAndBacktestItAsTold() throws IOException {
        Run made = Run.of("make-tape", tape, "--minutes", 2);

        assertThat(made.out()).contains("tstar backtest " + tape + " --tick 0.25");
        assertThat(backtest("--algos", "arrival", "--json")
                        .json()
                        .at("/results/0/filledShare")
                        .asDouble())
                .isEqualTo(1);
    }

    @Test
    void aFlagOverridesItsPartOfThePessimisticSetting() throws IOException {
        JsonNode json = backtest("--algos", "sweep", "--pessimistic", "--feed-latency", "5ms", "--json")
                .json();

        assertThat(Stream.of(
                                "orderLatencySeconds",
                                "feedLatencySeconds",
                                "refillHalfLifeSeconds",
                                "lastingImpactTicks",
                                "stepAheadShare")
                        .map(key -> json.get(key).asDouble()))
                .containsExactly(0.05, 0.005, 60.0, 0.25, 1.0);
    }

    @Test
    void neverWritesOverItsOwnTape() {
        assertThat(backtest("--csv", tape).status()).isEqualTo(2);
        assertThat(tape).content().startsWith("time,symbol");
    }

    private Run backtest(Object... args) {
        return Run.of(Stream.concat(
                        Stream.of("backtest", tape, "--tick", "0.25", "--minutes", "0.5", "--every", "20s"),
                        Stream.of(args))
                .toArray());
    }
}
