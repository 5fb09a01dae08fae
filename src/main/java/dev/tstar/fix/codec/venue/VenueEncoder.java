package dev.tstar.fix.codec.venue;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Contract;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.spec.Dictionaries;
import dev.tstar.fix.spec.FixVersion;
import java.util.List;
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

/**
 * Writes requests about child orders: stock FIX in the session's version, with the venue's own names and price units,
 * and then as the session's dialect changes it.
 *
 * <p>Of the session's child tags, those of the header and ManualOrderIndicator(1028) go on every request. The others go
 * on new orders and replacements. None displaces a field of the order itself.
 */
public final class VenueEncoder {
    private final SessionConfig config;
    private final boolean hasStatusReqId;
    private final ImmutableMap<Integer, String> requestTags;
    private final ImmutableMap<String, CounterpartyContract> contracts;

    public VenueEncoder(SessionConfig config, List<Instrument> instruments) {
        this.config = config;
        hasStatusReqId = config.version() != FixVersion.FIX_42;
        requestTags = ImmutableMap.copyOf(Maps.filterKeys(
                config.childTags(), tag -> tag == ManualOrderIndicator.FIELD || Dictionaries.isHeaderField(tag)));
        contracts = instruments.stream()
                .collect(ImmutableMap.toImmutableMap(
                        Instrument::symbol,
                        each -> CounterpartyContract.atVenue(
                                each, config.venue().symbolStyle())));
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
                        .text(OrdStatusReqID.FIELD, hasStatusReqId ? request.statusReqId() : null);
        };
        return config.dialect().apply(message.build());
    }

    private MessageBuilder order(String msgType, VenueRequest request) {
        return about(msgType, request, config.childTags())
                .character(HandlInst.FIELD, '1')
                .number(OrderQty.FIELD, request.qty())
                .character(OrdType.FIELD, OrdType.LIMIT)
                .decimal(Price.FIELD, venueTick(request.parent().contract()).price(request.priceTicks()))
                .character(TimeInForce.FIELD, request.immediate() ? TimeInForce.IMMEDIATE_OR_CANCEL : TimeInForce.DAY)
                .time(TransactTime.FIELD, request.timeNanos());
    }

    private MessageBuilder about(String msgType, VenueRequest request, Map<Integer, String> addedTags) {
        MessageBuilder message = new MessageBuilder(msgType);
        addedTags.forEach(message::anywhere);
        String symbol = request.parent().contract().symbol();
        CounterpartyContract contract = contracts.get(symbol);
        // The children of a contract that has left instruments.csv must still be cancelled.
        return (contract == null ? message.text(Symbol.FIELD, symbol) : contract.writeTo(message))
                .text(ClOrdID.FIELD, request.clOrdId())
                .text(
                        Account.FIELD,
                        config.venue().accounts().atVenue(request.parent().account()))
                .side(request.parent().side());
    }

    /** A child's price counts the parent's ticks, which instruments.csv may have changed since. */
    private TickSize venueTick(Contract ours) {
        CounterpartyContract contract = contracts.get(ours.symbol());
        if (contract == null) {
            return ours.tickSize();
        }
        Instrument instrument = contract.instrument();
        return instrument.tickSize().equals(ours.tickSize())
                ? contract.tickSize()
                : instrument.quotation().counterpartyTick(ours.tickSize());
    }
}
