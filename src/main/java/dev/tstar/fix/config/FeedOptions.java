package dev.tstar.fix.config;

import com.google.common.collect.ImmutableSet;
import dev.tstar.fix.codec.CounterpartyContract.SymbolStyle;
import dev.tstar.text.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * The options of a market data session. A dialect's {@code [FEED]} section gives their defaults.
 *
 * @param depth MarketDepth(264); 0 is the whole book
 * @param symbols empty for every instrument
 * @param maxLagSeconds 0 if lag is not checked
 * @param tradeEntryType the MDEntryType(269) of a trade
 * @param tradeSnapshots whether a snapshot with trades and no quotes reports those trades, and leaves the book as it is
 */
public record FeedOptions(
        BookKeying keying,
        int depth,
        Set<String> symbols,
        int maxLagSeconds,
        RowNumbering rowNumbering,
        char tradeEntryType,
        boolean tradeSnapshots,
        Requests requests,
        StatusCodes statusCodes) {

    private static final int DEFAULT_MAX_LAG_SECONDS = 5;

    /** Which book a row's number in an incremental refresh refers to. */
    public enum RowNumbering {
        /** The book as the previous entry left it, as FIX specifies. */
        ENTRY,
        /** The book as it was before the message. */
        MESSAGE
    }

    /**
     * How the feed is asked.
     *
     * @param instrumentTags which of the fields that name a contract are sent, each with its default or ""; empty for all
     * @param snapshots whether the feed answers a request for one snapshot
     * @param status whether trading statuses come only to those who subscribe with a SecurityStatusRequest(e)
     */
    public record Requests(
            SymbolStyle symbolStyle,
            Map<Integer, String> instrumentTags,
            char subscriptionRequestType,
            int updateType,
            Set<Character> entryTypes,
            boolean snapshots,
            boolean status) {
        static final Requests STANDARD =
                new Requests(SymbolStyle.CONTRACT, Map.of(), '1', 1, ImmutableSet.of('0', '1', '2'), true, false);
    }

    /** The tags of an instrument's trading status, and the values that start and stop trading. Others change nothing. */
    public record StatusCodes(Set<Integer> tags, Set<Integer> trading, Set<Integer> halted) {
        static final StatusCodes STANDARD =
                new StatusCodes(Set.of(326), Set.of(3, 17, 23), Set.of(1, 2, 4, 14, 18, 19, 21, 22, 24, 25, 26));
    }

    /** A feed that follows the FIX specification, and whose lag is not checked. */
    public static FeedOptions standard(BookKeying keying, int depth) {
        return new FeedOptions(
                keying, depth, Set.of(), 0, RowNumbering.ENTRY, '2', false, Requests.STANDARD, StatusCodes.STANDARD);
    }

    static FeedOptions read(Settings feed, Set<String> symbols) {
        return new FeedOptions(
                feed.get("BookKeying", value -> value.choice(BookKeying.class), BookKeying.PRICE),
                feed.get("MarketDepth", value -> value.integer(0, 10_000), 0),
                symbols,
                feed.get("MaxFeedLag", value -> value.integer(0, 600), DEFAULT_MAX_LAG_SECONDS),
                feed.get("RowNumbering", value -> value.choice(RowNumbering.class), RowNumbering.ENTRY),
                feed.get("TradeEntryType", FeedOptions::tradeEntryType, '2'),
                feed.get("TradeSnapshots", Value::flag, false),
                readRequests(feed),
                readStatusCodes(feed));
    }

    public boolean carries(String symbol) {
        return symbols.isEmpty() || symbols.contains(symbol);
    }

    private static Requests readRequests(Settings feed) {
        Requests usual = Requests.STANDARD;
        return new Requests(
                feed.get("SymbolStyle", value -> value.choice(SymbolStyle.class), usual.symbolStyle),
                feed.get("InstrumentTags", FeedOptions::instrumentTags, usual.instrumentTags),
                feed.get("SubscriptionRequestType", FeedOptions::code, usual.subscriptionRequestType),
                feed.get("MDUpdateType", value -> value.integer(0, 99), usual.updateType),
                feed.get("MDEntryTypes", value -> setOf(value, FeedOptions::code), usual.entryTypes),
                feed.get("SnapshotRequests", Value::flag, usual.snapshots),
                feed.get("SecurityStatusRequests", Value::flag, usual.status));
    }

    private static StatusCodes readStatusCodes(Settings feed) {
        StatusCodes usual = StatusCodes.STANDARD;
        StatusCodes codes = new StatusCodes(
                feed.get("TradingStatusTags", FeedOptions::numbers, usual.tags),
                feed.get("TradingStatuses", FeedOptions::numbers, usual.trading),
                feed.get("HaltedStatuses", FeedOptions::numbers, usual.halted));
        codes.trading.stream()
                .filter(codes.halted::contains)
                .min(Integer::compare)
                .ifPresent(code -> feed.refuse(
                        feed.has("HaltedStatuses") ? "HaltedStatuses" : "TradingStatuses",
                        "leaves " + code + " in both TradingStatuses and HaltedStatuses; give both lists"));
        return codes;
    }

    private static char tradeEntryType(Value value) {
        if (code(value) == '0' || code(value) == '1') {
            throw value.fault("is the MDEntryType of a bid or an offer");
        }
        return code(value);
    }

    /** Reads a list such as {@code 55 48 167=FUT}. */
    private static Map<Integer, String> instrumentTags(Value list) {
        Map<Integer, String> defaults = new HashMap<>();
        for (Value item : list.items()) {
            String[] parts = item.text().split("=", 2);
            if (!parts[0].matches("55|48|22|167|200|201|202|207")) {
                throw item.fault("is not one of 55, 48, 22, 167, 200, 201, 202 and 207");
            }
            defaults.put(
                    Integer.valueOf(parts[0]),
                    parts.length == 1 ? "" : item.with(parts[1]).identifier());
        }
        if (!defaults.containsKey(55) && !defaults.containsKey(48)) {
            throw list.fault("must have 55 or 48");
        }
        return Map.copyOf(defaults);
    }

    private static char code(Value value) {
        if (!value.text().matches("[0-9A-Za-z]")) {
            throw value.fault("must be one digit or letter");
        }
        return value.text().charAt(0);
    }

    private static Set<Integer> numbers(Value list) {
        return setOf(list, item -> item.integer(0, 999_999));
    }

    private static <T> Set<T> setOf(Value list, Function<Value, T> parser) {
        if (list.items().isEmpty()) {
            throw list.fault("lists nothing");
        }
        return list.items().stream().map(parser).collect(ImmutableSet.toImmutableSet());
    }
}
