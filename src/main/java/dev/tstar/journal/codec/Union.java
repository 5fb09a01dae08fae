package dev.tstar.journal.codec;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Stores any member of a sealed family as its code and then its fields. A code is never changed or used again. */
final class Union<T> {
    private final Map<Class<?>, BiConsumer<Encoder, T>> writers = new HashMap<>();
    private final Map<Integer, Function<Decoder, ? extends T>> readers = new HashMap<>();

    <M extends T> void add(int code, Class<M> type, BiConsumer<Encoder, M> writer, Function<Decoder, M> reader) {
        if (readers.put(code, reader) != null) {
            throw new IllegalArgumentException("code " + code + " is taken");
        }
        writers.put(type, (out, value) -> writer.accept(out.number(code), type.cast(value)));
    }

    Codec<T> codec() {
        return new Codec<>(this::write, this::read);
    }

    private void write(Encoder out, T value) {
        BiConsumer<Encoder, T> writer = writers.get(value.getClass());
        if (writer == null) {
            throw new IllegalArgumentException(value.getClass().getName() + " has no stored form");
        }
        writer.accept(out, value);
    }

    private T read(Decoder in) {
        int code = in.integer();
        Function<Decoder, ? extends T> reader = readers.get(code);
        if (reader == null) {
            throw new IllegalArgumentException("unknown type code " + code);
        }
        return reader.apply(in);
    }
}
