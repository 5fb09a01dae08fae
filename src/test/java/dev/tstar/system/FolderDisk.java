package dev.tstar.system;

import dev.tstar.journal.Durability;
import dev.tstar.journal.Entry;
import dev.tstar.journal.Journal;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.file.FileJournalStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The embedded journal itself. A crash leaves part of the last batch in the file. */
final class FolderDisk implements Disk, AutoCloseable {
    private final Path stateDir;
    private Journal journal;

    FolderDisk(Path stateDir) {
        this.stateDir = stateDir;
    }

    @Override
    public void append(List<? extends Entry> batch) {
        try {
            if (!batch.isEmpty()) {
                journal.append(batch);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void crash(List<? extends Entry> unsynced, Timeline time) {
        try (Stream<Path> files = Files.walk(stateDir.resolve("journal"))) {
            Path segment = files.filter(file -> file.toString().endsWith(".segment"))
                    .max(Path::compareTo)
                    .orElseThrow();
            byte[] before = Files.readAllBytes(segment);
            append(unsynced);
            byte[] after = Files.readAllBytes(segment);
            close();
            int start = Arrays.mismatch(before, after);
            if (start >= 0) {
                int last = after.length - 1;
                while (after[last] == 0) {
                    last--;
                }
                // That is the end mark, and a frame that lacks only its end mark still counts.
                do {
                    last--;
                } while (after[last] == 0);
                Arrays.fill(after, (int) time.between(start, last), after.length, (byte) 0);
            }
            Files.write(segment, after);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public JournalState recover() {
        try {
            JournalStore.Opened opened = new FileJournalStore(stateDir, Durability.OS).open(reason -> {});
            journal = opened.journal();
            return opened.state();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        if (journal != null) {
            journal.close();
            journal = null;
        }
    }
}
