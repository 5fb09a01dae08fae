package dev.tstar.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One row of a table. Columns go by the names given in {@link Columns}. */
public final class Row {
    private final Place place;
    private final Map<String, Integer> positions;
    private final List<String> cells;
    private final DecimalMark mark;

    Row(Place place, Map<String, Integer> positions, List<String> cells, DecimalMark mark) {
        this.place = place;
        this.positions = positions;
        this.cells = cells;
        this.mark = mark;
    }

    public Place place() {
        return place;
    }

    /** The first cell, which names the row in a matrix. Its column needs no heading. */
    public String label() {
        return cells.get(0);
    }

    int width() {
        return cells.size();
    }

    /** The first known column that the row ends before. Such a cell may have been lost, where an empty one was meant. */
    public Optional<String> missingColumn() {
        return positions.entrySet().stream()
                .filter(column -> column.getValue() >= cells.size())
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    /** A cell that must be filled. */
    public Value get(String column) {
        String text = raw(column);
        if (text.isEmpty()) {
            throw place.fault(column
                    + (positions.getOrDefault(column, 0) < cells.size()
                            ? " is empty"
                            : " is missing: the row is cut short"));
        }
        return new Value(place, column, text, mark);
    }

    /** Empty if the cell is, or if the table has no such column. */
    public Optional<Value> find(String column) {
        return raw(column).isEmpty() ? Optional.empty() : Optional.of(get(column));
    }

    /** The cell's text, unchecked; "" if there is none. */
    public String raw(String column) {
        Integer position = positions.get(column);
        return position == null || position >= cells.size() ? "" : cells.get(position);
    }
}
