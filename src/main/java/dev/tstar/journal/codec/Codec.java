package dev.tstar.journal.codec;

import java.util.function.BiConsumer;
import java.util.function.Function;

/** How one type is stored. Both directions are spelled out, so that no refactoring can change the stored form. */
public record Codec<T>(BiConsumer<Encoder, T> writer, Function<Decoder, T> reader) {
    public static final Codec<String> TEXT = new Codec<>(Encoder::text, Decoder::text);
    static final Codec<Long> NUMBER = new Codec<>(Encoder::number, Decoder::number);
    public static final Codec<Integer> INT = new Codec<Integer>(Encoder::number, Decoder::integer);
    static final Codec<Double> REAL = new Codec<>(Encoder::real, Decoder::real);

    /** By name, so that constants can be added and reordered. */
    static <E extends Enum<E>> Codec<E> ofEnum(Class<E> type) {
        return new Codec<>((out, value) -> out.text(value.name()), in -> Enum.valueOf(type, in.text()));
    }
}
