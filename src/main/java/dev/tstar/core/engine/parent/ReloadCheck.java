package dev.tstar.core.engine.parent;

import com.google.common.collect.Maps;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.market.ContractTerms;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Parent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the orders that stand in the way of a new list of instruments, or of a client's removal. */
public final class ReloadCheck {
    private static final int MAX_NAMED = 5;

    private ReloadCheck() {}

    /** A sentence for each change that must wait, with the orders that it must wait for. */
    public static List<String> obstacles(
            EngineContext context, WorkingOrders orders, List<Instrument> instruments, Set<String> removedClients) {
        Map<String, Instrument> after = Maps.uniqueIndex(instruments, Instrument::symbol);
        Map<String, List<String>> blocked = new LinkedHashMap<>();
        for (Parent parent : context.ledger().parents()) {
            if (!parent.isLive() && parent.unsettledChildren().isEmpty()) {
                continue;
            }
            Listing listing = parent.isLeggedSpread() ? null : orders.listing(parent.symbol());
            String change = removedClients.stream()
                    .filter(client -> ClientNames.covers(client, parent.client()))
                    .findAny()
                    .map(client -> "the client " + client + " cannot be removed")
                    .orElseGet(() -> listing == null
                            ? null
                            : forbidden(listing.instrument(), after.get(parent.symbol()), parent, context.now()));
            if (change != null) {
                blocked.computeIfAbsent(change, key -> new ArrayList<>())
                        .add(Objects.requireNonNullElse(parent.spread(), parent).clOrdId());
            }
        }
        return blocked.entrySet().stream()
                .map(each -> each.getKey() + " under the live " + name(each.getValue()))
                .toList();
    }

    private static @Nullable String forbidden(
            Instrument before, @Nullable Instrument after, Parent parent, long nowNanos) {
        String symbol = before.symbol();
        if (after == null) {
            return symbol + " cannot be removed";
        }
        List<String> changed = new ArrayList<>(ContractTerms.differences(before, after));
        long fromNanos = Math.max(nowNanos, parent.terms().startNanos());
        if (!before.calendar().equals(after.calendar())
                && !before.calendar()
                        .restOfTradeDate(fromNanos)
                        .equals(after.calendar().restOfTradeDate(fromNanos))) {
            changed.add("hours on this trade date");
        }
        if (after.expiryNanos() < before.expiryNanos()
                && after.expiryNanos() <= parent.terms().endNanos() + WorkingParent.CLOSING_NANOS) {
            changed.add("expiry");
        }
        return changed.isEmpty() ? null : "the " + String.join(" and ", changed) + " of " + symbol + " cannot change";
    }

    private static String name(List<String> clOrdIds) {
        List<String> ids = clOrdIds.stream().distinct().toList();
        return (ids.size() == 1 ? "order " : "orders ")
                + String.join(", ", ids.subList(0, Math.min(MAX_NAMED, ids.size())))
                + (ids.size() > MAX_NAMED ? " and " + (ids.size() - MAX_NAMED) + " more" : "");
    }
}
