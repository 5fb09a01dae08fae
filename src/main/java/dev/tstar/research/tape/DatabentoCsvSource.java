package dev.tstar.research.tape;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Side;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Lines;
import dev.tstar.text.Row;
import dev.tstar.text.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Databento's CSV, with times and prices either readable or as the integers of DBN. */
final class DatabentoCsvSource implements Source {
    static final Columns SIGNATURE =
            Columns.required("ts_event", "instrument_id").ignoringOthers();

    private static final List<LevelColumns> LEVELS = IntStream.range(0, 10)
            .boxed()
            .flatMap(depth ->
                    Stream.of(LevelColumns.of(Side.BUY, "bid", depth), LevelColumns.of(Side.SELL, "ask", depth)))
            .toList();
    private static final Columns COLUMNS = SIGNATURE
            .optional("ts_recv", "action", "side", "price", "size", "order_id", "flags", "symbol", "publisher_id")
            .optional(LEVELS.stream()
                    .flatMap(level -> Stream.of(level.price(), level.size(), level.count()))
                    .toArray(String[]::new));
    private static final String NO_PRICE = Long.toString(Long.MAX_VALUE);

    /** Read as it stands, a price in billionths is at least a billion ticks; no real price comes near. */
    private static final double MOST_TICKS_IF_READABLE = 1e8;

    private final Lines lines;
    private final CsvReader table;
    private final List<LevelColumns> levels;
    private final DatabentoBooks books = new DatabentoBooks(this);

    DatabentoCsvSource(Lines lines) {
        this.lines = lines;
        this.table = CsvReader.of(lines, COLUMNS);
        this.levels = LEVELS.stream().filter(level -> table.has(level.price())).toList();
    }

    @Override
    public boolean advance(Events events) {
        if (!table.has("action") || (levels.isEmpty() && !table.has("order_id"))) {
            throw fault("holds no book: a Databento tape needs the columns of mbo, mbp-10 or mbp-1");
        }
        Row row = table.next();
        if (row == null) {
            return false;
        }
        table.requireEveryCell(row);
        Track track = events.track(
                row.find("symbol").orElseGet(() -> row.get("instrument_id")).text());
        if (track != null) {
            books.apply(record(row, track), track, events);
        }
        return true;
    }

    @Override
    public BadInputException fault(String cause) {
        return lines.place().fault(cause);
    }

    @Override
    public void close() {
        lines.close();
    }

    private DatabentoRecord record(Row row, Track track) {
        long matchedNanos = time(row.get("ts_event"));
        return new DatabentoRecord(
                row.find("publisher_id").map(id -> id.integer(0, 65_535)).orElse(0),
                row.find("ts_recv").map(DatabentoCsvSource::time).orElse(matchedNanos),
                matchedNanos,
                letter(row.get("action")),
                DatabentoRecord.side(letter(row.get("side")), this),
                price(row, "price", track),
                row.get("size").whole(0, Track.MAX_SIZE),
                levels.isEmpty() ? digits(row.get("order_id")) : "",
                row.find("flags").map(flags -> flags.integer(0, 255)).orElse(0),
                levels.isEmpty() ? null : levels(row, track));
    }

    private List<BookChange.Level> levels(Row row, Track track) {
        List<BookChange.Level> shown = new ArrayList<>();
        for (LevelColumns level : levels) {
            BigDecimal price = price(row, level.price(), track);
            long size = price == null ? 0 : row.get(level.size()).whole(0, Track.MAX_SIZE);
            if (price != null && size > 0) {
                int orders = row.find(level.count())
                        .map(count -> count.integer(0, Integer.MAX_VALUE))
                        .orElse(0);
                shown.add(new BookChange.Level(level.side(), track.ticks(price), size, orders));
            }
        }
        return shown;
    }

    private static @Nullable BigDecimal price(Row row, String column, Track track) {
        String text = row.raw(column);
        if (text.isEmpty() || text.equals(NO_PRICE) || text.equalsIgnoreCase("nan")) {
            return null;
        }
        BigDecimal price = row.get(column).price(PriceFormat.DECIMAL);
        boolean billionths =
                price.scale() == 0 && Math.abs(track.tickSize().fractionalTicks(price)) > MOST_TICKS_IF_READABLE;
        return billionths ? price.movePointLeft(9) : price;
    }

    private static long time(Value time) {
        return time.raw().matches("\\d{18,19}") ? time.whole(0, Long.MAX_VALUE) : PlainSource.time(time);
    }

    private static char letter(Value value) {
        return value.raw().length() == 1 ? Character.toUpperCase(value.raw().charAt(0)) : '?';
    }

    private static String digits(Value id) {
        // A data frame turns a column of integers into floats at the least excuse.
        String digits = id.raw().endsWith(".0") ? id.raw().substring(0, id.raw().length() - 2) : id.raw();
        if (!digits.chars().allMatch(Character::isDigit)) {
            throw id.fault("is not all digits; has a spreadsheet rounded it?");
        }
        return digits;
    }

    private record LevelColumns(Side side, String price, String size, String count) {
        static LevelColumns of(Side side, String prefix, int depth) {
            return new LevelColumns(side, prefix + "_px_0" + depth, prefix + "_sz_0" + depth, prefix + "_ct_0" + depth);
        }
    }
}
