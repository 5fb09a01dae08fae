package dev.tstar.research.tape;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the changes that a source reads into events, for the symbols that are wanted. */
final class Events {
    /** Capture clocks step back a little; more than this means that the tape is out of order. */
    private static final long CLOCK_JITTER_NANOS = Nanos.SECOND;

    private static final int MAX_SYMBOLS = 100_000;

    private final Source source;
    private final Map<String, Track> tracks = new HashMap<>();
    private final Set<String> symbolsSeen = new LinkedHashSet<>();
    private final List<Track> open = new ArrayList<>();
    private final Deque<MarketEvent> ready = new ArrayDeque<>();
    private long nowNanos;
    private long lastEventNanos;
    private boolean hadBook;

    Events(Map<String, TickSize> tickSizes, Source source) {
        this.source = source;
        tickSizes.forEach((symbol, tickSize) -> tracks.put(symbol, new Track(symbol, tickSize, source)));
    }

    /** Null if the symbol is not wanted. */
    @Nullable
    Track track(String symbol) {
        symbolsSeen.add(symbol);
        checkSymbolCount(symbolsSeen.size());
        return tracks.get(symbol);
    }

    void checkSymbolCount(int count) {
        if (count > MAX_SYMBOLS) {
            throw source.fault("the tape has over " + MAX_SYMBOLS + " symbols; cut it down to those that you need");
        }
    }

    /** Starts or continues a symbol's event. An event takes the time of its last record, so none is seen early. */
    void at(long timeNanos, Track track) {
        if (timeNanos < nowNanos - CLOCK_JITTER_NANOS) {
            throw source.fault("time goes back from " + Nanos.toInstant(nowNanos) + " to " + Nanos.toInstant(timeNanos)
                    + "; a tape must be in time order");
        }
        nowNanos = Math.max(nowNanos, timeNanos);
        if (!track.isOpen()) {
            open.add(track);
        }
        track.touch(nowNanos);
    }

    void end(Track track) {
        if (open.remove(track)) {
            emit(track);
        }
    }

    /** Ends the events whose last record is older than this. */
    void endBefore(long timeNanos) {
        while (!open.isEmpty() && open.get(0).timeNanos() < timeNanos) {
            emit(open.remove(0));
        }
    }

    void endAll() {
        endBefore(Nanos.NEVER);
    }

    @Nullable
    MarketEvent poll() {
        return ready.poll();
    }

    Set<String> symbolsSeen() {
        return symbolsSeen;
    }

    boolean hadBook() {
        return hadBook;
    }

    private void emit(Track track) {
        List<BookChange> changes = track.take();
        if (!changes.isEmpty()) {
            lastEventNanos = Math.max(lastEventNanos, track.timeNanos());
            hadBook |= track.book().isTwoSided();
            ready.add(new MarketEvent(lastEventNanos, track.symbol(), changes));
        }
    }
}
