package dev.tstar.journal.file;

import dev.tstar.journal.DamagedJournalException;
import dev.tstar.journal.Durability;
import dev.tstar.journal.FrozenState;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Snapshot files: a header, the checksum of the state, and the state. */
final class Snapshots {
    private static final int STATE_AT = FileHeader.BYTES + Integer.BYTES;

    private Snapshots() {}

    static JournalState read(Path file, int number) throws IOException {
        ByteBuffer content = ByteBuffer.wrap(Files.readAllBytes(file));
        int format = FileHeader.check(content, file, number);
        String place = file + " offset " + FileHeader.BYTES;
        if (content.limit() < STATE_AT
                || content.getInt(FileHeader.BYTES) != JournalFormat.checksum(content.position(STATE_AT))) {
            throw new DamagedJournalException(place, "the snapshot fails its checksum");
        }
        return JournalFormat.decodeState(content, format, () -> place);
    }

    /** Rebuilds the state at the start of that segment from the files, and writes it, unless that has been done. */
    static void take(JournalFolder folder, int number) throws IOException {
        if (number > 1 && !Files.exists(folder.snapshot(number))) {
            JournalState rebuilt = new SegmentReader(folder).recoverUpTo(number).state();
            try (FrozenState state = rebuilt.freeze()) {
                write(folder, number, state);
            }
        }
    }

    /** Writes the state at the start of that segment. The snapshot before it is kept in case this one is damaged. */
    static void write(JournalFolder folder, int number, FrozenState frozen) throws IOException {
        int previous = Objects.requireNonNullElse(folder.snapshots().lowerKey(number), 1);
        // The segments are synced first. Under Durability=os, a power cut could otherwise lose them and keep the
        // snapshot.
        for (Path segment :
                folder.segments().subMap(previous, true, number, true).values()) {
            JournalFolder.syncFile(segment);
        }
        int previousBytes = Math.toIntExact(folder.snapshot(previous).toFile().length());
        ByteBuffer state = JournalFormat.encodeState(frozen, previousBytes);
        JournalFolder.publish(
                folder.snapshot(number),
                Durability.DISK,
                FileHeader.of(JournalFormat.VERSION, number),
                ByteBuffer.allocate(Integer.BYTES).putInt(0, JournalFormat.checksum(state)),
                state);
        for (Path older : folder.snapshots().headMap(previous).values()) {
            Files.delete(older);
        }
    }
}
