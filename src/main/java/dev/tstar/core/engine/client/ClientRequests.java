package dev.tstar.core.engine.client;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.ClientMessage.Reply;
import dev.tstar.core.engine.api.Echo;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Denial.Code;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Scope;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Parameter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Answers an OMS's requests. A client reaches only its own orders, and a hub its firms' too. */
public final class ClientRequests {
    private static final Echo NO_ORDER = new Echo(ContractName.NONE, '7', null, null);

    private final EngineContext context;
    private final ClientReports reports;
    private final ClOrdIds ids;
    private final OrderValidator validator;
    private final NewOrders newOrders;
    private final ListRequests lists;
    private final SpreadRequests spreads;

    public ClientRequests(
            EngineContext context,
            ClientReports reports,
            ClOrdIds ids,
            OrderValidator validator,
            BasketAssembly baskets) {
        this.ids = ids;
        this.context = context;
        this.reports = reports;
        this.validator = validator;

        spreads = new SpreadRequests(context, reports, validator, baskets);
        newOrders = new NewOrders(context, reports, ids, validator, baskets, spreads);
        lists = new ListRequests(context, reports, ids, newOrders, baskets);
    }

    public void on(ClientInput input) {
        ids.renewIfDue(input.client());
        if (input instanceof ClientInput.Order order) {
            newOrders.on(order);
        } else if (input instanceof ClientInput.NewList list) {
            lists.on(list);
        } else if (input instanceof ClientInput.ListCancel cancel) {
            lists.on(cancel);
        } else if (input instanceof ClientInput.ListStatus status) {
            lists.on(status);
        } else if (input instanceof ClientInput.Amend amend) {
            onAmend(amend);
        } else if (input instanceof ClientInput.Cancel cancel) {
            onCancel(cancel);
        } else if (input instanceof ClientInput.BadAmend bad) {
            denyRequest(bad.client(), bad.clOrdId(), bad.origClOrdId(), true, bad.denial());
        } else if (input instanceof ClientInput.Status status) {
            onStatus(status);
        } else if (input instanceof ClientInput.MassStatus status) {
            onMassStatus(status);
        } else if (input instanceof ClientInput.MassCancel cancel) {
            onMassCancel(cancel);
        } else {
            onSessionNews(input);
        }
    }

    private void onSessionNews(ClientInput input) {
        if (input instanceof ClientInput.Gone gone) {
            live(gone.client(), null, null).forEach(parent -> context.end(parent, Outcome.CANCELED, gone.reason()));
        } else if (input instanceof ClientInput.GapOpen gap) {
            Parent parent = ids.find(gap.client(), gap.clOrdId());
            if (parent != null) {
                context.hold(parent, Hold.AWAITING_RESEND);
            }
        } else if (input instanceof ClientInput.DailyClOrdIds) {
            ids.scopeToDay(input.client());
        } else if (input instanceof ClientInput.GapClosed) {
            live(input.client(), null, null).forEach(parent -> context.release(parent, Hold.AWAITING_RESEND));
        } else if (input instanceof ClientInput.RejectsReports) {
            live(input.client(), null, null).stream()
                    .filter(parent -> !parent.isHeld(Hold.PAUSED))
                    .forEach(parent -> {
                        context.hold(parent, Hold.PAUSED);
                        context.alert(
                                Alert.REPORTS_REJECTED,
                                parent,
                                "paused, as " + input.client() + " keeps rejecting its reports");
                    });
        }
    }

    private void onAmend(ClientInput.Amend request) {
        if (request.possResend() && newOrders.answeredAsResend(request.client(), request.clOrdId())) {
            return;
        }
        try {
            Parent parent = target(request.client(), request.clOrdId(), request.origClOrdId());
            Terms terms = amendedTerms(request, parent);
            context.record(new Fact.AmendRequested(context.now(), parent.id(), request.clOrdId(), terms));
            reports.pending(parent, Objects.requireNonNull(parent.request()));
        } catch (DeniedException denied) {
            denyRequest(request.client(), request.clOrdId(), request.origClOrdId(), true, denied.denial());
        }
    }

    /** The terms that an amendment asks for, if it may be taken. */
    Terms amendedTerms(ClientInput.Amend request, Parent parent) throws DeniedException {
        Terms terms = parent.isLeggedSpread() ? spreads.validate(request, parent) : validator.validate(request, parent);
        if (terms.params().has(Parameter.BASKET_ID)) {
            terms = BasketAssembly.checkAmendment(parent, terms);
        }
        if (!terms.params().agreesOn(Parameter.VOLATILITY, parent.terms().params())) {
            validator.warnOfVolatility(parent, terms);
        }
        return terms;
    }

    /** A cancel may name any ClOrdID that the order has had. It overrides a pending amendment. */
    private void onCancel(ClientInput.Cancel request) {
        if (request.possResend() && newOrders.answeredAsResend(request.client(), request.clOrdId())) {
            return;
        }
        try {
            Parent parent = target(request.client(), request.clOrdId(), request.origClOrdId());
            validator.validate(request, parent);
            Parent.Request pending = parent.request();
            if (pending != null && pending.isCancel()) {
                throw new DeniedException(Code.ALREADY_PENDING, "a cancel is already pending");
            } else if (pending != null) {
                reports.dropRequest(parent, pending, "a cancel overtook the amendment");
            }
            context.record(new Fact.CancelRequested(context.now(), parent.id(), request.clOrdId()));
            reports.pending(parent, Objects.requireNonNull(parent.request()));
        } catch (DeniedException denied) {
            denyRequest(request.client(), request.clOrdId(), request.origClOrdId(), false, denied.denial());
        }
    }

    private void onStatus(ClientInput.Status request) {
        String clOrdId = request.clOrdId();
        String orderId = request.orderId();
        if (clOrdId == null && orderId == null) {
            reportAll(
                    request.client(),
                    live(request.client(), null, null),
                    new Reply(request.statusReqId(), request.statusReqId() == null, 0, true));
            return;
        }
        Parent parent = clOrdId != null
                ? ids.find(request.client(), clOrdId)
                : context.ledger().parent(Objects.requireNonNull(orderId));
        Reply reply = Reply.single(request.statusReqId());
        if (parent != null && ClOrdIds.mayReach(request.client(), parent)) {
            reports.status(parent, reply);
        } else if (clOrdId != null) {
            Denial denial = unknownOrder("ClOrdID(11)", request.client(), clOrdId);
            reports.noSuchOrder(request.client(), clOrdId, request.echo(), denial, reply);
        } else {
            Denial denial = new Denial(Code.UNKNOWN_ORDER, "OrderID(37) " + orderId + " names no order");
            reports.noSuchOrder(request.client(), "", request.echo(), denial, reply);
        }
    }

    private void onMassStatus(ClientInput.MassStatus request) {
        Reply none = new Reply(request.requestId(), true, 0, true);
        try {
            reportAll(request.client(), live(request.client(), symbolOf(request.name()), request.side()), none);
        } catch (DeniedException denied) {
            reportNone(request.client(), none, ": " + denied.denial().text());
        }
    }

    /** Sends a status report on each parent or, if there is none, one report with the reply {@code none}. */
    private void reportAll(String client, List<Parent> parents, Reply none) {
        for (int i = 0; i < parents.size(); i++) {
            reports.status(
                    parents.get(i), new Reply(none.requestId(), none.mass(), parents.size(), i == parents.size() - 1));
        }
        if (parents.isEmpty()) {
            reportNone(client, none, "");
        }
    }

    private void reportNone(String client, Reply none, String why) {
        Denial denial = new Denial(Code.UNKNOWN_ORDER, "no live order matches" + why);
        reports.noSuchOrder(client, Objects.requireNonNullElse(none.requestId(), ""), NO_ORDER, denial, none);
    }

    private void onMassCancel(ClientInput.MassCancel request) {
        Denial denial = request.denial();
        List<Parent> parents = List.of();
        try {
            if (denial == null) {
                parents = live(request.client(), symbolOf(request.name()), request.side());
            }
        } catch (DeniedException denied) {
            denial = denied.denial();
        }
        if (denial != null) {
            context.record(
                    new Fact.RequestDenied(context.now(), request.client(), request.clOrdId(), "mass cancel", denial));
        }
        context.outbox()
                .send(new ClientMessage.MassCancelReport(
                        context.now(), request, context.nextId(), parents.size(), denial));
        parents.forEach(
                parent -> context.end(parent, Outcome.CANCELED, "Canceled by mass cancel " + request.clOrdId()));
    }

    private @Nullable String symbolOf(@Nullable ContractName name) throws DeniedException {
        return name == null ? null : validator.symbolOf(name);
    }

    private Parent target(String client, String clOrdId, String origClOrdId) throws DeniedException {
        Parent parent = ids.find(client, origClOrdId);
        if (parent == null) {
            throw new DeniedException(unknownOrder("OrigClOrdID(41)", client, origClOrdId));
        }
        ids.checkUnused(client, clOrdId);
        // The new id joins those of the order's client, which differs from the sender where a hub acts for a firm.
        ids.checkUnused(parent.client(), clOrdId);
        if (!parent.isLive()) {
            throw new DeniedException(Code.TOO_LATE, "the order is finished");
        }
        return parent;
    }

    private Denial unknownOrder(String field, String client, String clOrdId) {
        String why = context.ledger().isUsed(client, clOrdId)
                ? " was denied, or finished too long ago to be held"
                : " names no order";
        return new Denial(Code.UNKNOWN_ORDER, field + " " + clOrdId + why);
    }

    private void denyRequest(String client, String clOrdId, String origClOrdId, boolean ofAmendment, Denial denial) {
        String request = (ofAmendment ? "amendment of " : "cancel of ") + origClOrdId;
        context.record(new Fact.RequestDenied(context.now(), client, clOrdId, request, denial));
        Parent parent = ids.find(client, origClOrdId);
        // FIX requires the reject to name the last ClOrdID that was accepted, and not one that is still pending.
        String named = parent != null && parent.request() != null ? parent.clOrdId() : origClOrdId;
        reports.requestDenied(client, parent, clOrdId, named, ofAmendment, denial);
    }

    private List<Parent> live(String client, @Nullable String symbol, @Nullable Side side) {
        Scope scope = new Scope(client, symbol);
        return context.ledger().parents().stream()
                .filter(parent -> parent.isLive() && scope.covers(parent.client(), parent.symbol()))
                // The OMS knows a spread's leg only as part of the spread.
                .map(parent -> Objects.requireNonNullElse(parent.spread(), parent))
                .distinct()
                .filter(parent -> side == null || parent.side() == side)
                .toList();
    }
}
