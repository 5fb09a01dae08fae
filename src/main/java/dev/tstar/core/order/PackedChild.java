package dev.tstar.core.order;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Everything about a settled child, in about 170 bytes. Snapshots hold these bytes, so they are a stored format. */
final class PackedChild {
    private PackedChild() {}

    static byte[] pack(Child.State child) {
        Writer out = new Writer();
        Fact.ChildSent sent = child.sent();
        ModelSnapshot reading = sent.reading();
        out.list(child.clOrdIds(), out::text);
        out.number(sent.timeNanos()).text(sent.parentId()).text(sent.purpose().name());
        out.number(sent.priceTicks()).number(sent.qty());
        out.real(reading.midTicks()).real(reading.premiumTicks()).real(reading.sigmaTicks());
        out.real(reading.horizonSeconds()).number(reading.targetLeftQty());
        out.text(child.clOrdId()).number(child.qty()).list(child.fills(), out::fill);
        out.number(child.statedCumQty()).number(child.acknowledged() ? 1 : 0);
        out.optional(child.venueOrderId(), out::text).optional(child.change(), out::change);
        out.text(Objects.requireNonNull(child.outcome()).name()).optional(child.abandonedReplace(), out::change);
        return out.bytes.toByteArray();
    }

    /** Reads no more than the ClOrdIDs, which come first. */
    static List<String> clOrdIds(ByteBuffer packed) {
        Reader in = new Reader(packed);
        return in.list(in::text);
    }

    static Child.State unpack(ByteBuffer packed) {
        Reader in = new Reader(packed);
        List<String> clOrdIds = in.list(in::text);
        Fact.ChildSent sent = new Fact.ChildSent(
                in.number(),
                in.text(),
                clOrdIds.get(0),
                Purpose.valueOf(in.text()),
                in.number(),
                in.number(),
                new ModelSnapshot(in.real(), in.real(), in.real(), in.real(), in.number()));
        return new Child.State(
                sent,
                clOrdIds,
                in.text(),
                in.number(),
                in.list(in::fill),
                in.number(),
                in.number() != 0,
                in.optional(in::text),
                in.optional(in::change),
                Outcome.valueOf(in.text()),
                in.optional(in::change));
    }

    private static final class Writer {
        final ByteArrayDataOutput bytes = ByteStreams.newDataOutput(256);

        /** Seven bits to a byte, low bits first. */
        Writer number(long value) {
            long rest = value;
            for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
                bytes.writeByte((int) rest | 0x80);
            }
            bytes.writeByte((int) rest);
            return this;
        }

        Writer real(double value) {
            bytes.writeDouble(value);
            return this;
        }

        Writer text(String text) {
            number(text.length());
            for (int i = 0; i < text.length(); i++) {
                number(text.charAt(i));
            }
            return this;
        }

        void fill(Fill fill) {
            text(fill.execId()).list(fill.venueExecIds(), this::text);
            number(fill.qty()).text(fill.price().toString());
        }

        void change(Child.Change change) {
            text(change.clOrdId()).number(change.qty());
        }

        <T> Writer list(List<T> values, Consumer<T> write) {
            number(values.size());
            values.forEach(write);
            return this;
        }

        <T> Writer optional(@Nullable T value, Consumer<T> write) {
            return list(value == null ? List.of() : List.of(value), write);
        }
    }

    private static final class Reader {
        private final ByteBuffer bytes;

        Reader(ByteBuffer packed) {
            bytes = packed.duplicate();
        }

        long number() {
            long value = 0;
            for (int shift = 0; ; shift += 7) {
                byte part = bytes.get();
                value |= (part & 0x7FL) << shift;
                if (part >= 0) {
                    return value;
                }
            }
        }

        double real() {
            return bytes.getDouble();
        }

        String text() {
            StringBuilder text = new StringBuilder();
            for (long left = number(); left > 0; left--) {
                text.append((char) number());
            }
            return text.toString();
        }

        Fill fill() {
            return new Fill(text(), list(this::text), number(), new BigDecimal(text()));
        }

        Child.Change change() {
            return new Child.Change(text(), number());
        }

        <T> List<T> list(Supplier<T> read) {
            List<T> values = new ArrayList<>();
            for (long left = number(); left > 0; left--) {
                values.add(read.get());
            }
            return List.copyOf(values);
        }

        <T> @Nullable T optional(Supplier<T> read) {
            return number() == 0 ? null : read.get();
        }
    }
}
