package dev.tstar.research.tape;

import dev.tstar.research.tape.LoggedMessage.Fields;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Lines;
import dev.tstar.text.Value;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A log of FIX market data in any version: W and X messages, timed by SendingTime(52). A message is an event. */
final class FixLogSource implements Source {
    private static final int[] SYMBOL_TAGS = {55, 107, 48};
    private static final int POSS_DUP = 43;
    private static final int RPT_SEQ = 83;

    private final Path file;
    private final Lines lines;
    private final Map<Track, LoggedBook> books = new HashMap<>();

    /** Symbols whose book the log has shown whole, or built from nothing. */
    private final Set<String> started = new HashSet<>();

    private boolean joinedLate;

    FixLogSource(Path file) {
        this.file = file;
        this.lines = Compression.lines(file);
    }

    @Override
    public boolean advance(Events events) {
        String line = lines.next();
        if (line == null) {
            if (joinedLate && events.symbolsSeen().isEmpty()) {
                throw Tape.fault(
                        file,
                        "holds no book: it has updates from the middle of a"
                                + " session, and no snapshot (35=W) to apply them to");
            }
            return false;
        }
        for (LoggedMessage message : LoggedMessage.allIn(line, lines.place())) {
            if (message.head().text(POSS_DUP).equals("Y")) {
                // Resent market data is stale, and would count its trades twice.
                continue;
            }
            if (message.snapshot()) {
                snapshot(message, events);
            } else {
                update(message, events);
            }
            events.endAll();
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

    private void snapshot(LoggedMessage message, Events events) {
        String symbol = message.head().text(SYMBOL_TAGS);
        if (symbol.isEmpty()) {
            throw fault("Symbol(55) is missing");
        }
        started.add(symbol);
        book(symbol, message, events).ifPresent(book -> book.snapshot(message.head(), message.entries()));
    }

    private void update(LoggedMessage message, Events events) {
        String symbol = message.head().text(SYMBOL_TAGS);
        for (Fields entry : message.entries()) {
            // An entry that names no instrument is of the order that it names, or else of the entry before.
            String named = entry.text(SYMBOL_TAGS);
            symbol = named.isEmpty() ? holderOf(entry).orElse(symbol) : named;
            if (!symbol.isEmpty() && (started.contains(symbol) || starts(symbol, entry))) {
                book(symbol, message, events).ifPresent(book -> book.update(entry));
            }
        }
    }

    /** Numbered updates say when earlier ones are missing. Unnumbered ones have to be taken as they come. */
    private boolean starts(String symbol, Fields entry) {
        boolean whole = !entry.has(RPT_SEQ)
                || entry.text(269).equals("J")
                || (entry.text(RPT_SEQ).equals("1") && LoggedBook.side(entry) != null);
        joinedLate |= !whole;
        return whole && started.add(symbol);
    }

    private Optional<String> holderOf(Fields entry) {
        return books.entrySet().stream()
                .filter(book -> book.getValue().holds(entry))
                .map(book -> book.getKey().symbol())
                .findAny();
    }

    private Optional<LoggedBook> book(String symbol, LoggedMessage message, Events events) {
        Track track = events.track(symbol);
        if (track == null) {
            return Optional.empty();
        }
        Value time = message.head().get(52, "SendingTime");
        // CME leaves out the punctuation.
        Value spelled =
                time.with(time.raw().replaceFirst("^(\\d{8})(\\d\\d)(\\d\\d)(\\d\\d)(\\d{3,9})$", "$1-$2:$3:$4.$5"));
        events.at(PlainSource.time(spelled), track);
        return Optional.of(books.computeIfAbsent(track, LoggedBook::new));
    }
}
