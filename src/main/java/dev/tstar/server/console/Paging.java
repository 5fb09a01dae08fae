package dev.tstar.server.console;

import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.Ints;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import io.javalin.http.Context;
import java.util.List;
import java.util.Objects;

/** The {@code offset} and {@code limit} of a list. */
final class Paging {
    static final ImmutableSet<String> PARAMETERS = ImmutableSet.of("offset", "limit");

    private static final int DEFAULT_ROWS = 1_000;
    private static final int MAX_ROWS = 10_000;

    private Paging() {}

    static <T> List<T> page(Context context, List<T> all) {
        return all.stream()
                .skip(count(context, "offset", 0, Integer.MAX_VALUE))
                .limit(count(context, "limit", DEFAULT_ROWS, MAX_ROWS))
                .toList();
    }

    private static int count(Context context, String name, int fallback, int max) {
        String text = Objects.requireNonNullElse(context.queryParam(name), String.valueOf(fallback));
        Integer count = Ints.tryParse(text);
        if (count == null || count < 0 || count > max) {
            throw new BadInputException(
                    name + " must be a whole number from 0 to " + max + ", not " + Words.quote(text));
        }
        return count;
    }
}
