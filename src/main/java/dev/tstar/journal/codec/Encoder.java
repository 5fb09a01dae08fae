package dev.tstar.journal.codec;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes values to a buffer that grows and can be used again. {@link Decoder} is its mirror. */
public final class Encoder {
    private static final int MAX_NUMBER_BYTES = 10;

    private byte[] bytes;
    private int size;

    Encoder() {
        this(0);
    }

    Encoder(int expectedBytes) {
        bytes = new byte[Math.max(4096, expectedBytes)];
    }

    Encoder clear() {
        size = 0;
        return this;
    }

    /** Valid until the next write. */
    ByteBuffer written() {
        return ByteBuffer.wrap(bytes, 0, size);
    }

    /** Zigzag, seven bits to a byte, low bits first. */
    public Encoder number(long value) {
        reserve(MAX_NUMBER_BYTES);
        long rest = (value << 1) ^ (value >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    public Encoder time(long nanos) {
        return bits(nanos);
    }

    Encoder real(double value) {
        return bits(Double.doubleToRawLongBits(value));
    }

    public Encoder flag(boolean value) {
        return number(value ? 1 : 0);
    }

    /** Latin-1 if it fits, else UTF-16 code units under a negative length. UTF-8 would lose a lone surrogate. */
    Encoder text(String value) {
        int start = size;
        int length = value.length();
        number(length).reserve(length);
        int allBits = 0;
        for (int i = 0; i < length; i++) {
            char unit = value.charAt(i);
            allBits |= unit;
            bytes[size + i] = (byte) unit;
        }
        size += length;
        if (allBits > 0xFF) {
            size = start;
            number(-length).reserve(length * Character.BYTES);
            ByteBuffer.wrap(bytes, size, length * Character.BYTES)
                    .asCharBuffer()
                    .put(value);
            size += length * Character.BYTES;
        }
        return this;
    }

    /** As text, which keeps the scale. */
    Encoder decimal(BigDecimal value) {
        return text(value.toString());
    }

    public <T> Encoder value(Codec<T> codec, T value) {
        codec.writer().accept(this, value);
        return this;
    }

    <T> Encoder optional(Codec<T> codec, @Nullable T value) {
        return value == null ? flag(false) : flag(true).value(codec, value);
    }

    public <T> Encoder list(Codec<T> codec, Collection<? extends T> values) {
        number(values.size());
        for (T value : values) {
            value(codec, value);
        }
        return this;
    }

    /** In the map's own order, which must be a stable one if hashes are to agree. */
    public <K, V> Encoder map(Codec<K> keys, Codec<V> values, Map<K, V> map) {
        number(map.size());
        map.forEach((key, value) -> value(keys, key).value(values, value));
        return this;
    }

    Encoder bytes(ByteBuffer value) {
        int length = value.remaining();
        number(length).reserve(length);
        value.get(value.position(), bytes, size, length);
        size += length;
        return this;
    }

    Encoder bits(long value) {
        reserve(Long.BYTES);
        for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            bytes[size++] = (byte) (value >>> shift);
        }
        return this;
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), bytes.length + bytes.length / 2));
        }
    }
}
