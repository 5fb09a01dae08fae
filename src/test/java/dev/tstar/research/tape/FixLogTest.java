package dev.tstar.research.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FixLogTest {
    private static final String SNAPSHOT = message("W", "55=ES|268=2|269=0|270=100|271=10|269=1|270=100.25|271=5");
    private static final String UPDATE =
            message("X", "268=2|279=0|269=2|55=ES|270=100.25|271=2|2446=1|279=1|269=1|270=100.25|271=3");
    private static final List<String> STORY = List.of("bid 400x10, ask 401x5", "buy 401x2, ask 401x3");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"\u0001", "|", " | ", "^A", "^", "<SOH>", "\\001", ";", " "})
    void findsMessagesAmongALoggersOwnText(String delimiter) throws IOException {
        String log = "started; waiting for 35=W from FEED\n"
                + Stream.of(SNAPSHOT, message("0", "112=x"), UPDATE)
                        .map(message -> "2024-03-15 08:30:00,001 INFO <- (" + message.replace("|", delimiter) + ")\n")
                        .collect(Collectors.joining());

        assertThat(Tapes.story(write(log))).isEqualTo(STORY);
    }

    @Test
    void readsACaptureWithNoLineEndsHoweverLong() throws IOException {
        String wire = SNAPSHOT + message("0", "112=" + "x".repeat(500)).repeat(3000) + UPDATE;

        assertThat(Tapes.story(write(wire.replace('|', '\u0001')))).isEqualTo(STORY);
    }

    @Test
    void readsCmesTimesAndNames() throws IOException {
        Path log = write(SNAPSHOT.replace("8=FIX.4.4", "1128=9")
                .replace("20240315-13:30:00.250", "20240315133000250")
                .replace("55=ES", "48=1|107=GE Z4"));

        assertThat(Tapes.events(log, Tapes.QUARTER))
                .extracting(MarketEvent::symbol, MarketEvent::timeNanos)
                .containsExactly(tuple("GE Z4", DbnFile.OPEN_NANOS + 250 * Nanos.MILLISECOND));
    }

    @Test
    void aTradeRepeatedInSnapshotsOrResentCountsOnce() throws IOException {
        String book = "55=ES|268=3|269=0|270=100|271=10|269=1|270=100.25|271=5|269=2|270=100|271=1|273=";

        assertThat(Tapes.story(write(
                        message("W", book + "13:00:00"),
                        message("W", book + "13:30:00"),
                        message("W", book + "13:30:00"),
                        UPDATE.replace("49=", "43=Y|49="))))
                .containsExactly(STORY.get(0), "trade 400x1");
    }

    @Test
    void followsOrdersByTheirIds() throws IOException {
        assertThat(Tapes.story(write(
                        message("W", "55=ES|268=2|269=0|278=a|270=100|271=10|269=1|278=b|270=100.25|271=5"),
                        message("X", "268=2|279=1|278=a|271=4|279=2|278=b"))))
                .containsExactly("clear, #a bid 400x10, #b ask 401x5", "#a bid 400x4, #b gone");
    }

    @Test
    void followsLevelsByPositionAndDropsWhatIsPushedOut() throws IOException {
        Path log = write(
                message("W", "55=ES|264=2|268=3|269=0|270=100|271=1|269=0|270=99.75|271=2|269=1|270=101|271=5"),
                message("X", "268=1|279=0|269=0|55=ES|270=100.25|271=3|1023=1"),
                message(
                        "X",
                        "268=3|279=1|269=0|55=ES|271=9|1023=2|279=2|269=0|1023=1|279=0|269=0|276=K|270=100.5|271=7|1023=1"));

        assertThat(Tapes.top(Tapes.book(Tapes.events(log, Tapes.QUARTER)), 5, Tapes.QUARTER))
                .isEqualTo("100x9 / 101x5");
    }

    @Test
    void aGapVoidsTheBookUntilTheNextSnapshot() throws IOException {
        String bid = "268=1|279=1|269=0|55=ES|270=100|271=%d|83=%<d";

        assertThat(Tapes.story(write(
                        SNAPSHOT,
                        message("X", bid.formatted(7)),
                        message("X", bid.formatted(9)),
                        message("X", bid.formatted(10)),
                        SNAPSHOT)))
                .containsExactly(STORY.get(0), "bid 400x7", "clear", STORY.get(0));
        assertThatThrownBy(() -> Tapes.story(write(message("X", bid.formatted(7)))))
                .hasMessageContaining("holds no book: it has updates from the middle of a session");
    }

    @Test
    void keepsTheLiveFeedsRules() throws IOException {
        Path log = write(
                message("W", "55=ES|48=111|264=1|893=N|268=1|269=0|270=100|271=10"),
                message("W", "55=ES|48=111|264=1|893=Y|268=1|269=1|270=100.5|271=5"),
                message("X", "268=2|279=0|269=2|48=111|270=100|271=900|828=1|279=2|269=0|55=ES|48=222|270=100"),
                message("X", "268=1|279=0|269=0|48=111|270=100.25|271=3"),
                message("X", "268=1|279=2|269=0|55=ES|270=99|290=1"));

        assertThat(Tapes.story(Tapes.events(log, Map.of("ES", Tapes.QUARTER))))
                .containsExactly("bid 400x10, ask 402x5", "bid 401x3, bid 400x0", "clear");
    }

    @Test
    void namesTheLineOfADamagedMessage() {
        assertThatThrownBy(() -> Tapes.story(write(SNAPSHOT, UPDATE.substring(0, UPDATE.length() - 8))))
                .hasMessageContaining("fix.log:2: the message is cut short");
        assertThatThrownBy(() -> Tapes.story(write(SNAPSHOT, UPDATE.replace("268=2", "268=3"))))
                .hasMessageContaining("fix.log:2: NoMDEntries(268) says 3 entries, but there are 2");
        assertThatThrownBy(() -> Tapes.story(write(SNAPSHOT, UPDATE.replace("271=3", "271=?"))))
                .hasMessageContaining("fix.log:2: MDEntrySize(271) is not a whole number");
    }

    @Test
    void aLogOfOrdersHoldsNoBook() {
        assertThatThrownBy(() -> Tapes.story(write(message("D", "11=1|55=ES")))).hasMessageContaining("holds no book");
    }

    private static String message(String type, String body) {
        return "8=FIX.4.4|9=99|35=" + type + "|49=FEED|52=20240315-13:30:00.250|" + body + "|10=000|";
    }

    private Path write(String... lines) throws IOException {
        return Files.writeString(folder.resolve("fix.log"), String.join("\n", lines));
    }
}
