package dev.tstar.research.tape;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Lines;
import dev.tstar.text.Row;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a CSV of bars, each stamped with the time at which it begins. */
public final class BarsFile {
    private static final Columns COLUMNS = Columns.required("close", "volume")
            .optional("datetime", "timestamp", "ts_event", "date", "time", "high", "low", "symbol")
            .ignoringOthers();
    private static final List<String> STAMPS = List.of("datetime", "timestamp", "ts_event", "time", "date");
    private static final int MAX_BARS = 1_000_000;
    private static final double MAX_VOLUME = 1e12;

    private BarsFile() {}

    /** Whether it is meant as bars, and not as a tape. */
    public static boolean isBars(Path file) {
        if (new String(Compression.head(file, 3), ISO_8859_1).equals("DBN")) {
            return false;
        }
        try (Lines lines = Compression.lines(file)) {
            return !CsvReader.hasHeader(lines, PlainSource.COLUMNS)
                    && COLUMNS.required().stream().anyMatch(name -> CsvReader.hasHeader(lines, Columns.required(name)));
        }
    }

    /**
     * The bars by minute since 1970. Shorter ones are added up, and longer ones spread evenly over their minutes.
     *
     * @param symbol null for the file's only one
     * @param clock the zone of the file's times
     */
    public static NavigableMap<Long, Bar> readMinutes(Path file, @Nullable String symbol, ZoneId clock) {
        NavigableMap<Long, Bar> bars = read(file, symbol, clock);
        long widthNanos = Nanos.NEVER;
        for (long nanos : bars.keySet()) {
            Long next = bars.higherKey(nanos);
            widthNanos = next == null ? widthNanos : Math.min(widthNanos, next - nanos);
        }
        if (widthNanos > Nanos.HOUR || bars.size() * (widthNanos / Nanos.MINUTE) > MAX_BARS) {
            throw Tape.fault(
                    file,
                    widthNanos > Nanos.HOUR
                            ? "a profile needs several bars a day, an hour apart at most"
                            : "it covers more than " + MAX_BARS + " minutes");
        }
        long width = Math.max(1, widthNanos / Nanos.MINUTE);
        NavigableMap<Long, Bar> minutes = new TreeMap<>();
        bars.forEach((nanos, bar) -> {
            for (long i = 0; i < width; i++) {
                minutes.merge(nanos / Nanos.MINUTE + i, new Bar(bar.volume() / width, bar.value() / width), Bar::plus);
            }
        });
        return minutes;
    }

    private static NavigableMap<Long, Bar> read(Path file, @Nullable String symbol, ZoneId clock) {
        NavigableMap<Long, Bar> bars = new TreeMap<>();
        Set<String> symbols = new LinkedHashSet<>();
        try (Lines lines = Compression.lines(file)) {
            CsvReader table = CsvReader.of(lines, COLUMNS);
            String stamp = STAMPS.stream()
                    .filter(table::has)
                    .findFirst()
                    .orElseThrow(() -> lines.place().fault("the header has none of " + Words.list(STAMPS)));
            for (Row row; (row = table.next()) != null; ) {
                String named = table.has("symbol") ? row.get("symbol").text() : "";
                if (symbols.add(named) && symbol == null && symbols.size() > 1) {
                    throw row.place()
                            .fault("there are several instruments; choose one with --symbol: " + Words.list(symbols));
                }
                boolean wanted = symbol == null || named.isEmpty() || symbol.equals(named);
                if (wanted && bars.put(startNanos(row, stamp, clock), bar(row)) != null) {
                    throw row.get(stamp).fault("is the time of an earlier bar too");
                } else if (bars.size() > MAX_BARS) {
                    throw row.place().fault("is past the limit of " + MAX_BARS + " bars");
                }
            }
        }
        if (bars.isEmpty()) {
            throw symbol == null || symbols.isEmpty()
                    ? Tape.fault(file, "has no bars")
                    : Tape.absent(file, symbol, symbols);
        }
        return bars;
    }

    private static long startNanos(Row row, String stamp, ZoneId clock) {
        Value value = row.get(stamp);
        LocalDateTime time;
        if (stamp.equals("time") && row.find("date").isPresent()) {
            time = row.get("date").date().atTime(value.timeOfDay());
        } else {
            time = LocalDateTime.ofInstant(value.instant(), ZoneOffset.UTC);
        }
        return Nanos.of(time.atZone(clock).toInstant());
    }

    /** Its trades are taken to be at the mean of its high, low and close. */
    private static Bar bar(Row row) {
        double volume = row.get("volume").number(0, MAX_VOLUME);
        double price = Stream.concat(
                        Stream.of(row.get("close")), Stream.of("high", "low").flatMap(name -> row.find(name).stream()))
                .mapToDouble(value -> value.price(PriceFormat.DECIMAL).doubleValue())
                .average()
                .orElseThrow();
        return new Bar(volume, volume * price);
    }
}
