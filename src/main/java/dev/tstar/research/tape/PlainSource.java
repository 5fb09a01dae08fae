package dev.tstar.research.tape;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Lines;
import dev.tstar.text.Row;
import dev.tstar.text.Times;
import dev.tstar.text.Value;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The plain tape: {@code time,symbol,kind,price,size}. Rows with one time are one event. */
final class PlainSource implements Source {
    static final Columns COLUMNS =
            Columns.required("time", "symbol", "kind", "price", "size").ignoringOthers();

    private final Lines lines;
    private final CsvReader table;
    private String timeText = "";
    private long timeNanos;

    PlainSource(Lines lines) {
        this.lines = lines;
        this.table = CsvReader.of(lines, COLUMNS);
    }

    @Override
    public boolean advance(Events events) {
        Row row = table.next();
        if (row == null) {
            return false;
        }
        Value symbol = row.get("symbol");
        // Asked of every row, or one cut short in its symbol would pass for another instrument's.
        Value kind = row.get("kind");
        Track track = events.track(symbol.text());
        if (track == null) {
            return true;
        }
        if (!row.raw("time").equals(timeText) || timeText.isEmpty()) {
            long previousNanos = timeNanos;
            timeNanos = time(row.get("time"));
            timeText = row.raw("time");
            if (timeNanos != previousNanos) {
                events.endAll();
            }
        }
        events.at(timeNanos, track);
        track.add(change(kind, row, track));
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

    static long time(Value time) {
        Instant instant = time.instant();
        if (!Times.hasTimeOfDay(time.raw())) {
            throw time.fault("has no time of day");
        }
        return Nanos.of(instant);
    }

    private static BookChange change(Value kind, Row row, Track track) {
        return switch (kind.raw().toLowerCase(Locale.ROOT)) {
            case "bid" -> level(Side.BUY, row, track);
            case "ask", "offer" -> level(Side.SELL, row, track);
            case "buy" -> trade(Side.BUY, row, track);
            case "sell" -> trade(Side.SELL, row, track);
            case "trade" -> trade(null, row, track);
            case "clear" -> new BookChange.Clear();
            default -> throw kind.fault("is not one of bid, ask, buy, sell, trade, clear");
        };
    }

    private static BookChange level(Side side, Row row, Track track) {
        return new BookChange.Level(
                side, track.ticks(row.get("price")), row.get("size").whole(0, Track.MAX_SIZE), 0);
    }

    private static BookChange trade(@Nullable Side aggressor, Row row, Track track) {
        return new BookChange.Trade(
                aggressor, track.ticks(row.get("price")), row.get("size").whole(1, Track.MAX_SIZE));
    }
}
