package dev.tstar.fix.codec.oms;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.order.Denial;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.BadParameterException;
import dev.tstar.core.params.Parameter;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.spec.Dictionaries;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.field.ContingencyType;
import quickfix.field.LastFragment;
import quickfix.field.ListExecInstType;
import quickfix.field.ListID;
import quickfix.field.NoOrders;
import quickfix.field.TotNoOrders;

/** Reads a NewOrderList. Each order is read as a NewOrderSingle would be, with the ListID as its BasketID. */
final class ListReader {
    /** Far more than a basket may have. A longer list is not read, since each order repeats the work of the list's own fields. */
    private static final int MAX_ORDERS = 500;

    private ListReader() {}

    static ClientInput.NewList read(Requester requester, Fields fields, Duration maxResendAge)
            throws FieldNotFound, IncorrectTagValue {
        String listId = OmsDecoder.id(fields, ListID.FIELD);
        List<Fields> entries = fields.split(NoOrders.FIELD);
        if (entries.isEmpty()) {
            throw new FieldNotFound(NoOrders.FIELD);
        }
        if (entries.size() > MAX_ORDERS) {
            throw new IncorrectTagValue(NoOrders.FIELD);
        }
        List<ClientInput.Order> orders = new ArrayList<>();
        for (Fields entry : entries) {
            orders.add(OmsDecoder.newOrder(requester, entry, false, maxResendAge));
        }
        int size = orders.size();
        Denial denial = null;
        try {
            checkKind(fields);
            AlgoParams basket = basket(fields, listId, orders.size());
            size = (int) basket.number(Parameter.BASKET_SIZE);
            orders.replaceAll(order -> order instanceof ClientInput.NewOrder sound ? asLeg(sound, basket) : order);
        } catch (FieldFault | BadParameterException fault) {
            denial = OmsDecoder.denial(fault);
        }
        return new ClientInput.NewList(
                requester.client(),
                listId,
                size,
                List.copyOf(orders),
                fields.is(LastFragment.FIELD, "Y"),
                OmsDecoder.mayBeRepeat(fields),
                denial);
    }

    /** A list that should wait, or whose orders cancel or trigger each other, must not be traded as a basket. */
    private static void checkKind(Fields fields) throws FieldFault {
        String start = fields.optional(ListExecInstType.FIELD);
        if (start != null && !start.equals("1")) {
            throw FieldFault.mustBe(ListExecInstType.FIELD, "1 (immediate) or absent", start);
        }
        if (fields.first(ContingencyType.FIELD) != null) {
            throw new FieldFault(
                    ContingencyType.FIELD, "asks for contingent orders, but every order of a list is worked");
        }
    }

    private static AlgoParams basket(Fields fields, String listId, int count) throws FieldFault {
        long stated = fields.quantity(NoOrders.FIELD, 0);
        if (stated != count) {
            throw new FieldFault(NoOrders.FIELD, "says " + stated + " entries, but there are " + count);
        }
        if (!listId.equals(listId.strip())) {
            throw FieldFault.mustBe(ListID.FIELD, "without spaces at its ends", listId);
        }
        String size = Objects.requireNonNullElse(fields.optional(TotNoOrders.FIELD), Integer.toString(count));
        return AlgoParams.NONE
                .with(Parameter.BASKET_ID, listId, Dictionaries.label(ListID.FIELD))
                .with(Parameter.BASKET_SIZE, size, Dictionaries.label(TotNoOrders.FIELD));
    }

    private static ClientInput.NewOrder asLeg(ClientInput.NewOrder single, AlgoParams basket) {
        OrderRequest order = single.order();
        AlgoParams params = order.params()
                .with(Parameter.BASKET_ID, basket.text(Parameter.BASKET_ID))
                .with(Parameter.BASKET_SIZE, basket.text(Parameter.BASKET_SIZE));

        return new ClientInput.NewOrder(
                single.client(), single.clOrdId(), order.with(params), single.possResend(), single.onBehalfOf());
    }
}
