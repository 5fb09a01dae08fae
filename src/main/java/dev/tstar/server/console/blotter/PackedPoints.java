package dev.tstar.server.console.blotter;

import dev.tstar.core.market.Nanos;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A list of points in one array, which is half their size as objects and quicker for the collector to copy. */
final class PackedPoints {
    private static final int POINT_BYTES = 7 * Long.BYTES;

    private byte[] bytes;
    private int size;

    PackedPoints(int capacity) {
        bytes = new byte[capacity * POINT_BYTES];
    }

    int size() {
        return size;
    }

    long timeNanos(int index) {
        return at(index).getLong();
    }

    void add(Point point) {
        if (size * POINT_BYTES == bytes.length) {
            bytes = Arrays.copyOf(bytes, (size + size / 2 + 3) * POINT_BYTES);
        }
        size++;
        replaceLast(point);
    }

    void replaceLast(Point point) {
        at(size - 1)
                .putLong(Nanos.of(point.time()))
                .putLong(point.filledQty())
                .putLong(point.targetQty())
                .putDouble(point.mid())
                .putDouble(point.premiumTicks())
                .putDouble(point.horizonSeconds())
                .putDouble(Objects.requireNonNullElse(point.slippageTicks(), Double.NaN));
    }

    List<Point> toList() {
        return IntStream.range(0, size).mapToObj(index -> read(at(index))).toList();
    }

    private ByteBuffer at(int index) {
        return ByteBuffer.wrap(bytes, index * POINT_BYTES, POINT_BYTES);
    }

    private static Point read(ByteBuffer in) {
        return new Point(
                Nanos.toInstant(in.getLong()),
                in.getLong(),
                in.getLong(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                nullIfNaN(in.getDouble()));
    }

    private static @Nullable Double nullIfNaN(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
