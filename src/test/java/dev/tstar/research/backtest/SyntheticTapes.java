package dev.tstar.research.backtest;

import com.google.common.collect.ImmutableList;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Small synthetic tapes: one event a second, a one-tick spread, and ten lots on each of thirty levels a side. */
public final class SyntheticTapes {
    public static final long OPEN = Nanos.of(Instant.parse("2024-03-15T14:00:00Z"));
    static final Instrument INSTRUMENT = Instrument.future("ES", TickSize.of("0.25"), null, Recording.VENUE);

    private SyntheticTapes() {}

    static long at(double seconds) {
        return OPEN + Nanos.ofSeconds(seconds);
    }

    /** No moves and no trades, over these seconds inclusive. */
    static List<MarketEvent> still(int fromSecond, int toSecond, long bidTicks) {
        return IntStream.rangeClosed(fromSecond, toSecond)
                .mapToObj(second -> book(second, bidTicks, bidTicks + 1))
                .toList();
    }

    /** As {@link #still}, but with only the touch recorded. */
    static List<MarketEvent> touchOnly(int fromSecond, int toSecond, long bidTicks) {
        return still(fromSecond, toSecond, bidTicks).stream()
                .map(event -> new MarketEvent(
                        event.timeNanos(), event.symbol(), event.changes().subList(0, 3)))
                .toList();
    }

    /** A random walk with a trade every second. */
    public static List<MarketEvent> walk(long seed, int fromSecond, int toSecond) {
        Random random = new Random(seed);
        List<MarketEvent> events = new ArrayList<>();
        long bidTicks = 20_000;
        for (int second = fromSecond; second <= toSecond; second++) {
            Side aggressor = random.nextBoolean() ? Side.BUY : Side.SELL;
            BookChange trade = new BookChange.Trade(
                    aggressor, aggressor == Side.BUY ? bidTicks + 1 : bidTicks, 1 + random.nextInt(15));
            bidTicks += random.nextInt(4) == 0 ? aggressor.sign() : 0;
            events.add(book(second, bidTicks, bidTicks + 1, trade));
        }
        return events;
    }

    static MarketEvent book(double seconds, long bidTicks, long askTicks, BookChange... trades) {
        List<BookChange> changes = new ArrayList<>(List.of(new BookChange.Clear()));
        for (int level = 0; level < 30; level++) {
            changes.add(new BookChange.Level(Side.BUY, bidTicks - level, 10, 0));
            changes.add(new BookChange.Level(Side.SELL, askTicks + level, 10, 0));
        }
        changes.addAll(List.of(trades));
        return new MarketEvent(at(seconds), INSTRUMENT.symbol(), changes);
    }

    static Recording of(Iterable<MarketEvent> events) {
        return Recording.of("synthetic", INSTRUMENT, ImmutableList.copyOf(events));
    }

    /** In the plain tape format. */
    public static String csv(List<MarketEvent> events) {
        StringBuilder csv = new StringBuilder("time,symbol,kind,price,size\n");
        for (MarketEvent event : events) {
            for (BookChange change : event.changes()) {
                csv.append(Nanos.toInstant(event.timeNanos()))
                        .append(",ES,")
                        .append(row(change))
                        .append('\n');
            }
        }
        return csv.toString();
    }

    private static String row(BookChange change) {
        if (change instanceof BookChange.Level level) {
            return (level.side() == Side.BUY ? "bid," : "ask,") + level.priceTicks() / 4.0 + "," + level.size();
        }
        return change instanceof BookChange.Trade trade
                ? (trade.aggressor() == Side.BUY ? "buy," : "sell,") + trade.priceTicks() / 4.0 + "," + trade.size()
                : "clear,,";
    }
}
