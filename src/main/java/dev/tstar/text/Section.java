package dev.tstar.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** A heading such as {@code [SESSION]} and the {@code key=value} lines under it, in order. */
public record Section(String name, Place place, List<Value> values) {

    /**
     * Reads a settings file. Names come in upper case; keys above the first heading form a section named "". A comment
     * starts at {@code #} or {@code ;} at the start of a line, or at {@code #} after a space, outside quotes.
     */
    public static List<Section> readAll(Path file, Faults faults) {
        return readAll(() -> Lines.open(file), faults);
    }

    public static List<Section> readAll(Supplier<Lines> source, Faults faults) {
        List<Section> sections = new ArrayList<>();
        faults.check(() -> {
            try (Lines lines = source.get()) {
                for (String next; (next = lines.next()) != null; ) {
                    String line = Words.trim(next);
                    if (!line.isEmpty() && !line.startsWith("#") && !line.startsWith(";")) {
                        faults.check(() -> add(line, lines.place(), sections));
                    }
                }
            }
        });
        return sections;
    }

    private static void add(String line, Place place, List<Section> sections) {
        String bare = withoutComment(line);
        int equals = bare.indexOf('=');
        if (bare.startsWith("[") && bare.endsWith("]")) {
            String name = Words.trim(bare.substring(1, bare.length() - 1)).toUpperCase(Locale.ROOT);
            sections.add(new Section(name, place, new ArrayList<>()));
        } else if (equals > 0) {
            if (sections.isEmpty()) {
                sections.add(new Section("", place, new ArrayList<>()));
            }
            String key = Words.trim(bare.substring(0, equals));
            Value value = new Value(place, key, unquote(line.substring(equals + 1)), DecimalMark.LIKELY_POINT);
            sections.get(sections.size() - 1).values().add(value);
        } else {
            // The line is not shown: it may hold a password.
            throw place.fault("expected Key=value, a [HEADING] or a # comment");
        }
    }

    private static String unquote(String typed) {
        String text = Words.trim(typed);
        if (text.startsWith("\"") || text.startsWith("'")) {
            int end = text.indexOf(text.charAt(0), 1);
            if (end > 0 && withoutComment(" " + text.substring(end + 1)).isEmpty()) {
                return text.substring(1, end);
            }
        }
        return withoutComment(typed);
    }

    private static String withoutComment(String text) {
        return Words.trim(text.replaceFirst("(?s)(\\h#|\\h;\\h).*", ""));
    }
}
