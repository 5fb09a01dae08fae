package dev.tstar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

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

/** Backtests with an instruments file. ES and NQ have the same book, on a tape each. */
class BacktestMarketsTest {
    @TempDir
    Path folder;

    private Path instruments;
    private Path es;
    private Path nq;

    @BeforeEach
    void record() throws IOException {
        instruments = write(
                "instruments.csv",
                "symbol,tick_size,multiplier,currency~ES,0.25,40,USD~NQ,0.25,20,~YM,0.25,5,USD~FESX,1,10,EUR");
        es = write("es.csv", SyntheticTapes.csv(SyntheticTapes.walk(1, 0, 150)));
        nq = write("nq.csv", Files.readString(es).replace(",ES,", ",NQ,"));
    }

    @Test
    void aBasketsCostIsTheMoneyForOneUnitOfItsRatios() throws IOException {
        JsonNode results = backtest(es, nq, "--legs", "ES:buy:1,NQ:sell:2", "--qty", 10, "--twaps", "none", "--json")
                .json()
                .get("results");

        assertThat(results.findValuesAsText("algo")).containsExactly("basket", "independent", "twap", "sweep");
        assertThat(results.findValuesAsText("filledShare")).containsOnly("1");
        // One ES pays half a tick of 10. Each NQ takes two levels, and so pays a whole tick of 5.
        assertThat(results.at("/3/meanMoney").asDouble()).isEqualTo(15);
        assertThat(results.at("/3/sdMoney").asDouble()).isZero();
        assertThat(results.at("/0/sdMoney").asDouble())
                .isLessThan(results.at("/1/sdMoney").asDouble());
    }

    @Test
    void earlyFillsDoNotHurryABasketThroughItsSchedule() throws IOException {
        JsonNode twap = Run.of(
                        "backtest",
                        es,
                        nq,
                        "--instruments",
                        instruments,
                        "--legs",
                        "ES:buy,NQ:sell",
                        "--qty",
                        40,
                        "--minutes",
                        2,
                        "--algos",
                        "twap",
                        "--twaps",
                        "none",
                        "--json")
                .json()
                .at("/results/0");

        assertThat(twap.get("passiveShare").asDouble()).isPositive();
        assertThat(twap.get("medianSeconds").asDouble()).isGreaterThan(0.7 * 120);
    }

    @Test
    void legsStartOnlyWhereEveryOneHasATape() throws IOException {
        write("nq.csv", SyntheticTapes.csv(SyntheticTapes.walk(1, 80, 300)).replace(",ES,", ",NQ,"));
        JsonNode json = backtest(es, nq, "--legs", "ES:buy,NQ:sell", "--algos", "sweep", "--json")
                .json();

        assertThat(json.get("from").asText()).isEqualTo("2024-03-15T14:01:40Z");
        assertThat(json.get("to").asText()).isEqualTo("2024-03-15T14:02:30Z");
    }

    @Test
    void theWindowsVwapIsABenchmarkForEveryAlgo() throws IOException {
        JsonNode results = backtest(es, "--algos", "vwap,sweep", "--qty", 10, "--json")
                .json()
                .get("results");

        // A buy and its sell see the same move, which cancels in the mean.
        assertThat(results.at("/1/vwapSlippageTicks").asDouble()).isCloseTo(0.5, within(1e-6));
        assertThat(results.at("/0/trackingErrorTicks").asDouble())
                .isLessThan(results.at("/1/trackingErrorTicks").asDouble());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--legs|ES:buy,ES:sell|twice",
                "--legs|ES:buy,CL:sell|is not in",
                "--legs|ES:buy,YM:sell|no tape has the leg YM",
                "--legs|ES:buy,FESX:sell|cannot be added up",
                "--algos|independent|needs --legs",
                "--tick|0.25|leave those flags out"
            })
    void saysWhatIsWrong(String flag, String value, String message) {
        Run run = backtest(es, flag, value);

        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains(message);
    }

    @Test
    void aTwapSpansTheLunchBreakOfARecordedDay() throws IOException {
        Path tape = Path.of("../shared/data/markets/IF2101-20210104.csv.gz");
        assumeTrue(Files.exists(tape), "the recorded markets are not in ../shared");
        write("instruments.csv", "symbol,tick_size,calendar~IF2101,0.2,CFFEX");
        write(
                "calendars.csv",
                "calendar,zone,days,open,close~CFFEX,Asia/Shanghai,Mon-Fri,09:30,11:30~CFFEX,Asia/Shanghai,Mon-Fri,13:00,15:00");

        JsonNode json = Run.of(
                        "backtest",
                        tape,
                        "--instruments",
                        instruments,
                        "--algos",
                        "twap",
                        "--twaps",
                        "none",
                        "--passive",
                        "N",
                        "--qty",
                        60,
                        "--minutes",
                        10,
                        "--every",
                        "1h",
                        "--warm-up",
                        "1m",
                        "--from",
                        "2021-01-04T03:25:00Z",
                        "--to",
                        "2021-01-04T05:10:00Z",
                        "--json")
                .json();

        assertThat(json.get("starts").asInt()).isEqualTo(1);
        assertThat(json.at("/skipped/closed").asInt()).isEqualTo(1);
        assertThat(json.at("/results/0/filledShare").asDouble()).isEqualTo(1);
        // Ten minutes of trading and the break, less the 5 s by which the last lot is early. A burst would end sooner.
        assertThat(json.at("/results/0/medianSeconds").asDouble()).isCloseTo(600 + 5402 - 5, within(2.0));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    }

    private Run backtest(Object... args) {
        return Run.of(Stream.concat(
                        Stream.of("backtest", "--instruments", instruments, "--minutes", "0.5", "--every", "20s"),
                        Stream.of(args))
                .toArray());
    }
}
