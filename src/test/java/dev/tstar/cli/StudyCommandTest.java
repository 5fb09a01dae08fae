package dev.tstar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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

class StudyCommandTest {
    private static final String HEADER = "name,tapes,symbol,tick,qty,every,from,to\n";

    @TempDir
    Path folder;

    @BeforeEach
    void record() throws IOException {
        Files.createDirectory(folder.resolve("tapes"));
        Files.writeString(folder.resolve("tapes/day (1).csv"), SyntheticTapes.csv(SyntheticTapes.walk(1, 0, 150)));
        Files.writeString(
                folder.resolve("tapes/day (2).csv"), SyntheticTapes.csv(SyntheticTapes.walk(2, 1_000, 1_150)));
        Files.writeString(
                folder.resolve("other.csv"),
                SyntheticTapes.csv(SyntheticTapes.walk(3, 0, 150)).replace(",ES,", ",NQ,"));
    }

    @Test
    void eachMarketHasTheFiguresOfItsOwnBacktestAndThePooledRatioIsTheirGeometricMean() throws IOException {
        JsonNode json = study(
                        "Two days,tapes/day (?).csv,ES,0.25,20,20s,,\n,other.csv,NQ,1/4,,30s,,", "--qty", 40, "--json")
                .json();
        JsonNode alone = Run.of(
                        "backtest",
                        folder.resolve("other.csv"),
                        "--tick",
                        "0.25",
                        "--minutes",
                        "0.5",
                        "--every",
                        "30s",
                        "--qty",
                        40,
                        "--algos",
                        "arrival",
                        "--tune",
                        "Placement=basic",
                        "--json")
                .json();

        assertThat(json.at("/markets/0/starts").asInt()).isEqualTo(8);
        assertThat(json.at("/markets/1/name").asText()).isEqualTo("NQ 40");
        assertThat(json.at("/markets/1/basicScore")).isEqualTo(alone.at("/results/0/score"));
        assertThat(json.at("/markets/1/score")).isNotEqualTo(alone.at("/results/0/score"));
        assertThat(json.at("/pooled/toBasic/ratio").asDouble())
                .isCloseTo(
                        Math.sqrt(json.at("/markets/0/toBasic").asDouble()
                                * json.at("/markets/1/toBasic").asDouble()),
                        within(1e-5))
                .isBetween(
                        json.at("/pooled/toBasic/ratioCi95/0").asDouble(),
                        json.at("/pooled/toBasic/ratioCi95/1").asDouble());
    }

    @Test
    void basicPlacementIsItsOwnYardstick() throws IOException {
        JsonNode json = study("A,other.csv,,0.25,20,30s,,", "--tune", "Placement=basic", "--json")
                .json();

        assertThat(json.at("/pooled/toBasic/ratio").asDouble()).isEqualTo(1);
        assertThat(json.at("/pooled/toBestTwap/ratio")).isEqualTo(json.at("/pooled/basicToBestBasicTwap/ratio"));
    }

    @Test
    void aMarketsNameStaysTextOnThePageAndInTheTable() throws IOException {
        Path page = folder.resolve("study.html");
        Path table = folder.resolve("out.csv");

        Run run = study("=<b>A,other.csv,,0.25,20,30s,,", "--html", page, "--csv", table);

        assertThat(run.out()).contains("=<b>A", "Arrival / best TWAP");
        assertThat(page).content().contains("=&lt;b&gt;A").doesNotContain("<b>", "NaN");
        assertThat(table)
                .content()
                .startsWith("name,symbol,qty")
                .contains("'=<b>A")
                .hasLineCount(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,none*.csv,,0.25,20,,,                                   | study.csv:2: tapes 'none*.csv' names no file
            A,gone/a.csv,,0.25,20,,,                                  | there is no folder
            A,other.csv,,0,20,,,                                      | study.csv:2: tick '0'
            A,other.csv,,0.25,0,,,                                    | study.csv:2: qty '0'
            A,other.csv,,0.25,20,1ms,,                                | study.csv:2: every '1ms' must be from
            A,other.csv,,0.25,20,,2024-03-16T00:00Z,2024-03-15T00:00Z | from must be before to
            A,other.csv,ES,0.25,20,,,                                 | it has NQ
            A,other.csv,,0.25,20,,,~A,other.csv,,0.25,30,,,           | study.csv:3: 'A' is listed twice
            ~                                                         | lists no markets
            """)
    void aBadRowIsNamed(String rows, String message) throws IOException {
        Run run = study(rows.replace('~', '\n'));

        assertThat(run).extracting(Run::status, Run::out).containsExactly(2, "");
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({"--tick, 1, not for --study", "--algos, twap, must include arrival"})
    void aFlagThatAStudyCannotUseIsRefused(String flag, String value, String message) throws IOException {
        assertThat(study("A,other.csv,,0.25,20,,,", flag, value).err()).contains(message);
    }

    private Run study(String rows, Object... args) throws IOException {
        Path file = Files.writeString(folder.resolve("study.csv"), HEADER + rows + "\n");
        return Run.of(Stream.concat(Stream.of("backtest", "--study", file, "--minutes", "0.5"), Stream.of(args))
                .toArray());
    }
}
