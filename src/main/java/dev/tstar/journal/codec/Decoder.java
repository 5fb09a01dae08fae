package dev.tstar.journal.codec;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link Encoder} wrote, in this journal format or an older one. The buffer must have an array. */
public final class Decoder {
    private static final int MAX_SHARED_CHARS = 32;

    /**
     * Ids and names recur in fact after fact, and a ledger that held a copy for each would be larger than the live
     * one. Threads may race for a slot: a string is immutable, and a miss costs only a copy.
     */
    private static final @Nullable String[] RECENT_TEXTS = new String[1 << 15];

    private final ByteBuffer bytes;
    private final int format;

    private Decoder(ByteBuffer bytes, int format) {
        this.bytes = bytes;
        this.format = format;
    }

    static <T> T readAll(ByteBuffer bytes, int format, Function<Decoder, T> reader) {
        Decoder in = new Decoder(bytes.slice(), format);
        T value = reader.apply(in);
        if (in.bytes.hasRemaining()) {
            throw new IllegalArgumentException(in.bytes.remaining() + " bytes are left over");
        }
        return value;
    }

    /** Reads a field that {@code firstFormat} added. An older format has no bytes for it, and gives {@code before}. */
    public <T extends @Nullable Object> T since(int firstFormat, Supplier<T> field, T before) {
        return format >= firstFormat ? field.get() : before;
    }

    /** Reads an optional field that {@code firstFormat} added. An older format gives null. */
    public <T> @Nullable T optionalSince(int firstFormat, Codec<T> codec) {
        return format >= firstFormat ? optional(codec) : null;
    }

    long number() {
        long zigzag = 0;
        byte part;
        int shift = 0;
        do {
            part = bytes.get();
            zigzag |= (part & 0x7FL) << shift;
            shift += 7;
        } while (part < 0);
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    public int integer() {
        return Math.toIntExact(number());
    }

    public long time() {
        return bits();
    }

    double real() {
        return Double.longBitsToDouble(bits());
    }

    public boolean flag() {
        return number() != 0;
    }

    String text() {
        int length = integer();
        int start = bytes.position();
        if (length < 0) {
            bytes.position(start - length * Character.BYTES);
            return bytes.slice(start, bytes.position() - start).asCharBuffer().toString();
        }
        bytes.position(start + length);
        String text = new String(bytes.array(), bytes.arrayOffset() + start, length, StandardCharsets.ISO_8859_1);
        return length > MAX_SHARED_CHARS ? text : shared(text);
    }

    BigDecimal decimal() {
        return new BigDecimal(text());
    }

    public <T> T value(Codec<T> codec) {
        return codec.reader().apply(this);
    }

    <T> @Nullable T optional(Codec<T> codec) {
        return flag() ? value(codec) : null;
    }

    public <T> List<T> list(Codec<T> codec) {
        List<T> values = new ArrayList<>();
        for (int left = integer(); left > 0; left--) {
            values.add(value(codec));
        }
        return List.copyOf(values);
    }

    public <K, V> Map<K, V> map(Codec<K> keys, Codec<V> values) {
        Map<K, V> map = new LinkedHashMap<>();
        for (int left = integer(); left > 0; left--) {
            map.put(value(keys), value(values));
        }
        return map;
    }

    /** A view of the buffer, not a copy. */
    ByteBuffer bytes() {
        int length = integer();
        ByteBuffer value = bytes.slice(bytes.position(), length);
        bytes.position(bytes.position() + length);
        return value;
    }

    long bits() {
        return bytes.getLong();
    }

    private static String shared(String text) {
        int slot = text.hashCode() & (RECENT_TEXTS.length - 1);
        String recent = RECENT_TEXTS[slot];
        if (recent != null && recent.equals(text)) {
            return recent;
        }
        RECENT_TEXTS[slot] = text;
        return text;
    }
}
