package dev.tstar.fix.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;

/** Cuts a stream into {@link Frame}s. BodyLength(9) is checked before the body is waited for, so memory is bounded. */
final class Framer extends ByteToMessageDecoder {
    private static final byte SOH = 1;

    /** How a message begins, where # is any digit. The session checks which version it is. */
    private static final byte[] FIX_PREFIX = "8=FIX.#.#\u00019=".getBytes(ISO_8859_1);

    private static final byte[] FIXT_PREFIX = "8=FIXT.#.#\u00019=".getBytes(ISO_8859_1);
    private static final int T_INDEX = "8=FIX".length();
    private static final String TRAILER = "\u000110=";
    private static final int TRAILER_BYTES = "10=000|".length();
    private static final int MAX_LENGTH_DIGITS = 18;
    private static final int HEADER_BYTES = 512;

    private int maxMessageBytes;
    private boolean skipping;
    private boolean refused;

    Framer(int maxMessageBytes) {
        this.maxMessageBytes = maxMessageBytes;
    }

    void limit(int bytes) {
        maxMessageBytes = bytes;
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (refused) {
            in.skipBytes(in.readableBytes());
            return;
        }
        boolean fixt = in.readableBytes() > T_INDEX && in.getByte(in.readerIndex() + T_INDEX) == 'T';
        byte[] prefix = fixt ? FIXT_PREFIX : FIX_PREFIX;
        long bodyBytes = 0;
        for (int i = 0; i < in.readableBytes(); i++) {
            byte next = in.getByte(in.readerIndex() + i);
            if (i < prefix.length) {
                if (prefix[i] == '#' ? !isDigit(next) : next != prefix[i]) {
                    skip(in, "what came does not begin as a FIX message", out);
                    return;
                }
            } else if (isDigit(next) && i < prefix.length + MAX_LENGTH_DIGITS) {
                bodyBytes = bodyBytes * 10 + next - '0';
            } else if (next == SOH) {
                cut(in, i + 1, i + 1 + bodyBytes + TRAILER_BYTES, out);
                return;
            } else {
                skip(in, "BodyLength(9) is not a length", out);
                return;
            }
        }
    }

    private void cut(ByteBuf in, int bodyStart, long bytes, List<Object> out) {
        if (bytes > maxMessageBytes) {
            refused = true;
            String beginning = in.readCharSequence(Math.min(in.readableBytes(), HEADER_BYTES), ISO_8859_1)
                    .toString();
            out.add(new Frame.Oversized(
                    beginning, "a message of " + bytes + " bytes is past the limit of " + maxMessageBytes));
        } else if (bytes <= in.readableBytes()) {
            byte[] message = ByteBufUtil.getBytes(in, in.readerIndex(), (int) bytes);
            String text = new String(message, ISO_8859_1);
            int trailer = text.length() - TRAILER_BYTES;
            if (!text.startsWith(TRAILER, trailer - 1)) {
                skip(in, "BodyLength(9) is wrong", out);
                return;
            }
            if (message[message.length - 1] != SOH) {
                skip(in, "CheckSum(10) is not three digits and a delimiter", out);
                return;
            }
            in.skipBytes(text.length());
            skipping = false;
            if (!checksumHolds(message, trailer)) {
                out.add(new Frame.Garbled("CheckSum(10) is wrong"));
            } else if (!text.startsWith("35=", bodyStart)) {
                out.add(new Frame.Garbled("MsgType(35) is not the third field"));
            } else {
                out.add(new Frame.Whole(text));
            }
        }
    }

    /** FIX has a garbled message ignored: the gap that it leaves brings it again. */
    private void skip(ByteBuf in, String reason, List<Object> out) {
        int next = in.indexOf(in.readerIndex() + 1, in.writerIndex(), FIX_PREFIX[0]);
        in.readerIndex(next < 0 ? in.writerIndex() : next);
        if (!skipping) {
            skipping = true;
            out.add(new Frame.Garbled(reason));
        }
    }

    private static boolean isDigit(byte c) {
        return c >= '0' && c <= '9';
    }

    private static boolean checksumHolds(byte[] message, int trailer) {
        int sum = 0;
        for (int i = 0; i < trailer; i++) {
            sum += message[i];
        }
        int stated = 0;
        for (int i = trailer + "10=".length(); i < message.length - 1; i++) {
            if (!isDigit(message[i])) {
                return false;
            }
            stated = stated * 10 + message[i] - '0';
        }
        return stated == (sum & 0xFF);
    }
}
