package dev.tstar.journal.file;

import dev.tstar.journal.DamagedJournalException;
import dev.tstar.journal.Entry;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One segment file as it was when read, with every checksum checked. */
final class Segment {
    /** The least that a disk writes at once. After a power cut, any of a write's sectors may be missing. */
    private static final int SECTOR_BYTES = 512;

    private final Path file;
    private final ByteBuffer content;
    private final int format;
    private final List<ByteBuffer> payloads = new ArrayList<>();
    private int end = FileHeader.BYTES;
    private boolean sealed;

    private Segment(Path file, ByteBuffer content, int format) {
        this.file = file;
        this.content = content;
        this.format = format;
    }

    static Segment read(Path file, int number) throws IOException {
        ByteBuffer content = ByteBuffer.wrap(Files.readAllBytes(file));
        Segment segment = new Segment(file, content, FileHeader.check(content, file, number));
        segment.scan();
        return segment;
    }

    Path file() {
        return file;
    }

    int format() {
        return format;
    }

    /** Where the last whole frame ends. */
    int end() {
        return end;
    }

    boolean isSealed() {
        return sealed;
    }

    /** The size of any unfinished write after the last whole frame. */
    int tornBytes() {
        return Math.max(0, writtenEnd() - end);
    }

    void forEachBatch(Consumer<List<Entry>> reader) throws DamagedJournalException {
        for (ByteBuffer payload : payloads) {
            JournalFormat.readBatch(payload, format, () -> place(payload.arrayOffset() - Frames.HEAD_BYTES), reader);
        }
    }

    DamagedJournalException damageAtEnd(String fault) {
        return new DamagedJournalException(place(end), fault);
    }

    private void scan() throws DamagedJournalException {
        for (ByteBuffer payload; !sealed && (payload = Frames.payload(content, end)) != null; ) {
            end += payload.remaining() + Frames.OVERHEAD_BYTES;
            sealed = !payload.hasRemaining();
            if (!sealed) {
                payloads.add(payload);
            }
        }
        if (tornBytes() > 0 && (sealed || !isUnfinishedWrite())) {
            throw damageAtEnd(sealed ? "there is more after the segment's seal" : "the record fails its checksum");
        }
    }

    /** Whether the bad frame is a torn write: it has parts missing, no part wrong, and nothing after it. */
    private boolean isUnfinishedWrite() {
        int writtenEnd = writtenEnd();
        int frameEnd = Frames.end(content, end);
        if (frameEnd >= 0) {
            return writtenEnd < frameEnd || (writtenEnd == frameEnd && lacksSector(frameEnd));
        }
        return writtenEnd < end + Frames.HEAD_BYTES
                || (lacksSector(end + Frames.HEAD_BYTES)
                        && IntStream.range(end, writtenEnd).allMatch(offset -> Frames.end(content, offset) < 0));
    }

    /** Whether a sector that holds some of the last write below {@code limit} has none of that write in it. */
    private boolean lacksSector(int limit) {
        for (int from = end; from < limit; ) {
            int to = Math.min(content.limit(), (from / SECTOR_BYTES + 1) * SECTOR_BYTES);
            if (IntStream.range(from, to).allMatch(offset -> content.get(offset) == 0)) {
                return true;
            }
            from = to;
        }
        return false;
    }

    private int writtenEnd() {
        int offset = content.limit();
        while (offset > end && content.get(offset - 1) == 0) {
            offset--;
        }
        return offset;
    }

    private String place(int offset) {
        return file + " offset " + offset;
    }
}
