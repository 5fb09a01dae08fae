package dev.tstar.core.engine.client;

import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.ClientMessage.ExecType;
import dev.tstar.core.engine.api.ClientMessage.Reply;
import dev.tstar.core.engine.api.Echo;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.order.Parent;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the OMS where its orders stand, from the ledger alone. */
public final class ClientReports {
    /** FIX gives every status report this ExecID. */
    private static final String STATUS_EXEC_ID = "0";

    private final EngineContext context;
    private final Set<String> toldFilled = new HashSet<>();

    public ClientReports(EngineContext context) {
        this.context = context;
    }

    public void accepted(Parent parent) {
        accepted(parent, "");
    }

    void accepted(Parent parent, String text) {
        send(parent, context.nextId(), ExecType.NEW, parent.clOrdId(), null, null, text, null);
    }

    public void pendingNew(Parent leg) {
        send(leg, context.nextId(), ExecType.PENDING_NEW, leg.clOrdId(), null, null, "", null);
    }

    public void trade(Parent parent, String execId, ExecType type, ClientMessage.Trade trade, String text) {
        send(parent, execId, type, parent.clOrdId(), null, trade, text, null);
    }

    public void pending(Parent parent, Parent.Request request) {
        ExecType type = request.isCancel() ? ExecType.PENDING_CANCEL : ExecType.PENDING_REPLACE;
        send(parent, context.nextId(), type, request.clOrdId(), parent.clOrdId(), null, "", null);
    }

    public void replaced(Parent parent, String origClOrdId) {
        send(parent, context.nextId(), ExecType.REPLACED, parent.clOrdId(), origClOrdId, null, "", null);
    }

    /** Tells the OMS of an operator's amendment. */
    public void restated(Parent parent) {
        send(parent, context.nextId(), ExecType.RESTATED, parent.clOrdId(), null, null, "Amended by an operator", null);
    }

    /** {@code origClOrdId} is for a cancel that the OMS asked for. */
    public void finished(Parent parent, Fact.ParentFinished end, @Nullable String origClOrdId) {
        if (toldFilled.remove(parent.id())) {
            return;
        }
        ExecType type = switch (end.outcome()) {
            // The last fill came while another child was still open, so its report could not say Filled.
            case FILLED -> ExecType.RESTATED;
            case CANCELED -> ExecType.CANCELED;
            case EXPIRED -> ExecType.EXPIRED;
            case DONE_FOR_DAY -> ExecType.DONE_FOR_DAY;
            case REJECTED -> ExecType.REJECTED;
        };
        send(parent, context.nextId(), type, parent.clOrdId(), origClOrdId, null, end.text(), null);
    }

    public void status(Parent parent, Reply reply) {
        Parent.Request request = parent.request();
        Fact.ParentFinished end = parent.finished();
        String clOrdId = request == null ? parent.clOrdId() : request.clOrdId();
        String origClOrdId = request == null ? null : parent.clOrdId();
        send(parent, STATUS_EXEC_ID, ExecType.STATUS, clOrdId, origClOrdId, null, end == null ? "" : end.text(), reply);
    }

    public void noSuchOrder(String client, String clOrdId, Echo echo, Denial denial, Reply reply) {
        context.outbox()
                .send(new ClientMessage.Rejection(context.now(), client, STATUS_EXEC_ID, clOrdId, echo, denial, reply));
    }

    public void orderDenied(String client, String clOrdId, Echo echo, Denial denial) {
        context.outbox()
                .send(new ClientMessage.Rejection(
                        context.now(), client, context.nextId(), clOrdId, echo, denial, null));
    }

    /** Rejects a second order under one of the parent's ClOrdIDs, and shows that the first is unharmed. */
    public void duplicateDenied(Parent first, String clOrdId, Denial denial) {
        send(first, context.nextId(), ExecType.REJECTED, clOrdId, null, null, denial.describe(), null);
    }

    public void requestDenied(
            String client,
            @Nullable Parent parent,
            String clOrdId,
            String origClOrdId,
            boolean ofAmendment,
            Denial denial) {
        OrderStatus status = parent == null ? OrderStatus.REJECTED : parent.status();
        noteIfFilled(parent, status);
        context.outbox()
                .send(new ClientMessage.CancelRejection(
                        context.now(),
                        client,
                        parent == null ? null : parent.id(),
                        clOrdId,
                        origClOrdId,
                        ofAmendment,
                        status,
                        denial));
    }

    /** Denies the pending amendment or cancel. */
    public void dropRequest(Parent parent, Parent.Request request, String text) {
        Denial denial = new Denial(Denial.Code.TOO_LATE, text);
        context.record(new Fact.RequestDropped(context.now(), parent.id(), denial));
        requestDenied(parent.client(), parent, request.clOrdId(), parent.clOrdId(), !request.isCancel(), denial);
    }

    private void send(
            Parent parent,
            String execId,
            ExecType type,
            String clOrdId,
            @Nullable String origClOrdId,
            ClientMessage.@Nullable Trade trade,
            String text,
            @Nullable Reply reply) {
        Parent spread = parent.spread();
        if (spread != null && trade == null) {
            // The OMS hears of a spread's leg only when it trades.
            return;
        }
        OrderStatus status = spread == null ? parent.status() : legTradeStatus(spread);
        noteIfFilled(parent, status);
        context.outbox()
                .send(new ClientMessage.Execution(
                        context.now(),
                        execId,
                        type,
                        status,
                        parent.accepted(),
                        parent.terms(),
                        spread == null ? clOrdId : spread.clOrdId(),
                        origClOrdId,
                        parent.filledQty(),
                        parent.leavesQty(),
                        parent.avgPrice(),
                        trade,
                        parent.arrival(),
                        horizonSeconds(parent),
                        parent.slippageTicks(),
                        text,
                        reply,
                        spread == null ? null : spread.id(),
                        listId(parent)));
    }

    /** A leg's report bears the spread's status, so that a filled leg does not end the order at the OMS. */
    static OrderStatus legTradeStatus(Parent spread) {
        return spread.status() == OrderStatus.NEW ? OrderStatus.PARTIALLY_FILLED : spread.status();
    }

    private void noteIfFilled(@Nullable Parent parent, OrderStatus status) {
        if (parent != null && parent.isLive() && parent.spread() == null && status == OrderStatus.FILLED) {
            toldFilled.add(parent.id());
        }
    }

    private static @Nullable Double horizonSeconds(Parent parent) {
        ModelSnapshot reading = parent.reading();
        if (reading != null) {
            return reading.horizonSeconds();
        }
        Arrival arrival = parent.arrival();
        return arrival == null ? null : arrival.horizonSeconds();
    }

    private static @Nullable String listId(Parent parent) {
        Basket basket = parent.basket();
        return basket != null && basket.opened().kind() == Basket.Kind.LIST
                ? basket.opened().name()
                : null;
    }
}
