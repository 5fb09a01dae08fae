package dev.tstar.research.backtest;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.research.tape.Tape;
import dev.tstar.research.tape.TapeReader;
import java.util.List;
import java.util.function.Predicate;

/** One instrument's market, which can be played more than once. */
public record Recording(String name, Instrument instrument, Events events) {
    /** For the instruments of recordings. */
    public static final String VENUE = "BACKTEST";

    /** Plays from the beginning each time. */
    public interface Events {
        /** Stops early if the listener returns false. */
        void forEachWhile(Predicate<MarketEvent> listener);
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
