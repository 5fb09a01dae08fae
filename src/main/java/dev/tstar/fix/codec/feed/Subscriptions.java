package dev.tstar.fix.codec.feed;

import static dev.tstar.fix.codec.feed.FeedRequestWriter.SNAPSHOT;
import static dev.tstar.fix.codec.feed.FeedRequestWriter.SUBSCRIBE;
import static dev.tstar.fix.codec.feed.FeedRequestWriter.UNSUBSCRIBE;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.config.FeedOptions;
import dev.tstar.fix.spec.FixVersion;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quickfix.Message;

/** Chooses what to ask of a feed, and remembers the requests' ids. An instrument never has two subscriptions at once. */
final class Subscriptions {
    /** After this many unanswered requests for a snapshot, the subscription is made afresh. */
    private static final int MAX_UNANSWERED = 2;

    private final Map<String, CounterpartyContract> contracts = new LinkedHashMap<>();
    private final FeedOptions.Requests options;
    private final FeedRequestWriter writer;

    // Each maps a symbol to the id of its latest request of that kind.
    private final BiMap<String, String> subscriptionIds = HashBiMap.create();
    private final BiMap<String, String> snapshotIds = HashBiMap.create();
    private final BiMap<String, String> statusSubscriptionIds = HashBiMap.create();
    private final BiMap<String, String> statusIds = HashBiMap.create();

    private final Multiset<String> unanswered = HashMultiset.create();
    private final Set<String> stalled = new HashSet<>();
    private final Set<String> refusesSnapshots = new HashSet<>();
    private boolean refusesStatusRequests;
    private long lastId;

    /** Ids count up from {@code firstId}, since a feed may remember those of an earlier connection. */
    Subscriptions(List<CounterpartyContract> contracts, FeedOptions options, FixVersion version, long firstId) {
        contracts.forEach(contract -> this.contracts.put(contract.instrument().symbol(), contract));
        this.options = options.requests();
        writer = new FeedRequestWriter(options, version);
        lastId = firstId;
    }

    /** Subscribes to everything on a new connection. A status goes first, so that a halt is known before the book. */
    List<Message> subscribeAll() {
        Stream.of(subscriptionIds, snapshotIds, statusSubscriptionIds, statusIds)
                .forEach(Map::clear);
        unanswered.clear();
        stalled.clear();
        refusesStatusRequests = false;
        List<Message> requests = new ArrayList<>();
        List.copyOf(contracts.values()).forEach(contract -> requests.addAll(add(contract)));
        return requests;
    }

    /** Takes on a contract, and gives the requests that subscribe to it. */
    List<Message> add(CounterpartyContract contract) {
        String symbol = contract.instrument().symbol();
        contracts.put(symbol, contract);
        return options.status()
                ? List.of(writer.status(contract, SUBSCRIBE, newId(statusSubscriptionIds, symbol)), subscribe(contract))
                : List.of(subscribe(contract));
    }

    /** Forgets a contract, and gives the requests that end its subscriptions. */
    List<Message> remove(String symbol) {
        CounterpartyContract contract = Objects.requireNonNull(contracts.remove(symbol));
        snapshotIds.remove(symbol);
        statusIds.remove(symbol);
        unanswered.setCount(symbol, 0);
        stalled.remove(symbol);
        refusesSnapshots.remove(symbol);
        return Stream.concat(
                        Stream.ofNullable(subscriptionIds.remove(symbol))
                                .map(id -> writer.marketData(contract, UNSUBSCRIBE, id)),
                        Stream.ofNullable(statusSubscriptionIds.remove(symbol))
                                .map(id -> writer.status(contract, UNSUBSCRIBE, id)))
                .toList();
    }

    /** Whether the instrument's subscription was refused or has stalled. */
    boolean isBroken(String symbol) {
        return !subscriptionIds.containsKey(symbol) || stalled.contains(symbol) || isIgnored(symbol);
    }

    /** Whether the feed has left several requests for the instrument's snapshot unanswered. */
    boolean isIgnored(String symbol) {
        return unanswered.count(symbol) >= MAX_UNANSWERED;
    }

    List<Message> requestSnapshot(String symbol) {
        CounterpartyContract contract = contracts.get(symbol);
        if (contract == null) {
            return List.of();
        }
        boolean broken = isBroken(symbol);
        stalled.remove(symbol);
        unanswered.setCount(symbol, broken ? 0 : unanswered.count(symbol) + 1);
        if (!broken && options.snapshots() && !refusesSnapshots.contains(symbol)) {
            return List.of(writer.marketData(contract, SNAPSHOT, newId(snapshotIds, symbol)));
        }
        String oldId = subscriptionIds.get(symbol);
        return oldId == null
                ? List.of(subscribe(contract))
                : List.of(writer.marketData(contract, UNSUBSCRIBE, oldId), subscribe(contract));
    }

    List<Message> requestStatus(String symbol) {
        CounterpartyContract contract = contracts.get(symbol);
        return contract == null || refusesStatusRequests
                ? List.of()
                : List.of(writer.status(contract, SNAPSHOT, newId(statusIds, symbol)));
    }

    /** The symbol that a request was for; null if the id is not that of a current request. */
    @Nullable
    String symbolOf(@Nullable String requestId) {
        String symbol = subscriptionIds.inverse().get(requestId);
        if (symbol != null || requestId == null) {
            return symbol;
        }
        return Stream.of(snapshotIds, statusSubscriptionIds, statusIds)
                .flatMap(ids -> Stream.ofNullable(ids.inverse().get(requestId)))
                .findFirst()
                .orElse(null);
    }

    /** Whether that is an unanswered request for one snapshot. Some feeds go on using its id for the subscription. */
    boolean awaitsSnapshot(String symbol, @Nullable String requestId) {
        return unanswered.contains(symbol) && snapshotIds.containsValue(requestId);
    }

    void onSnapshot(String symbol) {
        unanswered.setCount(symbol, 0);
    }

    /** The subscription brings no updates any more, so the next request replaces it. */
    void onStalled(String symbol) {
        stalled.add(symbol);
    }

    void onStatusRequestRefused() {
        refusesStatusRequests = true;
    }

    /** Returns the symbol that is left without a subscription, or null if the request was not a subscription. */
    @Nullable
    String onRefused(String requestId) {
        String snapshotOf = snapshotIds.inverse().remove(requestId);
        if (snapshotOf != null) {
            refusesSnapshots.add(snapshotOf);
        }
        return subscriptionIds.inverse().remove(requestId);
    }

    private Message subscribe(CounterpartyContract contract) {
        return writer.marketData(
                contract,
                SUBSCRIBE,
                newId(subscriptionIds, contract.instrument().symbol()));
    }

    private String newId(Map<String, String> idsBySymbol, String symbol) {
        String id = "tstar-" + ++lastId;
        idsBySymbol.put(symbol, id);
        return id;
    }
}
