package dev.tstar.journal.file;

import dev.tstar.journal.codec.JournalFormat;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The envelope of one batch in a segment: start mark, length, payload checksum, checksum of those three, payload, end
 * mark. A frame with no payload is the seal that ends a segment.
 *
 * <p>The length has its own checksum so that damage to it cannot pass for a write that was cut short. The marks are
 * never zero, and unwritten space always is, which shows how far a write got.
 */
final class Frames {
    static final int HEAD_BYTES = 13;
    static final int OVERHEAD_BYTES = HEAD_BYTES + 1;
    static final byte END_MARK = 0x5A;

    private static final byte START_MARK = (byte) 0xA5;
    private static final int LENGTH_AT = 1;
    private static final int PAYLOAD_CHECKSUM_AT = 5;
    private static final int HEAD_CHECKSUM_AT = 9;

    private Frames() {}

    /** Fills {@code frame} from its start, for writing at that offset in a segment. */
    static ByteBuffer wrap(ByteBuffer payload, int offset, ByteBuffer frame) {
        frame.clear().put(START_MARK).putInt(payload.remaining()).putInt(JournalFormat.checksum(payload));
        return frame.putInt(headChecksum(frame, 0, offset))
                .put(payload)
                .put(END_MARK)
                .flip();
    }

    /** Where the frame at the offset ends, even if past the file; -1 if no sound head is there. */
    static int end(ByteBuffer segment, int offset) {
        boolean sound = segment.limit() - offset >= HEAD_BYTES
                && segment.get(offset) == START_MARK
                && segment.getInt(offset + HEAD_CHECKSUM_AT) == headChecksum(segment, offset, offset);
        return sound ? offset + OVERHEAD_BYTES + segment.getInt(offset + LENGTH_AT) : -1;
    }

    /** Null unless the frame at the offset is whole. One that lacks only its end mark loses nothing, and counts. */
    static @Nullable ByteBuffer payload(ByteBuffer segment, int offset) {
        int end = end(segment, offset);
        if (end < offset + OVERHEAD_BYTES || end > segment.limit()) {
            return null;
        }
        ByteBuffer payload = segment.slice(offset + HEAD_BYTES, end - offset - OVERHEAD_BYTES);
        boolean whole = (segment.get(end - 1) == END_MARK || segment.get(end - 1) == 0)
                && segment.getInt(offset + PAYLOAD_CHECKSUM_AT) == JournalFormat.checksum(payload);
        return whole ? payload : null;
    }

    /** The offset is mixed in, so that a frame is valid only where it was written. */
    private static int headChecksum(ByteBuffer bytes, int index, int offset) {
        return JournalFormat.checksum(bytes.slice(index, HEAD_CHECKSUM_AT)) ^ offset;
    }
}
