package dev.tstar.core.engine.client;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage.Reply;
import dev.tstar.core.engine.api.Echo;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import java.util.Objects;

/** Accepts or denies a new order: an outright, a leg of a basket or a legged spread. */
final class NewOrders {
    private final EngineContext context;
    private final ClientReports reports;
    private final ClOrdIds ids;
    private final OrderValidator validator;
    private final BasketAssembly baskets;
    private final SpreadRequests spreads;

    NewOrders(
            EngineContext context,
            ClientReports reports,
            ClOrdIds ids,
            OrderValidator validator,
            BasketAssembly baskets,
            SpreadRequests spreads) {
        this.context = context;
        this.reports = reports;
        this.ids = ids;
        this.validator = validator;
        this.baskets = baskets;
        this.spreads = spreads;
    }

    void on(ClientInput.Order order) {
        boolean resent = order instanceof ClientInput.StaleOrder
                || (order instanceof ClientInput.NewOrder sound && sound.possResend());
        if (resent && answeredAsResend(order.client(), order.clOrdId())) {
            return;
        }
        try {
            Parent leg = accept(order, Basket.Kind.ORDERS);
            if (leg.isPendingNew()) {
                reports.pendingNew(leg);
            }
        } catch (DeniedException denied) {
            deny(order, order.echo(), denied.denial());
            String basketId = order.basketId();
            if (basketId != null) {
                baskets.onLegDenied(order.client(), basketId, order.clOrdId(), denied.denial());
            }
        }
    }

    /** Reports the order as New, unless it is a leg whose basket is not complete. */
    Parent accept(ClientInput.Order order, Basket.Kind kind) throws DeniedException {
        if (order instanceof ClientInput.BadOrder bad) {
            throw new DeniedException(bad.denial());
        } else if (order instanceof ClientInput.StaleOrder stale) {
            throw new DeniedException(stale.denial());
        }
        ClientInput.NewOrder request = (ClientInput.NewOrder) order;
        ids.checkUnused(request.client(), request.clOrdId());
        if (request.order().params().isLegged()) {
            return spreads.accept(request);
        }
        Fact.ParentAccepted accepted = validator.validate(request);
        if (request.basketId() != null) {
            return baskets.add(accepted, kind);
        }
        context.record(accepted);
        Parent parent = Objects.requireNonNull(context.ledger().parent(accepted.parentId()));
        reports.accepted(
                parent, validator.warnOfVolatility(parent, parent.terms()).orElse(""));
        return parent;
    }

    void deny(ClientInput.Order order, Echo echo, Denial reason) {
        String client = order.client();
        String clOrdId = order.clOrdId();
        Parent first = ids.holder(client, clOrdId);
        Denial denial = first == null ? reason : ClOrdIds.duplicate(clOrdId);
        context.record(new Fact.RequestDenied(
                context.now(), client, clOrdId, "order in " + echo.name().symbol(), denial));
        if (first == null) {
            reports.orderDenied(client, clOrdId, echo, denial);
        } else {
            reports.duplicateDenied(first, clOrdId, denial);
        }
    }

    /** Sends a status report, if the resent request is one that we have. */
    boolean answeredAsResend(String client, String clOrdId) {
        Parent parent = ids.findResent(client, clOrdId);
        if (parent != null) {
            reports.status(parent, Reply.single(null));
        }
        return parent != null;
    }
}
