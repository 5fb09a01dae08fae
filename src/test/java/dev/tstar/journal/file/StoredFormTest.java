package dev.tstar.journal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.Iterables;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.tstar.journal.Durability;
import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.Samples;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds this release to a stored journal of each format: the sample story, a snapshot of it, and then every enum
 * constant. If it fails, users' journals would not open. {@link #main} writes the files of the current format, which
 * must not change once that format is released.
 */
class StoredFormTest {
    private static final Path FORMAT_1 = fixture(1);
    private static final Path CURRENT = fixture(JournalFormat.VERSION);

    @Test
    void format1BatchesMeanWhatTheyMeant() throws IOException {
        assertHolds(FORMAT_1, Samples.format1Story());
    }

    @Test
    void aFormat1SnapshotMeansWhatItMeant() throws IOException {
        assertSnapshotAgreesWithReplay(FORMAT_1);
    }

    @Test
    void theCurrentFormatIsReadAndWrittenByteForByte(@TempDir Path stateDir) throws Exception {
        assumeTrue(Files.exists(CURRENT), "the format is still open to change; main writes " + CURRENT);
        assertHolds(CURRENT, Samples.story());
        assertSnapshotAgreesWithReplay(CURRENT);

        write(stateDir, Iterables.getLast(Samples.read(store(CURRENT))));

        assertThat(stateDir.resolve("journal").toFile().listFiles())
                .hasSize(3)
                .allSatisfy(file -> assertThat(file.toPath())
                        .hasSameBinaryContentAs(CURRENT.resolve("journal").resolve(file.getName())));
    }

    public static void main(String[] args) throws Exception {
        if (Files.exists(CURRENT)) {
            MoreFiles.deleteRecursively(CURRENT, RecursiveDeleteOption.ALLOW_INSECURE);
        }
        write(CURRENT, Samples.vocabulary());
        Files.delete(CURRENT.resolve("lock"));
    }

    private static void assertHolds(Path fixture, List<List<Entry>> story) throws IOException {
        assertThat(Samples.read(store(fixture))).hasSize(story.size() + 1).containsSequence(story);
    }

    private static void assertSnapshotAgreesWithReplay(Path fixture) throws IOException {
        JournalState replayed = Samples.stateOf(Samples.read(store(fixture)));

        JournalState restored = store(fixture).readState();

        assertThat(restored.ledger().state()).isEqualTo(replayed.ledger().state());
        assertThat(restored.sessions()).usingRecursiveComparison().isEqualTo(replayed.sessions());
    }

    private static Path fixture(int format) {
        return Path.of("src/test/resources/journal-format-" + format);
    }

    private static FileJournalStore store(Path stateDir) {
        return new FileJournalStore(stateDir, Durability.OS);
    }

    private static void write(Path stateDir, List<Entry> vocabulary) throws Exception {
        Samples.write(TestStores.onDay(stateDir, 0), Samples.story());
        Samples.write(TestStores.onDay(stateDir, 1), List.of(vocabulary));
        // Opening trims the zeros that follow the last batch.
        Samples.write(TestStores.onDay(stateDir, 1), List.of());
        Snapshots.take(new JournalFolder(stateDir.resolve("journal")), 2);
    }
}
