package dev.tstar.research.sim.gateway;

import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.TickSize;
import dev.tstar.fix.codec.ContractFields;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.research.sim.protocol.OrderState;
import dev.tstar.research.sim.protocol.Refusal;
import dev.tstar.research.sim.protocol.Report;
import dev.tstar.research.sim.protocol.Request;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.CxlRejReason;
import quickfix.field.CxlRejResponseTo;
import quickfix.field.ExecID;
import quickfix.field.ExecRefID;
import quickfix.field.ExecType;
import quickfix.field.LastLiquidityInd;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.LeavesQty;
import quickfix.field.MsgType;
import quickfix.field.OrdRejReason;
import quickfix.field.OrdStatus;
import quickfix.field.OrdStatusReqID;
import quickfix.field.OrdType;
import quickfix.field.OrderID;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.Price;
import quickfix.field.Text;
import quickfix.field.TimeInForce;
import quickfix.field.TransactTime;

/** Writes the exchange's reports in stock FIX 4.4. Each session translates them into its own version. */
final class ExecutionReportWriter {
    private static final String NO_ORDER = "NONE";
    private static final String STATUS_EXEC_ID = "0";

    private final SessionContracts contracts;
    private final SimIds ids;
    private final LongSupplier nowNanos;

    ExecutionReportWriter(SessionContracts contracts, SimIds ids, LongSupplier nowNanos) {
        this.contracts = contracts;
        this.ids = ids;
        this.nowNanos = nowNanos;
    }

    /** Any report but a status reply. */
    Message write(Report report) {
        if (report instanceof Report.Accepted accepted) {
            return about(accepted.order(), ExecType.NEW).build();
        } else if (report instanceof Report.Filled filled) {
            Execution execution = filled.execution();
            return trade(about(filled.order(), ExecType.TRADE), execution)
                    .text(ExecID.FIELD, ids.execId(execution))
                    .time(TransactTime.FIELD, execution.timeNanos())
                    .build();
        } else if (report instanceof Report.Busted busted) {
            return trade(about(busted.order(), ExecType.TRADE_CANCEL), busted.execution())
                    .text(ExecRefID.FIELD, ids.execId(busted.execution()))
                    .build();
        } else if (report instanceof Report.Canceled canceled) {
            return about(canceled.order(), ExecType.CANCELED)
                    .text(OrigClOrdID.FIELD, canceled.origClOrdId())
                    .build();
        } else if (report instanceof Report.Replaced replaced) {
            return about(replaced.order(), ExecType.REPLACED)
                    .text(OrigClOrdID.FIELD, replaced.origClOrdId())
                    .build();
        } else if (report instanceof Report.Rejected rejected) {
            return rejection(rejected);
        }
        return changeRejection((Report.ChangeRejected) report);
    }

    Message status(@Nullable OrderState order, Fields request) {
        MessageBuilder reply = order == null
                ? echo(request, ExecType.ORDER_STATUS)
                        .number(OrdRejReason.FIELD, OrdRejReason.UNKNOWN_ORDER)
                        .text(Text.FIELD, Refusal.UNKNOWN_ORDER.text())
                : about(order, ExecType.ORDER_STATUS);
        return reply.text(ExecID.FIELD, STATUS_EXEC_ID)
                .text(OrdStatusReqID.FIELD, request.first(OrdStatusReqID.FIELD))
                .build();
    }

    /** For an order that never reached the exchange. */
    Message rejection(Fields request, int reason, String text) {
        return echo(request, ExecType.REJECTED)
                .number(OrdRejReason.FIELD, reason)
                .text(Text.FIELD, text)
                .build();
    }

    /** For a replace that never reached the exchange. */
    Message replaceRejection(Fields request, @Nullable OrderState order, String text) {
        return cancelReject(order, CxlRejResponseTo.ORDER_CANCEL_REPLACE_REQUEST, CxlRejReason.OTHER, text)
                .text(ClOrdID.FIELD, request.first(ClOrdID.FIELD))
                .text(OrigClOrdID.FIELD, request.first(OrigClOrdID.FIELD))
                .build();
    }

    /** As FIX's state matrices have it, the refusal of a duplicate gives the state of the first order. */
    private Message rejection(Report.Rejected rejected) {
        Request.New request = rejected.request();
        OrderState namesake = rejected.namesake();
        MessageBuilder reply = namesake != null
                ? about(namesake, ExecType.REJECTED)
                : contracts
                        .get(request.symbol())
                        .writeTo(noOrder(ExecType.REJECTED))
                        .side(request.side())
                        .number(OrderQty.FIELD, request.qty());
        int reason = switch (rejected.refusal()) {
            case UNKNOWN_SYMBOL -> OrdRejReason.UNKNOWN_SYMBOL;
            case DUPLICATE_ID -> OrdRejReason.DUPLICATE_ORDER;
            case BAD_QUANTITY -> OrdRejReason.INCORRECT_QUANTITY;
            case HALTED -> OrdRejReason.EXCHANGE_CLOSED;
            default -> OrdRejReason.OTHER;
        };
        return reply.text(ClOrdID.FIELD, request.clOrdId())
                .number(OrdRejReason.FIELD, reason)
                .text(Text.FIELD, rejected.refusal().text())
                .build();
    }

    private Message changeRejection(Report.ChangeRejected rejected) {
        char responseTo = rejected.request() instanceof Request.Cancel
                ? CxlRejResponseTo.ORDER_CANCEL_REQUEST
                : CxlRejResponseTo.ORDER_CANCEL_REPLACE_REQUEST;
        int reason = switch (rejected.refusal()) {
            case TOO_LATE -> CxlRejReason.TOO_LATE_TO_CANCEL;
            case UNKNOWN_ORDER -> CxlRejReason.UNKNOWN_ORDER;
            case DUPLICATE_ID -> CxlRejReason.DUPLICATE_CLORDID_RECEIVED;
            default -> CxlRejReason.OTHER;
        };
        return cancelReject(
                        rejected.order(), responseTo, reason, rejected.refusal().text())
                .text(ClOrdID.FIELD, rejected.request().clOrdId())
                .text(OrigClOrdID.FIELD, rejected.request().origClOrdId())
                .build();
    }

    private MessageBuilder cancelReject(@Nullable OrderState order, char responseTo, int reason, String text) {
        return new MessageBuilder(MsgType.ORDER_CANCEL_REJECT)
                .text(OrderID.FIELD, order == null ? NO_ORDER : ids.orderId(order))
                .character(OrdStatus.FIELD, order == null ? OrdStatus.REJECTED : ordStatus(order))
                .character(CxlRejResponseTo.FIELD, responseTo)
                .number(CxlRejReason.FIELD, reason)
                .text(Text.FIELD, text);
    }

    private MessageBuilder about(OrderState order, char execType) {
        TickSize tickSize = tickSize(order.symbol());
        return contracts
                .get(order.symbol())
                .writeTo(report(execType))
                .text(OrderID.FIELD, ids.orderId(order))
                .text(ClOrdID.FIELD, order.clOrdId())
                .character(OrdStatus.FIELD, ordStatus(order))
                .side(order.side())
                .number(OrderQty.FIELD, order.qty())
                .character(OrdType.FIELD, OrdType.LIMIT)
                .decimal(Price.FIELD, tickSize.price(order.priceTicks()))
                .character(TimeInForce.FIELD, order.immediate() ? TimeInForce.IMMEDIATE_OR_CANCEL : TimeInForce.DAY)
                .number(CumQty.FIELD, order.cumQty())
                .number(LeavesQty.FIELD, order.leavesQty())
                .decimal(AvgPx.FIELD, tickSize.fractionalPrice(order.averageTicks()));
    }

    private MessageBuilder trade(MessageBuilder report, Execution execution) {
        return report.number(LastQty.FIELD, execution.qty())
                .decimal(LastPx.FIELD, tickSize(execution.symbol()).price(execution.priceTicks()))
                .number(
                        LastLiquidityInd.FIELD,
                        execution.passive() ? LastLiquidityInd.ADDED_LIQUIDITY : LastLiquidityInd.REMOVED_LIQUIDITY);
    }

    private MessageBuilder echo(Fields request, char execType) {
        MessageBuilder reply = ContractFields.write(
                noOrder(execType), ContractFields.stockParts(ContractFields.sound(request)), ContractName.NO_SYMBOL);
        for (int tag : new int[] {ClOrdID.FIELD, quickfix.field.Side.FIELD}) {
            reply.text(tag, request.first(tag));
        }
        return reply;
    }

    private MessageBuilder noOrder(char execType) {
        return report(execType)
                .text(OrderID.FIELD, NO_ORDER)
                .character(OrdStatus.FIELD, OrdStatus.REJECTED)
                .number(CumQty.FIELD, 0)
                .number(LeavesQty.FIELD, 0)
                .number(AvgPx.FIELD, 0);
    }

    private MessageBuilder report(char execType) {
        return new MessageBuilder(MsgType.EXECUTION_REPORT)
                .text(ExecID.FIELD, ids.nextExecId())
                .character(ExecType.FIELD, execType)
                .time(TransactTime.FIELD, nowNanos.getAsLong());
    }

    private static char ordStatus(OrderState order) {
        if (order.leavesQty() == 0) {
            return order.isCanceled() ? OrdStatus.CANCELED : OrdStatus.FILLED;
        }
        return order.cumQty() > 0 ? OrdStatus.PARTIALLY_FILLED : OrdStatus.NEW;
    }

    private TickSize tickSize(String symbol) {
        return contracts.get(symbol).tickSize();
    }
}
