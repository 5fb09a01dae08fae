package dev.tstar.fix.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import java.util.function.Consumer;

/** Cuts a stream into {@link Frame}s. BodyLength(9) is checked before the body is waited for, so memory is bounded. */
final class Framer {
    private static final byte SOH = 1;

    /** How a message begins, where # is any digit. The session checks which version it is. */
    private static final byte[] FIX_PREFIX = "8=FIX.#.#\u00019=".getBytes(ISO_8859_1);

    private static final byte[] FIXT_PREFIX = "8=FIXT.#.#\u00019=".getBytes(ISO_8859_1);
    private static final int T_INDEX = "8=FIX".length();
    private static final byte[] TRAILER = "\u000110=".getBytes(ISO_8859_1);
    private static final byte[] MSG_TYPE = "35=".getBytes(ISO_8859_1);
    private static final int TRAILER_BYTES = "10=000|".length();
    private static final int MAX_LENGTH_DIGITS = 18;
    private static final int HEADER_BYTES = 512;

    /** Room for the largest read and the part of a message before it. More is given back when it is not needed. */
    private static final int MAX_IDLE_BYTES = 128 * 1024;

    private final Consumer<Frame> receiver;
    private int maxMessageBytes;
    private boolean skipping;
    private boolean refused;

    // What has come and is not yet cut lies from start to end.
    private byte[] bytes = new byte[0];
    private int start;
    private int end;

    Framer(int maxMessageBytes, Consumer<Frame> receiver) {
        this.maxMessageBytes = maxMessageBytes;
        this.receiver = receiver;
    }

    void limit(int maxBytes) {
        maxMessageBytes = maxBytes;
    }

    /** Takes what was read, and hands on each frame that it completes. */
    void add(ByteBuf read) {
        if (refused) {
            return;
        }
        int count = read.readableBytes();
        makeRoom(count);
        read.readBytes(bytes, end, count);
        end += count;
        boolean advanced = true;
        while (advanced && !refused) {
            advanced = cutNext();
        }
    }

    private void makeRoom(int count) {
        int keptBytes = end - start;
        int neededBytes = keptBytes + count;
        boolean fits = neededBytes <= bytes.length && bytes.length <= Math.max(MAX_IDLE_BYTES, 4 * neededBytes);
        if (start > 0 || !fits) {
            byte[] target = fits ? bytes : new byte[2 * neededBytes];
            System.arraycopy(bytes, start, target, 0, keptBytes);
            bytes = target;
            start = 0;
            end = keptBytes;
        }
    }

    /** False if more must come first. */
    private boolean cutNext() {
        byte[] prefix = end - start > T_INDEX && bytes[start + T_INDEX] == 'T' ? FIXT_PREFIX : FIX_PREFIX;
        int at = start;
        for (int i = 0; i < prefix.length && at < end; i++, at++) {
            if (prefix[i] == '#' ? !isDigit(bytes[at]) : bytes[at] != prefix[i]) {
                return skip("what came does not begin as a FIX message");
            }
        }
        long bodyBytes = 0;
        for (int digits = 0; at < end && bytes[at] != SOH; digits++, at++) {
            if (!isDigit(bytes[at]) || digits == MAX_LENGTH_DIGITS) {
                return skip("BodyLength(9) is not a length");
            }
            bodyBytes = bodyBytes * 10 + bytes[at] - '0';
        }
        return at < end && cut(at + 1, at + 1 - start + bodyBytes + TRAILER_BYTES);
    }

    private boolean cut(int bodyStart, long length) {
        if (length > maxMessageBytes) {
            refused = true;
            receiver.accept(new Frame.Oversized(
                    new String(bytes, start, Math.min(end - start, HEADER_BYTES), ISO_8859_1),
                    "a message of " + length + " bytes is past the limit of " + maxMessageBytes));
            return false;
        } else if (length > end - start) {
            return false;
        }
        int from = start;
        int to = from + (int) length;
        if (!hasAt(to - TRAILER_BYTES - 1, TRAILER)) {
            return skip("BodyLength(9) is wrong");
        } else if (bytes[to - 1] != SOH) {
            return skip("CheckSum(10) is not three digits and a delimiter");
        }
        start = to;
        skipping = false;
        receiver.accept(frameOf(from, bodyStart, to));
        return true;
    }

    private Frame frameOf(int from, int bodyStart, int to) {
        if (!checksumHolds(from, to - TRAILER_BYTES)) {
            return new Frame.Garbled("CheckSum(10) is wrong");
        }
        return hasAt(bodyStart, MSG_TYPE)
                ? new Frame.Whole(new String(bytes, from, to - from, ISO_8859_1))
                : new Frame.Garbled("MsgType(35) is not the third field");
    }

    /** FIX has a garbled message ignored: the gap that it leaves brings it again. Returns true. */
    private boolean skip(String reason) {
        do {
            start++;
        } while (start < end && bytes[start] != FIX_PREFIX[0]);
        if (!skipping) {
            skipping = true;
            receiver.accept(new Frame.Garbled(reason));
        }
        return true;
    }

    private boolean hasAt(int index, byte[] expected) {
        for (int i = 0; i < expected.length; i++) {
            if (bytes[index + i] != expected[i]) {
                return false;
            }
        }
        return true;
    }

    private static boolean isDigit(byte c) {
        return c >= '0' && c <= '9';
    }

    private boolean checksumHolds(int from, int trailer) {
        int sum = 0;
        for (int i = from; i < trailer; i++) {
            sum += bytes[i];
        }
        int stated = 0;
        for (int i = trailer + "10=".length(); i < trailer + TRAILER_BYTES - 1; i++) {
            if (!isDigit(bytes[i])) {
                return false;
            }
            stated = stated * 10 + bytes[i] - '0';
        }
        return stated == (sum & 0xFF);
    }
}
