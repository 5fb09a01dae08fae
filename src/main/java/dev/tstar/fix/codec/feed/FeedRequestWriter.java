package dev.tstar.fix.codec.feed;

import com.google.common.primitives.Ints;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.config.BookKeying;
import dev.tstar.fix.config.FeedOptions;
import dev.tstar.fix.spec.FixVersion;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import quickfix.Message;
import quickfix.field.AggregatedBook;
import quickfix.field.MDEntryType;
import quickfix.field.MDReqID;
import quickfix.field.MDUpdateType;
import quickfix.field.MarketDepth;
import quickfix.field.MsgType;
import quickfix.field.NoMDEntryTypes;
import quickfix.field.NoRelatedSym;
import quickfix.field.SecurityID;
import quickfix.field.SecurityStatusReqID;
import quickfix.field.SubscriptionRequestType;
import quickfix.field.Symbol;

/** Writes a MarketDataRequest(V) or a SecurityStatusRequest(e), naming the contract as the feed does. */
record FeedRequestWriter(FeedOptions options, FixVersion version) {
    static final char SNAPSHOT = '0';
    static final char SUBSCRIBE = '1';
    static final char UNSUBSCRIBE = '2';

    private static final List<Integer> TAG_ORDER_4X = List.of(55, 48, 22, 167, 200, 201, 202, 207);
    private static final List<Integer> TAG_ORDER_50 = List.of(55, 48, 22, 167, 200, 202, 201, 207);

    Message marketData(CounterpartyContract contract, char type, String id) {
        FeedOptions.Requests requests = options.requests();
        Map<Integer, String> names = names(contract);
        MessageBuilder request = new MessageBuilder(MsgType.MARKET_DATA_REQUEST)
                .text(MDReqID.FIELD, id)
                .character(SubscriptionRequestType.FIELD, type == SUBSCRIBE ? requests.subscriptionRequestType() : type)
                .number(MarketDepth.FIELD, options.depth())
                .flag(AggregatedBook.FIELD, options.keying() != BookKeying.ORDER)
                .entry(
                        NoRelatedSym.FIELD,
                        Ints.toArray(names.keySet()),
                        names.values().toArray(String[]::new));
        if (type == SUBSCRIBE) {
            request.number(MDUpdateType.FIELD, requests.updateType());
        }
        for (char entryType : requests.entryTypes()) {
            request.entry(NoMDEntryTypes.FIELD, new int[] {MDEntryType.FIELD}, String.valueOf(entryType));
        }
        return request.build();
    }

    Message status(CounterpartyContract contract, char type, String id) {
        MessageBuilder request = new MessageBuilder(MsgType.SECURITY_STATUS_REQUEST)
                .text(SecurityStatusReqID.FIELD, id)
                .character(SubscriptionRequestType.FIELD, type);
        names(contract).forEach(request::text);
        return request.build();
    }

    /** The fields that name the contract, in the order that the version's dictionary has them. */
    private Map<Integer, String> names(CounterpartyContract contract) {
        Map<Integer, String> wanted = options.requests().instrumentTags();
        Map<Integer, String> names = new LinkedHashMap<>();
        for (int tag : version == FixVersion.FIX_50_SP2 ? TAG_ORDER_50 : TAG_ORDER_4X) {
            String value = contract.fields().getOrDefault(tag, wanted.get(tag));
            if (tag == SecurityID.FIELD && "".equals(value)) {
                // The feed needs a SecurityID and instruments.csv has none, so the symbol stands for it.
                value = contract.fields().get(Symbol.FIELD);
            }
            if (value != null && !value.isEmpty() && (wanted.isEmpty() || wanted.containsKey(tag))) {
                names.put(tag, value);
            }
        }
        return names;
    }
}
