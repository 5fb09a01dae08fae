package dev.tstar.fix.codec.feed;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.Instrument;
import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.config.BookKeying;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.BusinessRejectRefID;
import quickfix.field.MDReqID;
import quickfix.field.MsgType;
import quickfix.field.RefMsgType;
import quickfix.field.SecurityID;
import quickfix.field.SecurityTradingStatus;
import quickfix.field.Symbol;
import quickfix.field.Text;
import quickfix.field.TradSesStatus;

/**
 * One market-data session: what to ask of it, and what its messages mean. Whatever cannot be read voids the books that
 * it may have touched, until their next snapshot. Safe for any threads; it throws nothing.
 */
public final class FeedDecoder {
    public static final int MAX_BOOK_ENTRIES = 500_000;

    private final Map<String, FeedBook> books = new LinkedHashMap<>();
    private final Map<String, FeedBook> booksBySecurityId = new HashMap<>();
    private final Subscriptions subscriptions;
    private final Refresh refresh;
    private final boolean keyedByOrder;
    private final List<FeedBook> touched = new ArrayList<>();

    /** {@code depth} is MarketDepth(264): 0 for the full book. */
    public FeedDecoder(List<Instrument> instruments, BookKeying keying, int depth, int maxGroupEntries) {
        refresh = new Refresh(maxGroupEntries);
        keyedByOrder = keying == BookKeying.ORDER;
        instruments.forEach(each -> books.put(each.symbol(), new FeedBook(each, keying, depth)));
        subscriptions = new Subscriptions(keying, depth, System.currentTimeMillis() * 1000);
    }

    /** To send at each logon: one subscription for every instrument. */
    public synchronized List<Message> subscribe() {
        subscriptions.forget();
        return books.keySet().stream().map(subscriptions::subscribe).toList();
    }

    /** To send for a fresh snapshot. None for an instrument that has no subscription. */
    public synchronized List<Message> requestSnapshot(String symbol) {
        return subscriptions.snapshot(symbol);
    }

    /** Voids every book: the link dropped, or the session skipped messages with a SequenceReset. */
    public synchronized List<FeedInput> lost(String reason) {
        books.values().forEach(book -> book.state.forget());
        return books.values().stream().map(book -> book.lose(reason)).toList();
    }

    public List<FeedInput> decode(Message message) {
        return decode(Fields.textOf(message));
    }

    /** Takes W, X, Y, f, h, j and Reject(3), and ignores the rest. */
    public synchronized List<FeedInput> decode(String text) {

        FieldCursor cursor = new FieldCursor(text);
        boolean more = cursor.next();
        while (more && cursor.tag() != MsgType.FIELD) {
            more = cursor.next();
        }
        List<FeedInput> inputs = new ArrayList<>(2);
        switch (more ? cursor.character() : '?') {
            case 'X' -> incremental(cursor, inputs);
            case 'W' -> snapshot(cursor, inputs);
            case 'f', 'h' -> status(Fields.of(text), inputs);
            case 'Y', 'j', '3' -> refusal(Fields.of(text), inputs);
            default -> {}
        }
        return inputs;
    }

    private void snapshot(FieldCursor cursor, List<FeedInput> inputs) {
        FeedBook book = null;
        try {
            refresh.read(cursor, true);
            book = books.get(symbolOf(refresh.common, null));
            // A resent snapshot is of the past: it can keep a book in step, but not vouch for one.
            if (book == null || (refresh.resent && !book.isLive())) {
                return;
            }
            if (refresh.common.securityId != null && booksBySecurityId.size() < MAX_BOOK_ENTRIES) {
                booksBySecurityId.put(refresh.common.securityId, book);
            }
            if (book.state.security(refresh.tradingStatus)) {
                inputs.add(new FeedInput.Status(book.symbol, book.state.isTrading()));
            }
            book.snapshot(refresh);
            book.finish(inputs);
        } catch (FieldFault fault) {
            book = book == null ? books.get(refresh.common.symbol) : book;
            inputs.addAll(book == null ? loseLive(fault) : List.of(book.lose(fault.reason())));
        }
    }

    private void incremental(FieldCursor cursor, List<FeedInput> inputs) {
        touched.clear();
        try {
            refresh.read(cursor, false);
            String symbol = refresh.common.symbol;
            for (int i = 0; i < refresh.size(); i++) {
                FeedEntry entry = refresh.entry(i);
                symbol = symbolOf(entry, symbol);
                FeedBook book = books.get(symbol);
                if (book != null) {
                    update(book, entry, inputs);
                }
            }
        } catch (FieldFault fault) {
            inputs.addAll(loseLive(fault));
        }
        for (FeedBook book : touched) {
            try {
                book.finish(inputs);
            } catch (FieldFault fault) {
                inputs.add(book.lose(fault.reason()));
            }
        }
    }

    private void update(FeedBook book, FeedEntry entry, List<FeedInput> inputs) {
        if (!touched.contains(book)) {
            touched.add(book);
        }
        try {
            book.update(entry, entry.rptSeq == FeedEntry.ABSENT ? refresh.common.rptSeq : entry.rptSeq);
        } catch (FieldFault fault) {
            inputs.add(book.lose(fault.reason()));
        }
    }

    /** An entry may name its instrument, an order that we hold, or nothing, which means that of the entry before. */
    private String symbolOf(FeedEntry entry, @Nullable String previous) throws FieldFault {
        if (entry.symbol != null) {
            return entry.symbol;
        }
        FeedBook book = entry.securityId == null
                ? holderOf(entry, previous)
                : booksBySecurityId.getOrDefault(entry.securityId, books.get(entry.securityId));
        if (book != null) {
            return book.symbol;
        }
        String symbol =
                previous != null && entry.securityId == null ? previous : subscriptions.symbolOf(refresh.requestId);
        if (symbol == null && books.size() == 1) {
            return books.keySet().iterator().next();
        }
        if (symbol == null) {
            throw new FieldFault(Symbol.FIELD, "is missing");
        }
        return symbol;
    }

    private @Nullable FeedBook holderOf(FeedEntry entry, @Nullable String previous) {
        String id = entry.refId == null ? entry.id : entry.refId;
        if (!keyedByOrder || id == null || entry.action == FeedEntry.NEW || entry.action == FeedEntry.NONE) {
            return null;
        }
        // Ids may repeat across instruments, so look elsewhere only if it is certainly not the previous one's.
        FeedBook inherited = books.get(previous);
        if (previous != null && (inherited == null || !inherited.isLive() || inherited.holds(id))) {
            return inherited;
        }
        List<FeedBook> holders =
                books.values().stream().filter(book -> book.holds(id)).toList();
        return holders.size() == 1 ? holders.get(0) : null;
    }

    private List<FeedInput> loseLive(FieldFault fault) {
        return books.values().stream()
                .filter(FeedBook::isLive)
                .map(book -> book.lose(fault.reason()))
                .toList();
    }

    private void status(Fields fields, List<FeedInput> inputs) {
        String symbol = fields.first(Symbol.FIELD);
        boolean ofMarket = fields.is(MsgType.FIELD, MsgType.TRADING_SESSION_STATUS);
        long status = Objects.requireNonNullElse(
                fields.quantityIfSound(ofMarket ? TradSesStatus.FIELD : SecurityTradingStatus.FIELD), 0L);
        FeedBook named = symbol == null ? booksBySecurityId.get(fields.first(SecurityID.FIELD)) : books.get(symbol);
        for (FeedBook book : books.values()) {
            boolean meant = book.equals(named) || (ofMarket && symbol == null);
            if (meant && (ofMarket ? book.state.market(status) : book.state.security(status))) {
                inputs.add(new FeedInput.Status(book.symbol, book.state.isTrading()));
            }
        }
    }

    private void refusal(Fields fields, List<FeedInput> inputs) {
        String reason = FieldText.line(fields.firstOr(Text.FIELD, "no reason given"));
        String requestId = fields.firstOr(MDReqID.FIELD, fields.firstOr(BusinessRejectRefID.FIELD, ""));
        FeedBook book = books.get(subscriptions.refused(requestId));
        if (book != null) {
            book.lose(reason);
            inputs.add(new FeedInput.Refused(book.symbol, reason));
        } else if (requestId.isEmpty() && fields.is(RefMsgType.FIELD, MsgType.MARKET_DATA_REQUEST)) {
            // Our requests differ only in symbol, so one that is malformed stands for all that have had no answer.
            books.values().stream()
                    .filter(each -> !each.isLive())
                    .forEach(each -> inputs.add(new FeedInput.Refused(each.symbol, reason)));
        }
    }
}
