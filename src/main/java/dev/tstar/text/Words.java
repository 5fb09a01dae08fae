package dev.tstar.text;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Users' text in messages: shown safely, matched loosely, and corrected. */
public final class Words {
    private static final int MAX_QUOTED_CHARS = 60;
    private static final int MAX_LISTED = 20;
    private static final CharMatcher SPACE = CharMatcher.whitespace().or(CharMatcher.anyOf("\u200B\uFEFF"));
    private static final CharMatcher JOINERS = SPACE.or(CharMatcher.anyOf("_-"));

    private Words() {}

    /** Escapes whatever could start a new log line, drive a terminal or hide from a reader. */
    public static String oneLine(String text) {
        if (isPrintable(text)) {
            return text;
        }
        StringBuilder shown = new StringBuilder();
        text.chars()
                .forEach(c -> shown.append(
                        switch (c) {
                            case '\n' -> "\\n";
                            case '\r' -> "\\r";
                            case '\t' -> "\\t";
                            default -> isUnprintable(c) ? String.format("\\u%04x", c) : String.valueOf((char) c);
                        }));
        return shown.toString();
    }

    /** In quotes, on one line, and cut short if long. */
    public static String quote(String text) {
        return "'" + oneLine(Ascii.truncate(text, MAX_QUOTED_CHARS, "...")) + "'";
    }

    /** The first few names, with commas. */
    public static String list(Collection<String> names) {
        String shown = names.stream().limit(MAX_LISTED).map(Words::oneLine).collect(Collectors.joining(", "));
        return names.size() > MAX_LISTED ? shown + " and " + (names.size() - MAX_LISTED) + " more" : shown;
    }

    /** The form in which names are compared: {@code Tick Size}, {@code tick_size} and {@code TickSize} are one. */
    public static String fold(String name) {
        return JOINERS.removeFrom(name).toLowerCase(Locale.ROOT);
    }

    /** {@code "; did you mean X?"} if a known name is close to the typed one, else nothing. */
    public static String suggestion(String typed, Collection<String> known) {
        return closest(typed, known)
                .map(name -> "; did you mean " + oneLine(name) + "?")
                .orElse("");
    }

    /** A {@link #suggestion}, or failing one the choices. */
    public static String suggestionOrChoices(String typed, Collection<String> known) {
        String suggestion = suggestion(typed, known);
        return suggestion.isEmpty() && !known.isEmpty() ? "; choose from " + list(known) : suggestion;
    }

    static Optional<String> closest(String typed, Collection<String> known) {
        String folded = fold(Ascii.truncate(typed, MAX_QUOTED_CHARS, ""));
        return known.stream()
                .min(Comparator.comparingInt(name -> edits(folded, fold(name))))
                .filter(name -> edits(folded, fold(name)) <= Math.max(1, folded.length() / 3));
    }

    static String trim(String text) {
        boolean bare = text.isEmpty() || (isGraphic(text.charAt(0)) && isGraphic(text.charAt(text.length() - 1)));
        return bare ? text : SPACE.trimFrom(text);
    }

    private static boolean isGraphic(int c) {
        return c > ' ' && c <= '~';
    }

    private static boolean isPrintable(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (isUnprintable(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isUnprintable(int c) {
        if (c >= ' ' && c <= '~') {
            return false;
        }
        int type = Character.getType(c);
        return type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR;
    }

    /** Letters to insert, drop, change or swap with a neighbour. */
    private static int edits(String one, String other) {
        int[][] cost = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[one.length()][other.length()];
    }
}
