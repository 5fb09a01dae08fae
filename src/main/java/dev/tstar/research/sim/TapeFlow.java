package dev.tstar.research.sim;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.research.tape.Tape;
import dev.tstar.research.tape.TapeReader;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Place;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Plays a tape into the exchange, beginning with the books as they stood at the start. */
final class TapeFlow implements Flow {
    private final Exchange exchange;
    private final Replay replay;
    private final TapeReader reader;
    private final Deque<MarketEvent> due = new ArrayDeque<>();

    TapeFlow(Exchange exchange, Replay replay, long startNanos) {
        this.exchange = exchange;
        this.replay = replay;
        Tape tape = Tape.open(replay.file());
        boolean byOrder = replay.isByOrder(tape);
        replay.listings()
                .values()
                .forEach(each ->
                        exchange.listReplayed(each, byOrder, FillModel.asRecorded(replay.refillHalfLifeNanos())));
        reader = replay.read(tape);
        try {
            windTo(startNanos);
        } catch (BadInputException fault) {
            reader.close();
            throw fault;
        }
    }

    @Override
    public long nextNanos() {
        return due.isEmpty() ? Nanos.NEVER : due.element().timeNanos();
    }

    @Override
    public void step() {
        MarketEvent event = due.remove();
        String listed =
                Objects.requireNonNull(replay.listings().get(event.symbol())).symbol();
        exchange.replay(new MarketEvent(event.timeNanos(), listed, event.changes()));
        MarketEvent next = due.isEmpty() ? reader.next() : null;
        if (next != null) {
            due.add(next);
        }
    }

    @Override
    public void close() {
        reader.close();
    }

    private void windTo(long startNanos) {
        Map<String, Book> books = new LinkedHashMap<>();
        long lastNanos = startNanos;
        MarketEvent event = reader.next();
        for (; event != null && event.timeNanos() <= startNanos; event = reader.next()) {
            books.computeIfAbsent(event.symbol(), symbol -> new Book()).apply(event.changes());
            lastNanos = event.timeNanos();
        }
        Place place = new Place(replay.file().toString(), 0);
        if (event == null && lastNanos < startNanos) {
            throw place.fault(
                    "the tape ends at " + Nanos.toInstant(lastNanos) + ", before " + Nanos.toInstant(startNanos));
        }
        if (event != null && books.isEmpty() && event.timeNanos() - startNanos > Nanos.MINUTE) {
            throw place.fault("the tape begins at " + Nanos.toInstant(event.timeNanos()) + ", long after "
                    + Nanos.toInstant(startNanos));
        }
        books.forEach((symbol, book) -> due.add(new MarketEvent(startNanos, symbol, book.snapshot(Integer.MAX_VALUE))));
        if (event != null) {
            due.add(event);
        }
    }
}
