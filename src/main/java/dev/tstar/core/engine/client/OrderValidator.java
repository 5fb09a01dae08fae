package dev.tstar.core.engine.client;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.engine.parent.WorkingOrders;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial.Code;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import dev.tstar.core.risk.Limits;
import dev.tstar.core.risk.PreTrade;
import org.jspecify.annotations.Nullable;

/** Decides whether a new order or an amendment may be taken. */
public final class OrderValidator {
    private final EngineContext context;
    private final WorkingOrders orders;
    private final int maxLiveParents;
    private final ContractResolver contracts;

    public OrderValidator(EngineContext context, WorkingOrders orders, int maxLiveParents) {
        this.context = context;
        this.orders = orders;
        this.maxLiveParents = maxLiveParents;
        contracts = new ContractResolver(
                orders.listings().stream().map(Listing::instrument).toList());
    }

    Fact.ParentAccepted validate(ClientInput.NewOrder request) throws DeniedException {
        Instrument instrument = contracts.resolve(request.order());
        ContractName name = contracts.echoed(request.order(), instrument);
        ContractResolver.checkEarlierOrders(
                request.client(), name, instrument, context.ledger().parents());
        OrderRequest order = request.order().resolvedTo(instrument.symbol(), contracts.legs(request.order()));
        Listing listing = listing(instrument.symbol());
        Terms terms = TermsReader.ofOrder(order, instrument, context.now());
        if (orders.isStopping()) {
            throw new DeniedException(Code.SHUTTING_DOWN, "the server is stopping");
        }
        if (orders.isLowOnMemory()) {
            throw new DeniedException(Code.LOW_MEMORY, "the server has no memory to spare for another order");
        }
        if (context.ledger().liveParentCount() >= maxLiveParents) {
            throw new DeniedException(
                    Code.MAX_LIVE_PARENTS, "the server already has its limit of " + maxLiveParents + " live orders");
        }
        checkRisk(request.client(), order.account(), listing, order.side(), terms.qty(), terms.qty());
        // With no price to go by, a market order is valued when it arrives.
        checkValue(request.client(), instrument, terms.qty(), valuePriceTicks(terms, listing.lastMidTicks()));
        if (listing.refusal() != null) {
            throw new DeniedException(
                    Code.NO_MARKET_DATA,
                    "the feed refused Symbol(55) " + instrument.symbol() + ": " + listing.refusal());
        }
        return new Fact.ParentAccepted(
                context.now(),
                context.nextId(),
                request.client(),
                request.clOrdId(),
                Contract.of(instrument),
                order.side(),
                order.account(),
                order.multileg(),
                terms,
                name,
                request.onBehalfOf());
    }

    Terms validate(ClientInput.Amend request, Parent parent) throws DeniedException {
        checkAmendable(request, parent);
        Listing listing = listing(parent.symbol());
        // A multileg order may name its spread by the legs alone, and those are checked with its terms.
        if (request.order().legs().isEmpty()) {
            contracts.checkAmendment(request.order().name(), parent);
        }
        OrderRequest order = request.order().resolvedTo(parent.symbol(), contracts.legs(request.order()));
        Terms terms = TermsReader.ofAmendment(order, parent, listing.instrument(), context.now());
        long addedQty = terms.qty() - parent.terms().qty();
        // Taking risk off is never refused.
        if (addedQty > 0) {
            checkRisk(parent.client(), parent.accepted().account(), listing, parent.side(), terms.qty(), addedQty);
        }
        Arrival arrival = parent.arrival();
        double midTicks =
                listing.lastMidTicks() == 0 && arrival != null ? arrival.priceTicks() : listing.lastMidTicks();
        double priceTicks = valuePriceTicks(terms, midTicks);
        if (terms.qty() * priceTicks > parent.terms().qty() * valuePriceTicks(parent.terms(), midTicks)) {
            checkValue(parent.client(), listing.instrument(), terms.qty(), priceTicks);
        }
        return terms;
    }

    void checkAmendable(ClientInput.Amend request, Parent parent) throws DeniedException {
        if (parent.request() != null) {
            throw new DeniedException(Code.ALREADY_PENDING, "an earlier request is still pending");
        }
        if (parent.ending() != null || context.now() >= parent.terms().endNanos()) {
            throw new DeniedException(Code.TOO_LATE, "the order is ending");
        }
        if (!request.origClOrdId().equals(parent.clOrdId())) {
            throw new DeniedException(
                    Code.BAD_FIELD, "OrigClOrdID(41) must be the order's latest ClOrdID, " + parent.clOrdId());
        }
    }

    void checkKillSwitch(String client, String symbol) throws DeniedException {
        Fact.KillSwitchThrown killSwitch = context.ledger().killSwitch(client, symbol);
        if (killSwitch != null) {
            // The operator's reason is not for clients: it may speak of another.
            throw new DeniedException(
                    Code.KILL_SWITCH,
                    "the kill switch is on for " + killSwitch.scope().describe());
        }
    }

    Instrument instrument(ContractName name) throws DeniedException {
        return contracts.resolve(name);
    }

    /** The listed spread that a multileg order names, if it names one. Any legs that it gives must be that spread's. */
    @Nullable
    Instrument listedSpread(OrderRequest order) throws DeniedException {
        Instrument spread = contracts.listedSpread(order.name()).orElse(null);
        if (spread != null) {
            TermsReader.checkLegs(order.resolvedTo(spread.symbol(), contracts.legs(order)), spread);
        }
        return spread;
    }

    void validate(ClientInput.Cancel request, Parent parent) throws DeniedException {
        if (!parent.isLeggedSpread()) {
            contracts.checkCancel(request.name(), parent);
        }
    }

    /** The symbol that a mass request names. It may be one that was delisted while an order in it is still ending. */
    String symbolOf(ContractName name) throws DeniedException {
        boolean delisted = orders.listing(name.symbol()) == null
                && context.ledger().parents().stream()
                        .anyMatch(parent -> parent.isLive() && parent.symbol().equals(name.symbol()));
        return delisted ? name.symbol() : contracts.resolve(name).symbol();
    }

    private void checkRisk(String client, @Nullable String account, Listing listing, Side side, long qty, long addedQty)
            throws DeniedException {
        String symbol = listing.instrument().symbol();
        checkKillSwitch(client, symbol);
        Limits limits = limits(client, symbol);
        DeniedException.throwIfPresent(orders.throttle(client, symbol, limits).countOrder());
        DeniedException.throwIfPresent(PreTrade.checkAccount(limits, account));
        DeniedException.throwIfPresent(
                PreTrade.checkQty(limits, context.ledger().position(client, symbol), side, qty, addedQty));
        String hub = ClientNames.hubOf(client);
        Limits hubRow = orders.limits().findOwn(hub, symbol).orElse(null);
        if (hubRow != null) {
            DeniedException.throwIfPresent(PreTrade.checkAccount(hubRow, account));
            // The denial gives no figures, since they would show one firm what the others hold.
            if (context.ledger().totalPosition(hub, symbol).worstQty(side) + addedQty > hubRow.maxPosition()) {
                throw new DeniedException(
                        Code.MAX_POSITION,
                        "OrderQty(38) " + qty + " could take " + hub
                                + " and its firms together over their position limit");
            }
        }
    }

    private void checkValue(String client, Instrument instrument, long qty, double priceTicks) throws DeniedException {
        DeniedException.throwIfPresent(
                PreTrade.checkValue(limits(client, instrument.symbol()), Contract.of(instrument), qty, priceTicks));
    }

    private static double valuePriceTicks(Terms terms, double midTicks) {
        return Math.max(Math.abs(midTicks), terms.limitTicks() == null ? 0 : (double) Math.abs(terms.limitTicks()));
    }

    private Limits limits(String client, String symbol) throws DeniedException {
        return orders.limits()
                .find(client, symbol)
                .orElseThrow(() -> new DeniedException(PreTrade.notPermitted(client, symbol)));
    }

    private Listing listing(String symbol) throws DeniedException {
        Listing listing = orders.listing(symbol);
        if (listing == null) {
            throw new DeniedException(Code.UNKNOWN_SYMBOL, "Symbol(55) " + symbol + " is not traded here");
        }
        return listing;
    }
}
