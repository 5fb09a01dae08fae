package dev.tstar.core.order;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The ledger's baskets. Each is kept until its parents are retired. */
public final class Baskets {
    private final Function<String, Parent> parents;
    private final Map<String, Basket> byId = new LinkedHashMap<>();
    private final Map<List<String>, Basket> byName = new HashMap<>();

    Baskets(Function<String, Parent> parents) {
        this.parents = parents;
    }

    /** A basket's name as the spent ids hold it. No ClOrdID has a control character, so an order may share the name. */
    public static String spentId(String name) {
        return '\001' + name;
    }

    public Collection<Basket> all() {
        return Collections.unmodifiableCollection(byId.values());
    }

    /** By the client's BasketID or ListID. */
    public @Nullable Basket named(String client, String name) {
        return byName.get(List.of(client, name));
    }

    public Basket withId(String basketId) {
        return Objects.requireNonNull(byId.get(basketId), () -> "no basket " + basketId);
    }

    void restore(Basket.State state) {
        open(state.opened());
        Basket basket = withId(state.opened().basketId());
        state.legIds().forEach(id -> join(basket, parents.apply(id)));
        state.spreadFills().forEach(fill -> book(basket, fill, null));
        basket.setStage(state.stage());
    }

    void apply(Fact fact) {
        if (fact instanceof Fact.BasketOpened opened) {
            open(opened);
        } else if (fact instanceof Fact.LegJoined joined) {
            join(withId(joined.basketId()), parents.apply(joined.parentId()));
        } else if (fact instanceof Fact.BasketCompleted completed) {
            Basket basket = withId(completed.basketId());
            basket.setStage(Basket.Stage.COMPLETE);
            basket.legs().forEach(leg -> leg.setTimes(completed.startNanos(), completed.endNanos()));
        } else if (fact instanceof Fact.BasketDenied denied) {
            Basket basket = named(denied.client(), denied.name());
            if (basket != null && basket.isGathering()) {
                basket.setStage(Basket.Stage.DENIED);
            }
        } else if (fact instanceof Fact.SpreadFillBooked booked) {
            book(withId(booked.parentId()), booked.fill(), booked.replacedExecId());
        }
    }

    /** A basket's parents are retired together, so the first takes the basket with it. */
    void retire(Parent parent) {
        Basket basket = parent.basket();
        if (basket != null) {
            byId.remove(basket.id());
            byName.remove(List.of(basket.opened().client(), basket.opened().name()), basket);
        }
    }

    private void open(Fact.BasketOpened opened) {
        Parent spread = opened.kind() == Basket.Kind.SPREAD ? parents.apply(opened.basketId()) : null;
        Basket basket = new Basket(opened, spread);
        byId.put(basket.id(), basket);
        if (spread == null) {
            byName.put(List.of(opened.client(), opened.name()), basket);
        } else {
            spread.setBasket(basket);
        }
    }

    private static void join(Basket basket, Parent leg) {
        basket.add(leg);
        leg.setBasket(basket);
    }

    private static void book(Basket basket, Fill fill, @Nullable String replacedExecId) {
        Parent spread = Objects.requireNonNull(basket.spread());
        basket.spreadFills().stream()
                .filter(earlier -> earlier.execId().equals(replacedExecId))
                .forEach(earlier ->
                        spread.addFilled(-earlier.qty(), earlier.value().negate()));
        spread.addFilled(fill.qty(), fill.value());
        basket.book(fill, replacedExecId);
    }
}
