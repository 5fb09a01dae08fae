package dev.tstar.research.tape;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tstar.core.market.Nanos;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;

/** Writes a small synthetic DBN file in which instrument 7 is ES. Prices are in quarters. */
final class DbnFile {
    static final long OPEN_NANOS = Nanos.of(Instant.parse("2024-03-15T13:30:00Z"));
    static final int LAST = 128;
    static final int SNAPSHOT = 32;
    static final int MAYBE_BAD_BOOK = 4;

    private static final long BILLIONTHS_A_TICK = 250_000_000;

    private final ByteBuffer bytes = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);

    private short publisherId = 1;

    DbnFile(int version, int schema) {
        int symbolBytes = version == 1 ? 22 : 71;
        bytes.put("DBN".getBytes(US_ASCII)).put((byte) version).putShort(8 + 16, (short) schema);
        bytes.putShort(8 + 45, (short) (version == 1 ? -1 : symbolBytes)).position(8 + 100);
        text(bytes.putInt(0).putInt(1), "ES", symbolBytes).putInt(0).putInt(0).putInt(1);
        text(bytes, "ES", symbolBytes).putInt(1).putInt(20240315).putInt(20240316);
        text(bytes, "7", symbolBytes).putInt(4, bytes.position() - 8);
    }

    DbnFile order(long micros, String actionAndSide, long id, long priceTicks, int size, int flags) {
        header(56, 160, micros)
                .putLong(id)
                .putLong(priceTicks * BILLIONTHS_A_TICK)
                .putInt(size)
                .put((byte) flags)
                .put((byte) 0);
        bytes.put(actionAndSide.getBytes(US_ASCII))
                .putLong(OPEN_NANOS + 1000 * micros)
                .putLong(0);
        return this;
    }

    /** An mbp-1 record whose own price is the offer's and whose own size is 2. */
    DbnFile top(long micros, String actionAndSide, int flags, long bidTicks, int bidSize, long askTicks, int askSize) {
        header(80, 1, micros).putLong(askTicks * BILLIONTHS_A_TICK).putInt(2).put(actionAndSide.getBytes(US_ASCII));
        bytes.put((byte) flags)
                .put((byte) 0)
                .putLong(OPEN_NANOS + 1000 * micros)
                .putLong(0);
        bytes.putLong(bidSize == 0 ? Long.MAX_VALUE : bidTicks * BILLIONTHS_A_TICK)
                .putLong(askTicks * BILLIONTHS_A_TICK);
        bytes.putInt(bidSize).putInt(askSize).putInt(1).putInt(1);
        return this;
    }

    /** Names instrument 7 anew, as a live feed of version 2 or 3 does. */
    DbnFile mapping(String symbol) {
        text(header(176, 22, 0).put((byte) 0), "asked", 71);
        text(bytes.put((byte) 0), symbol, 71).putLong(0).putLong(0);
        return this;
    }

    /** For the records that follow. */
    DbnFile publisher(int id) {
        publisherId = (short) id;
        return this;
    }

    byte[] bytes() {
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    // The venue's clock counts whole milliseconds, so that one event can take several microseconds to arrive.
    private ByteBuffer header(int length, int type, long micros) {
        return bytes.put((byte) (length / 4))
                .put((byte) type)
                .putShort(publisherId)
                .putInt(7)
                .putLong(OPEN_NANOS + micros / 1000 * Nanos.MILLISECOND);
    }

    private static ByteBuffer text(ByteBuffer into, String text, int width) {
        return into.put(Arrays.copyOf(text.getBytes(US_ASCII), width));
    }
}
