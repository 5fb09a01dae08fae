package dev.tstar.fix.codec.feed;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.Instrument;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.config.BookKeying;
import dev.tstar.fix.config.FeedOptions;
import dev.tstar.fix.spec.FixVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.BusinessRejectRefID;
import quickfix.field.MDReqID;
import quickfix.field.MsgType;
import quickfix.field.RefMsgType;
import quickfix.field.SecurityStatusReqID;
import quickfix.field.Text;
import quickfix.field.TradSesStatus;

/**
 * Speaks for one market data session: it writes the requests, and turns the feed's messages into the engine's inputs. It
 * throws nothing. A message that cannot be read makes void the books that it may have been about.
 */
public final class FeedDecoder {
    private final Subscriptions subscriptions;
    private final SubscribedBooks books;
    private final Refresh refresh;
    private final RefreshDecoder refreshDecoder;
    private final FeedLag lag;
    private final FeedOptions options;
    private final Set<Integer> statusTags;

    public FeedDecoder(List<Instrument> instruments, FeedOptions options, FixVersion version, int maxGroupEntries) {
        List<CounterpartyContract> contracts = instruments.stream()
                .map(each ->
                        CounterpartyContract.atFeed(each, options.requests().symbolStyle()))
                .toList();
        this.options = options;
        statusTags = options.statusCodes().tags();
        subscriptions = new Subscriptions(contracts, options, version, System.currentTimeMillis() * 1000);
        books = new SubscribedBooks(contracts, options, subscriptions);
        refresh = new Refresh(maxGroupEntries, statusTags);
        refreshDecoder = new RefreshDecoder(books, options.keying() == BookKeying.ORDER);
        lag = new FeedLag(options);
    }

    /** The requests to send at each logon. */
    public List<Message> subscribe() {
        lag.reset();
        books.all().forEach(book -> books.forgetId(book.symbol));
        return subscriptions.subscribeAll();
    }

    /** Changes the instruments. The books of the {@code kept} symbols go on; the requests subscribe to and from the rest. */
    public List<Message> setInstruments(List<Instrument> instruments, Set<String> kept) {
        List<Message> requests = new ArrayList<>();
        for (FeedBook book : List.copyOf(books.all())) {
            if (!kept.contains(book.symbol)) {
                books.remove(book.symbol);
                requests.addAll(subscriptions.remove(book.symbol));
            }
        }
        for (Instrument instrument : instruments) {
            if (!kept.contains(instrument.symbol())) {
                CounterpartyContract contract = CounterpartyContract.atFeed(
                        instrument, options.requests().symbolStyle());
                books.add(contract, options);
                requests.addAll(subscriptions.add(contract));
            }
        }
        return requests;
    }

    /** The requests that bring a fresh snapshot. They subscribe again if the subscription was refused or has stalled. */
    public List<Message> requestSnapshot(String symbol) {
        if (subscriptions.isBroken(symbol)) {
            books.forgetId(symbol);
        }
        return subscriptions.requestSnapshot(symbol);
    }

    /** Whether an instrument's book is void, and the feed leaves the requests for it unanswered. */
    public boolean isIgnored(String symbol) {
        FeedBook book = books.ofSymbol(symbol);
        return book != null && !book.isLive() && subscriptions.isIgnored(symbol);
    }

    /** The request for an instrument's trading status; none if the feed has refused one on this connection. */
    public List<Message> requestStatus(String symbol) {
        return subscriptions.requestStatus(symbol);
    }

    /** Makes every book void. Call it when the session has missed messages or has dropped. */
    public List<FeedInput> lost(String reason) {
        books.all().forEach(book -> book.state.forget());
        return makeVoid(book -> true, reason);
    }

    /**
     * Takes W, X, Y, d, f, h, j and Reject(3), and ignores other messages.
     *
     * @param wallMillis the time by this machine's clock, against which lag is measured
     */
    public List<FeedInput> decode(String text, long wallMillis) {
        FieldCursor cursor = new FieldCursor(text);
        List<FeedInput> inputs = new ArrayList<>(2);
        char type = Refresh.skipToMsgType(cursor);
        switch (type) {
            case 'W', 'X' -> onRefresh(cursor, type == 'W', null, wallMillis, inputs);
            case 'd', 'f' -> onSecurityNews(cursor, Fields.of(text), inputs);
            case 'h' -> onSessionStatus(cursor, Fields.of(text), inputs);
            case 'Y', 'j', '3' -> onRefusal(Fields.of(text), inputs);
            default -> {}
        }
        return inputs;
    }

    /** Takes the body of an incremental refresh whose header has been read. */
    public List<FeedInput> decodeTick(FieldCursor body, String sendingTime, long wallMillis) {
        List<FeedInput> inputs = new ArrayList<>(2);
        onRefresh(body, false, sendingTime, wallMillis, inputs);
        return inputs;
    }

    private void onRefresh(
            FieldCursor cursor,
            boolean snapshot,
            @Nullable String sendingTime,
            long wallMillis,
            List<FeedInput> inputs) {
        try {
            refresh.read(cursor, snapshot);
            refresh.sendingTime = refresh.sendingTime == null ? sendingTime : refresh.sendingTime;
            boolean wasLagging = lag.isLagging();
            String lagCause = lag.measure(refresh, wallMillis);
            if (lagCause != null) {
                inputs.addAll(makeVoid(book -> !wasLagging, lagCause));
                readStatusOnly(inputs);
            } else if (snapshot) {
                onSnapshot(inputs);
            } else {
                refreshDecoder.incremental(refresh, inputs);
            }
        } catch (FieldFault fault) {
            FeedBook named = snapshot ? books.named(refresh.common.instrument, refresh.requestId) : null;
            inputs.addAll(makeVoid(named == null ? FeedBook::isLive : named::equals, fault.reason()));
        }
    }

    /** A late snapshot still shows that the subscription is alive, and a halt in it may never be repeated. */
    private void readStatusOnly(List<FeedInput> inputs) {
        FeedBook book = books.named(refresh.common.instrument, refresh.requestId);
        if (book != null) {
            subscriptions.onSnapshot(book.symbol);
            book.readStatusAndLimits(refresh.common, inputs);
        }
    }

    private void onSnapshot(List<FeedInput> inputs) throws FieldFault {
        FeedBook book = refreshDecoder.snapshot(refresh, inputs);
        if (book == null) {
            FeedBook asked = books.ofSymbol(subscriptions.symbolOf(refresh.requestId));
            if (asked != null && !asked.isLive()) {
                inputs.add(asked.makeVoid("the feed answered with another contract: " + refresh.common.instrument));
            }
        } else if (book.changedUnannounced() && subscriptions.awaitsSnapshot(book.symbol, refresh.requestId)) {
            subscriptions.onStalled(book.symbol);
            inputs.add(book.makeVoid("the subscription has stalled: the book changed, and no update said so"));
        } else if (refresh.lastFragment != 'N') {
            subscriptions.onSnapshot(book.symbol);
        }
    }

    private void onSecurityNews(FieldCursor cursor, Fields fields, List<FeedInput> inputs) {
        FeedEntry news = readAll(cursor);
        for (int tag : statusTags) {
            news.tradingStatus = Objects.requireNonNullElse(fields.quantityIfSound(tag), news.tradingStatus);
        }
        FeedBook book = books.named(news.instrument, fields.first(SecurityStatusReqID.FIELD));
        if (book != null) {
            book.readStatusAndLimits(news, inputs);
        }
    }

    private void onSessionStatus(FieldCursor cursor, Fields fields, List<FeedInput> inputs) {
        InstrumentFields names = readAll(cursor).instrument;
        long status = Objects.requireNonNullElse(fields.quantityIfSound(TradSesStatus.FIELD), 0L);
        for (FeedBook book : books.notContradictedBy(names)) {
            if (book.state.onSessionStatus(status)) {
                inputs.add(
                        book.state.isKnown()
                                ? new FeedInput.Status(book.symbol, book.state.isTrading())
                                : new FeedInput.MarketOpen(book.symbol));
            }
        }
    }

    private void onRefusal(Fields fields, List<FeedInput> inputs) {
        String reason = FieldText.line(fields.firstOr(Text.FIELD, "no reason given"));
        String requestId = fields.firstOr(MDReqID.FIELD, fields.firstOr(BusinessRejectRefID.FIELD, ""));
        FeedBook book = books.ofSymbol(subscriptions.onRefused(requestId));
        if (book != null) {
            book.makeVoid(reason);
            inputs.add(new FeedInput.Refused(book.symbol, reason));
        } else if (fields.is(RefMsgType.FIELD, MsgType.SECURITY_STATUS_REQUEST)) {
            subscriptions.onStatusRequestRefused();
        } else if (requestId.isEmpty() && fields.is(RefMsgType.FIELD, MsgType.MARKET_DATA_REQUEST)) {
            // It does not say which request was malformed. They are all alike, so it stands for each unanswered one.
            books.all().stream()
                    .filter(each -> !each.isLive())
                    .forEach(each -> inputs.add(new FeedInput.Refused(each.symbol, reason)));
        }
    }

    private List<FeedInput> makeVoid(Predicate<FeedBook> which, String reason) {
        return books.all().stream()
                .filter(which)
                .<FeedInput>map(book -> book.makeVoid(reason))
                .toList();
    }

    private static FeedEntry readAll(FieldCursor cursor) {
        FeedEntry fields = new FeedEntry();
        fields.reset();
        while (cursor.next()) {
            fields.read(cursor);
        }
        return fields;
    }
}
