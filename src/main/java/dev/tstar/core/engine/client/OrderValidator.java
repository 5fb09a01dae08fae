package dev.tstar.core.engine.client;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.engine.parent.WorkingOrders;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial.Code;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.JointPositions;
import dev.tstar.core.risk.Limits;
import dev.tstar.core.risk.PreTrade;
import dev.tstar.core.risk.SizeLimits;
import dev.tstar.core.risk.VolatilityCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether a new order or an amendment may be taken. */
public final class OrderValidator {
    private final EngineContext context;
    private final WorkingOrders orders;
    private final int maxLiveParents;
    private ContractResolver contracts;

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
        checkRoomFor(1);
        checkRisk(request.client(), order.account(), listing, order.side(), terms.qty(), terms.qty());
        // With no price to go by, a market order is valued when it arrives.
        checkPrices(request.client(), listing, order.side(), terms);
        DeniedException.throwIfPresent(sizeLimits(request.client(), order.account(), listing, order.side())
                .checkValue(Contract.of(instrument), terms.qty(), valuePriceTicks(terms, listing.lastMidTicks())));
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
        // Only a larger quantity is checked against the limits. A smaller one lowers the risk.
        if (addedQty > 0) {
            checkRisk(parent.client(), parent.accepted().account(), listing, parent.side(), terms.qty(), addedQty);
        }
        if (!Objects.equals(terms.limitTicks(), parent.terms().limitTicks())
                || !Objects.equals(terms.iWouldTicks(), parent.terms().iWouldTicks())) {
            checkPrices(parent.client(), listing, parent.side(), terms);
        }
        Arrival arrival = parent.arrival();
        double midTicks =
                listing.lastMidTicks() == 0 && arrival != null ? arrival.priceTicks() : listing.lastMidTicks();
        double priceTicks = valuePriceTicks(terms, midTicks);
        if (terms.qty() * priceTicks > parent.terms().qty() * valuePriceTicks(parent.terms(), midTicks)) {
            DeniedException.throwIfPresent(
                    sizeLimits(parent.client(), parent.accepted().account(), listing, parent.side())
                            .checkValue(parent.contract(), terms.qty(), priceTicks));
        }
        return terms;
    }

    /** Denies an order that needs more parents than MaxLiveParents has room for. */
    void checkRoomFor(int parentCount) throws DeniedException {
        int room = maxLiveParents - context.ledger().liveParentCount();
        if (room <= 0) {
            throw new DeniedException(
                    Code.MAX_LIVE_PARENTS, "the server already has its limit of " + maxLiveParents + " live orders");
        } else if (room < parentCount) {
            throw new DeniedException(
                    Code.MAX_LIVE_PARENTS,
                    "the order and its legs would take the server over its limit of " + maxLiveParents
                            + " live orders");
        }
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

    /** Raises an alert, and gives its text, if the terms have a volatility that looks like a percentage. */
    Optional<String> warnOfVolatility(Parent parent, Terms terms) {
        Listing listing = orders.listing(parent.symbol());
        if (listing == null || !(listing.instrument().kind() instanceof Instrument.Future)) {
            return Optional.empty();
        }
        Optional<String> warning = terms.params()
                .decimal(Parameter.VOLATILITY)
                .flatMap(given -> VolatilityCheck.warning(
                        given.doubleValue(), parent.contract().tickSize(), listing.lastMidPrice()))
                .map(text -> Parameter.VOLATILITY.label() + " " + text);
        warning.ifPresent(text -> context.alert(Alert.ODD_VOLATILITY, parent, text));
        return warning;
    }

    void checkKillSwitch(String client, String symbol) throws DeniedException {
        Fact.KillSwitchThrown killSwitch = orders.killSwitch(client, symbol);
        if (killSwitch != null) {
            // The operator's reason is left out, since it may name another client.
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
        DeniedException.throwIfPresent(orders.limits()
                .findOwn(ClientNames.hubOf(client), symbol)
                .flatMap(hubRow -> PreTrade.checkAccount(hubRow, account)));
        DeniedException.throwIfPresent(
                sizeLimits(client, account, listing, side).checkQty(qty, addedQty));
    }

    /** A spread's legs are in no position until all are accepted, so each is checked on top of the earlier ones. */
    void checkWithEarlierLegs(JointPositions earlier, Fact.ParentAccepted leg, long spreads, long addedQty)
            throws DeniedException {
        SizeLimits limits =
                sizeLimits(leg.client(), leg.account(), listing(leg.contract().symbol()), leg.side());
        DeniedException.throwIfPresent(earlier.add(limits, spreads, addedQty));
    }

    /**
     * Holds a legged spread's limit price to the mid of its legs, under the row of each. The percentage is of the first
     * leg's part of the price. Any price is allowed while a leg has had no mid.
     *
     * @param ratios by symbol, negative for a leg that is sold when the spread is bought
     */
    void checkNetPrice(String client, Contract spread, Map<String, Long> ratios, Side side, Terms terms)
            throws DeniedException {
        List<Double> parts = new ArrayList<>();
        for (Map.Entry<String, Long> leg : ratios.entrySet()) {
            parts.add(leg.getValue() * listing(leg.getKey()).lastMidPrice());
        }
        if (parts.stream().anyMatch(part -> part == 0)) {
            return;
        }
        double midTicks = parts.stream().mapToDouble(part -> part).sum()
                / spread.tickSize().value().doubleValue();
        for (String symbol : ratios.keySet()) {
            DeniedException.throwIfPresent(
                    PreTrade.checkPrices(limits(client, symbol), spread, side, terms, midTicks, parts.get(0)));
        }
    }

    private SizeLimits sizeLimits(String client, @Nullable String account, Listing listing, Side side)
            throws DeniedException {
        Instrument instrument = listing.instrument();
        return orders.rules().of(client, account, instrument, side, limits(client, instrument.symbol()));
    }

    private void checkPrices(String client, Listing listing, Side side, Terms terms) throws DeniedException {
        DeniedException.throwIfPresent(
                orders.checkPrices(limits(client, listing.instrument().symbol()), listing, side, terms));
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

    /** Call it after the instruments have changed. */
    public void onInstrumentsChanged() {
        contracts = new ContractResolver(orders.instruments());
    }
}
