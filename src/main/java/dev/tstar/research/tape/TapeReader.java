package dev.tstar.research.tape;

import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.TickSize;
import dev.tstar.text.Words;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One pass over a tape, in memory that does not grow with its length. Times never go back. */
public final class TapeReader implements AutoCloseable {
    private final Path file;
    private final Source source;
    private final Set<String> symbols;
    private final Events events;
    private boolean ended;

    TapeReader(Path file, Source source, Map<String, TickSize> tickSizes) {
        this.file = file;
        this.source = source;
        this.symbols = new TreeSet<>(tickSizes.keySet());
        this.events = new Events(tickSizes, source);
    }

    /** Null after the last event. Throws a {@code BadInputException} on reaching a damaged place. */
    public @Nullable MarketEvent next() {
        MarketEvent event = events.poll();
        while (event == null && !ended) {
            if (!source.advance(events)) {
                ended = true;
                events.endAll();
            }
            event = events.poll();
        }
        if (event == null && !events.hadBook()) {
            throw Collections.disjoint(symbols, events.symbolsSeen())
                    ? Tape.absent(file, Words.list(symbols), events.symbolsSeen())
                    : Tape.fault(
                            file, "holds no book for " + Words.list(symbols) + ": it never has a bid below an offer");
        }
        return event;
    }

    @Override
    public void close() {
        source.close();
    }
}
