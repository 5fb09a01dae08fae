package dev.tstar.journal.file;

import dev.tstar.journal.DamagedJournalException;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** The start of every segment and snapshot. Its layout never changes, so that an old release can recognise a newer format. */
final class FileHeader {
    static final int BYTES = 20;

    /** "tstarjnl" */
    private static final long MAGIC = 0x74737461726A6E6CL;

    private FileHeader() {}

    static ByteBuffer of(int version, int number) {
        ByteBuffer header =
                ByteBuffer.allocate(BYTES).putLong(MAGIC).putInt(version).putInt(number);
        return header.putInt(JournalFormat.checksum(header.slice(0, header.position())))
                .flip();
    }

    /** Returns the journal format of the file. */
    static int check(ByteBuffer content, Path file, int number) throws IOException {
        if (content.limit() < BYTES) {
            throw new DamagedJournalException(file + " offset 0", "the file's header is cut short");
        }
        int version = content.getInt(Long.BYTES);
        int statedNumber = content.getInt(Long.BYTES + Integer.BYTES);
        if (!content.slice(0, BYTES).equals(of(version, statedNumber))) {
            throw new DamagedJournalException(file + " offset 0", "the file's header fails its checksum");
        }
        JournalFormat.requireReadable(version, file.toString());
        if (statedNumber != number) {
            throw new DamagedJournalException(file + " offset 0", "it was written as number " + statedNumber);
        }
        return version;
    }
}
