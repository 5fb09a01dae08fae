package dev.tstar.research.tape;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** FIX as it came off the wire, with no line ends. This puts one after each message, so that it reads as a log. */
final class WireCapture extends InputStream {
    private static final int SAMPLE_BYTES = 1 << 16;
    private static final String BEGIN = "8=FIX";
    private static final int SOH = 1;
    private static final long CHECKSUM_TAG = 0x01_31_30_3DL;

    private final InputStream bytes;
    private long lastEight;

    WireCapture(InputStream bytes) {
        this.bytes = new BufferedInputStream(bytes);
    }

    static boolean holds(Path file) {
        if (!new String(Compression.head(file, BEGIN.length()), ISO_8859_1).equals(BEGIN)) {
            return false;
        }
        String text = new String(Compression.head(file, SAMPLE_BYTES), ISO_8859_1);
        return text.contains((char) SOH + BEGIN) && text.stripTrailing().lines().count() == 1;
    }

    @Override
    public int read() throws IOException {
        // The last eight bytes of a message are SOH, "10=", three digits and SOH.
        boolean ended = lastEight >>> Integer.SIZE == CHECKSUM_TAG && (lastEight & 0xFF) == SOH;
        int next = ended ? '\n' : bytes.read();
        lastEight = lastEight << Byte.SIZE | (next & 0xFF);
        return next;
    }

    // The inherited method would swallow an error that comes after the first byte.
    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        for (int i = 0; i < length; i++) {
            int next = read();
            if (next < 0) {
                return i == 0 ? -1 : i;
            }
            into[offset + i] = (byte) next;
        }
        return length;
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
