package dev.tstar.core.engine.parent;

import dev.tstar.core.algo.Markets;
import dev.tstar.core.algo.Tuning;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.engine.venue.Venues;
import dev.tstar.core.market.ContractTerms;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Scope;
import dev.tstar.core.order.Terms;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import dev.tstar.core.risk.PreTrade;
import dev.tstar.core.risk.RiskRules;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The instruments, the limits in force, and a {@link WorkingParent} for every live parent. */
public final class WorkingOrders {
    private final EngineContext context;
    private final Map<String, Listing> listings = new LinkedHashMap<>();
    private final Map<String, WorkingParent> byParentId = new LinkedHashMap<>();
    private final Map<Scope, Throttle> throttles = new HashMap<>();
    private final Markets markets;
    private RiskRules rules;
    private List<TradingCalendar> calendars;
    private boolean stopping;
    private boolean lowOnMemory;

    public WorkingOrders(EngineContext context, List<Instrument> instruments, LimitTable limits, Tuning tuning) {
        this.context = context;
        rules = new RiskRules(limits, instruments, context.ledger());
        markets = new Markets(instruments, tuning);
        calendars = Instrument.calendarsOf(instruments);
        for (Instrument instrument : instruments) {
            listings.put(instrument.symbol(), new Listing(context, instrument, markets.market(instrument.symbol())));
        }
    }

    @Nullable
    public Listing listing(String symbol) {
        return listings.get(symbol);
    }

    public Collection<Listing> listings() {
        return listings.values();
    }

    @Nullable
    public WorkingParent working(String parentId) {
        return byParentId.get(parentId);
    }

    public List<Instrument> instruments() {
        return listings.values().stream().map(Listing::instrument).toList();
    }

    public List<TradingCalendar> calendars() {
        return calendars;
    }

    public LimitTable limits() {
        return rules.table();
    }

    /** A new object after each change of the limits or the instruments. */
    public RiskRules rules() {
        return rules;
    }

    /** A kill switch that covers the client in that symbol or, if it is a listed spread, in one of its legs. */
    public Fact.@Nullable KillSwitchThrown killSwitch(String client, String symbol) {
        Listing listing = listings.get(symbol);
        return listing == null
                ? context.ledger().killSwitch(client, symbol)
                : context.ledger().killSwitch(client, listing.instrument());
    }

    /**
     * Whether an order's prices are near enough to the market; they are while no mid is known. A spread or an option can be
     * worth nothing, so its percentage is taken of its first leg or its underlying.
     */
    public Optional<Denial> checkPrices(Limits limits, Listing listing, Side side, Terms terms) {
        Instrument instrument = listing.instrument();
        Listing base = listing;
        if (instrument.kind() instanceof Instrument.Spread spread) {
            base = listings.get(spread.leg1());
        } else if (instrument.kind() instanceof Instrument.Option option) {
            base = listings.get(option.underlying());
        }
        boolean priced = listing.lastMidTicks() != 0 || listing.fault() == null;
        return base == null || !priced
                ? Optional.empty()
                : PreTrade.checkPrices(
                        limits, Contract.of(instrument), side, terms, listing.lastMidTicks(), base.lastMidPrice());
    }

    /** Null if that client has had no order in that instrument since the start. */
    @Nullable
    public Throttle throttle(String client, String symbol) {
        return throttles.get(new Scope(client, symbol));
    }

    /** The client's throttle in that instrument, made if need be, and set to that row of limits. */
    public Throttle throttle(String client, String symbol, Limits row) {
        Throttle throttle = throttles.computeIfAbsent(new Scope(client, symbol), key -> new Throttle(context, row));
        String hub = ClientNames.hubOf(client);
        if (!hub.equals(client)) {
            throttle.setHub(limits().findOwn(hub, symbol)
                    .map(hubRow -> throttle(hub, symbol, hubRow))
                    .orElse(null));
        }
        throttle.setLimits(row);
        return throttle;
    }

    public boolean isLowOnMemory() {
        return lowOnMemory;
    }

    public void setLowOnMemory(boolean low) {
        lowOnMemory = low;
    }

    public boolean isStopping() {
        return stopping;
    }

    /** Starts work on a parent. One from before a restart is ended if the configuration no longer allows it. */
    public void open(Parent parent, Venues venues) {
        if (parent.isLeggedSpread()) {
            return;
        }
        Listing listing = listings.get(parent.symbol());
        if (listing == null
                || !isSameContract(listing.instrument(), parent.contract())
                || parent.terms().endNanos() > listing.instrument().expiryNanos()) {
            context.end(parent, Outcome.CANCELED, parent.symbol() + " is no longer configured as it was");
            return;
        }
        limitsOrCancel(parent).ifPresent(row -> {
            Throttle throttle = throttle(parent.client(), parent.symbol(), row);
            WorkingParent working = new WorkingParent(context, this, venues, parent, listing, throttle);
            byParentId.put(parent.id(), working);
            listing.add(working);
            working.wake();
        });
    }

    public void close(Parent parent) {
        WorkingParent working = byParentId.remove(parent.id());
        if (working != null) {
            working.close();
        }
    }

    /** No live order may stand in the way: see {@link ReloadCheck}. Call {@link #setLimits} next. */
    public void setInstruments(List<Instrument> instruments) {
        Set<String> kept = ContractTerms.kept(instruments(), instruments);
        markets.setInstruments(instruments, kept);
        calendars = Instrument.calendarsOf(instruments);
        Map<String, Listing> before = new HashMap<>(listings);
        listings.clear();
        for (Instrument instrument : instruments) {
            String symbol = instrument.symbol();
            Listing listing = kept.contains(symbol)
                    ? Objects.requireNonNull(before.remove(symbol))
                    : new Listing(context, instrument, markets.market(symbol));
            listing.revise(instrument);
            listings.put(symbol, listing);
        }
        before.values().forEach(Listing::close);
    }

    public void setLimits(LimitTable table) {
        rules = new RiskRules(table, instruments(), context.ledger());
        for (WorkingParent working : byParentId.values()) {
            Parent parent = working.parent();
            limitsOrCancel(parent).ifPresent(row -> throttle(parent.client(), parent.symbol(), row));
        }
        wakeAll();
    }

    public void stop() {
        stopping = true;
        wakeAll();
    }

    public void wakeAll() {
        byParentId.values().forEach(WorkingParent::wake);
    }

    /** The parent's limits; it is ended if it has none, or if they bar its account. */
    private Optional<Limits> limitsOrCancel(Parent parent) {
        Optional<Limits> row = limits().find(parent.client(), parent.symbol());
        Optional<Denial> denial = row.isEmpty()
                ? Optional.of(PreTrade.notPermitted(parent.client(), parent.symbol()))
                : PreTrade.checkAccount(row.get(), parent.accepted().account())
                        .or(() -> limits().findOwn(ClientNames.hubOf(parent.client()), parent.symbol())
                                .flatMap(hubRow -> PreTrade.checkAccount(
                                        hubRow, parent.accepted().account())));
        denial.ifPresent(why -> context.end(parent, Outcome.CANCELED, why.describe()));
        return denial.isEmpty() ? row : Optional.empty();
    }

    private static boolean isSameContract(Instrument instrument, Contract contract) {
        return instrument.tickSize().equals(contract.tickSize())
                && instrument.lotSize() == contract.lotSize()
                && instrument.venue().equals(contract.venue())
                && (contract.maturity().isEmpty()
                        || contract.maturity().equals(instrument.names().maturity()));
    }
}
