package dev.tstar.fix.codec.oms;

import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.MessageBuilder;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.CxlQty;
import quickfix.field.LeavesQty;
import quickfix.field.ListID;
import quickfix.field.ListOrderStatus;
import quickfix.field.ListStatusText;
import quickfix.field.ListStatusType;
import quickfix.field.MsgType;
import quickfix.field.NoOrders;
import quickfix.field.NoRpts;
import quickfix.field.OrdStatus;
import quickfix.field.RptSeq;
import quickfix.field.TotNoOrders;
import quickfix.field.TransactTime;

/** Writes a ListStatus, with only the fields that every version has. */
final class ListStatusWriter {
    private static final int[] ORDER_TAGS = {
        ClOrdID.FIELD, CumQty.FIELD, OrdStatus.FIELD, LeavesQty.FIELD, CxlQty.FIELD, AvgPx.FIELD
    };

    private ListStatusWriter() {}

    static MessageBuilder write(ClientMessage.ListStatus list) {
        MessageBuilder report = new MessageBuilder(MsgType.LIST_STATUS)
                .text(ListID.FIELD, list.listId())
                .number(
                        ListStatusType.FIELD,
                        switch (list.occasion()) {
                            case ACK -> ListStatusType.ACK;
                            case RESPONSE -> ListStatusType.RESPONSE;
                            case ALL_DONE -> ListStatusType.ALL_DONE;
                        })
                .number(
                        ListOrderStatus.FIELD,
                        switch (list.state()) {
                            case RECEIVED -> ListOrderStatus.RECEIVED_FOR_EXECUTION;
                            case EXECUTING -> ListOrderStatus.EXECUTING;
                            case CANCELING -> ListOrderStatus.CANCELLING;
                            case ALL_DONE -> ListOrderStatus.ALL_DONE;
                            case REJECTED -> ListOrderStatus.REJECT;
                        })
                .number(NoRpts.FIELD, 1)
                .number(RptSeq.FIELD, 1)
                .text(ListStatusText.FIELD, FieldText.line(list.text()))
                .time(TransactTime.FIELD, list.timeNanos())
                .number(TotNoOrders.FIELD, list.size())
                .number(NoOrders.FIELD, 0);
        for (ClientMessage.ListStatus.Order order : list.orders()) {
            report.entry(
                    NoOrders.FIELD,
                    ORDER_TAGS,
                    order.clOrdId(),
                    Long.toString(order.cumQty()),
                    String.valueOf(OmsEncoder.ordStatus(order.status())),
                    Long.toString(order.leavesQty()),
                    Long.toString(order.canceledQty()),
                    order.avgPrice().toPlainString());
        }
        return report;
    }
}
