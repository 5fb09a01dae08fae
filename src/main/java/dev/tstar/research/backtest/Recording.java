package dev.tstar.research.backtest;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.research.tape.Tape;
import dev.tstar.research.tape.TapeReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One instrument's market, which can be played more than once. */
public record Recording(String name, Instrument instrument, Events events) {
    /** For the instruments of recordings. */
    public static final String VENUE = "BACKTEST";

    /** Plays from the beginning each time. */
    public interface Events {
        /** Stops early if the listener returns false. */
        void forEachWhile(Predicate<MarketEvent> listener);
    }

    /** The contract as a backtest trades it: at the one venue, with its volatility taken from its own book alone. */
    public static Instrument onItsOwn(Instrument listed) {
        return new Instrument(
                listed.symbol(),
                listed.tickSize(),
                listed.multiplier(),
                listed.lotSize(),
                listed.volatility(),
                listed.hoursPerDay(),
                VENUE,
                new Instrument.Future(),
                listed.names(),
                listed.quotation(),
                listed.minQty(),
                listed.expiryNanos(),
                listed.calendar(),
                listed.volumeProfile());
    }

    public static Recording of(Tape tape, Instrument instrument) {
        return new Recording(String.valueOf(tape.file().getFileName()), instrument, listener -> {
            try (TapeReader reader = tape.read(instrument.symbol(), instrument.tickSize())) {
                MarketEvent event = reader.next();
                while (event != null && listener.test(event)) {
                    event = reader.next();
                }
            }
        });
    }

    /**
     * One for each tape.
     *
     * @param symbol null for a tape's only one
     */
    public static List<Recording> ofTapes(
            List<Path> files, @Nullable String symbol, Function<String, Instrument> instruments) {
        // Both halves of a LOBSTER pair open the same tape.
        Map<Path, Recording> byFile = new LinkedHashMap<>();
        for (Path file : files) {
            Tape tape = Tape.open(file);
            byFile.put(tape.file().toAbsolutePath().normalize(), of(tape, instruments.apply(tape.symbol(symbol))));
        }
        return List.copyOf(byFile.values());
    }

    /** Reads it once, so that playing it again costs nothing but memory. */
    public Recording inMemory() {
        List<MarketEvent> all = new ArrayList<>();
        events.forEachWhile(all::add);
        return of(name, instrument, all);
    }

    /** Held in memory, for many runs over a short tape. */
    public static Recording of(String name, Instrument instrument, List<MarketEvent> events) {
        return new Recording(name, instrument, listener -> {
            for (MarketEvent event : events) {
                if (!listener.test(event)) {
                    return;
                }
            }
        });
    }
}
