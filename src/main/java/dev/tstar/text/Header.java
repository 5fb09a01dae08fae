package dev.tstar.text;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The line that names a table's columns: how many lines precede it, and how it is split. */
record Header(int linesAbove, char delimiter, List<String> headings) {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final int MAX_LINES_ABOVE = 50;

    /** The line that names the most columns, which passes over titles, blank rows and Excel's {@code sep=}. */
    static Optional<Header> find(Lines lines, Columns columns) {
        List<String> top = lines.peek(MAX_LINES_ABOVE + 1);
        // Some tools write the header as a comment.
        return find(top, columns, false).or(() -> find(top, columns, true));
    }

    private static Optional<Header> find(List<String> top, Columns columns, boolean commented) {
        Header best = null;
        long mostNamed = 0;
        for (int i = 0; i < top.size(); i++) {
            if (top.get(i).startsWith("#") != commented) {
                continue;
            }
            for (char delimiter : DELIMITERS) {
                List<String> headings = Objects.requireNonNullElse(
                        Cells.split(top.get(i).substring(commented ? 1 : 0), delimiter), List.of());
                long named = headings.stream()
                        .flatMap(heading -> columns.named(heading).stream())
                        .count();
                if (named > mostNamed) {
                    best = new Header(i, delimiter, headings);
                    mostNamed = named;
                }
            }
        }
        return Optional.ofNullable(best);
    }
}
