package dev.tstar.research.tape;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.BookChange.Level;
import dev.tstar.core.market.Side;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.feed.FeedLogDecoder;
import dev.tstar.text.BadInputException;
import dev.tstar.text.DecimalMark;
import dev.tstar.text.Lines;
import dev.tstar.text.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A log of FIX market data in any version: W and X messages, timed by SendingTime(52). A message is an event. */
final class FixLogSource implements Source {
    private final Path file;
    private final Lines lines;
    private @Nullable FeedLogDecoder decoder;

    FixLogSource(Path file) {
        this.file = file;
        this.lines = Compression.lines(file);
    }

    @Override
    public boolean advance(Events events) {
        if (decoder == null) {
            decoder = new FeedLogDecoder(symbol -> {
                Track track = events.track(symbol);
                return track == null ? null : track.tickSize();
            });
        }
        String line = lines.next();
        if (line == null) {
            if (decoder.skippedUpdates() && events.symbolsSeen().isEmpty()) {
                throw Tape.fault(
                        file,
                        "holds no book: it has updates from the middle of a"
                                + " session, and no snapshot (35=W) to apply them to");
            }
            return false;
        }
        for (String message : LoggedMessage.allIn(line, lines.place())) {
            try {
                for (FeedInput input : decoder.decode(message)) {
                    Track track = Objects.requireNonNull(events.track(input.symbol()));
                    events.at(timeNanos(decoder.sendingTime()), track);
                    apply(input, track);
                }
            } catch (FieldFault damage) {
                throw fault(damage.reason());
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

    private static void apply(FeedInput input, Track track) {
        if (input instanceof FeedInput.Lost) {
            track.add(new BookChange.Clear());
        } else if (input instanceof FeedInput.Update update) {
            // A tape has a trade before the changes that it causes.
            List<BookChange> quotes = new ArrayList<>();
            for (BookChange change : update.changes()) {
                if (change instanceof BookChange.Trade) {
                    track.add(change);
                } else {
                    quotes.add(change);
                }
            }
            if (isSnapshotOfLevels(quotes) && !hasOrders(track.book())) {
                for (Side side : Side.values()) {
                    track.show(side, levelsOf(side, quotes));
                }
            } else {
                quotes.forEach(track::add);
            }
        }
    }

    private static boolean isSnapshotOfLevels(List<BookChange> changes) {
        return changes.size() > 1
                && changes.get(0) instanceof BookChange.Clear
                && changes.stream().skip(1).allMatch(change -> change instanceof Level level && level.size() > 0);
    }

    private static boolean hasOrders(Book book) {
        return Stream.of(Side.values())
                .map(book::side)
                .anyMatch(ladder -> !ladder.isEmpty() && !ladder.orders(0).isEmpty());
    }

    private static List<Level> levelsOf(Side side, List<BookChange> changes) {
        return changes.stream()
                .flatMap(change ->
                        change instanceof Level level && level.side() == side ? Stream.of(level) : Stream.empty())
                .toList();
    }

    private long timeNanos(@Nullable String sendingTime) {
        if (sendingTime == null) {
            throw fault("SendingTime(52) is missing");
        }
        // CME leaves out the punctuation.
        String spelled = sendingTime.replaceFirst("^(\\d{8})(\\d\\d)(\\d\\d)(\\d\\d)(\\d{3,9})$", "$1-$2:$3:$4.$5");
        return PlainSource.time(new Value(lines.place(), "SendingTime(52)", spelled, DecimalMark.POINT));
    }
}
