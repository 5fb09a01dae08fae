package dev.tstar.research.sim.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimCommandTest {
    @TempDir
    Path folder;

    private Path tape;

    @BeforeEach
    void recordATapeThatIsGarbledFarDown() throws IOException {
        new SimFixture(folder);
        String sound = IntStream.range(0, 50)
                .mapToObj(second ->
                        String.format(Locale.ROOT, "2026-01-05T15:00:%02dZ,ESH6,bid,99,%d\n", second, second + 1))
                .collect(Collectors.joining());
        tape = Files.writeString(
                folder.resolve("tape.csv"),
                "time,symbol,kind,price,size\n" + sound + "2026-01-05T15:01:00Z,ESH6,bid,ninety,1\n");
    }

    @Test
    void replaysUnderAConfiguredNameAndStopsAtTheBadLine() {
        Run run = Run.of(
                "sim",
                "--config",
                folder,
                "--tape",
                tape,
                "--symbol",
                "ESH6",
                "--as",
                "ES",
                "--from",
                "2026-01-05T15:00:01Z",
                "--speed",
                1000);

        assertThat(run.out())
                .contains("as ES from 2026-01-05T15:00:01Z", "for venue TSTAR->EXCH", "for marketdata TSTAR->FEED");
        assertThat(run.err()).contains("keeps real time", "tape.csv:52");
        assertThat(run.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --speed 0                                      | --speed '0' must be from 0.001 to 10000
            --symbol ES                                    | need --tape
            --from noon                                    | --from 'noon' is not a time
            --scenario nowhere.cfg                         | nowhere.cfg: no such file
            --tape TAPE --symbol ESH6                      | 'ESH6' is not in instruments.csv
            --tape TAPE --symbol ESH6 --as EZ              | --as 'EZ' is not in instruments.csv
            --tape TAPE --symbol ESH6 --as ES --tick 0.5   | ES is configured with 0.25
            """)
    void namesWhatIsWrongWithItsFlags(String flags, String complaint) {
        Stream<Object> given = Stream.of(flags.split(" ")).map(flag -> flag.equals("TAPE") ? tape : flag);

        Run run = Run.of(
                Stream.concat(Stream.of("sim", "--config", folder), given).toArray());

        assertThat(run.err()).contains(complaint);
        assertThat(run.status()).isEqualTo(2);
    }
}
