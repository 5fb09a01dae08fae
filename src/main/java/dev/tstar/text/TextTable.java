package dev.tstar.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table for a terminal. Columns of numbers are set right, others left. */
public final class TextTable {
    private static final Pattern NUMERIC = Pattern.compile("|-|[-+±]?[\\d,']*\\.?\\d+ ?(%|m?s)?");

    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... headings) {
        rows.add(List.of(headings));
    }

    /** One cell for each heading; null is an empty one. */
    public TextTable row(@Nullable Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> cell instanceof BigDecimal number ? number.toPlainString() : Objects.toString(cell, ""))
                .map(Words::oneLine)
                .toList());
        return this;
    }

    /** Every line ends with a line feed. */
    @Override
    public String toString() {
        String format =
                IntStream.range(0, rows.get(0).size()).mapToObj(this::format).collect(Collectors.joining("  "));
        return rows.stream()
                .map(row -> String.format(format, row.toArray()).stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    private String format(int column) {
        int width =
                rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
        boolean numeric = rows.stream()
                .skip(1)
                .allMatch(row -> NUMERIC.matcher(row.get(column)).matches());
        return (numeric ? "%" : "%-") + Math.max(1, width) + "s";
    }
}
