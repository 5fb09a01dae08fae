package dev.tstar.fix.codec.venue;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.spec.Dictionaries;
import java.util.Map;
import quickfix.Message;
import quickfix.field.Account;
import quickfix.field.ClOrdID;
import quickfix.field.HandlInst;
import quickfix.field.ManualOrderIndicator;
import quickfix.field.MsgType;
import quickfix.field.OrdStatusReqID;
import quickfix.field.OrdType;
import quickfix.field.OrderID;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.Price;
import quickfix.field.Symbol;
import quickfix.field.TimeInForce;
import quickfix.field.TransactTime;

/** Writes child orders: stock FIX 4.4, plus whatever tags the session's settings add. */
public final class VenueEncoder {
    private final ImmutableMap<Integer, String> orderTags;
    private final ImmutableMap<Integer, String> requestTags;

    /**
     * Header tags, such as the operator id in SenderSubID(50), and ManualOrderIndicator(1028) go on every request. The
     * others go on new orders and replacements. None displaces a field of the order itself.
     */
    public VenueEncoder(Map<Integer, String> addedTags) {
        orderTags = ImmutableMap.copyOf(addedTags);
        requestTags = ImmutableMap.copyOf(Maps.filterKeys(
                orderTags, tag -> tag == ManualOrderIndicator.FIELD || Dictionaries.isHeaderField(tag)));
    }

    public Message encode(VenueRequest request) {
        MessageBuilder message = switch (request.kind()) {
            case NEW -> order(MsgType.ORDER_SINGLE, request);
            case REPLACE ->
                order(MsgType.ORDER_CANCEL_REPLACE_REQUEST, request)
                        .text(OrigClOrdID.FIELD, request.origClOrdId())
                        .text(OrderID.FIELD, request.venueOrderId());
            case CANCEL ->
                about(MsgType.ORDER_CANCEL_REQUEST, request, requestTags)
                        .text(OrigClOrdID.FIELD, request.origClOrdId())
                        .text(OrderID.FIELD, request.venueOrderId())
                        .number(OrderQty.FIELD, request.qty())
                        .time(TransactTime.FIELD, request.timeNanos());
            case STATUS ->
                about(MsgType.ORDER_STATUS_REQUEST, request, requestTags)
                        .text(OrderID.FIELD, request.venueOrderId())
                        .text(OrdStatusReqID.FIELD, request.statusReqId());
        };
        return message.build();
    }

    private MessageBuilder order(String msgType, VenueRequest request) {
        return about(msgType, request, orderTags)
                .character(HandlInst.FIELD, '1')
                .number(OrderQty.FIELD, request.qty())
                .character(OrdType.FIELD, OrdType.LIMIT)
                .decimal(Price.FIELD, request.parent().contract().tickSize().price(request.priceTicks()))
                .character(TimeInForce.FIELD, request.immediate() ? TimeInForce.IMMEDIATE_OR_CANCEL : TimeInForce.DAY)
                .time(TransactTime.FIELD, request.timeNanos());
    }

    private static MessageBuilder about(String msgType, VenueRequest request, Map<Integer, String> addedTags) {
        MessageBuilder message = new MessageBuilder(msgType);
        addedTags.forEach(message::anywhere);
        return message.text(ClOrdID.FIELD, request.clOrdId())
                .text(Account.FIELD, request.parent().account())
                .text(Symbol.FIELD, request.parent().contract().symbol())
                .side(request.parent().side());
    }
}
