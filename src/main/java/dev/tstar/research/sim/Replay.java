package dev.tstar.research.sim;

import com.google.common.collect.Maps;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.research.tape.Tape;
import dev.tstar.research.tape.TapeReader;
import dev.tstar.text.Place;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * A tape to serve as the market.
 *
 * @param listings by the tape's symbol, the instrument to list it as
 */
public record Replay(Path file, Map<String, Instrument> listings, long refillHalfLifeNanos) {

    /** One instrument, under its name on the tape. */
    public static Replay of(Path file, Instrument instrument) {
        return new Replay(file, Map.of(instrument.symbol(), instrument), Exchange.DEFAULT_REFILL_HALF_LIFE_NANOS);
    }

    /** The time of the first trade in an uncrossed book, or for a tape with no trades, of the first such book. */
    public long openingNanos() {
        Map<String, Book> books = new HashMap<>();
        long firstBookNanos = Nanos.NEVER;
        try (TapeReader reader = read(Tape.open(file))) {
            for (MarketEvent event; (event = reader.next()) != null; ) {
                Book book = books.computeIfAbsent(event.symbol(), symbol -> new Book());
                book.apply(event.changes());
                if (book.isTwoSided()) {
                    if (event.changes().stream().anyMatch(BookChange.Trade.class::isInstance)) {
                        return event.timeNanos();
                    }
                    firstBookNanos = Math.min(firstBookNanos, event.timeNanos());
                }
            }
        }
        if (firstBookNanos == Nanos.NEVER) {
            throw new Place(file.toString(), 0).fault("the book never has both a bid and an offer above it");
        }
        return firstBookNanos;
    }

    boolean isByOrder(Tape tape) {
        try (TapeReader reader = read(tape)) {
            for (MarketEvent event; (event = reader.next()) != null; ) {
                for (BookChange change : event.changes()) {
                    if (change instanceof BookChange.Order || change instanceof BookChange.Level) {
                        return change instanceof BookChange.Order;
                    }
                }
            }
        }
        return false;
    }

    TapeReader read(Tape tape) {
        return tape.read(Maps.transformValues(listings, Instrument::tickSize));
    }
}
