package dev.tstar.research.sim.gateway;

import dev.tstar.core.market.Side;
import dev.tstar.fix.codec.ContractFields;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.Fields;
import dev.tstar.research.sim.Simulator;
import dev.tstar.research.sim.protocol.Refusal;
import dev.tstar.research.sim.protocol.Report;
import dev.tstar.research.sim.protocol.Request;
import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.ClOrdID;
import quickfix.field.MsgType;
import quickfix.field.OrdRejReason;
import quickfix.field.OrdType;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.PossResend;
import quickfix.field.Price;
import quickfix.field.Symbol;
import quickfix.field.TimeInForce;

/** One venue session: D, F, G and H in; execution reports and cancel rejects out. */
final class OrderEntry implements Service {
    private final GatewaySession session;
    private final PlayedDialect dialect;
    private final SessionContracts contracts;
    private final Simulator simulator;
    private final ExecutionReportWriter writer;

    /** A status reply echoes more of its request than the exchange knows. */
    private final IdentityHashMap<Request.Status, Fields> statusRequests = new IdentityHashMap<>();

    OrderEntry(GatewaySession session, SessionContracts contracts, Simulator simulator, ExecutionReportWriter writer) {
        this.session = session;
        dialect = new PlayedDialect(session.config());
        this.contracts = contracts;
        this.simulator = simulator;
        this.writer = writer;
    }

    @Override
    public boolean receive(String text) {
        Fields fields = Fields.of(text);
        String type = fields.firstOr(MsgType.FIELD, "");
        if (!dialect.takes(type)) {
            return false;
        }
        Optional<Message> reject = dialect.reject(text, fields);
        if (reject.isPresent()) {
            session.send(reject.get());
            return true;
        }
        try {
            switch (type) {
                case MsgType.ORDER_SINGLE -> enter(fields);
                case MsgType.ORDER_CANCEL_REQUEST ->
                    submit(new Request.Cancel(fields.required(ClOrdID.FIELD), fields.required(OrigClOrdID.FIELD)));
                case MsgType.ORDER_CANCEL_REPLACE_REQUEST -> submit(replace(fields));
                case MsgType.ORDER_STATUS_REQUEST -> askStatus(fields);
                default -> {
                    return false;
                }
            }
        } catch (FieldFault fault) {
            refuse(type, fields, fault);
        }
        return true;
    }

    void loggedOn() {
        dialect.recoveryNotice().ifPresent(session::send);
    }

    void report(Report report) {
        if (report instanceof Report.Status status) {
            Fields request = Objects.requireNonNull(statusRequests.remove(status.request()));
            session.send(
                    writer.status(status.order(), request),
                    stock -> dialect.statusReply(stock, request, status.order() != null));
        } else {
            session.send(writer.write(report));
        }
    }

    void repeat(Report.Filled fill) {
        Message message = writer.write(fill);
        message.getHeader().setBoolean(PossResend.FIELD, true);
        session.send(message);
    }

    private void enter(Fields fields) throws FieldFault {
        String clOrdId = fields.required(ClOrdID.FIELD);
        CounterpartyContract contract = contract(fields);
        Side side = side(fields);
        if (contract == null) {
            session.send(writer.rejection(fields, OrdRejReason.UNKNOWN_SYMBOL, Refusal.UNKNOWN_SYMBOL.text()));
            return;
        }
        dialect.checkOrder(fields);
        String timeInForce = fields.firstOr(TimeInForce.FIELD, "0");
        if (!timeInForce.equals("0") && !timeInForce.equals("3")) {
            throw FieldFault.mustBe(TimeInForce.FIELD, "0 (day) or 3 (immediate or cancel)", timeInForce);
        }
        submit(new Request.New(
                clOrdId,
                contract.instrument().symbol(),
                side,
                fields.quantity(OrderQty.FIELD, 1),
                priceTicks(fields, contract),
                timeInForce.equals("3")));
    }

    private Request replace(Fields fields) throws FieldFault {
        String origClOrdId = fields.required(OrigClOrdID.FIELD);
        CounterpartyContract contract = contract(fields);
        Side side = side(fields);
        var order = simulator.order(session.member(), origClOrdId);
        if (contract == null) {
            throw new FieldFault(Symbol.FIELD, "names no listed contract");
        }
        if (order != null && !order.symbol().equals(contract.instrument().symbol())) {
            throw new FieldFault(Symbol.FIELD, "cannot be changed");
        }
        if (order != null && order.side() != side) {
            throw new FieldFault(quickfix.field.Side.FIELD, "cannot be changed");
        }
        return new Request.Replace(
                fields.required(ClOrdID.FIELD),
                origClOrdId,
                fields.quantity(OrderQty.FIELD, 1),
                priceTicks(fields, contract));
    }

    private void askStatus(Fields fields) throws FieldFault {
        Request.Status request = new Request.Status(fields.required(ClOrdID.FIELD));
        if (dialect.allows(MsgType.ORDER_STATUS_REQUEST, quickfix.field.Side.FIELD)) {
            side(fields);
        }
        if (dialect.allows(MsgType.ORDER_STATUS_REQUEST, Symbol.FIELD)) {
            fields.required(Symbol.FIELD);
        }
        statusRequests.put(request, fields);
        submit(request);
    }

    /** Null if the request names none of the contracts. */
    private @Nullable CounterpartyContract contract(Fields fields) throws FieldFault {
        ContractFields.required(fields);
        return contracts.namedBy(fields);
    }

    private void submit(Request request) {
        simulator.submit(simulator.nowNanos(), session.member(), request);
    }

    /** An answer of the usual kind has to name the order; where the request does not, only a business reject can. */
    private void refuse(String type, Fields fields, FieldFault fault) {
        String origClOrdId = fields.first(OrigClOrdID.FIELD);
        boolean named = fields.first(ClOrdID.FIELD) != null;
        boolean described = fields.first(Symbol.FIELD) != null && fault.tag() != quickfix.field.Side.FIELD;
        if (type.equals(MsgType.ORDER_SINGLE) && named && described) {
            int reason = fault.tag() == OrderQty.FIELD ? OrdRejReason.INCORRECT_QUANTITY : OrdRejReason.OTHER;
            session.send(writer.rejection(fields, reason, fault.reason()));
        } else if (type.equals(MsgType.ORDER_CANCEL_REPLACE_REQUEST) && named && origClOrdId != null) {
            session.send(
                    writer.replaceRejection(fields, simulator.order(session.member(), origClOrdId), fault.reason()));
        } else {
            session.reject(fields, fault);
        }
    }

    private static long priceTicks(Fields fields, CounterpartyContract contract) throws FieldFault {
        String type = fields.required(OrdType.FIELD);
        if (!type.equals("2")) {
            throw FieldFault.mustBe(OrdType.FIELD, "2 (limit)", type);
        }
        BigDecimal price = fields.decimal(Price.FIELD);
        return contract.tickSize()
                .exactTicks(price)
                .orElseThrow(() ->
                        FieldFault.mustBe(Price.FIELD, "a multiple of " + contract.tickSize(), price.toPlainString()));
    }

    private static Side side(Fields fields) throws FieldFault {
        String side = fields.required(quickfix.field.Side.FIELD);
        return switch (side) {
            case "1" -> Side.BUY;
            case "2" -> Side.SELL;
            default -> throw FieldFault.mustBe(quickfix.field.Side.FIELD, "1 (buy) or 2 (sell)", side);
        };
    }
}
