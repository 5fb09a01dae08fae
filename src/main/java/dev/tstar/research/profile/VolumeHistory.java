package dev.tstar.research.profile;

import com.google.common.collect.Sets;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.tape.Bar;
import dev.tstar.research.tape.Tape;
import dev.tstar.research.tape.TapeReader;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Place;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A market's past volume and prices, minute by minute, put together from any number of files. */
public final class VolumeHistory {
    /** With nothing recorded for this long the market was closed. A shorter silence is a time of no volume. */
    private static final long BREAK_MINUTES = 15;

    /** One file may end, and the next begin, within a minute. A file can so share its first and its last. */
    private static final int MAX_SHARED_MINUTES = 2;

    private final NavigableMap<Long, Bar> bars = new TreeMap<>();

    /**
     * A minute in which the market was open.
     *
     * @param price the mean of its trades, or else the last known
     */
    record Minute(long startNanos, LocalDate date, double volume, double price) {}

    /** Takes a file's bars, by minute since 1970. */
    public void add(Path file, NavigableMap<Long, Bar> minutes) {
        if (Sets.intersection(minutes.keySet(), bars.keySet()).size() > MAX_SHARED_MINUTES) {
            throw new Place(file.toString(), 0)
                    .fault("it covers the same time as an earlier file, which would be counted twice");
        }
        minutes.forEach((minute, bar) -> bars.merge(minute, bar, Bar::plus));
    }

    /** The symbol is null for the tape's only one. */
    public void add(Tape tape, @Nullable String symbol, TickSize tickSize) {
        NavigableMap<Long, Bar> minutes = new TreeMap<>();
        double tick = tickSize.value().doubleValue();
        try (TapeReader reader = tape.read(tape.symbol(symbol), tickSize)) {
            for (MarketEvent event; (event = reader.next()) != null; ) {
                Bar bar = Bar.EMPTY;
                for (BookChange change : event.changes()) {
                    if (change instanceof BookChange.Trade trade) {
                        bar = bar.plus(new Bar((double) trade.size(), tick * trade.priceTicks() * trade.size()));
                    }
                }
                minutes.merge(event.timeNanos() / Nanos.MINUTE, bar, Bar::plus);
            }
        }
        // Quotes before the first trade and after the last are no sign that the market was open.
        while (!minutes.isEmpty() && minutes.firstEntry().getValue().volume() == 0) {
            minutes.pollFirstEntry();
        }
        while (!minutes.isEmpty() && minutes.lastEntry().getValue().volume() == 0) {
            minutes.pollLastEntry();
        }
        if (minutes.isEmpty()) {
            throw new Place(tape.file().toString(), 0).fault("it records no trades, so it says nothing of volume");
        }
        add(tape.file(), minutes);
    }

    /** In order, from the first trade. Throws {@link BadInputException} if there was none. */
    List<Minute> openMinutes(ZoneId zone) {
        List<Minute> minutes = new ArrayList<>();
        double price = Double.NaN;
        long last = 0;
        for (Map.Entry<Long, Bar> entry : bars.entrySet()) {
            Bar bar = entry.getValue();
            if (!minutes.isEmpty() && entry.getKey() - last < BREAK_MINUTES) {
                while (++last < entry.getKey()) {
                    minutes.add(minute(last, zone, 0, price));
                }
            }
            last = entry.getKey();
            price = bar.volume() > 0 ? bar.value() / bar.volume() : price;
            if (!Double.isNaN(price)) {
                minutes.add(minute(last, zone, bar.volume(), price));
            }
        }
        if (minutes.isEmpty()) {
            throw new BadInputException("the files record no volume");
        }
        return minutes;
    }

    private static Minute minute(long minute, ZoneId zone, double volume, double price) {
        long nanos = minute * Nanos.MINUTE;
        return new Minute(nanos, LocalDate.ofInstant(Nanos.toInstant(nanos), zone), volume, price);
    }
}
