package dev.tstar.research.tape;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.text.CsvWriter;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes events as a plain tape. It has levels only, so a change to an order is written as its level's new size. */
public final class PlainWriter {
    public static final String HEADER = String.join(",", PlainSource.COLUMNS.required());

    private final CsvWriter csv;
    private final Map<String, TickSize> tickSizes = new HashMap<>();
    private final Map<String, Book> books = new HashMap<>();

    public PlainWriter(Appendable out, List<Instrument> instruments) {
        this.csv = new CsvWriter(out);
        setInstruments(instruments);
    }

    void setInstruments(List<Instrument> instruments) {
        instruments.forEach(instrument -> tickSizes.put(instrument.symbol(), instrument.tickSize()));
    }

    public void write(MarketEvent event) {
        TickSize tickSize = tickSizes.get(event.symbol());
        if (tickSize == null || event.changes().isEmpty()) {
            return;
        }
        Rows rows = new Rows(csv, Nanos.toInstant(event.timeNanos()).toString(), event.symbol(), tickSize);
        // What an earlier run left in the file is not this run's book.
        if (!books.containsKey(event.symbol()) && !(event.changes().get(0) instanceof BookChange.Clear)) {
            rows.clear();
        }
        Book book = books.computeIfAbsent(event.symbol(), symbol -> new Book());
        Set<Price> touched = new LinkedHashSet<>();
        for (BookChange change : event.changes()) {
            if (change instanceof BookChange.Trade trade) {
                rows.trade(trade);
            } else if (change instanceof BookChange.Level level) {
                touched.add(new Price(level.side(), level.priceTicks()));
            } else if (change instanceof BookChange.Order order) {
                touch(book.order(order.id()), touched);
                touch(order, touched);
            } else if (change instanceof BookChange.OrderGone gone) {
                touch(book.order(gone.id()), touched);
            } else {
                touched.clear();
                rows.clear();
            }
            book.apply(change);
        }
        touched.forEach(price -> rows.level(price, book.side(price.side()).sizeAt(price.ticks())));
    }

    private static void touch(BookChange.@Nullable Order order, Set<Price> touched) {
        if (order != null) {
            touched.add(new Price(order.side(), order.priceTicks()));
        }
    }

    private record Price(Side side, long ticks) {}

    private record Rows(CsvWriter csv, String time, String symbol, TickSize tickSize) {
        void clear() {
            csv.row(time, symbol, "clear", null, null);
        }

        void level(Price price, long size) {
            csv.row(time, symbol, price.side() == Side.BUY ? "bid" : "ask", tickSize.price(price.ticks()), size);
        }

        void trade(BookChange.Trade trade) {
            String kind = trade.aggressor() == null ? "trade" : trade.aggressor() == Side.BUY ? "buy" : "sell";
            if (trade.size() > 0) {
                csv.row(time, symbol, kind, tickSize.price(trade.priceTicks()), trade.size());
            }
        }
    }
}
