package dev.tstar.research.tape;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Reads tapes into lines that a test can state in full. */
final class Tapes {
    static final TickSize QUARTER = TickSize.of("0.25");

    private Tapes() {}

    static List<MarketEvent> events(Path file, Map<String, TickSize> tickSizes) {
        try (TapeReader reader = Tape.open(file).read(tickSizes)) {
            return Stream.generate(reader::next).takeWhile(Objects::nonNull).toList();
        }
    }

    /** The events of the tape's one instrument. */
    static List<MarketEvent> events(Path file, TickSize tickSize) {
        return events(file, Map.of(Tape.open(file).symbol(null), tickSize));
    }

    /** A line for each event, with prices in ticks of a quarter. */
    static List<String> story(Path file) {
        return story(events(file, QUARTER));
    }

    static List<String> story(List<MarketEvent> events) {
        return events.stream()
                .map(event -> event.changes().stream().map(Tapes::tell).collect(Collectors.joining(", ")))
                .toList();
    }

    /** Both sides to a depth, as {@code 400x5 399x2 / 401x7}. */
    static String top(Book book, int depth, TickSize tickSize) {
        return Stream.of(Side.values())
                .map(book::side)
                .map(ladder -> IntStream.range(0, Math.min(depth, ladder.depth()))
                        .mapToObj(level -> tickSize.price(ladder.priceTicks(level))
                                        .stripTrailingZeros()
                                        .toPlainString() + "x" + ladder.size(level))
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" / "));
    }

    static Book book(List<MarketEvent> events) {
        Book book = new Book();
        events.forEach(event -> book.apply(event.changes()));
        return book;
    }

    static byte[] pack(String compression, byte[] content) throws IOException {
        if (!compression.equals("gzip")) {
            return compression.equals("zstd") ? Zstd.compress(content) : content;
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    static byte[] pack(String compression, String text) throws IOException {
        return pack(compression, text.getBytes(UTF_8));
    }

    private static String tell(BookChange change) {
        if (change instanceof BookChange.Level level) {
            return name(level.side()) + " " + level.priceTicks() + "x" + level.size();
        } else if (change instanceof BookChange.Order order) {
            return "#" + order.id() + " " + name(order.side()) + " " + order.priceTicks() + "x" + order.size();
        } else if (change instanceof BookChange.Trade trade) {
            return Objects.toString(trade.aggressor(), "trade").toLowerCase(Locale.ROOT) + " " + trade.priceTicks()
                    + "x" + trade.size();
        }
        return change instanceof BookChange.OrderGone gone ? "#" + gone.id() + " gone" : "clear";
    }

    private static String name(Side side) {
        return side == Side.BUY ? "bid" : "ask";
    }
}
