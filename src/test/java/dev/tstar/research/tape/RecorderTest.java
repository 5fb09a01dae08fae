package dev.tstar.research.tape;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Side;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
    private static final List<Instrument> ES = List.of(Instrument.future("ES", Tapes.QUARTER, null, "EXCH"));
    private static final BookChange BID = new BookChange.Level(Side.BUY, -2, 10, 0);
    private static final BookChange ASK = new BookChange.Level(Side.SELL, 1, 5, 0);

    @TempDir
    Path folder;

    @Test
    void aRecordedOrderFeedReplaysToTheSameLevelsAfterEveryEvent() throws IOException {
        Random random = new Random(1);
        List<MarketEvent> feed = IntStream.range(0, 500)
                .mapToObj(i -> {
                    Side side = Side.values()[random.nextInt(2)];
                    return event(
                            i,
                            new BookChange.OrderGone("" + random.nextInt(30)),
                            new BookChange.Order(
                                    "" + random.nextInt(30),
                                    side,
                                    400 - side.sign() * random.nextLong(1, 5),
                                    random.nextLong(1, 9)));
                })
                .toList();
        Path file = folder.resolve("tapes/feed.csv");
        try (Recorder recorder = new Recorder(file, ES)) {
            feed.forEach(recorder::record);
        }

        assertThat(books(Tapes.events(file, Tapes.QUARTER))).isEqualTo(books(feed));
    }

    @Test
    void aRestartDropsATornRowAndStartsFromAnEmptyBook() throws IOException {
        Path file = folder.resolve("feed.csv");
        try (Recorder recorder = new Recorder(file, ES)) {
            recorder.record(event(0, BID, ASK));
        }
        Files.writeString(file, "2024-03-15T13:30:00.1Z,ES,bi", APPEND);
        try (Recorder recorder = new Recorder(file, ES)) {
            recorder.record(event(1, new BookChange.Trade(Side.SELL, -2, 1), new BookChange.Trade(null, 1, 2), ASK));
        }

        assertThat(Tapes.story(file))
                .containsExactly("clear, bid -2x10, ask 1x5", "clear, sell -2x1, trade 1x2, ask 1x5");
    }

    @Test
    void rowsReachTheFileWhileItIsStillRecording() throws IOException {
        Path file = folder.resolve("feed.csv");
        try (Recorder recorder = new Recorder(file, ES)) {
            recorder.record(event(0, BID));

            await().atMost(Duration.ofSeconds(60))
                    .until(() -> Files.readString(file).endsWith("ES,bid,-0.50,10\n"));
        }
    }

    @Test
    void leavesAnotherFileAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("limits.csv"), "client,symbol\n*,*");

        assertThatThrownBy(() -> new Recorder(file, ES)).hasMessageContaining("is not a recorded tape");
        assertThat(file).hasContent("client,symbol\n*,*");
    }

    private static MarketEvent event(int nanos, BookChange... changes) {
        return new MarketEvent(DbnFile.OPEN_NANOS + nanos, "ES", List.of(changes));
    }

    private static List<String> books(List<MarketEvent> events) {
        Book book = new Book();
        List<String> books = new ArrayList<>();
        for (MarketEvent event : events) {
            book.apply(event.changes());
            books.add(event.timeNanos() + " " + Tapes.top(book, 10, Tapes.QUARTER));
        }
        return books;
    }
}
