package dev.tstar.core.engine.client;

import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.engine.parent.WorkingOrders;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Denial.Code;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a basket whole or not at all. Its legs are Pending New until the last has come, and rejected if it never does. */
public final class BasketAssembly {
    static final long WAIT_SECONDS = 10;

    /** The legs share one schedule, so they must agree on these. */
    private static final List<Parameter> SHARED = List.of(
            Parameter.BASKET_ID,
            Parameter.BASKET_SIZE,
            Parameter.TARGET_STRATEGY,
            Parameter.GAMMA,
            Parameter.MAX_LEGGING);

    private final EngineContext context;
    private final ClientReports reports;
    private final ListReports listReports;
    private final ClOrdIds ids;
    private final WorkingOrders orders;

    public BasketAssembly(EngineContext context, ClientReports reports, ClOrdIds ids, WorkingOrders orders) {
        this.context = context;
        this.reports = reports;
        this.ids = ids;
        this.orders = orders;
        listReports = new ListReports(context);
    }

    /** Takes a leg that has passed every check of its own. The last one has them all reported as New. */
    Parent add(Fact.ParentAccepted leg, Basket.Kind kind) throws DeniedException {
        AlgoParams params = leg.terms().params();
        String name = params.text(Parameter.BASKET_ID);
        Basket basket = gatheringOrFree(leg.client(), name, kind);
        List<Fact.ParentAccepted> legs = new ArrayList<>();
        if (basket != null) {
            basket.legs().forEach(earlier -> legs.add(earlier.accepted()));
        }
        legs.add(leg);
        checkTogether(legs);
        context.record(leg);
        if (basket == null) {
            int size = (int) params.number(Parameter.BASKET_SIZE);
            Fact.BasketOpened opened =
                    new Fact.BasketOpened(context.now(), context.nextId(), leg.client(), name, size, kind);
            context.record(opened);
            basket = context.ledger().baskets().withId(opened.basketId());
        }
        context.record(new Fact.LegJoined(context.now(), leg.parentId(), basket.id()));
        if (legs.size() == basket.opened().size()) {
            context.record(new Fact.BasketCompleted(context.now(), basket.id(), startNanos(legs), endNanos(legs)));
            basket.legs().forEach(reports::accepted);
        }
        return basket.legs().get(legs.size() - 1);
    }

    /** The basket that a new leg would join, or null if the leg would be the first. */
    @Nullable
    Basket gatheringOrFree(String client, String name, Basket.Kind kind) throws DeniedException {
        Basket basket = gathering(client, name);
        if (basket == null && ids.isBasketNameUsed(client, name)) {
            throw new DeniedException(Code.DUPLICATE_ID, "basket " + name + " was denied, or is already complete");
        }
        if (basket != null && basket.opened().kind() != kind) {
            throw new DeniedException(Code.DUPLICATE_ID, name + " names both a list and a basket of single orders");
        }
        return basket;
    }

    static Denial legDenied(String name, String clOrdId, Denial why) {
        return incomplete(name, "its leg " + clOrdId + " was denied: " + why.text());
    }

    /** A single order that named the basket was denied. */
    void onLegDenied(String client, String name, String clOrdId, Denial why) {
        denyAndTell(client, name, legDenied(name, clOrdId, why));
    }

    /** Rejects the legs that have come, and has those that follow denied. A complete basket is left alone. */
    void deny(String client, String name, Denial denial) {
        Basket basket = gathering(client, name);
        if (basket == null && ids.isBasketNameUsed(client, name)) {
            return;
        }
        context.record(new Fact.BasketDenied(context.now(), client, name, denial));
        if (basket != null) {
            basket.legs().forEach(leg -> context.end(leg, Outcome.REJECTED, denial.describe()));
        }
    }

    private void denyAndTell(String client, String name, Denial denial) {
        Basket basket = gathering(client, name);
        deny(client, name, denial);
        if (basket != null && basket.opened().kind() == Basket.Kind.LIST) {
            listReports.status(client, basket, ClientMessage.ListStatus.Occasion.ALL_DONE, denial.describe());
        }
    }

    private static Denial incomplete(String name, String why) {
        return new Denial(Code.BASKET_INCOMPLETE, "basket " + name + " is denied, as " + why);
    }

    /** Denies the basket if it is still incomplete when its time is up. */
    public void await(Basket basket) {
        Fact.BasketOpened opened = basket.opened();
        TimerQueue.Task timeOut = new TimerQueue.Task() {
            @Override
            protected void run() {
                denyIfIncomplete(
                        basket,
                        "only %d of its %d legs came within %d s"
                                .formatted(basket.legs().size(), opened.size(), WAIT_SECONDS));
            }
        };
        if (basket.isGathering()) {
            context.timers().add(timeOut, opened.timeNanos() + WAIT_SECONDS * Nanos.SECOND);
        }
    }

    public void denyIfALegHasEnded(Basket basket) {
        basket.legs().stream()
                .filter(leg -> !leg.isLive())
                .findFirst()
                .ifPresent(leg -> denyIfIncomplete(
                        basket, "its leg " + leg.accepted().clOrdId() + " ended before it was complete"));
    }

    /** An amendment may change a leg's price, quantity and own parameters, but nothing that the legs share. */
    static Terms checkAmendment(Parent leg, Terms amended) throws DeniedException {
        if (leg.isPendingNew()) {
            throw new DeniedException(Code.ALREADY_PENDING, "its basket is not complete yet");
        }
        AlgoParams before = leg.terms().params();
        AlgoParams after = amended.params();
        for (Parameter parameter : Parameter.values()) {
            boolean fixed = SHARED.contains(parameter) || Parameter.TIMES.contains(parameter);
            if (fixed && !before.agreesOn(parameter, after)) {
                throw new DeniedException(
                        Code.BAD_PARAMETER, parameter.label() + " of one leg of a basket cannot be amended");
            }
        }
        return amended.withTimes(leg.terms().startNanos(), leg.terms().endNanos());
    }

    /** The last leg against the first, and the time that all have in common. */
    void checkTogether(List<Fact.ParentAccepted> legs) throws DeniedException {
        Fact.ParentAccepted first = legs.get(0);
        Fact.ParentAccepted last = legs.get(legs.size() - 1);
        for (Parameter parameter : SHARED) {
            if (!first.terms().params().agreesOn(parameter, last.terms().params())) {
                throw new DeniedException(Code.BAD_PARAMETER, parameter.label() + " must be the same on every leg");
            }
        }
        List<String> currencies = legs.stream()
                .map(this::currency)
                .filter(code -> !code.isEmpty())
                .distinct()
                .toList();
        if (currencies.size() > 1) {
            throw new DeniedException(
                    Code.UNSUPPORTED,
                    "the legs must be in one currency, and not in " + String.join(" and ", currencies));
        }
        String symbol = last.contract().symbol();
        if (legs.stream().filter(leg -> leg.contract().symbol().equals(symbol)).count() > 1
                && legs.stream().anyMatch(leg -> leg.contract().symbol().equals(symbol) && leg.side() != last.side())) {
            throw new DeniedException(Code.BAD_FIELD, "the legs both buy and sell " + symbol);
        }
        if (endNanos(legs) <= startNanos(legs)) {
            throw new DeniedException(Code.MARKET_CLOSED, "the legs have no trading time in common");
        }
    }

    long startNanos(List<Fact.ParentAccepted> legs) {
        return legs.stream().mapToLong(leg -> leg.terms().startNanos()).reduce(context.now(), Math::max);
    }

    static long endNanos(List<Fact.ParentAccepted> legs) {
        return legs.stream().mapToLong(leg -> leg.terms().endNanos()).min().orElseThrow();
    }

    private void denyIfIncomplete(Basket basket, String why) {
        Fact.BasketOpened opened = basket.opened();
        if (basket.isGathering()) {
            denyAndTell(opened.client(), opened.name(), incomplete(opened.name(), why));
        }
    }

    private @Nullable Basket gathering(String client, String name) {
        Basket basket = context.ledger().baskets().named(client, name);
        return basket != null && basket.isGathering() ? basket : null;
    }

    private String currency(Fact.ParentAccepted leg) {
        Listing listing = orders.listing(leg.contract().symbol());
        return listing == null ? "" : listing.instrument().quotation().currency();
    }
}
