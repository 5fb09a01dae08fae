package dev.tstar.fix.codec.feed;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.fix.codec.FixText;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.SessionText;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quickfix.Message;

/** A decoder configured by a session's keys, and the books that its output builds. Prices are shown in our units. */
final class DecodedFeed {
    static final Instrument ES = Instrument.future("ES", TickSize.of("0.25"), null, "X");
    static final Instrument MARCH = month("ESH7", "202703");
    static final Instrument JUNE = month("ESM7", "202706");

    final FeedDecoder decoder;
    long wallMillis = Instant.parse("2026-01-05T15:00:00Z").toEpochMilli();
    long volume;

    private final SessionConfig config;
    private final Map<String, Book> books = new HashMap<>();
    private final Map<String, String> voidReasons = new HashMap<>();
    private final List<String> requestIds = new ArrayList<>();
    private final String firstSymbol;

    DecodedFeed(List<Instrument> instruments, String... keys) {
        config = SessionText.feed(keys);
        decoder = new FeedDecoder(instruments, config.feed(), config.version(), 100);
        instruments.forEach(instrument -> books.put(instrument.symbol(), new Book()));
        firstSymbol = instruments.get(0).symbol();
    }

    static DecodedFeed ofEs(String... keys) {
        DecodedFeed feed = new DecodedFeed(List.of(ES), keys);
        feed.subscribe();
        return feed;
    }

    List<String> subscribe() {
        return sent(decoder.subscribe());
    }

    List<String> requestSnapshot() {
        return sent(decoder.requestSnapshot(firstSymbol));
    }

    /** The bodies as the dialect leaves them. The requests' ids are shown as R1, R2 and so on. */
    List<String> sent(List<Message> requests) {
        List<String> bodies = new ArrayList<>();
        for (Message request : requests) {
            String id = request.getOptionalString(262)
                    .or(() -> request.getOptionalString(324))
                    .orElseThrow();
            if (!requestIds.contains(id)) {
                requestIds.add(id);
            }
            bodies.add(config.dialect()
                    .apply(request)
                    .toString()
                    .replace('\u0001', '|')
                    .replaceAll("^9=\\d+\\||\\|10=\\d+\\|$", "")
                    .replace(id, "R" + (requestIds.indexOf(id) + 1)));
        }
        return bodies;
    }

    List<FeedInput> hear(String body) {
        String text = body;
        for (int i = requestIds.size(); i > 0; i--) {
            text = text.replace("=R" + i, "=" + requestIds.get(i - 1));
        }
        List<FeedInput> inputs = decoder.decode(FixText.received(text).toRawString(), wallMillis);
        for (FeedInput input : inputs) {
            if (input instanceof FeedInput.Update update) {
                voidReasons.remove(update.symbol());
                books.get(update.symbol()).apply(update.changes());
                update.changes()
                        .forEach(change -> volume += change instanceof BookChange.Trade trade ? trade.size() : 0);
            } else if (input instanceof FeedInput.Lost lost) {
                voidReasons.put(lost.symbol(), lost.reason());
            }
        }
        return inputs;
    }

    String book() {
        return book(firstSymbol);
    }

    /** As "5000x18 4999.75x36 / 5000.25x20", or why it is void. */
    String book(String symbol) {
        Book book = books.get(symbol);
        return voidReasons.containsKey(symbol)
                ? "void: " + voidReasons.get(symbol)
                : (levels(book.side(Side.BUY)) + " / " + levels(book.side(Side.SELL))).strip();
    }

    private static String levels(Ladder ladder) {
        return IntStream.range(0, ladder.depth())
                .mapToObj(level -> ES.tickSize()
                                .price(ladder.priceTicks(level))
                                .stripTrailingZeros()
                                .toPlainString() + "x" + ladder.size(level))
                .collect(Collectors.joining(" "));
    }

    private static Instrument month(String symbol, String maturity) {
        return Instrument.future(symbol, ES.tickSize(), null, "X")
                .withNames(new InstrumentNames("ES", maturity, "CME", "", "", "", ""));
    }
}
