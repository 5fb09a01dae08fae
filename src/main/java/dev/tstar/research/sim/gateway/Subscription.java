package dev.tstar.research.sim.gateway;

import com.google.common.primitives.Ints;
import dev.tstar.core.market.Side;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.config.BookKeying;
import dev.tstar.fix.config.FeedOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.MDEntryID;
import quickfix.field.MDEntryPositionNo;
import quickfix.field.MDEntryPx;
import quickfix.field.MDEntrySize;
import quickfix.field.MDEntryType;
import quickfix.field.MDReqID;
import quickfix.field.MDUpdateAction;
import quickfix.field.MDUpdateType;
import quickfix.field.MsgType;
import quickfix.field.NoMDEntries;
import quickfix.field.NumberOfOrders;
import quickfix.field.OrderID;
import quickfix.field.RptSeq;

/** One subscriber's view of one book, and the W and X messages that keep it. */
final class Subscription {
    /** FIX 4.4 has no RptSeq(83) or AggressorSide(2446) in market data, so a subscriber has to ask for them. */
    static final String EXTENDED_ID_PREFIX = "tstar";

    private static final int AGGRESSOR_SIDE = 2446;

    private final MarketDataRequest request;
    private final CounterpartyContract contract;
    private final PublishedBook published;
    private final FeedOptions options;
    private final BookKeying keying;
    private final List<LevelView> sides;
    private long rptSeq;

    // For a feed of snapshots only.
    private @Nullable MdEntry lastTrade;
    private long volume;

    Subscription(
            MarketDataRequest request, CounterpartyContract contract, PublishedBook published, FeedOptions options) {
        this.request = request;
        this.contract = contract;
        this.published = published;
        this.options = options;
        keying = request.byOrder() ? BookKeying.ORDER : options.keying();
        sides = Stream.of(Side.values())
                .map(side -> new LevelView(published.book(), side, request.maxDepth(), keying, options.rowNumbering()))
                .toList();
    }

    String id() {
        return request.id();
    }

    boolean isExtended() {
        return request.id().startsWith(EXTENDED_ID_PREFIX);
    }

    /** Updates go on from this snapshot, whichever request it answers. */
    Message snapshot(String requestId) {
        sides.forEach(LevelView::forget);
        MessageBuilder message = contract.writeTo(new MessageBuilder(MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH))
                .text(MDReqID.FIELD, requestId)
                .number(NoMDEntries.FIELD, 0);
        if (isExtended()) {
            message.number(RptSeq.FIELD, rptSeq);
        }
        for (MdEntry entry : wanted(showsOrders() ? published.allOrders() : levelChanges())) {
            add(message, entry, false);
        }
        if (sendsOnlySnapshots()) {
            addTrading(message);
        }
        return message.build();
    }

    /** Null if nothing that the subscriber sees has changed. */
    @Nullable
    Message update(PublishedBook.Update update) {
        if (showsOrders() && update.replaced()) {
            return snapshot(request.id());
        }
        List<MdEntry> entries = wanted(update.trades());
        entries.addAll(wanted(showsOrders() ? update.orders() : levelChanges()));
        if (entries.isEmpty()) {
            return null;
        }
        if (sendsOnlySnapshots()) {
            for (MdEntry trade : update.trades()) {
                lastTrade = trade;
                volume += trade.size();
            }
            return snapshot(request.id());
        }
        MessageBuilder message =
                new MessageBuilder(MsgType.MARKET_DATA_INCREMENTAL_REFRESH).text(MDReqID.FIELD, request.id());
        entries.forEach(entry -> add(message, entry, true));
        return message.build();
    }

    private boolean sendsOnlySnapshots() {
        return options.requests().updateType() == MDUpdateType.FULL_REFRESH;
    }

    /** Adds the last trade, and the volume since the subscription began. */
    private void addTrading(MessageBuilder message) {
        wanted(Stream.ofNullable(lastTrade).toList()).forEach(trade -> add(message, trade, false));
        if (request.entryTypes().contains(MDEntryType.TRADE_VOLUME)) {
            message.entry(
                    NoMDEntries.FIELD,
                    new int[] {MDEntryType.FIELD, MDEntrySize.FIELD},
                    String.valueOf(MDEntryType.TRADE_VOLUME),
                    Long.toString(volume));
        }
    }

    private boolean showsOrders() {
        return keying == BookKeying.ORDER && published.isByOrder();
    }

    private List<MdEntry> levelChanges() {
        return sides.stream().flatMap(side -> side.catchUp().stream()).toList();
    }

    private List<MdEntry> wanted(List<MdEntry> entries) {
        List<MdEntry> wanted = new ArrayList<>(entries);
        wanted.removeIf(entry -> !request.entryTypes().contains(type(entry)));
        return wanted;
    }

    /** Fields go in the order of the stock dictionary, which a strict client insists on. */
    private void add(MessageBuilder message, MdEntry entry, boolean incremental) {
        Map<Integer, Object> fields = new LinkedHashMap<>();
        String id = entry.id();
        if (incremental) {
            fields.put(MDUpdateAction.FIELD, entry.action());
        }
        fields.put(MDEntryType.FIELD, type(entry));
        if (incremental && id != null) {
            fields.put(MDEntryID.FIELD, id);
        }
        if (incremental) {
            fields.putAll(contract.fields());
        }
        fields.put(
                MDEntryPx.FIELD, contract.tickSize().price(entry.priceTicks()).toPlainString());
        boolean deleted = entry.action() == MDUpdateAction.DELETE;
        if (!deleted) {
            fields.put(MDEntrySize.FIELD, entry.size());
        }
        if (!incremental && id != null) {
            fields.put(OrderID.FIELD, id);
        }
        if (!deleted && entry.orders() > 0) {
            fields.put(NumberOfOrders.FIELD, entry.orders());
        }
        if (entry.position() > 0) {
            fields.put(MDEntryPositionNo.FIELD, entry.position());
        }
        if (incremental && isExtended()) {
            fields.put(RptSeq.FIELD, ++rptSeq);
            if (entry.trade() && entry.side() != null) {
                fields.put(AGGRESSOR_SIDE, entry.side() == Side.BUY ? 1 : 2);
            }
        }
        message.entry(
                NoMDEntries.FIELD,
                Ints.toArray(fields.keySet()),
                fields.values().stream().map(String::valueOf).toArray(String[]::new));
    }

    private char type(MdEntry entry) {
        if (entry.trade()) {
            return options.tradeEntryType();
        }
        return entry.side() == Side.BUY ? MDEntryType.BID : MDEntryType.OFFER;
    }
}
