package dev.tstar.fix.dialect;

import dev.tstar.text.Value;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a received message by its fields, as in {@code 35=8|39=U, 35=j|58=*not found*}. Commas separate the
 * alternatives, and bars the fields that one needs. In a value with a {@code *}, case is ignored.
 */
public final class MessagePattern {
    /** Matches nothing. */
    public static final MessagePattern NONE = new MessagePattern("", List.of());

    private final String text;
    private final List<List<Condition>> alternatives;

    private record Condition(int tag, String text, Predicate<String> wanted) {
        boolean holdsFor(IntFunction<@Nullable String> message) {
            String value = message.apply(tag);
            return value != null && wanted.test(value);
        }
    }

    private MessagePattern(String text, List<List<Condition>> alternatives) {
        this.text = text;
        this.alternatives = alternatives;
    }

    public static MessagePattern of(Value value) {
        List<List<Condition>> alternatives = value.split(",").stream()
                .map(alternative -> alternative.split("\\|").stream()
                        .map(MessagePattern::condition)
                        .toList())
                .toList();
        if (alternatives.isEmpty() || alternatives.contains(List.of())) {
            throw value.fault("must list fields, as in 35=8|39=U");
        }
        return new MessagePattern(value.raw(), alternatives);
    }

    /** The message is given as a function from a tag to its value or null, such as {@code fields::first}. */
    public boolean matches(IntFunction<@Nullable String> message) {
        for (List<Condition> conditions : alternatives) {
            if (allHold(conditions, message)) {
                return true;
            }
        }
        return false;
    }

    /** The fields of a message that matches the first alternative, less those that may have any value. */
    public Map<Integer, String> example() {
        Map<Integer, String> fields = new LinkedHashMap<>();
        alternatives.stream()
                .limit(1)
                .flatMap(List::stream)
                .forEach(condition -> fields.put(
                        condition.tag(), condition.text().replace('*', ' ').strip()));
        fields.values().removeIf(String::isEmpty);
        return fields;
    }

    @Override
    public String toString() {
        return text;
    }

    private static boolean allHold(List<Condition> conditions, IntFunction<@Nullable String> message) {
        for (Condition condition : conditions) {
            if (!condition.holdsFor(message)) {
                return false;
            }
        }
        return true;
    }

    private static Condition condition(Value field) {
        if (!field.text().matches("[1-9]\\d{0,5}=.+")) {
            throw field.fault("must be tag=value, as in 35=8|39=U");
        }
        int equals = field.raw().indexOf('=');
        int tag = Integer.parseInt(field.raw().substring(0, equals));
        String wanted = field.raw().substring(equals + 1);
        if (!wanted.contains("*")) {
            return new Condition(tag, wanted, wanted::equals);
        }
        String wildcards =
                Arrays.stream(wanted.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
        return new Condition(tag, wanted, Pattern.compile("(?is)" + wildcards).asMatchPredicate());
    }
}
