package dev.tstar.text;

import java.util.List;
import java.util.stream.IntStream;

/** Tells a row of a table from a title, a comment or a note, so that no row is passed over as one of those. */
record RowShape(Header header, Columns columns) {

    /**
     * Whether a line above the header is a row, put there by a sort or a paste. Any line that fills the required
     * columns is one if it stands just above the header; further up, it must also hold a number or a lone *.
     */
    boolean isRowAboveHeader(String line, boolean justAbove) {
        List<String> cells = cells(line);
        if (cells.size() < 2 || cells.get(0).endsWith(":") || (line.startsWith("#") && !mayBeRow(line))) {
            return false;
        }
        boolean fullWidth =
                cells.size() == header.headings().size() && !cells.get(1).isEmpty();
        return hasRowWord(cells) || (fillsRequired(cells) && ((justAbove && fullWidth) || hasFigure(cells)));
    }

    /** Whether a line that starts with # may be a row whose first cell does, such as the id #1001. */
    boolean mayBeRow(String line) {
        boolean freeText = columns.named(header.headings().get(0))
                .map(columns.freeText()::contains)
                .orElse(true);
        if (!freeText || line.length() < 2 || !Character.isLetterOrDigit(line.charAt(1))) {
            return false;
        }
        List<String> cells = cells(line);
        return hasRowWord(cells) || (fillsRequired(cells) && hasFigure(cells));
    }

    /** Whether a line inside a quoted cell is a row that a stray quote has swallowed. */
    boolean isRowInsideQuotes(String line) {
        return hasRowWord(cells(line.replace("\"", "")));
    }

    private boolean hasRowWord(List<String> cells) {
        return cells.size() > 1 && known(cells).anyMatch(i -> columns.rowWords().contains(Words.fold(cells.get(i))));
    }

    private boolean hasFigure(List<String> cells) {
        return known(cells)
                .mapToObj(cells::get)
                .anyMatch(cell -> cell.equals("*") || cell.matches("[-+]?[\\d.,]*\\d(/\\d+)?"));
    }

    private boolean fillsRequired(List<String> cells) {
        return known(cells)
                        .filter(i -> !cells.get(i).isEmpty())
                        .mapToObj(i -> columns.named(header.headings().get(i)).orElseThrow())
                        .filter(columns.required()::contains)
                        .count()
                == columns.required().size();
    }

    /** The positions of the cells that stand under a known heading. */
    private IntStream known(List<String> cells) {
        return IntStream.range(0, Math.min(cells.size(), header.headings().size()))
                .filter(i -> columns.named(header.headings().get(i)).isPresent());
    }

    private List<String> cells(String line) {
        List<String> cells = Cells.split(line, header.delimiter());
        return cells == null ? List.of() : cells;
    }
}
