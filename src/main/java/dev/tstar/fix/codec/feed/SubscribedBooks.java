package dev.tstar.fix.codec.feed;

import com.google.common.collect.Collections2;
import com.google.common.collect.Iterables;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.config.FeedOptions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quickfix.field.MaturityMonthYear;
import quickfix.field.Symbol;

/** A session's books, found by whatever the feed calls their contracts. */
final class SubscribedBooks implements BookDirectory {
    private final Subscriptions subscriptions;
    private final Map<String, Subscribed> bySymbol = new LinkedHashMap<>();

    /** By each symbol, product and SecurityID that {@code instruments.csv} gives. */
    private final Map<String, List<Subscribed>> byName = new HashMap<>();

    private final Map<String, Subscribed> byLearnedId = new HashMap<>();

    /** What was found for entries that give only a symbol, as most ticks do. It holds until the contracts change. */
    private final Map<String, FeedBook> bySoleSymbol = new HashMap<>();

    SubscribedBooks(List<CounterpartyContract> contracts, FeedOptions options, Subscriptions subscriptions) {
        this.subscriptions = subscriptions;
        contracts.forEach(contract -> add(contract, options));
    }

    void add(CounterpartyContract contract, FeedOptions options) {
        Subscribed each = new Subscribed(contract, FeedBook.subscribed(contract, options));
        bySymbol.put(each.book.symbol, each);
        bySoleSymbol.clear();
        InstrumentNames names = contract.instrument().names();
        Stream.of(each.feedSymbol, names.product(), names.securityId())
                .filter(name -> !name.isEmpty())
                .distinct()
                .forEach(name ->
                        byName.computeIfAbsent(name, key -> new ArrayList<>()).add(each));
    }

    void remove(String symbol) {
        forgetId(symbol);
        bySoleSymbol.clear();
        Subscribed removed = bySymbol.remove(symbol);
        byName.values().forEach(named -> named.remove(removed));
    }

    @Override
    public Collection<FeedBook> all() {
        return Collections2.transform(bySymbol.values(), each -> each.book);
    }

    @Nullable
    FeedBook ofSymbol(@Nullable String symbol) {
        Subscribed found = bySymbol.get(symbol);
        return found == null ? null : found.book;
    }

    /** Forgets what the feed has called an instrument, since a new subscription may bring another SecurityID. */
    void forgetId(String symbol) {
        Subscribed each = bySymbol.get(symbol);
        if (each != null) {
            byLearnedId.remove(each.learnedId, each);
            each.learnedId = null;
        }
    }

    @Override
    public @Nullable FeedBook find(FeedEntry fields, Refresh message) throws FieldFault {
        InstrumentFields names = fields.instrument;
        String symbol = message.requestId == null ? names.soleSymbol() : null;
        FeedBook known = symbol == null ? null : bySoleSymbol.get(symbol);
        if (known != null) {
            return known;
        }
        Subscribed found = match(names, message.requestId);
        if (found == null && names.symbol() == null) {
            found = matchUnnamed(names, message.isSnapshot);
        }
        String id = names.securityId();
        if (found != null && message.isSnapshot && id != null && found.learnedId == null) {
            found.learnedId = id;
            found.learnedSymbol = names.symbol();
            byLearnedId.put(id, found);
        }
        if (found != null && symbol != null) {
            bySoleSymbol.put(symbol, found.book);
        }
        return found == null ? null : found.book;
    }

    /** The book that a message names, or whose request it answers; null if there is none. */
    @Nullable
    FeedBook named(InstrumentFields names, @Nullable String requestId) {
        Subscribed found = match(names, requestId);
        return found == null ? null : found.book;
    }

    /** The books that a message about a whole market or product may concern. */
    List<FeedBook> notContradictedBy(InstrumentFields names) {
        return bySymbol.values().stream()
                .filter(each -> each.agreesWith(names))
                .map(each -> each.book)
                .toList();
    }

    private @Nullable Subscribed match(InstrumentFields names, @Nullable String requestId) {
        Subscribed learned = byLearnedId.get(names.securityId());
        if (learned != null && learned.agreesWith(names)) {
            return learned;
        }
        Subscribed asked = bySymbol.get(subscriptions.symbolOf(requestId));
        if (asked != null && asked.agreesWith(names)) {
            return asked;
        }
        Subscribed byId = best(names.securityId(), names);
        return byId == null ? best(names.symbol(), names) : byId;
    }

    /** The one contract of that name that the fields pick. A month that they give counts for more than the symbol. */
    private @Nullable Subscribed best(@Nullable String name, InstrumentFields names) {
        if (name == null) {
            return null;
        }
        Subscribed best = null;
        int bestRank = 0;
        for (Subscribed each : byName.getOrDefault(name, List.of())) {
            int rank = each.agreesWith(names) ? each.rank(name, names) : 0;
            if (rank >= bestRank) {
                best = rank > bestRank ? each : null;
                bestRank = rank;
            }
        }
        return best;
    }

    /** For fields with no symbol, and no SecurityID that is known. */
    private @Nullable Subscribed matchUnnamed(InstrumentFields names, boolean snapshot) throws FieldFault {
        List<Subscribed> possible = bySymbol.values().stream()
                .filter(each -> each.agreesWith(names))
                .toList();
        if (bySymbol.size() == 1 || possible.isEmpty()) {
            return Iterables.getFirst(possible, null);
        }
        if (names.securityId() != null && (snapshot || possible.stream().noneMatch(each -> each.book.isLive()))) {
            return null;
        }
        throw new FieldFault(Symbol.FIELD, "is missing");
    }

    private static final class Subscribed {
        final CounterpartyContract contract;
        final FeedBook book;
        final String feedSymbol;

        // What the first snapshot called it.
        @Nullable
        String learnedId;

        @Nullable
        String learnedSymbol;

        Subscribed(CounterpartyContract contract, FeedBook book) {
            this.contract = contract;
            this.book = book;
            feedSymbol = Objects.requireNonNull(contract.fields().get(Symbol.FIELD));
        }

        boolean agreesWith(InstrumentFields names) {
            if (learnedId == null || names.securityId() == null) {
                return names.isJust(feedSymbol) || contract.contradictingTag(names::get) == 0;
            }
            return learnedId.equals(names.securityId())
                    && (names.symbol() == null
                            || names.symbol().equals(learnedSymbol)
                            || contract.contradictingTag(names::get) == 0);
        }

        /** 0 if the name is only the product's, which could be any month. */
        int rank(String name, InstrumentFields names) {
            InstrumentNames own = contract.instrument().names();
            if (!own.maturity().isEmpty() && names.get(MaturityMonthYear.FIELD) != null) {
                return 2;
            }
            return name.equals(feedSymbol) || name.equals(own.securityId()) ? 1 : 0;
        }
    }
}
