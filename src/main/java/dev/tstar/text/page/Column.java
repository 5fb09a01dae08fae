package dev.tstar.text.page;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One figure about a {@code T}, declared once for every kind of output.
 *
 * @param key its name in CSV and JSON
 * @param title its heading for people
 */
public record Column<T>(String key, String title, CellFormat format, Value<T> value) {
    /** Null where there is none. */
    public interface Value<T> {
        @Nullable
        Object of(T row);
    }

    /** The same figure, about something that has a {@code T}. */
    public <S> Column<S> of(Function<S, T> part) {
        return new Column<>(key, title, format, row -> value.of(part.apply(row)));
    }

    String show(T row) {
        return format.show(value.of(row));
    }

    @Nullable
    Object plain(T row) {
        return format.plain(value.of(row));
    }
}
