package dev.tstar.research.backtest.study;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Starts;
import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Row;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a study: a table with a row for each market. Its tapes are named relative to the file, and may have wildcards. */
public final class StudyFile {
    private static final Columns COLUMNS =
            Columns.required("tapes", "tick").optional("name", "symbol", "qty", "every", "from", "to");
    private static final Pattern WILDCARD = Pattern.compile("[*?]");

    private StudyFile() {}

    /** A row's empty cells are filled from {@code defaults}. Throws a {@link BadInputException} that lists every fault. */
    public static List<StudyCase> read(Path file, BacktestPlan defaults) {
        Faults faults = new Faults();
        Map<String, StudyCase> byName = new LinkedHashMap<>();
        CsvReader.forEachRow(file, COLUMNS, faults, row -> {
            StudyCase each = read(file, row, defaults);
            if (byName.putIfAbsent(each.name(), each) != null) {
                throw row.place().fault(Words.quote(each.name()) + " is listed twice; give each row a name of its own");
            }
        });
        faults.throwIfAny();
        if (byName.isEmpty()) {
            throw new Place(file.toString(), 0).fault("lists no markets");
        }
        return List.copyOf(byName.values());
    }

    private static StudyCase read(Path file, Row row, BacktestPlan defaults) {
        String symbol = row.find("symbol").map(Value::text).orElse(null);
        long qty = row.find("qty")
                .map(value -> value.whole(1, BacktestPlan.MAX_QTY))
                .orElse(defaults.qtys().get(0));
        Value tapes = row.get("tapes");
        return new StudyCase(
                row.place(),
                row.find("name").map(Value::text).orElse(Objects.requireNonNullElse(symbol, tapes.text()) + " " + qty),
                tapes(file, tapes),
                symbol,
                new TickSize(row.get("tick").step()),
                qty,
                starts(row, defaults));
    }

    private static Starts starts(Row row, BacktestPlan defaults) {
        Starts usual = defaults.starts();
        Long fromNanos =
                row.find("from").map(value -> Nanos.of(value.instant())).orElse(usual.fromNanos());
        long toNanos = row.find("to").map(value -> Nanos.of(value.instant())).orElse(usual.toNanos());
        if (fromNanos != null && fromNanos >= toNanos) {
            throw row.place().fault("from must be before to");
        }
        long everyNanos = row.find("every")
                .map(value -> Starts.readEveryNanos(value, defaults.durationNanos()))
                .orElse(usual.everyNanos());
        return new Starts(everyNanos, fromNanos, toNanos, usual.warmUpNanos(), usual.maxGapNanos());
    }

    /** Only the file's own name may have wildcards: {@code *} for any text and {@code ?} for one character. */
    private static List<Path> tapes(Path file, Value cell) {
        String text = cell.text().replace('\\', '/');
        String name = text.substring(text.lastIndexOf('/') + 1);
        Path folder = file.toAbsolutePath()
                .resolveSibling(Path.of("."))
                .resolve(cell.with(text.substring(0, text.length() - name.length()))
                        .path())
                .normalize();
        Pattern pattern = Pattern.compile(WILDCARD.matcher(Pattern.quote(name))
                .replaceAll(found -> found.group().equals("*") ? "\\\\E.*\\\\Q" : "\\\\E.\\\\Q"));
        if (!Files.isDirectory(folder)) {
            throw cell.fault("names no file: there is no folder " + folder);
        }
        try (Stream<Path> listed = Files.list(folder)) {
            List<Path> tapes = listed.filter(path -> Files.isRegularFile(path)
                            && pattern.matcher(String.valueOf(path.getFileName()))
                                    .matches())
                    .sorted()
                    .toList();
            if (tapes.isEmpty()) {
                throw cell.fault("names no file in " + folder);
            }
            return tapes;
        } catch (IOException e) {
            throw cell.fault("is in a folder that cannot be read: " + folder);
        }
    }
}
