package dev.tstar.research.tape;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainTapeTest {
    private static final String TAPE = """
            time,symbol,kind,price,size
            2024-03-15T13:30:00Z,ES,bid,100,10
            2024-03-15T13:30:00.000Z,ES,ask,100.25,7
            2024-03-15T13:30:01.5Z,ES,buy,100.25,7
            2024-03-15T13:30:01.5Z,ES,ask,100.25,0
            2024-03-15T13:30:02Z,ES,clear,,
            """;
    private static final List<String> STORY = List.of("bid 400x10, ask 401x7", "buy 401x7, ask 401x0", "clear");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"none", "gzip", "zstd"})
    void rowsWithOneTimeAreOneEventHoweverTheFileIsPacked(String compression) throws IOException {
        Path file = Files.write(folder.resolve("tape.bin"), Tapes.pack(compression, TAPE));

        assertThat(Tapes.story(file)).isEqualTo(STORY);
        assertThat(Nanos.toInstant(Tapes.events(file, Tapes.QUARTER).get(1).timeNanos()))
                .isEqualTo("2024-03-15T13:30:01.5Z");
    }

    @Test
    void pricesMayBeIn32ndsOnlyIfTheTickIs() throws IOException {
        Path file = Files.writeString(folder.resolve("tape.csv"), """
                time,symbol,kind,price,size
                2024-03-15T13:30:00Z,ES,bid,110'005,10
                2024-03-15T13:30:00Z,ES,ask,110-01,7
                """);

        assertThat(Tapes.story(Tapes.events(file, TickSize.of("0.015625")))).containsExactly("bid 7041x10, ask 7042x7");
        assertThatThrownBy(() -> Tapes.story(file))
                .hasMessageContaining("tape.csv:2: price '110'005' could be 110005 or");
    }

    @Test
    void tooManySymbolsAreRefused() throws IOException {
        Path file = Files.writeString(
                folder.resolve("tape.csv"),
                IntStream.rangeClosed(0, 100_000)
                        .mapToObj(i -> "t,S" + i + ",bid,1,1\n")
                        .collect(Collectors.joining("", "time,symbol,kind,price,size\n", "")));

        assertThatThrownBy(Tape.open(file)::symbols)
                .hasMessageContaining("tape.csv:100002: the tape has over 100000 symbols");
    }

    @Test
    void aTapeSavedByAEuropeanSpreadsheetIsTheSameTape() throws IOException {
        String saved = "ES, Friday;;;;\n"
                + TAPE.replace(',', ';')
                        .replace('.', ',')
                        .replace("kind", "Kind")
                        .replace("\n", "\r\n");

        assertThat(Tapes.events(Files.writeString(folder.resolve("saved.csv"), saved, UTF_16), Tapes.QUARTER))
                .isEqualTo(Tapes.events(write(TAPE), Tapes.QUARTER));
    }

    @Test
    void severalSymbolsAreReadAtOnceEachInItsOwnTicks() throws IOException {
        Path file = write(TAPE + "2024-03-15T13:30:02Z,SPREAD,bid,-0.15,3\n2024-03-15T13:30:02Z,OTHER,bid,0.001,3\n");

        assertThat(Tapes.story(Tapes.events(file, Map.of("ES", Tapes.QUARTER, "SPREAD", TickSize.of("0.05")))))
                .endsWith("clear", "bid -3x3");
        assertThat(Tape.open(file).symbols()).containsExactly("ES", "SPREAD", "OTHER");
        assertThatThrownBy(() -> Tape.open(file).symbol(null))
                .hasMessageEndingWith("choose one with --symbol: ES, SPREAD, OTHER");
        assertThatThrownBy(() -> Tape.open(file).symbol("NQ"))
                .hasMessageEndingWith("has no 'NQ'; it has ES, SPREAD, OTHER");
        assertThatThrownBy(() -> Tapes.events(file, Map.of("NQ", Tapes.QUARTER)))
                .hasMessageContaining("has no 'NQ'");
        assertThatThrownBy(() -> Tapes.events(file, Map.of("SPREAD", TickSize.of("0.05"))))
                .hasMessageContaining("holds no book for SPREAD");
    }

    @Test
    void aClockThatStepsBackALittleDoesNotTakeTimeWithIt() throws IOException {
        assertThat(Tapes.events(write(TAPE + "2024-03-15T13:30:01.9Z,ES,bid,100,1\n"), Tapes.QUARTER))
                .hasSize(4)
                .extracting(MarketEvent::timeNanos)
                .isSorted();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2024-03-15T13:30:03Z,ES,bid,100.1,1 | the price 100.1 of ES is not a multiple of the tick, 0.25
            2024-03-15T13:30:03Z,ES,bid,1e40,1 | is too large for a tick of 0.25
            2024-03-15T13:30:03Z,ES,bid,100,-1 | size '-1' must be a whole number
            2024-03-15T13:30:03Z,ES,bod,100,1 | kind 'bod' is not one of
            2024-03-15T13:30:03Z,ES,bid,10 | size is missing: the row is cut short
            2024-03-15T13:30:03Z,E | kind is missing: the row is cut short
            2024-03-15T13:00:00Z,ES,bid,100,1 | time goes back
            2024-03-16,ES,bid,100,1 | has no time of day
            """)
    void namesTheLineOfABadRow(String row, String message) {
        assertThatThrownBy(() -> Tapes.story(write(TAPE + row)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("tape.csv:7: ", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd"})
    void aPackedTapeCutShortSaysWhere(String compression) throws IOException {
        String rows = IntStream.range(0, 20_000)
                .mapToObj(i -> "2024-03-15T13:30:03Z,ES,bid,100," + i + "\n")
                .collect(Collectors.joining());
        byte[] whole = Tapes.pack(compression, TAPE + rows);
        Path file = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length * 3 / 4));

        assertThatThrownBy(() -> Tapes.story(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageFindingMatch("cut:\\d{4,5}: the file is");
    }

    @Test
    void saysWhyAFileIsNoTape() {
        assertThatThrownBy(() -> Tape.open(folder.resolve("none"))).hasMessageEndingWith("no such file");
        assertThatThrownBy(() -> Tape.open(folder)).hasMessageContaining("a folder");
        assertThatThrownBy(() -> Tape.open(write(""))).hasMessageEndingWith("the file is empty");
        assertThatThrownBy(() -> Tape.open(write("Dear desk,\n"))).hasMessageContaining("not a tape");
        assertThatThrownBy(() -> Tape.open(write("time,symbol,kind,px,size\n"))).hasMessageContaining("not a tape");
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("tape.csv"), text);
    }
}
