package dev.tstar.system;

import dev.tstar.core.engine.api.Input;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Fact;
import dev.tstar.fix.codec.feed.FeedDecoder;
import dev.tstar.fix.config.BookKeying;
import dev.tstar.fix.config.FeedOptions;
import dev.tstar.fix.spec.FixVersion;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.Consumer;

/**
 * Two wandering books, one of them below zero, sent as FIX through the real decoder. The feed drops updates, lags and
 * lies. Every false price is far from the true ones, so a child that is priced from one shows.
 */
final class SimulatedFeed {
    static final List<Instrument> INSTRUMENTS = List.of(
            Instrument.future("UP", TickSize.of("0.25"), 750.0, SimulatedVenue.NAME),
            Instrument.future("DOWN", TickSize.of("0.05"), 100.0, SimulatedVenue.NAME));

    private static final int DEPTH = 3;

    /** Within the price band, so that only the decoder can keep such a price out. */
    private static final int FALSE_TICKS = 40;

    private static final DateTimeFormatter SENDING_TIME = DateTimeFormatter.ofPattern("'20260302-'HH:mm:ss.SSS");
    private static final FeedOptions OPTIONS = withLagLimit(FeedOptions.standard(BookKeying.PRICE, 0));

    private final Timeline time;
    private final double faultRate;
    private final Consumer<List<? extends Input>> server;
    private final List<TrueBook> books = List.of(new TrueBook(0, 20_000), new TrueBook(1, -25));
    private FeedDecoder decoder;
    private long lagsUntilNanos;

    private static final class TrueBook {
        final Instrument instrument;
        final String names;
        long bidTicks;
        long lowestTicks;
        long highestTicks;
        long rptSeq = 1;
        boolean missedUpdate;

        /** The server has had what it needs to tell that its book is wrong, and no sound snapshot since. */
        boolean visiblyWrong;

        TrueBook(int index, long bidTicks) {
            instrument = INSTRUMENTS.get(index);
            names = "55=" + instrument.symbol() + "|48=11" + index + "|";
            this.bidTicks = bidTicks;
            lowestTicks = bidTicks;
            highestTicks = bidTicks;
        }

        String price(long ticks) {
            return "270=" + instrument.tickSize().price(ticks).toPlainString() + "|";
        }
    }

    SimulatedFeed(Timeline time, double faultRate, Consumer<List<? extends Input>> server) {
        this.time = time;
        this.faultRate = faultRate;
        this.server = server;
    }

    static Instrument instrument(String symbol) {
        return INSTRUMENTS.get(INSTRUMENTS.get(0).symbol().equals(symbol) ? 0 : 1);
    }

    long bidTicks(String symbol) {
        return book(symbol).bidTicks;
    }

    /** A new process has a new decoder. */
    void logOn() {
        decoder = new FeedDecoder(INSTRUMENTS, OPTIONS, FixVersion.FIX_44, 100);
        books.forEach(book -> book.visiblyWrong = true);
        INSTRUMENTS.forEach(instrument -> requestSnapshot(instrument.symbol()));
    }

    void requestSnapshot(String symbol) {
        if (!time.chance(faultRate)) {
            time.within(50, () -> snapshot(book(symbol), 1));
        }
    }

    void next() {
        TrueBook book = time.oneOf(books);
        if (time.chance(faultRate)) {
            misbehave(book);
        } else if (time.chance(0.1)) {
            send("f", book.names + "326=" + (time.chance(0.9) ? 17 : 2) + "|");
        } else if (time.chance(0.4)) {
            String price = book.price(book.bidTicks + time.between(0, 1));
            update(
                    book,
                    "268=1|279=0|269=2|" + book.names + price + "271=" + time.between(1, 30) + "|83=" + ++book.rptSeq
                            + "|");
        } else {
            update(book, move(book, time.chance(0.3) ? time.between(-1, 1) : 0));
        }
    }

    /** A dropped update leaves the book behind until the next message shows the gap. Its prices were once true. */
    void checkChild(String symbol, Fact.ChildSent child) {
        TrueBook book = book(symbol);
        double midTicks = child.reading().midTicks();
        Always.holds(!book.visiblyWrong, "no child is sent on a book that can be seen to be wrong", child);
        Always.holds(
                midTicks >= book.lowestTicks - DEPTH && midTicks <= book.highestTicks + DEPTH,
                "no child is priced from a false quote",
                child);
    }

    private void misbehave(TrueBook book) {
        String falseBid = "269=0|" + book.price(book.bidTicks + FALSE_TICKS) + "271=50|";
        String falseAsk = "269=1|" + book.price(book.bidTicks + FALSE_TICKS + 1) + "271=50|";
        switch ((int) time.between(0, 6)) {
            case 0 -> {
                move(book, time.between(-1, 1));
                book.missedUpdate = true;
            }
            case 1 -> lagsUntilNanos = time.now() + time.nanosUpTo(4_000);
            case 2 -> {
                books.forEach(each -> each.visiblyWrong = true);
                server.accept(decoder.lost("the session dropped"));
            }
            case 3 -> snapshot(book, time.chance(0.5) ? -1 : 5_000);
            case 4 -> send("W", "48=222|268=2|" + falseBid + falseAsk);
            case 5 -> send("X", "268=1|279=0|48=222|" + falseBid);
            default -> update(book, "268=1|279=0|" + book.names + falseBid + "276=K|83=" + ++book.rptSeq + "|");
        }
    }

    /** Moves the true book, and gives the update that says so. */
    private String move(TrueBook book, long ticks) {
        StringBuilder text = new StringBuilder(ticks == 0 ? "268=2|" : "268=" + 4 * DEPTH + "|");
        String rest = book.names + "83=" + ++book.rptSeq + "|";
        for (int level = 0; ticks != 0 && level < DEPTH; level++) {
            text.append("279=2|269=0|").append(rest).append(book.price(book.bidTicks - level));
            text.append("279=2|269=1|").append(rest).append(book.price(book.bidTicks + 1 + level));
        }
        book.bidTicks += ticks;
        book.lowestTicks = Math.min(book.lowestTicks, book.bidTicks);
        book.highestTicks = Math.max(book.highestTicks, book.bidTicks);
        appendLevels(text, book, ticks == 0 ? "279=1|" : "279=0|", rest, ticks == 0 ? 1 : DEPTH, book.bidTicks, 1);
        return text.toString();
    }

    private void update(TrueBook book, String entries) {
        book.visiblyWrong |= book.missedUpdate;
        send("X", entries);
    }

    /** With any spread but 1 it is a lie, which the next snapshot takes back. */
    private void snapshot(TrueBook book, long spreadTicks) {
        StringBuilder text = new StringBuilder(book.names + "83=" + book.rptSeq + "|268=" + 2 * DEPTH + "|");
        appendLevels(text, book, "", "", DEPTH, book.bidTicks + (lags() ? FALSE_TICKS : 0), spreadTicks);
        book.visiblyWrong = spreadTicks != 1;
        book.missedUpdate = false;
        // The numbers go on from a lie, so updates cannot mend it unseen.
        book.rptSeq += spreadTicks == 1 ? 0 : 1;
        send("W", text.toString());
    }

    private void appendLevels(
            StringBuilder text, TrueBook book, String action, String rest, int depth, long bidTicks, long spreadTicks) {
        for (int level = 0; level < 2 * depth; level++) {
            boolean bid = level % 2 == 0;
            text.append(action).append(bid ? "269=0|" : "269=1|").append(rest);
            text.append(book.price(bid ? bidTicks - level / 2 : bidTicks + spreadTicks + level / 2));
            text.append("271=")
                    .append(time.between(5, 80))
                    .append("|346=")
                    .append(time.between(1, 5))
                    .append('|');
        }
    }

    private void send(String msgType, String body) {
        if (lags() && !msgType.equals("f")) {
            books.forEach(book -> book.visiblyWrong = true);
        }
        long sentNanos = time.now() - (lags() ? Nanos.MINUTE : 0);
        String sendingTime = SENDING_TIME.format(LocalTime.ofNanoOfDay(sentNanos % (24 * Nanos.HOUR)));
        String text = "35=" + msgType + "|52=" + sendingTime + "|" + body;
        server.accept(decoder.decode(text.replace('|', '\u0001'), time.now() / Nanos.MILLISECOND));
    }

    private boolean lags() {
        return time.now() < lagsUntilNanos;
    }

    private TrueBook book(String symbol) {
        return books.get(INSTRUMENTS.indexOf(instrument(symbol)));
    }

    private static FeedOptions withLagLimit(FeedOptions o) {
        return new FeedOptions(
                o.keying(),
                o.depth(),
                o.symbols(),
                10,
                o.rowNumbering(),
                o.tradeEntryType(),
                o.tradeSnapshots(),
                o.requests(),
                o.statusCodes());
    }
}
