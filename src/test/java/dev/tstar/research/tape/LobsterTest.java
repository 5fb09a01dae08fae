package dev.tstar.research.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LobsterTest {
    private static final String MESSAGES = """
            34200.5,1,11,10,1000000,1
            34201.25,4,7,5,1002500,-1
            34201.25,5,0,3,1001250,1
            34202,5,0,2,1000000,1
            """;
    private static final String FIRST_BOOK = "1002500,5,1000000,10,1005000,8,-9999999999,0\n";
    private static final String LATER_BOOK = "1005000,8,1000000,10,9999999999,0,-9999999999,0\n";

    @TempDir
    Path folder;

    @Test
    void eitherHalfOpensThePairInNewYorkTime() throws IOException {
        Path messages = write("message", MESSAGES);
        Path books = write("orderbook", FIRST_BOOK + LATER_BOOK.repeat(3));

        assertThat(Tapes.story(messages))
                .containsExactly("ask 401x5, ask 402x8, bid 400x10", "buy 401x5, ask 401x0", "trade 400x2");
        assertThat(Tape.open(books).file()).isEqualTo(messages);
        assertThat(Tapes.events(books, Tapes.QUARTER).get(0))
                .extracting(
                        MarketEvent::symbol,
                        event -> Nanos.toInstant(event.timeNanos()).toString())
                .containsExactly("ABC", "2024-03-15T13:30:00.500Z");
    }

    @Test
    void saysWhichHalfIsMissingOrShort() throws IOException {
        Path messages = write("message", MESSAGES);
        assertThatThrownBy(() -> Tape.open(messages))
                .hasMessageContaining("put ABC_2024-03-15_0_1_orderbook_2.csv beside it");

        write("orderbook", FIRST_BOOK + LATER_BOOK);
        assertThatThrownBy(() -> Tapes.story(messages)).hasMessageContaining("orderbook_2.csv:2: the file ends here");
    }

    @Test
    void aRenamedFileHasLostItsSymbolAndDay() {
        assertThatThrownBy(() -> Tape.open(Files.writeString(folder.resolve("data.csv"), MESSAGES)))
                .hasMessageContaining("must keep their names");
    }

    private Path write(String half, String text) throws IOException {
        return Files.writeString(folder.resolve("ABC_2024-03-15_0_1_" + half + "_2.csv"), text);
    }
}
