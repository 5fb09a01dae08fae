package dev.tstar.research.tape;

import static dev.tstar.research.tape.DbnFile.LAST;
import static dev.tstar.research.tape.DbnFile.SNAPSHOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tstar.core.market.MarketEvent;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabentoTest {
    private static final String OPENING = "clear, #1 bid 400x10, #2 ask 401x5";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1,none", "2,gzip", "3,zstd"})
    void anUnflaggedSnapshotIsOneEventAndATradeComesWithTheCancelThatItCauses(int version, String compression)
            throws IOException {
        DbnFile dbn = opening(version)
                .order(1000, "TB", 9, 401, 5, 0)
                .order(1000, "FA", 2, 401, 5, 0)
                .order(1007, "CA", 2, 401, 5, LAST);
        Path file = write(Tapes.pack(compression, dbn.bytes()));

        assertThat(Tape.open(file).symbols()).containsExactly("ES");
        assertThat(Tapes.story(file)).containsExactly(OPENING, "buy 401x5, #2 gone");
        assertThat(Tapes.events(file, Tapes.QUARTER).get(1).timeNanos()).isEqualTo(DbnFile.OPEN_NANOS + 1_007_000);
    }

    @Test
    void aGapEmptiesABookOfOrdersUntilTheNextSnapshot() throws IOException {
        DbnFile dbn = opening(2)
                .order(1000, "AB", 3, 399, 1, LAST | DbnFile.MAYBE_BAD_BOOK)
                .order(2000, "AA", 4, 402, 1, LAST)
                .order(3000, "AB", 5, 398, 2, LAST | DbnFile.SNAPSHOT);

        assertThat(Tapes.story(write(dbn.bytes()))).containsExactly(OPENING, "clear", "clear, #5 bid 398x2");
    }

    @Test
    void aGapEmptiesABookOfLevelsUntilTheNextSoundRecord() throws IOException {
        DbnFile dbn = new DbnFile(2, 1)
                .top(1000, "AB", LAST, 400, 10, 401, 5)
                .top(2000, "AB", LAST | DbnFile.MAYBE_BAD_BOOK, 300, 1, 401, 5)
                .top(3000, "AB", LAST, 400, 9, 401, 5);

        assertThat(Tapes.story(write(dbn.bytes())))
                .satisfiesExactly(
                        first -> assertThat(first).contains("bid 400x10"),
                        gap -> assertThat(gap).isEqualTo("clear"),
                        last -> assertThat(last).contains("bid 400x9", "ask 401x5"));
    }

    @Test
    void anOffMarketPrintIsNotVolume() throws IOException {
        DbnFile dbn = opening(2).publisher(84).order(1000, "TN", 0, 400, 5000, LAST);

        assertThat(Tapes.story(write(dbn.bytes()))).containsExactly(OPENING);
    }

    @Test
    void aTradeFlaggedAsLastStillWaitsForItsCancel() throws IOException {
        DbnFile dbn = opening(2)
                .order(1000, "TA", 0, 400, 3, LAST)
                .order(1000, "FB", 1, 400, 3, LAST)
                .order(1000, "CB", 1, 400, 3, LAST)
                .order(2000, "TN", 0, 400, 1, LAST)
                .order(3000, "AA", 3, 402, 1, LAST);

        assertThat(Tapes.story(write(dbn.bytes())))
                .containsExactly(OPENING, "sell 400x3, #1 bid 400x7", "trade 400x1", "#3 ask 402x1");
    }

    @Test
    void aRefilledIcebergLosesItsPlaceAndAPartlyFilledOrderKeepsIt() throws IOException {
        DbnFile dbn = opening(2)
                .order(1000, "FA", 2, 401, 5, 0)
                .order(1000, "MA", 2, 401, 5, LAST)
                .order(2000, "FA", 2, 401, 1, 0)
                .order(2000, "MA", 2, 401, 4, LAST);

        assertThat(Tapes.story(write(dbn.bytes()))).containsExactly(OPENING, "#2 gone, #2 ask 401x5", "#2 ask 401x4");
    }

    @Test
    void ordersFromBeforeTheTapeAreAddedWhenModifiedAndIgnoredWhenCancelled() throws IOException {
        assertThat(Tapes.story(write(opening(2)
                        .order(1000, "CB", 50, 399, 1, LAST)
                        .order(2000, "MB", 51, 399, 4, LAST)
                        .bytes())))
                .containsExactly(OPENING, "#51 bid 399x4");
    }

    @Test
    void levelRecordsGiveOnlyWhatChanged() throws IOException {
        DbnFile dbn = new DbnFile(3, 1)
                .top(0, "AB", LAST, 400, 9, 401, 2)
                .top(1000, "TB", 0, 400, 9, 401, 2)
                .top(1005, "CA", LAST, 400, 9, 402, 6)
                .top(2000, "CB", LAST, 0, 0, 402, 6);

        assertThat(Tapes.story(write(dbn.bytes())))
                .containsExactly("bid 400x9, ask 401x2", "buy 401x2, ask 401x0, ask 402x6", "bid 400x0");
    }

    @Test
    void aLiveCaptureNamesItsInstrumentsAsItGoes() throws IOException {
        assertThat(Tape.open(write(new DbnFile(2, 0xFFFF)
                                .mapping("ESM4")
                                .order(0, "AB", 1, 400, 1, LAST)
                                .bytes()))
                        .symbols())
                .containsExactly("ESM4");
    }

    @Test
    void aFileCutInARecordOrItsMetadataSaysWhere() throws IOException {
        byte[] whole = opening(2).bytes();

        assertThatThrownBy(() -> Tapes.story(write(Arrays.copyOf(whole, whole.length - 1))))
                .hasMessageEndingWith(
                        "record 2, at byte %d when unpacked: the file is cut short here", whole.length - 56);
        assertThatThrownBy(() -> Tapes.story(write(Arrays.copyOf(whole, 50))))
                .hasMessageEndingWith("metadata: the file is cut short here");
    }

    @Test
    void noGarbledByteGivesAStackTrace() throws IOException {
        byte[] whole = opening(1).top(1000, "TB", LAST, 400, 9, 401, 2).bytes();
        int refused = 0;
        for (int at = 0; at < 2 * whole.length; at++) {
            byte[] garbled = whole.clone();
            garbled[at / 2] = (byte) (at % 2 == 0 ? 0x7F : 0xF0);
            Path file = write(garbled);
            Throwable thrown = catchThrowable(() -> Tapes.story(file));
            if (thrown != null) {
                assertThat(thrown)
                        .as("byte %d", at / 2)
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining("tape");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(100);
    }

    @Test
    void saysWhatItDoesNotRead() {
        assertThatThrownBy(() -> Tapes.story(write(new DbnFile(2, 6).bytes())))
                .hasMessageContaining("holds no book: its schema is ohlcv-1m");
        assertThatThrownBy(() -> Tapes.story(write(new DbnFile(4, 0).bytes())))
                .hasMessageContaining("DBN version 4 is not read");
        assertThatThrownBy(() -> Tapes.story(csv("ts_event,instrument_id,open,close\n1,7,1,2\n")))
                .hasMessageContaining("holds no book");
    }

    @Test
    void csvGivesTheEventsOfDbnWithReadableOrRawNumbers() throws IOException {
        String header = "ts_recv,ts_event,instrument_id,action,side,price,size,order_id,flags,symbol\n";
        String rows = "%1$s,%1$s,7,A,B,%2$s,10,1,32,ES\n%1$s,%1$s,7,A,A,%3$s,5,2,32,ES\n";
        List<MarketEvent> expected = Tapes.events(write(opening(2).bytes()), Tapes.QUARTER);

        assertThat(Tapes.events(
                        csv(header + rows.formatted("2024-03-15T13:30:00.000000000Z", "100", "100.250000000")),
                        Tapes.QUARTER))
                .isEqualTo(expected);
        assertThat(Tapes.events(
                        csv(header + rows.formatted(DbnFile.OPEN_NANOS, "100000000000", "100250000000")),
                        Tapes.QUARTER))
                .isEqualTo(expected);
    }

    @Test
    void csvOfLevelsMayHaveAnIndexAndEmptyLevels() throws IOException {
        String tape = """
                ,ts_event,instrument_id,action,side,price,size,flags,bid_px_00,bid_sz_00,ask_px_00,ask_sz_00,bid_px_01,bid_sz_01,ask_px_01,ask_sz_01
                0,2024-03-15 13:30:00+00:00,7,A,B,100,4,128,100,4,100.25,3,99.75,8,,0
                """;

        assertThat(Tapes.story(csv(tape))).containsExactly("bid 400x4, bid 399x8, ask 401x3");
        assertThatThrownBy(() -> Tapes.story(csv(tape + "1,2024-03-15 13:30:01+00:00,7,A,B,100,4,128,100,4")))
                .hasMessageContaining(":3: the row is cut short");
    }

    private static DbnFile opening(int version) {
        return new DbnFile(version, 0).order(0, "AB", 1, 400, 10, SNAPSHOT).order(0, "AA", 2, 401, 5, SNAPSHOT);
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("tape"), bytes);
    }

    private Path csv(String text) throws IOException {
        return Files.writeString(folder.resolve("tape"), text);
    }
}
