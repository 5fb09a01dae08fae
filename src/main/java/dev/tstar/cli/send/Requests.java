package dev.tstar.cli.send;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.fix.codec.ContractFields;
import dev.tstar.fix.codec.MessageBuilder;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.Account;
import quickfix.field.BidType;
import quickfix.field.ClOrdID;
import quickfix.field.HandlInst;
import quickfix.field.LegRatioQty;
import quickfix.field.LegSide;
import quickfix.field.LegSymbol;
import quickfix.field.ListID;
import quickfix.field.ListSeqNo;
import quickfix.field.MassCancelRequestType;
import quickfix.field.MassStatusReqID;
import quickfix.field.MassStatusReqType;
import quickfix.field.MsgType;
import quickfix.field.NoLegs;
import quickfix.field.NoOrders;
import quickfix.field.OrdStatusReqID;
import quickfix.field.OrdType;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.Price;
import quickfix.field.Symbol;
import quickfix.field.TotNoOrders;
import quickfix.field.TransactTime;

/** The messages that an OMS sends. */
final class Requests {
    private static final char ONE_SYMBOL = '1';
    private static final char ALL_ORDERS = '7';
    private static final int[] LEG_TAGS = {LegSymbol.FIELD, LegRatioQty.FIELD, LegSide.FIELD};

    private Requests() {}

    static Message newOrder(String clOrdId, OrderRequest order) {
        MessageBuilder message =
                order(order.multileg() ? MsgType.NEW_ORDER_MULTILEG : MsgType.ORDER_SINGLE, clOrdId, order);
        for (OrderRequest.Leg leg : order.legs()) {
            message.entry(
                    NoLegs.FIELD,
                    LEG_TAGS,
                    leg.symbol(),
                    Long.toString(leg.ratio()),
                    leg.side() == Side.BUY ? "1" : "2");
        }
        return message.build();
    }

    /** {@code orders} are by ClOrdID. */
    static Message newList(String listId, Map<String, OrderRequest> orders) {
        MessageBuilder list = new MessageBuilder(MsgType.ORDER_LIST)
                .text(ListID.FIELD, listId)
                .number(BidType.FIELD, BidType.NO_BIDDING_PROCESS)
                .number(TotNoOrders.FIELD, orders.size());
        int number = 0;
        for (Map.Entry<String, OrderRequest> order : orders.entrySet()) {
            list.entry(
                    NoOrders.FIELD,
                    ClOrdID.FIELD,
                    order(MsgType.ORDER_SINGLE, order.getKey(), order.getValue())
                            .number(ListSeqNo.FIELD, ++number));
        }
        return list.build();
    }

    static Message listStatus(String listId) {
        return new MessageBuilder(MsgType.LIST_STATUS_REQUEST)
                .text(ListID.FIELD, listId)
                .build();
    }

    static Message listCancel(String listId) {
        return new MessageBuilder(MsgType.LIST_CANCEL_REQUEST)
                .text(ListID.FIELD, listId)
                .time(TransactTime.FIELD, Nanos.of(Instant.now()))
                .build();
    }

    static Message replace(String clOrdId, ReceivedReport current, Instruction.Amend amend) {
        OrderRequest order = new OrderRequest(
                Objects.requireNonNullElse(amend.name(), current.contract()),
                Objects.requireNonNullElse(amend.side(), current.side()),
                Objects.requireNonNullElse(amend.qty(), current.orderQty()),
                amend.limitPrice() == null ? current.limitPrice() : amend.limitPrice(),
                amend.account() == null ? current.account() : amend.account(),
                amend.params(),
                false,
                List.of());
        return order(MsgType.ORDER_CANCEL_REPLACE_REQUEST, clOrdId, order)
                .text(OrigClOrdID.FIELD, current.clOrdId())
                .build();
    }

    static Message cancel(String clOrdId, ReceivedReport current) {
        return named(stamped(MsgType.ORDER_CANCEL_REQUEST, clOrdId), current.contract())
                .text(OrigClOrdID.FIELD, current.clOrdId())
                .side(current.side())
                .number(OrderQty.FIELD, current.orderQty())
                .build();
    }

    /** Only the id is known, and it is all that the server needs. It is the request's id too, as the reply has the order's latest. */
    static Message status(String clOrdId) {
        return new MessageBuilder(MsgType.ORDER_STATUS_REQUEST)
                .text(OrdStatusReqID.FIELD, clOrdId)
                .text(ClOrdID.FIELD, clOrdId)
                .text(Symbol.FIELD, ContractName.NO_SYMBOL)
                .character(quickfix.field.Side.FIELD, quickfix.field.Side.UNDISCLOSED)
                .build();
    }

    static Message massStatus(String requestId, @Nullable ContractName name) {
        return named(new MessageBuilder(MsgType.ORDER_MASS_STATUS_REQUEST), name)
                .text(MassStatusReqID.FIELD, requestId)
                .character(MassStatusReqType.FIELD, name == null ? ALL_ORDERS : ONE_SYMBOL)
                .build();
    }

    static Message massCancel(String clOrdId, @Nullable ContractName name) {
        return named(stamped(MsgType.ORDER_MASS_CANCEL_REQUEST, clOrdId), name)
                .character(MassCancelRequestType.FIELD, name == null ? ALL_ORDERS : ONE_SYMBOL)
                .build();
    }

    private static MessageBuilder order(String msgType, String clOrdId, OrderRequest order) {
        MessageBuilder message = named(stamped(msgType, clOrdId), order.name())
                .character(HandlInst.FIELD, HandlInst.AUTOMATED_EXECUTION_ORDER_PRIVATE_NO_BROKER_INTERVENTION)
                .text(Account.FIELD, order.account())
                .side(order.side())
                .number(OrderQty.FIELD, order.qty())
                .character(OrdType.FIELD, order.limitPrice() == null ? OrdType.MARKET : OrdType.LIMIT)
                .decimal(Price.FIELD, order.limitPrice());
        order.params()
                .given()
                .forEach((parameter, value) -> message.text(parameter.tags().get(0), value));
        return message;
    }

    private static MessageBuilder named(MessageBuilder message, @Nullable ContractName name) {
        return name == null ? message : ContractFields.write(message, name, ContractName.NO_SYMBOL);
    }

    private static MessageBuilder stamped(String msgType, String clOrdId) {
        return new MessageBuilder(msgType)
                .text(ClOrdID.FIELD, clOrdId)
                .time(TransactTime.FIELD, Nanos.of(Instant.now()));
    }
}
