package dev.tstar.research.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.Iterables;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Vendors' own files, which may not be redistributed and so lie outside the project. */
class RealTapesTest {
    private static final Path DATA = Path.of("../shared/data");

    @BeforeEach
    void needsTheData() {
        assumeTrue(Files.isDirectory(DATA), "the recorded markets are not beside the project");
    }

    @Test
    void theEsBookMatchesAnIndependentRebuild() {
        List<MarketEvent> events = Tapes.events(DATA.resolve("esh4-20231225.mbo.dbn.zst"), Tapes.QUARTER);

        assertThat(bookAt("23:10", events)).isEqualTo("4807x26 4806.75x36 4806.5x33 / 4807.5x35 4807.75x34 4808x55");
        assertThat(bookAt("23:30", events)).isEqualTo("4810.25x49 4810x51 4809.75x45 / 4810.5x20 4810.75x149 4811x133");
        assertThat(bookAt("23:50", events)).isEqualTo("4809.5x8 4809.25x52 4809x77 / 4809.75x52 4810x52 4810.25x66");
        assertThat(events.get(0).changes())
                .as("a clear and the opening snapshot")
                .hasSize(1 + 8_725);
        assertThat(tradeSizes(events).summaryStatistics())
                .extracting("count", "sum")
                .containsExactly(2_973L, 9_892L);
        assertThat(events)
                .as("no trade is parted from its effect")
                .noneMatch(event -> Iterables.getLast(event.changes()) instanceof BookChange.Trade);
    }

    @Test
    void ordersRebuildTheLevelsThatSomeoneElseBuiltFromThem() {
        TickSize cent = TickSize.of("0.01");
        List<MarketEvent> orders = Tapes.events(DATA.resolve("arl-20250717.mbo.csv.gz"), cent);
        List<MarketEvent> levels = Tapes.events(DATA.resolve("arl-20250717.mbp-10.csv.gz"), cent);

        assertThat(Tapes.top(Tapes.book(orders), 10, cent)).isEqualTo(Tapes.top(Tapes.book(levels), 10, cent));
    }

    @Test
    void tradesFoundInSnapshotsAddUpToTheRiseInTheVenuesOwnVolume() {
        assertThat(tradeSizes(Tapes.events(DATA.resolve("rofex-20201009.log"), Map.of("RFX20Dic20", TickSize.of("5"))))
                        .sum())
                .isEqualTo(1_307 - 855);
    }

    @ParameterizedTest
    @CsvSource({
        "esm4-20240508-2s.mbo.dbn.zst, ESM4, 0.25",
        "esu4-20240701-4min.mbp-1.dbn.zst, ESU4, 0.25",
        "esh1-2records.mbp-10.dbn.zst, ESH1, 0.25",
        "MSFT_2012-06-21_34200000_37800000_message_50.csv, MSFT, 0.01",
        "a50-20140109.csv.gz, A50, 5",
        "apples-20200804.csv.gz, AP101, 1",
        "btcusd-perp-20240808.csv.gz, BTCUSD_PERP, 0.1",
        "es-options-20200106.csv.gz, ESH0 C3250, 0.05"
    })
    void endsWithABook(String file, String symbol, String tick) {
        List<MarketEvent> events = Tapes.events(DATA.resolve(file), Map.of(symbol, TickSize.of(tick)));

        assertThat(Tapes.book(events).isTwoSided()).isTrue();
        assertThat(events).extracting(MarketEvent::timeNanos).isSorted();
    }

    @ParameterizedTest
    @CsvSource({
        "esm4.definition.dbn.zst, its schema is definition",
        "cme-mdf-20130715.fix, no snapshot",
        "es-options-20200106.instruments.csv, not a tape"
    })
    void saysWhyItHoldsNoBook(String file, String reason) {
        assertThatThrownBy(() -> Tape.open(DATA.resolve(file)).symbol(null)).hasMessageContaining(reason);
    }

    private static String bookAt(String time, List<MarketEvent> events) {
        long nanos = Nanos.of(Instant.parse("2023-12-25T" + time + ":00Z"));
        return Tapes.top(
                Tapes.book(events.stream()
                        .filter(event -> event.timeNanos() <= nanos)
                        .toList()),
                3,
                Tapes.QUARTER);
    }

    private static LongStream tradeSizes(List<MarketEvent> events) {
        return events.stream()
                .flatMap(event -> event.changes().stream())
                .filter(BookChange.Trade.class::isInstance)
                .mapToLong(change -> ((BookChange.Trade) change).size());
    }
}
