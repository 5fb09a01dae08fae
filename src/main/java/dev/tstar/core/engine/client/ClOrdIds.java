package dev.tstar.core.engine.client;

import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.engine.parent.WorkingOrders;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Baskets;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the order that a client means by a ClOrdID, and knows which ids the client may not use again. */
public final class ClOrdIds {
    /** A resend may name an order this old, even if a trade date has begun since. */
    private static final long RESEND_SPAN_NANOS = Nanos.HOUR;

    private final EngineContext context;
    private final WorkingOrders orders;
    private final Set<String> dailyHubs = new HashSet<>();

    public ClOrdIds(EngineContext context, WorkingOrders orders) {
        this.context = context;
        this.orders = orders;
    }

    /** From here on, the ids of that session's clients need be unique only within a trade date. */
    void scopeToDay(String client) {
        dailyHubs.add(ClientNames.hubOf(client));
    }

    /** Frees the client's spent ids if they are scoped to a day, and a trade date has begun in any calendar. */
    void renewIfDue(String client) {
        long renewedNanos = context.ledger().renewedNanos(client);
        if (isDaily(client)
                && (renewedNanos == 0
                        || orders.calendars().stream().anyMatch(calendar -> isPastDate(calendar, renewedNanos)))) {
            context.record(new Fact.ClOrdIdsRenewed(context.now(), ClientNames.hubOf(client)));
        }
    }

    /** The order that a cancel, an amendment or a status request names. A hub may name the order of any one firm. */
    @Nullable
    Parent find(String client, String clOrdId) {
        Parent own = own(client, clOrdId);
        if (own != null) {
            return own;
        }
        List<Parent> ofFirms = context.ledger().clientsOf(client).stream()
                .map(firm -> context.ledger().parent(firm, clOrdId))
                .filter(Objects::nonNull)
                .toList();
        return ofFirms.size() == 1 ? ofFirms.get(0) : null;
    }

    /** The order that a resent request repeats, if we have it. */
    @Nullable
    Parent findResent(String client, String clOrdId) {
        Parent parent = own(client, clOrdId);
        return parent != null
                        && (keepsItsIds(parent)
                                || context.now() - parent.accepted().timeNanos() < RESEND_SPAN_NANOS)
                ? parent
                : null;
    }

    /** The client's order that has this id, unless the id may be used again. */
    @Nullable
    Parent holder(String client, String clOrdId) {
        Parent parent = context.ledger().parent(client, clOrdId);
        return parent != null && keepsItsIds(parent) ? parent : null;
    }

    void checkUnused(String client, String clOrdId) throws DeniedException {
        if (isUsed(client, clOrdId)) {
            throw new DeniedException(duplicate(clOrdId));
        }
    }

    static Denial duplicate(String clOrdId) {
        return new Denial(Denial.Code.DUPLICATE_ID, "ClOrdID(11) " + clOrdId + " has been used before");
    }

    /** The basket with that BasketID or ListID. A hub may name the basket of any one firm. */
    @Nullable
    Basket findBasket(String client, String name) {
        Baskets baskets = context.ledger().baskets();
        Basket own = baskets.named(client, name);
        if (own != null) {
            return own;
        }
        List<Basket> ofFirms = context.ledger().clientsOf(client).stream()
                .map(firm -> baskets.named(firm, name))
                .filter(Objects::nonNull)
                .toList();
        return ofFirms.size() == 1 ? ofFirms.get(0) : null;
    }

    /** A BasketID or a ListID has the same scope as the client's ClOrdIDs. */
    boolean isBasketNameUsed(String client, String name) {
        Basket basket = context.ledger().baskets().named(client, name);
        return (basket != null && basket.isLive()) || isUsed(client, Baskets.spentId(name));
    }

    private boolean isUsed(String client, String clOrdId) {
        Parent parent = own(client, clOrdId);
        return (parent != null && keepsItsIds(parent))
                || (isDaily(client)
                        ? context.ledger().isSpentSinceRenewal(client, clOrdId)
                        : context.ledger().isUsed(client, clOrdId));
    }

    /** Whether the client may see and change this order. */
    static boolean mayReach(String client, Parent parent) {
        return ClientNames.covers(client, parent.client())
                || (parent.accepted().onBehalfOf() == null && ClientNames.covers(parent.client(), client));
    }

    /** Journal format 1 took a firm's orders as its hub's, without naming the firm, so each firm reaches those too. */
    private @Nullable Parent own(String client, String clOrdId) {
        Parent parent = context.ledger().parent(client, clOrdId);
        if (parent != null) {
            return parent;
        }
        Parent ofHub = context.ledger().parent(ClientNames.hubOf(client), clOrdId);
        return ofHub != null && mayReach(client, ofHub) ? ofHub : null;
    }

    private boolean keepsItsIds(Parent parent) {
        if (parent.isLive() || !isDaily(parent.client())) {
            return true;
        }
        Listing listing = orders.listing(parent.symbol());
        return listing == null
                || !isPastDate(
                        listing.instrument().calendar(), parent.accepted().timeNanos());
    }

    private boolean isDaily(String client) {
        return !dailyHubs.isEmpty() && dailyHubs.contains(ClientNames.hubOf(client));
    }

    private boolean isPastDate(TradingCalendar calendar, long nanos) {
        return calendar.tradeDate(nanos).isBefore(calendar.tradeDate(context.now()));
    }
}
