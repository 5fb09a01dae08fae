package dev.tstar.core.engine;

import dev.tstar.core.algo.Plan;
import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.LimitUse;
import dev.tstar.core.engine.api.MarketView;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.Outbox;
import dev.tstar.core.engine.api.ParentView;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.basket.WorkingBaskets;
import dev.tstar.core.engine.client.BasketAssembly;
import dev.tstar.core.engine.client.ClOrdIds;
import dev.tstar.core.engine.client.ClientReports;
import dev.tstar.core.engine.client.ClientRequests;
import dev.tstar.core.engine.client.OrderValidator;
import dev.tstar.core.engine.client.Restatements;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.engine.parent.ParentLifecycle;
import dev.tstar.core.engine.parent.ReloadCheck;
import dev.tstar.core.engine.parent.Retirement;
import dev.tstar.core.engine.parent.Throttle;
import dev.tstar.core.engine.parent.WorkingOrders;
import dev.tstar.core.engine.parent.WorkingParent;
import dev.tstar.core.engine.venue.FillBooking;
import dev.tstar.core.engine.venue.VenueReports;
import dev.tstar.core.engine.venue.Venues;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Position;
import dev.tstar.core.order.Scope;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.risk.PoolUse;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works parent orders. The same inputs at the same times give the same output, live or in a backtest. One thread at a
 * time may call it.
 */
public final class Engine {
    private static final String BREAKER = "breaker";

    private final EngineContext context;
    private final WorkingOrders orders;
    private final Venues venues;
    private final ParentLifecycle lifecycle;
    private final ClientRequests clientRequests;
    private final VenueReports venueReports;
    private final OperatorCommands commands;
    private final Retirement retirement;
    private final BasketAssembly assembly;
    private final WorkingBaskets baskets;

    private Engine(EngineSettings settings, Ledger ledger, Outbox outbox, long nowNanos) {
        context = new EngineContext(ledger, outbox, nowNanos);
        ClientReports reports = new ClientReports(context);
        orders = new WorkingOrders(context, settings.instruments(), settings.limits(), settings.tuning());
        FillBooking fills = new FillBooking(context, reports, orders::listing);
        venues = new Venues(
                context, fills, settings.venues(), settings.keptChildren(), orders::wakeAll, this::onParentChanged);
        lifecycle = new ParentLifecycle(context, reports, orders, venues);
        ClOrdIds ids = new ClOrdIds(context, orders);
        assembly = new BasketAssembly(context, reports, ids, orders);
        baskets = new WorkingBaskets(context, reports, orders, lifecycle, assembly);
        OrderValidator validator = new OrderValidator(context, orders, settings.maxLiveParents());
        clientRequests = new ClientRequests(context, reports, ids, validator, assembly);
        venueReports = new VenueReports(context, fills, venues);
        commands = new OperatorCommands(context, orders, venues, new Restatements(context, clientRequests), validator);
        retirement = new Retirement(context);
    }

    /**
     * Takes over a ledger, new or recovered, and applies its facts to it from here on. Every venue starts logged off,
     * every book void and every open child in doubt.
     */
    public static Engine start(EngineSettings settings, Ledger ledger, Outbox outbox, long nowNanos) {
        Engine engine = new Engine(settings, ledger, outbox, nowNanos);
        engine.resume();
        return engine;
    }

    /** Takes an input. Decisions wait for {@link #advance}, so that a burst of inputs leads to one, on the newest state. */
    public void on(long nowNanos, Input input) {
        context.advanceClock(nowNanos);
        if (input instanceof FeedInput news) {
            onFeed(nowNanos, news);
        } else if (input instanceof VenueInput news) {
            venueReports.on(news);
        } else if (input instanceof ClientInput request) {
            clientRequests.on(request);
        } else if (input instanceof OperatorInput command) {
            commands.on(command);
        }
        handleNewFacts();
    }

    /** As {@link #on}. Market data has a way in of its own, which the JIT compiler can keep small. */
    public void onFeed(long nowNanos, FeedInput input) {
        context.advanceClock(nowNanos);
        Listing listing = orders.listing(input.symbol());
        if (listing != null) {
            listing.on(input);
        }
        if (context.hasUnhandledFacts()) {
            handleNewFacts();
        }
    }

    /** The latest time that it has been given. */
    public long nowNanos() {
        return context.now();
    }

    /** Does whatever is due. Call it after an input or a batch of them, and at {@link #nextWakeNanos}. */
    public void advance(long nowNanos) {
        context.advanceClock(nowNanos);
        while (nextWakeNanos() <= context.now()) {
            context.timers().runNext();
            handleNewFacts();
        }
    }

    public long nextWakeNanos() {
        return context.timers().nextDueNanos();
    }

    /** Whether any child may still trade, or has fills still to come. */
    public boolean hasOpenChildren() {
        return venues.hasUnsettledChildren();
    }

    public Ledger ledger() {
        return context.ledger();
    }

    public List<MarketView> markets() {
        return orders.listings().stream().map(Listing::view).toList();
    }

    public Optional<MarketView> market(String symbol) {
        return Optional.ofNullable(orders.listing(symbol)).map(Listing::view);
    }

    /** How such an order would begin now. Empty unless the book is trusted and has both sides. */
    public Optional<Plan> plan(String symbol, Side side, long qty, AlgoParams params) {
        return Optional.ofNullable(orders.listing(symbol))
                .filter(listing -> listing.view().fault() == null
                        && listing.market().book().isTwoSided())
                .map(listing -> Plan.on(listing.market(), side, qty, params, context.now()));
    }

    /** Null unless the parent is being worked. */
    public @Nullable ParentView inspect(String parentId) {
        Parent parent = ledger().parent(parentId);
        if (parent != null && parent.isLeggedSpread()) {
            return baskets.inspect(parent);
        }
        WorkingParent working = orders.working(parentId);
        return working == null ? null : working.view();
    }

    /** Why the engine cannot take these instruments, or lose these clients, at present. Empty if it can. */
    public List<String> obstaclesToReload(List<Instrument> instruments, Set<String> removedClients) {
        return ReloadCheck.obstacles(context, orders, instruments, removedClients);
    }

    /** The kill switch that stops a parent, if any does. */
    public Fact.@Nullable KillSwitchThrown killSwitch(Parent parent) {
        return orders.killSwitch(parent.client(), parent.symbol());
    }

    /** The clients that have a position, or a row of limits that names them. */
    public List<String> clients() {
        return Stream.concat(
                        ledger().positions().stream()
                                .map(position -> position.state().client()),
                        orders.limits().rows().keySet().stream().flatMap(scope -> Stream.ofNullable(scope.client())))
                .distinct()
                .toList();
    }

    public List<LimitUse> limitUse() {
        return ledger().positions().stream().map(this::limitUse).toList();
    }

    public List<PoolUse> poolUse() {
        return orders.rules().use();
    }

    private LimitUse limitUse(Position position) {
        Position.State held = position.state();
        Throttle throttle = orders.throttle(held.client(), held.symbol());
        return new LimitUse(
                held.client(),
                held.symbol(),
                orders.limits().find(held.client(), held.symbol()).orElse(null),
                held.netQty(),
                position.workingQty(Side.BUY),
                position.workingQty(Side.SELL),
                throttle == null ? 0 : throttle.messagesLastSecond());
    }

    /** Puts every unsettled child in doubt, and starts work on every live parent. */
    private void resume() {
        for (Parent parent : List.copyOf(ledger().parents())) {
            parent.unsettledChildren().forEach(child -> venues.reconciler(child).onLogout());
            if (parent.isLive()) {
                orders.open(parent, venues);
                onParentChanged(parent);
            } else {
                parent.unsettledChildren().forEach(venues::cancel);
            }
        }
        ledger().baskets().all().forEach(baskets::open);
        context.timers().add(retirement, context.now());
        handleNewFacts();
    }

    private void onParentChanged(Parent parent) {
        lifecycle.onParentChanged(parent);
    }

    /** Acts on each new fact. That may record more facts, which are handled in their turn. */
    private void handleNewFacts() {
        for (Fact fact = context.nextUnhandledFact(); fact != null; fact = context.nextUnhandledFact()) {
            if (fact instanceof Fact.BasketOpened opened) {
                assembly.await(ledger().baskets().withId(opened.basketId()));
            } else if (fact instanceof Fact.BasketCompleted completed) {
                baskets.open(ledger().baskets().withId(completed.basketId()));
            }
            Parent parent = fact instanceof Fact.OfParent of ? ledger().parent(of.parentId()) : null;
            // A working parent records these itself, so they need no action. They are on the path from tick to child.
            if (parent == null
                    || fact instanceof Fact.ChildSent
                    || fact instanceof Fact.ChildRetired
                    || fact instanceof Fact.AccountForgotten
                    || fact instanceof Fact.ParentSampled
                    || fact instanceof Fact.ParentArrived) {
                continue;
            }
            if (fact instanceof Fact.ParentAccepted) {
                orders.open(parent, venues);
            } else if (fact instanceof Fact.ParentFinished) {
                retirement.onFinished(parent, orders.limits());
            } else if (fact instanceof Fact.OfChild news) {
                onChildFact(parent, Objects.requireNonNull(ledger().child(news.childId())), news);
            }
            onParentChanged(parent);
            Basket basket = parent.basket();
            if (basket != null) {
                baskets.onFact(basket, fact);
            }
        }
    }

    /** Tells the child's reconciler, its working parent and the client's breaker. */
    private void onChildFact(Parent parent, Child child, Fact.OfChild fact) {
        boolean excused = fact instanceof Fact.ChildClosed && venues.isRejectExcused(child);
        venues.onChildChanged(child);
        if (excused) {
            return;
        }
        WorkingParent working = orders.working(parent.id());
        if (working != null && fact instanceof Fact.FillBooked) {
            working.onFill(child);
        } else if (working != null && fact instanceof Fact.ChildClosed closed) {
            working.onChildClosed(child, closed);
        }
        Throttle throttle = orders.throttle(parent.client(), parent.symbol());
        if (throttle != null) {
            throttle.count(fact).ifPresent(reason -> tripBreaker(parent.client(), parent, reason));
            throttle.countForHub(fact)
                    .ifPresent(reason -> tripBreaker(ClientNames.hubOf(parent.client()), parent, reason));
        }
    }

    private void tripBreaker(String client, Parent cause, String reason) {
        Scope scope = new Scope(client, cause.symbol());
        context.alert(Alert.BREAKER, cause, scope.describe() + ": " + reason);
        commands.kill(BREAKER, scope, reason);
    }
}
