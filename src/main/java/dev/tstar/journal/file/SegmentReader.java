package dev.tstar.journal.file;

import dev.tstar.journal.DamagedJournalException;
import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads segments in order and checks that none is missing or cut short. It never writes, and needs no lock. */
final class SegmentReader {
    private final JournalFolder folder;

    /** The segment that is still being written. */
    record Tail(int number, Segment segment) {}

    /** {@code tail} is null if there is no journal yet. */
    record Recovered(
            JournalState state,
            int snapshotNumber,
            @Nullable Tail tail) {}

    SegmentReader(JournalFolder folder) {
        this.folder = folder;
    }

    Recovered recover() throws IOException {
        return recoverUpTo(Integer.MAX_VALUE);
    }

    /** Recovers the state at the start of segment {@code limit}. */
    Recovered recoverUpTo(int limit) throws IOException {
        Map.Entry<Integer, Path> snapshot = folder.snapshots().floorEntry(limit);
        if (snapshot == null && folder.segments().isEmpty()) {
            return new Recovered(new JournalState(), 1, null);
        }
        int first = snapshot == null ? 1 : snapshot.getKey();
        JournalState state = snapshot == null ? new JournalState() : Snapshots.read(snapshot.getValue(), first);
        return new Recovered(state, first, read(first, limit, state::apply));
    }

    /** Reads from segment {@code first} up to segment {@code limit}. Returns the tail if it comes to that first. */
    @Nullable
    Tail read(int first, int limit, Consumer<List<Entry>> reader) throws IOException {
        NavigableMap<Integer, Path> files = unbrokenRun();
        for (int number = first; number < limit; number++) {
            if (!files.containsKey(number)) {
                // A server may have started it since.
                files = unbrokenRun();
            }
            Path file = files.get(number);
            if (file == null) {
                throw folder.missingSegment(number);
            }
            Segment segment = readSteadily(file, number);
            segment.forEachBatch(reader);
            if (!segment.isSealed()) {
                return new Tail(number, segment);
            }
        }
        return null;
    }

    /** Lists the segments. The oldest may have been archived, but a gap among the rest is damage. */
    private NavigableMap<Integer, Path> unbrokenRun() throws IOException {
        NavigableMap<Integer, Path> files = folder.segments();
        for (int number : files.keySet()) {
            if (number < files.lastKey() && !files.containsKey(number + 1)) {
                throw folder.missingSegment(number + 1);
            }
        }
        return files;
    }

    /** Reads again until the same fault shows twice, because a file that is being written can look damaged briefly. */
    private Segment readSteadily(Path file, int number) throws IOException {
        String lastFault = null;
        while (true) {
            try {
                return readOnce(file, number);
            } catch (DamagedJournalException e) {
                if (Objects.equals(e.getMessage(), lastFault)) {
                    throw e;
                }
                lastFault = e.getMessage();
            }
        }
    }

    private Segment readOnce(Path file, int number) throws IOException {
        Segment segment = Segment.read(file, number);
        if (!segment.isSealed()) {
            // The next segment is made before this one is sealed, so a crash can leave it there, empty.
            for (Map.Entry<Integer, Path> later :
                    folder.segments().tailMap(number, false).entrySet()) {
                if (later.getKey() > number + 1 || Files.size(later.getValue()) > FileHeader.BYTES) {
                    throw segment.damageAtEnd(
                            "it is cut short, and " + later.getValue().getFileName() + " follows");
                }
            }
        }
        return segment;
    }
}
