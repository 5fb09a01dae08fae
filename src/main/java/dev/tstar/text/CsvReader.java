package dev.tstar.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Streams a table as people and spreadsheets save it: commas, semicolons, tabs or bars; columns in any order; titles,
 * blank rows and {@code #} comments passed over.
 */
public final class CsvReader implements AutoCloseable {
    private static final int SAMPLE_LINES = 500;
    private static final int MAX_LINES_IN_ROW = 50;
    private static final long MAX_CHARS_KEPT = 8_000_000;

    private final Lines lines;
    private final char delimiter;
    private final List<String> headings;
    private final Map<String, Integer> positions;
    private final boolean othersIgnored;
    private final DecimalMark mark;
    private final RowShape shape;

    private CsvReader(Lines lines, Header header, Columns columns) {
        this.lines = lines;
        this.delimiter = header.delimiter();
        this.headings = header.headings();
        this.shape = new RowShape(header, columns);
        this.positions = columns.locate(headings, lines.place());
        this.othersIgnored = columns.othersIgnored();
        this.mark = sampleMark();
    }

    /** Hands over each row of a file. What is wrong with the file, or thrown for a row, goes to {@code faults}. */
    public static void forEachRow(Path file, Columns columns, Faults faults, Consumer<Row> action) {
        faults.check(() -> {
            try (Lines lines = Lines.open(file)) {
                CsvReader table = of(lines, columns);
                int rows = 0;
                long chars = 0;
                for (Cut cut; (cut = table.nextCut()) != null; ) {
                    Cut row = cut;
                    chars += row.cells().stream()
                            .mapToLong(cell -> cell.length() + 1)
                            .sum();
                    if (++rows > columns.maxRows() || chars > MAX_CHARS_KEPT) {
                        throw row.place()
                                .fault("the file is too large: the limits are " + columns.maxRows() + " rows and "
                                        + MAX_CHARS_KEPT + " characters");
                    }
                    faults.check(() -> action.accept(table.row(row)));
                }
            }
        });
    }

    /** Reads up to and including the header. */
    public static CsvReader of(Lines lines, Columns columns) {
        Header header = Header.find(lines, columns)
                .orElseThrow(() -> lines.place().fault("found no header row naming " + Words.list(columns.required())));
        for (int left = header.linesAbove(); left > 0; left--) {
            String line = lines.next();
            if (line != null && new RowShape(header, columns).isRowAboveHeader(line, left == 1)) {
                throw lines.place()
                        .fault(
                                "this looks like a row, but stands above the header; move it, or start it with # and a space");
            }
        }
        lines.next();
        return new CsvReader(lines, header, columns);
    }

    /** For a format whose columns are fixed and not named in the file. */
    public static CsvReader withoutHeader(Lines lines, List<String> names) {
        String top = String.join("", lines.peek(1));
        char delimiter = top.contains(";") ? ';' : top.contains("\t") ? '\t' : ',';
        return new CsvReader(lines, new Header(0, delimiter, names), Columns.required(names.toArray(String[]::new)));
    }

    /** Whether the coming lines have a header with every required column. Consumes nothing. */
    public static boolean hasHeader(Lines lines, Columns columns) {
        return Header.find(lines, columns).stream()
                .flatMap(header -> header.headings().stream())
                .flatMap(heading -> columns.named(heading).stream())
                .toList()
                .containsAll(columns.required());
    }

    /** The headings of the coming line that names the most columns; none if no line names one. Consumes nothing. */
    public static List<String> headings(Lines lines, Columns columns) {
        return Header.find(lines, columns).map(Header::headings).orElse(List.of());
    }

    public boolean has(String column) {
        return positions.containsKey(column);
    }

    /** Null after the last row. */
    public @Nullable Row next() {
        Cut cut = nextCut();
        return cut == null ? null : row(cut);
    }

    /** For files written by machines, in which a short row means that something was lost. */
    public void requireEveryCell(Row row) {
        if (row.width() < headings.size()) {
            throw row.place()
                    .fault("the row is cut short: it has " + row.width() + " of " + headings.size() + " cells");
        }
    }

    @Override
    public void close() {
        lines.close();
    }

    private @Nullable Cut nextCut() {
        for (String line; (line = lines.next()) != null; ) {
            if (!isComment(line)) {
                Cut cut = new Cut(lines.place(), cells(line));
                if (!isBlank(cut.cells()) && !cut.cells().equals(headings)) {
                    return cut;
                }
            } else if (shape.mayBeRow(line)) {
                throw lines.place()
                        .fault(
                                "this could be a comment, or a row whose first cell starts with #; put a space after the # of a comment, or quotes around the cell");
            }
        }
        return null;
    }

    private List<String> cells(String firstLine) {
        Place start = lines.place();
        String text = firstLine;
        for (int joined = 0; joined < MAX_LINES_IN_ROW; joined++) {
            List<String> cells = Cells.split(text, delimiter);
            if (cells != null) {
                return cells;
            }
            String more = lines.next();
            if (more == null || shape.isRowInsideQuotes(more)) {
                break;
            }
            text = text + "\n" + more;
        }
        throw start.fault("a quote is misplaced or never closed");
    }

    private Row row(Cut cut) {
        List<String> cells = cut.cells();
        for (int i = 0; i < cells.size(); i++) {
            // A first column with no heading is a data frame's index.
            boolean unheaded = i >= headings.size()
                    || (i > 0 && !othersIgnored && headings.get(i).isEmpty());
            if (unheaded && !cells.get(i).isEmpty()) {
                throw cut.place()
                        .fault("cell " + (i + 1) + ", " + Words.quote(cells.get(i)) + ", has no heading"
                                + (delimiter == ',' ? "; is there a comma in a number or a name?" : ""));
            }
        }
        return new Row(cut.place(), positions, cells, mark);
    }

    private DecimalMark sampleMark() {
        DecimalMark shown = DecimalMark.shownBy(lines.peek(SAMPLE_LINES).stream()
                .filter(line -> !isComment(line))
                .map(line -> Objects.requireNonNullElse(Cells.split(line, delimiter), List.<String>of()))
                .flatMap(cells -> positions.values().stream()
                        .filter(i -> i < cells.size())
                        .map(cells::get)));
        // Where commas part the cells, a bare point is a decimal point; a quoted 1,000 is still in doubt.
        return shown == DecimalMark.UNKNOWN && delimiter == ',' ? DecimalMark.LIKELY_POINT : shown;
    }

    private static boolean isComment(String line) {
        // A spreadsheet's #N/A or #REF! is a broken row.
        return line.startsWith("#") && !line.matches("#(N/A|[A-Z/0]+[!?]).*");
    }

    private static boolean isBlank(List<String> cells) {
        return cells.get(0).isEmpty() && cells.stream().allMatch(String::isEmpty);
    }

    private record Cut(Place place, List<String> cells) {}
}
