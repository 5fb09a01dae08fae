package dev.tstar.research.tape;

import com.github.luben.zstd.ZstdInputStream;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Lines;
import dev.tstar.text.Place;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;
import java.util.zip.GZIPInputStream;

/** Opens a file that may be compressed, going by its content and not its name. */
final class Compression {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MAGIC_BYTES = 4;

    private Compression() {}

    static InputStream open(Path file) {
        String magic = HexFormat.of().formatHex(head(file, Lines.bytesOf(file), MAGIC_BYTES));
        if (magic.startsWith("425a68") || magic.equals("fd377a58") || magic.equals("377abcaf")) {
            throw new Place(file.toString(), 0).fault("only gzip and zstd are unpacked here; unpack this file first");
        }
        InputStream bytes = new BufferedInputStream(Lines.bytesOf(file), BUFFER_BYTES);
        try {
            if (magic.startsWith("1f8b")) {
                return new GZIPInputStream(bytes, BUFFER_BYTES);
            }
            // The second form is a skippable frame, with which parallel compressors begin.
            return magic.equals("28b52ffd") || magic.matches("5.2a4d18") ? new ZstdInputStream(bytes) : bytes;
        } catch (IOException e) {
            throw damaged(file, e);
        }
    }

    /** The first bytes of the content, or all if there are fewer. */
    static byte[] head(Path file, int count) {
        return head(file, open(file), count);
    }

    static Lines lines(Path file) {
        boolean unbroken = WireCapture.holds(file);
        return Lines.of(file.toString(), unbroken ? new WireCapture(open(file)) : open(file));
    }

    private static byte[] head(Path file, InputStream stream, int count) {
        try (stream) {
            return stream.readNBytes(count);
        } catch (IOException e) {
            throw damaged(file, e);
        }
    }

    private static BadInputException damaged(Path file, IOException cause) {
        return new BadInputException(
                file + ": cut short or damaged in its first block ("
                        + Objects.toString(cause.getMessage(), "it ends too soon") + ")",
                cause);
    }
}
