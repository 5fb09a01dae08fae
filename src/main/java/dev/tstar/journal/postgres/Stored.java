package dev.tstar.journal.postgres;

import dev.tstar.journal.DamagedJournalException;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.Supplier;

/** An encoded batch or snapshot, as a row holds it. */
final class Stored {
    private final int format;
    private final int checksum;
    private final byte[] content;

    Stored(ByteBuffer encoded) {
        format = JournalFormat.VERSION;
        checksum = JournalFormat.checksum(encoded);
        content = new byte[encoded.remaining()];
        encoded.get(content);
    }

    Stored(ResultSet row) throws SQLException {
        format = row.getInt("format");
        checksum = row.getInt("checksum");
        content = row.getBytes("content");
    }

    int format() {
        return format;
    }

    int checksum() {
        return checksum;
    }

    byte[] content() {
        return content;
    }

    ByteBuffer verified(Supplier<String> place) throws IOException {
        if (format > JournalFormat.VERSION) {
            JournalFormat.requireReadable(format, place.get());
        }
        ByteBuffer bytes = ByteBuffer.wrap(content);
        if (JournalFormat.checksum(bytes) != checksum) {
            throw new DamagedJournalException(place.get(), "the row fails its checksum");
        }
        return bytes;
    }
}
