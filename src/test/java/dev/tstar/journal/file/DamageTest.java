package dev.tstar.journal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import dev.tstar.journal.DamagedJournalException;
import dev.tstar.journal.Entry;
import dev.tstar.journal.Samples;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a crash can leave is recovered; anything else stops start-up and is left as it is. */
class DamageTest {
    private static final int SECTOR_BYTES = 512;

    @TempDir
    Path stateDir;

    private JournalFolder folder;

    @BeforeEach
    void findFolder() {
        folder = new JournalFolder(stateDir.resolve("journal"));
    }

    @ParameterizedTest(name = "followed by {0} zeros")
    @ValueSource(ints = {0, 1000})
    void aJournalCutAtAnyByteKeepsItsWholeBatchesAndCarriesOn(int zeros) throws Exception {
        List<List<Entry>> batches = Samples.batches(4);
        List<Integer> ends = write(batches);
        byte[] whole = Files.readAllBytes(segment(1));

        for (int cut = FileHeader.BYTES; cut <= ends.get(4); cut++) {
            Files.write(segment(1), Arrays.copyOf(Arrays.copyOf(whole, cut), cut + zeros));
            // Where only the end mark is left as zero, the batch is all there.
            int reach = zeros > 0 ? cut + 1 : cut;
            int kept = (int) ends.stream().skip(1).filter(end -> end <= reach).count();

            assertThat(Samples.recoveredHash(store(0)))
                    .as("cut at %d", cut)
                    .isEqualTo(Samples.stateOf(batches.subList(0, kept)).hash());
            Samples.write(store(0), batches.subList(kept, 4));
            assertThat(Samples.read(store(0))).as("cut at %d", cut).isEqualTo(batches);
        }
    }

    @Test
    void aPowerCutMayLoseAnySectorsOfTheLastWrite() throws Exception {
        List<Integer> ends = write(List.of(Samples.batch(1), List.of(new Entry.Owed("OMS", "x".repeat(1500)))));
        byte[] whole = Files.readAllBytes(segment(1));

        for (int lostSectors = 1; lostSectors < 16; lostSectors++) {
            byte[] torn = whole.clone();
            for (int offset = ends.get(1); offset < ends.get(2); offset++) {
                torn[offset] = (lostSectors >> (offset / SECTOR_BYTES) & 1) == 1 ? 0 : whole[offset];
            }
            Files.write(segment(1), torn);

            assertThat(Samples.recoveredHash(store(0)))
                    .isEqualTo(Samples.stateOf(Samples.batches(1)).hash());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0x01, 0x80, 0xFF})
    void aWrongByteAnywhereEvenInALengthOrTheLastBatchIsNamed(int flippedBits) throws Exception {
        List<Integer> ends = write(Samples.batches(3));
        byte[] whole = Arrays.copyOf(Files.readAllBytes(segment(1)), ends.get(3) + 100);

        for (int offset = 0; offset < ends.get(3); offset++) {
            byte[] damaged = whole.clone();
            damaged[offset] ^= (byte) flippedBits;
            Files.write(segment(1), damaged);
            int at = offset;

            assertRefused(segment(1) + " offset "
                    + ends.stream().filter(end -> end <= at).reduce(0, Math::max) + ":");
        }
    }

    @Test
    void aLostSectorWithBatchesAfterItIsNoTornTail() throws Exception {
        List<Integer> ends = write(Samples.batches(20));
        byte[] content = Files.readAllBytes(segment(1));
        Arrays.fill(content, ends.get(2), SECTOR_BYTES, (byte) 0);
        Files.write(segment(1), content);

        assertRefused(segment(1) + " offset " + ends.get(2));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aMissingSegmentIsNamed(int number) throws Exception {
        writeThreeDays();
        Files.delete(segment(number));

        assertRefused("0000000" + number + "-*.segment: the file is missing");
    }

    @Test
    void aSnapshotWithoutItsSegmentIsNotTakenForTheEnd() throws Exception {
        writeThreeDays();
        Snapshots.take(folder, 3);
        Files.delete(segment(3));

        assertRefused("00000003-*.segment: the file is missing");
    }

    @Test
    void anOlderSegmentCutAtAnyByteIsNamed() throws Exception {
        writeThreeDays();
        byte[] whole = Files.readAllBytes(segment(2));

        for (int cut = 0; cut < whole.length; cut++) {
            Files.write(segment(2), Arrays.copyOf(whole, cut));

            assertRefused(segment(2) + " offset");
        }
    }

    @Test
    void aSegmentUnderAnotherNumberIsNamed() throws Exception {
        writeThreeDays();
        Files.write(segment(2), Files.readAllBytes(segment(1)));

        assertRefused(segment(2) + " offset 0: it was written as number 1");
    }

    @Test
    void aCrashAtAnyByteOfStartingASegmentLosesNothing() throws Exception {
        writeThreeDays();
        byte[] sealed = Files.readAllBytes(segment(2));
        byte[] justMade = Arrays.copyOf(Files.readAllBytes(segment(3)), FileHeader.BYTES);

        for (int cut = sealed.length - Frames.OVERHEAD_BYTES; cut <= sealed.length; cut++) {
            deleteSnapshots();
            Files.write(segment(2), Arrays.copyOf(sealed, cut));
            Files.write(segment(3), justMade);

            Samples.write(store(2), List.of(Samples.batch(3)));

            assertThat(Samples.read(store(2))).isEqualTo(Samples.batches(3));
        }
    }

    @Test
    void aDamagedSnapshotIsNamedAndCanSimplyBeDeleted() throws Exception {
        writeThreeDays();
        Snapshots.take(folder, 3);
        byte[] whole = Files.readAllBytes(folder.snapshot(3));
        for (int offset = 0; offset < whole.length; offset++) {
            byte[] damaged = whole.clone();
            damaged[offset]++;
            Files.write(folder.snapshot(3), damaged);
            assertRefused(folder.snapshot(3) + " offset");
            Files.write(folder.snapshot(3), Arrays.copyOf(whole, offset));
            assertRefused(folder.snapshot(3) + " offset");
        }

        Files.delete(folder.snapshot(3));

        assertThat(Samples.recoveredHash(store(2)))
                .isEqualTo(Samples.stateOf(Samples.batches(3)).hash());
    }

    @Test
    void aNewerFormatIsRefusedAsSuch() throws Exception {
        write(Samples.batches(1));
        Files.write(segment(1), FileHeader.of(JournalFormat.VERSION + 1, 1).array());

        assertThatThrownBy(() -> Samples.open(store(0)))
                .hasMessageContainingAll(
                        segment(1).toString(), "format " + (JournalFormat.VERSION + 1), "newer release");
    }

    private void assertRefused(String place) throws IOException {
        Map<Path, ByteBuffer> before = contents();

        assertThatThrownBy(() -> Samples.open(store(2)))
                .isInstanceOf(DamagedJournalException.class)
                .hasMessageContaining(place);

        assertThat(contents()).isEqualTo(before);
    }

    /** Returns where the header ends, and then each batch. */
    private List<Integer> write(List<List<Entry>> batches) throws Exception {
        Samples.write(store(0), batches);
        List<Integer> ends = new ArrayList<>(List.of(FileHeader.BYTES));
        for (List<Entry> batch : batches) {
            ends.add(Iterables.getLast(ends)
                    + Frames.OVERHEAD_BYTES
                    + new JournalFormat().encodeBatch(batch).remaining());
        }
        return ends;
    }

    private void writeThreeDays() throws Exception {
        for (int day = 0; day < 3; day++) {
            Samples.write(store(day), List.of(Samples.batch(day + 1)));
        }
        deleteSnapshots();
    }

    private void deleteSnapshots() throws IOException {
        for (Path snapshot : folder.snapshots().values()) {
            Files.delete(snapshot);
        }
    }

    private FileJournalStore store(int day) {
        return TestStores.onDay(stateDir, day);
    }

    private Path segment(int number) throws IOException {
        return folder.segments().get(number);
    }

    private Map<Path, ByteBuffer> contents() throws IOException {
        Map<Path, ByteBuffer> contents = new HashMap<>();
        try (Stream<Path> files = Files.walk(stateDir)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.put(file, ByteBuffer.wrap(Files.readAllBytes(file)));
            }
        }
        return contents;
    }
}
