package dev.tstar.fix.codec.feed;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.config.BookKeying;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.AggregatedBook;
import quickfix.field.MDEntryType;
import quickfix.field.MDReqID;
import quickfix.field.MDUpdateType;
import quickfix.field.MarketDepth;
import quickfix.field.MsgType;
import quickfix.field.NoMDEntryTypes;
import quickfix.field.NoRelatedSym;
import quickfix.field.SubscriptionRequestType;
import quickfix.field.Symbol;

/** Writes market-data requests, so that an instrument never has two subscriptions at once. */
final class Subscriptions {
    private static final char SNAPSHOT = '0';
    private static final char SUBSCRIBE = '1';
    private static final char UNSUBSCRIBE = '2';

    private final BookKeying keying;
    private final int depth;
    private final BiMap<String, String> subscriptionIds = HashBiMap.create();
    private final BiMap<String, String> snapshotIds = HashBiMap.create();
    private final Set<String> refusesSnapshots = new HashSet<>();
    private long lastRequest;

    /** Ids count up from {@code firstId}, since a feed may remember those of an earlier connection. */
    Subscriptions(BookKeying keying, int depth, long firstId) {
        this.keying = keying;
        this.depth = depth;
        lastRequest = firstId;
    }

    /** Subscriptions end with their connection. */
    void forget() {
        subscriptionIds.clear();
        snapshotIds.clear();
    }

    Message subscribe(String symbol) {
        return request(symbol, SUBSCRIBE, newId(subscriptionIds, symbol));
    }

    List<Message> snapshot(String symbol) {
        String subscription = subscriptionIds.get(symbol);
        if (subscription == null) {
            return List.of();
        }
        if (refusesSnapshots.contains(symbol)) {
            return List.of(request(symbol, UNSUBSCRIBE, subscription), subscribe(symbol));
        }
        return List.of(request(symbol, SNAPSHOT, newId(snapshotIds, symbol)));
    }

    @Nullable
    String symbolOf(@Nullable String requestId) {
        String symbol = subscriptionIds.inverse().get(requestId);
        return symbol == null ? snapshotIds.inverse().get(requestId) : symbol;
    }

    /** The symbol that is now without a subscription; null if only a snapshot was refused. */
    @Nullable
    String refused(String requestId) {
        String snapshotOf = snapshotIds.inverse().remove(requestId);
        if (snapshotOf != null) {
            refusesSnapshots.add(snapshotOf);
        }
        return subscriptionIds.inverse().remove(requestId);
    }

    private String newId(Map<String, String> idsBySymbol, String symbol) {
        String id = "tstar-" + ++lastRequest;
        idsBySymbol.put(symbol, id);
        return id;
    }

    private Message request(String symbol, char type, String id) {
        MessageBuilder request = new MessageBuilder(MsgType.MARKET_DATA_REQUEST)
                .text(MDReqID.FIELD, id)
                .character(SubscriptionRequestType.FIELD, type)
                .number(MarketDepth.FIELD, depth)
                .entry(NoRelatedSym.FIELD, new int[] {Symbol.FIELD}, symbol);
        if (type == SUBSCRIBE) {
            request.number(MDUpdateType.FIELD, MDUpdateType.INCREMENTAL_REFRESH);
        }
        request.flag(AggregatedBook.FIELD, keying != BookKeying.ORDER);
        for (char entryType : new char[] {MDEntryType.BID, MDEntryType.OFFER, MDEntryType.TRADE}) {
            request.entry(NoMDEntryTypes.FIELD, new int[] {MDEntryType.FIELD}, String.valueOf(entryType));
        }
        return request.build();
    }
}
