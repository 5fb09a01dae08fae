package dev.tstar.text.page;

import static dev.tstar.text.page.Markup.tag;

import com.google.common.collect.MoreCollectors;
import dev.tstar.text.CsvWriter;
import dev.tstar.text.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Columns, and the ways to lay rows out under them. */
public record Table<T>(List<Column<T>> columns) {
    /** The columns with these keys, in this order. */
    public Table<T> only(String... keys) {
        return new Table<>(Arrays.stream(keys)
                .map(key -> columns.stream()
                        .filter(column -> column.key().equals(key))
                        .collect(MoreCollectors.onlyElement()))
                .toList());
    }

    /** A row for programs, by key and in order. */
    public Map<String, @Nullable Object> values(T row) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        columns.forEach(column -> values.put(column.key(), column.plain(row)));
        return values;
    }

    public String text(Collection<T> rows) {
        TextTable table = new TextTable(columns.stream().map(Column::title).toArray(String[]::new));
        rows.forEach(row ->
                table.row(columns.stream().map(column -> column.show(row)).toArray()));
        return table.toString();
    }

    /** Writes the header at once, and a line for each row that it is then given. */
    public Consumer<T> csv(Appendable out) {
        CsvWriter csv = new CsvWriter(out);
        csv.row(columns.stream().map(Column::key).toList());
        return row -> csv.row(new ArrayList<>(values(row).values()));
    }

    public Markup html(Collection<T> rows) {
        Markup head = tag("tr")
                .around(columns.stream()
                        .map(column -> cell("th", column).around(column.title()))
                        .toList());
        List<Markup> body = rows.stream()
                .map(row -> tag("tr")
                        .around(columns.stream()
                                .map(column -> cell("td", column).around(column.show(row)))
                                .toList()))
                .toList();
        return tag("div")
                .with("class", "scroll")
                .around(tag("table")
                        .around(tag("thead").around(head), tag("tbody").around(body)));
    }

    private static Markup.Tag cell(String name, Column<?> column) {
        if (column.format().isNumeric()) {
            return tag(name).with("class", "number");
        }
        return column.format() == CellFormat.PROSE ? tag(name).with("class", "prose") : tag(name);
    }
}
