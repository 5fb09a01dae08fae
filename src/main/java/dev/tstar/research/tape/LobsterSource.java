package dev.tstar.research.tape;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Side;
import dev.tstar.text.BadInputException;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Lines;
import dev.tstar.text.Row;
import dev.tstar.text.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * LOBSTER: trades from the message file, and levels from the matching rows of the book file. The messages alone would
 * not do, as they leave out the orders that were there at the start or come into view later.
 */
final class LobsterSource implements Source {
    private static final List<String> MESSAGE_COLUMNS =
            List.of("time", "type", "order", "size", "price", "direction", "participant");
    private static final int VISIBLE_EXECUTION = 4;
    private static final int CROSS = 6;
    private static final int HALT = 7;
    private static final int PRICE_DECIMALS = 4;

    private final LobsterFiles files;
    private final Lines messageLines;
    private final Lines bookLines;
    private final CsvReader messages;
    private final CsvReader books;
    private final List<String> bookColumns = new ArrayList<>();
    private Lines reading;

    LobsterSource(LobsterFiles files) {
        this.files = files;
        this.messageLines = Compression.lines(files.messages());
        this.bookLines = Compression.lines(files.books());
        this.reading = messageLines;
        int cells = String.join("", bookLines.peek(1)).split("[,;\t]", -1).length;
        for (int level = 1; level <= cells / 4; level++) {
            bookColumns.addAll(
                    List.of("ask price " + level, "ask size " + level, "bid price " + level, "bid size " + level));
        }
        this.messages = CsvReader.withoutHeader(messageLines, MESSAGE_COLUMNS);
        this.books = CsvReader.withoutHeader(bookLines, bookColumns);
    }

    @Override
    public boolean advance(Events events) {
        Row message = messages.next();
        Row book = books.next();
        if (message == null && book == null) {
            return false;
        }
        if (message == null || book == null) {
            throw (message == null ? messageLines : bookLines)
                    .place()
                    .fault("the file ends here, but the other of the pair goes on");
        }
        Track track = events.track(files.symbol());
        if (track != null) {
            reading = messageLines;
            Value seconds = message.get("time");
            seconds.number(0, 86_400);
            long timeNanos =
                    files.midnightNanos() + seconds.decimal().movePointRight(9).longValue();
            events.endBefore(timeNanos);
            events.at(timeNanos, track);
            trade(message, track);
            reading = bookLines;
            track.show(Side.SELL, levels(book, Side.SELL, track));
            track.show(Side.BUY, levels(book, Side.BUY, track));
        }
        return true;
    }

    @Override
    public BadInputException fault(String cause) {
        return reading.place().fault(cause);
    }

    @Override
    public void close() {
        try (bookLines) {
            messageLines.close();
        }
    }

    private static void trade(Row message, Track track) {
        int type = message.get("type").integer(1, HALT);
        // The direction is the resting order's. Hidden executions and crosses take nothing from the visible queue.
        Side resting = message.get("direction").integer(-1, 1) > 0 ? Side.BUY : Side.SELL;
        if (type >= VISIBLE_EXECUTION && type <= CROSS) {
            track.trade(
                    type == VISIBLE_EXECUTION ? resting.opposite() : null,
                    price(message.get("price")),
                    message.get("size").whole(0, Track.MAX_SIZE));
        }
    }

    private List<BookChange.Level> levels(Row book, Side side, Track track) {
        List<BookChange.Level> levels = new ArrayList<>();
        for (int at = side == Side.SELL ? 0 : 2; at < bookColumns.size(); at += 4) {
            long size = book.get(bookColumns.get(at + 1)).whole(0, Track.MAX_SIZE);
            if (size > 0) {
                levels.add(new BookChange.Level(side, track.ticks(price(book.get(bookColumns.get(at)))), size, 0));
            }
        }
        return levels;
    }

    private static BigDecimal price(Value tenThousandths) {
        return BigDecimal.valueOf(tenThousandths.whole(0, Long.MAX_VALUE), PRICE_DECIMALS);
    }
}
