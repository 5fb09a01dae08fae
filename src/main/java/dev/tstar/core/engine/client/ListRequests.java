package dev.tstar.core.engine.client;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage.ListStatus.Occasion;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Denial.Code;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers NewOrderList, ListCancelRequest and ListStatusRequest, each with a ListStatus. A list is a basket. */
final class ListRequests {
    private final EngineContext context;
    private final ClientReports reports;
    private final ListReports listReports;
    private final ClOrdIds ids;
    private final NewOrders newOrders;
    private final BasketAssembly baskets;

    ListRequests(
            EngineContext context, ClientReports reports, ClOrdIds ids, NewOrders newOrders, BasketAssembly baskets) {
        this.context = context;
        this.reports = reports;
        this.ids = ids;
        this.newOrders = newOrders;
        this.baskets = baskets;
        listReports = new ListReports(context);
    }

    void on(ClientInput.NewList list) {
        String client = list.client();
        Basket known = context.ledger().baskets().named(client, list.listId());
        if (known != null
                && list.possResend()
                && list.orders().stream().allMatch(order -> ids.findResent(client, order.clOrdId()) != null)) {
            listReports.status(client, known, Occasion.RESPONSE, "");
            return;
        }
        try {
            check(list);
        } catch (DeniedException denied) {
            deny(list, 0, denied.denial(), denied.denial());
            return;
        }
        List<Parent> legs = new ArrayList<>();
        for (ClientInput.Order order : list.orders()) {
            try {
                legs.add(newOrders.accept(order, Basket.Kind.LIST));
            } catch (DeniedException denied) {
                deny(
                        list,
                        legs.size(),
                        denied.denial(),
                        BasketAssembly.legDenied(list.listId(), order.clOrdId(), denied.denial()));
                return;
            }
        }
        legs.stream().filter(Parent::isPendingNew).forEach(reports::pendingNew);
        listReports.status(client, Objects.requireNonNull(legs.get(0).basket()), Occasion.ACK, "");
    }

    void on(ClientInput.ListCancel request) {
        Basket basket = findOrSaySo(request.client(), request.listId());
        if (basket == null) {
            return;
        }
        String text = basket.isLive() ? "" : new Denial(Code.TOO_LATE, "the list is finished").describe();
        basket.legs().forEach(leg -> context.end(leg, Outcome.CANCELED, "Canceled with its list " + request.listId()));
        listReports.status(request.client(), basket, Occasion.RESPONSE, text);
    }

    void on(ClientInput.ListStatus request) {
        Basket basket = findOrSaySo(request.client(), request.listId());
        if (basket != null) {
            listReports.status(request.client(), basket, Occasion.RESPONSE, "");
        }
    }

    /** The count is checked first, or the first orders of too long a list would make a basket and trade. */
    private void check(ClientInput.NewList list) throws DeniedException {
        DeniedException.throwIfPresent(Optional.ofNullable(list.denial()));
        Basket earlier = baskets.gatheringOrFree(list.client(), list.listId(), Basket.Kind.LIST);
        int size = earlier == null ? list.size() : earlier.opened().size();
        int count = list.orders().size() + (earlier == null ? 0 : earlier.legs().size());
        if (count > size || (list.last() && count < size)) {
            throw new DeniedException(Code.BAD_FIELD, "TotNoOrders(68) is " + size + ", but " + count + " orders came");
        }
    }

    /** Denies the orders from that index on, and rejects the legs that came before them. */
    private void deny(ClientInput.NewList list, int index, Denial ofFirst, Denial ofList) {
        String client = list.client();
        Basket earlier = context.ledger().baskets().named(client, list.listId());
        List<String> clOrdIds = new ArrayList<>();
        if (earlier != null && earlier.isGathering()) {
            earlier.legs().forEach(leg -> clOrdIds.add(leg.clOrdId()));
        }
        baskets.deny(client, list.listId(), ofList);
        for (int i = index; i < list.orders().size(); i++) {
            ClientInput.Order order = list.orders().get(i);
            Denial own = order instanceof ClientInput.BadOrder bad && list.denial() == null ? bad.denial() : ofList;
            newOrders.deny(order, order.echo().inList(list.listId()), i == index ? ofFirst : own);
            clOrdIds.add(order.clOrdId());
        }
        if (earlier != null && earlier.isComplete() && earlier.isLive()) {
            // A rejection under this ListID would tell the OMS that the list which is trading has ended.
            listReports.status(client, earlier, Occasion.ACK, ofList.describe());
        } else {
            listReports.rejected(client, list.listId(), Occasion.ACK, clOrdIds, ofList);
        }
    }

    private @Nullable Basket findOrSaySo(String client, String listId) {
        Basket basket = ids.findBasket(client, listId);
        if (basket == null) {
            Denial denial = new Denial(Code.UNKNOWN_ORDER, "ListID(66) " + listId + " names no list that we hold");
            listReports.rejected(client, listId, Occasion.RESPONSE, List.of(), denial);
        }
        return basket;
    }
}
