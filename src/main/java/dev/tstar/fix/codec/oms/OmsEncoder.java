package dev.tstar.fix.codec.oms;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.Echo;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.order.Terms;
import dev.tstar.fix.codec.ContractFields;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.spec.Analytic;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quickfix.Group;
import quickfix.Message;
import quickfix.field.Account;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CopyMsgIndicator;
import quickfix.field.CumQty;
import quickfix.field.CxlRejReason;
import quickfix.field.CxlRejResponseTo;
import quickfix.field.EffectiveTime;
import quickfix.field.ExecID;
import quickfix.field.ExecRefID;
import quickfix.field.ExecRestatementReason;
import quickfix.field.ExecType;
import quickfix.field.ExpireTime;
import quickfix.field.LastLiquidityInd;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.LastRptRequested;
import quickfix.field.LeavesQty;
import quickfix.field.ListID;
import quickfix.field.MassCancelRejectReason;
import quickfix.field.MassCancelRequestType;
import quickfix.field.MassCancelResponse;
import quickfix.field.MassStatusReqID;
import quickfix.field.MsgType;
import quickfix.field.MultiLegReportingType;
import quickfix.field.NoPartyIDs;
import quickfix.field.OnBehalfOfCompID;
import quickfix.field.OrdRejReason;
import quickfix.field.OrdStatus;
import quickfix.field.OrdStatusReqID;
import quickfix.field.OrdType;
import quickfix.field.OrderID;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.PartyID;
import quickfix.field.PartyIDSource;
import quickfix.field.PartyRole;
import quickfix.field.Price;
import quickfix.field.TargetStrategy;
import quickfix.field.Text;
import quickfix.field.TimeInForce;
import quickfix.field.TotNumReports;
import quickfix.field.TotalAffectedOrders;
import quickfix.field.TransactTime;

/**
 * Encodes the engine's reports to an OMS or a drop copy, in FIX 4.4. {@link ReportTranslator} makes other versions of them.
 *
 * @param analytics whether reports carry tags 7101 to 7104
 */
public record OmsEncoder(boolean analytics) {
    private static final String NO_ORDER_ID = "NONE";
    private static final int[] PARTY_TAGS = {PartyID.FIELD, PartyIDSource.FIELD, PartyRole.FIELD};

    public Message encode(ClientMessage message) {
        return write(message).build();
    }

    /** The same report for a drop-copy session. */
    public Message dropCopy(ClientMessage message) {
        if (message instanceof ClientMessage.ListStatus) {
            // A ListStatus has no Parties group, so the header names the client.
            return write(message)
                    .anywhere(OnBehalfOfCompID.FIELD, message.client())
                    .build();
        }
        Message copy = message instanceof ClientMessage.Execution execution
                ? execution(
                                execution,
                                ContractFields.stockParts(execution.order().name()))
                        .build()
                : encode(message);
        markAsCopy(copy, message.client());
        return copy;
    }

    /** Sets CopyMsgIndicator(797), and names the report's client in the Parties group. */
    static void markAsCopy(Message report, String client) {
        Group party = new Group(NoPartyIDs.FIELD, PartyID.FIELD, PARTY_TAGS);
        party.setString(PartyID.FIELD, FieldText.safe(client));
        party.setChar(PartyIDSource.FIELD, PartyIDSource.PROPRIETARY_CUSTOM_CODE);
        party.setInt(PartyRole.FIELD, PartyRole.CLIENT_ID);
        report.addGroupRef(party);
        report.setBoolean(CopyMsgIndicator.FIELD, true);
    }

    private MessageBuilder write(ClientMessage message) {
        if (message instanceof ClientMessage.Execution execution) {
            return execution(execution, execution.order().name());
        } else if (message instanceof ClientMessage.LegFill leg) {
            return write(leg.report());
        } else if (message instanceof ClientMessage.Rejection rejection) {
            return rejection(rejection);
        } else if (message instanceof ClientMessage.CancelRejection rejection) {
            return cancelRejection(rejection);
        } else if (message instanceof ClientMessage.ListStatus list) {
            return ListStatusWriter.write(list);
        }
        return massCancelReport((ClientMessage.MassCancelReport) message);
    }

    private MessageBuilder execution(ClientMessage.Execution execution, ContractName name) {
        MessageBuilder report = new MessageBuilder(MsgType.EXECUTION_REPORT)
                .text(
                        OrderID.FIELD,
                        Objects.requireNonNullElse(
                                execution.spreadId(), execution.order().parentId()))
                .text(ClOrdID.FIELD, execution.clOrdId())
                .text(OrigClOrdID.FIELD, execution.origClOrdId())
                .text(ListID.FIELD, execution.listId())
                .text(ExecID.FIELD, execution.execId())
                .character(ExecType.FIELD, execType(execution.execType()))
                .character(OrdStatus.FIELD, ordStatus(execution.status()))
                .number(CumQty.FIELD, execution.cumQty())
                .number(LeavesQty.FIELD, execution.leavesQty())
                .decimal(AvgPx.FIELD, execution.avgPrice())
                .time(TransactTime.FIELD, execution.timeNanos())
                .text(Text.FIELD, FieldText.line(execution.text()));
        ContractFields.write(report, name, execution.order().contract().symbol());
        addOrder(report, execution.order(), execution.terms());
        if (execution.spreadId() != null) {
            report.character(MultiLegReportingType.FIELD, MultiLegReportingType.INDIVIDUAL_LEG_OF_A_MULTI_LEG_SECURITY);
        }
        addTrade(report, execution.trade());
        addReply(report, execution.reply());
        if (execution.execType() == ClientMessage.ExecType.RESTATED) {
            report.number(ExecRestatementReason.FIELD, ExecRestatementReason.BROKER_OPTION);
        } else if (execution.execType() == ClientMessage.ExecType.REJECTED) {
            // Either a leg's basket was denied, or this rejects a second order that reuses the ClOrdID.
            boolean denied = execution.status() == OrderStatus.REJECTED;
            report.number(
                    OrdRejReason.FIELD, denied ? OrdRejReason.BROKER_EXCHANGE_OPTION : OrdRejReason.DUPLICATE_ORDER);
        }
        if (analytics) {
            addAnalytics(report, execution);
        }
        return report;
    }

    private static void addOrder(MessageBuilder report, Fact.ParentAccepted order, Terms terms) {
        Long limitTicks = terms.limitTicks();
        report.text(Account.FIELD, order.account())
                .side(order.side())
                .number(OrderQty.FIELD, terms.qty())
                .character(OrdType.FIELD, limitTicks == null ? OrdType.MARKET : OrdType.LIMIT)
                .decimal(
                        Price.FIELD,
                        limitTicks == null ? null : order.contract().tickSize().price(limitTicks))
                .character(TimeInForce.FIELD, TimeInForce.DAY)
                .text(TargetStrategy.FIELD, terms.params().algo().code())
                .time(EffectiveTime.FIELD, terms.startNanos())
                .time(ExpireTime.FIELD, terms.endNanos());
        if (order.multileg()) {
            report.character(MultiLegReportingType.FIELD, MultiLegReportingType.MULTI_LEG_SECURITY);
        }
    }

    private static void addTrade(MessageBuilder report, ClientMessage.@Nullable Trade trade) {
        if (trade != null) {
            report.number(LastQty.FIELD, trade.qty())
                    .decimal(LastPx.FIELD, trade.price())
                    .text(ExecRefID.FIELD, trade.execRefId());
            if (trade.liquidity() != Liquidity.UNKNOWN) {
                report.number(
                        LastLiquidityInd.FIELD,
                        trade.liquidity() == Liquidity.ADDED
                                ? LastLiquidityInd.ADDED_LIQUIDITY
                                : LastLiquidityInd.REMOVED_LIQUIDITY);
            }
        }
    }

    private static void addReply(MessageBuilder report, ClientMessage.@Nullable Reply reply) {
        if (reply != null) {
            report.text(reply.mass() ? MassStatusReqID.FIELD : OrdStatusReqID.FIELD, reply.requestId());
            if (reply.mass()) {
                report.number(TotNumReports.FIELD, reply.totalReports()).flag(LastRptRequested.FIELD, reply.last());
            }
        }
    }

    private static void addAnalytics(MessageBuilder report, ClientMessage.Execution execution) {
        Arrival arrival = execution.arrival();
        if (arrival != null) {
            TickSize tickSize = execution.order().contract().tickSize();
            report.decimal(Analytic.ARRIVAL_PRICE.tag(), tickSize.fractionalPrice(arrival.priceTicks()))
                    .decimal(Analytic.SWEEP_PRICE.tag(), tickSize.fractionalPrice(arrival.sweepTicks()));
        }
        report.decimal(Analytic.HORIZON_SECONDS.tag(), rounded(execution.horizonSeconds(), 3))
                .decimal(Analytic.SLIPPAGE_TICKS.tag(), rounded(execution.slippageTicks(), 6));
    }

    private static @Nullable BigDecimal rounded(@Nullable Double value, int decimals) {
        return value == null || !Double.isFinite(value)
                ? null
                : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    }

    private static MessageBuilder rejection(ClientMessage.Rejection rejection) {
        Echo echo = rejection.echo();
        MessageBuilder report = new MessageBuilder(MsgType.EXECUTION_REPORT)
                .text(OrderID.FIELD, NO_ORDER_ID)
                .text(ClOrdID.FIELD, rejection.clOrdId())
                .text(ExecID.FIELD, rejection.execId())
                .character(ExecType.FIELD, rejection.reply() == null ? ExecType.REJECTED : ExecType.ORDER_STATUS)
                .character(OrdStatus.FIELD, OrdStatus.REJECTED)
                .number(
                        OrdRejReason.FIELD,
                        RejectReasons.ofOrder(rejection.denial().code()))
                .text(ListID.FIELD, echo.listId())
                .text(Account.FIELD, echo.account())
                .character(OrderReader.SIDE, echo.side())
                .decimal(OrderQty.FIELD, echo.qty())
                .number(CumQty.FIELD, 0)
                .number(LeavesQty.FIELD, 0)
                .number(AvgPx.FIELD, 0)
                .time(TransactTime.FIELD, rejection.timeNanos())
                .text(Text.FIELD, FieldText.line(rejection.denial().describe()));
        ContractFields.write(report, ContractFields.stockParts(echo.name()), ContractName.NO_SYMBOL);
        addReply(report, rejection.reply());
        return report;
    }

    private static MessageBuilder cancelRejection(ClientMessage.CancelRejection rejection) {
        return new MessageBuilder(MsgType.ORDER_CANCEL_REJECT)
                .text(OrderID.FIELD, Objects.requireNonNullElse(rejection.parentId(), NO_ORDER_ID))
                .text(ClOrdID.FIELD, rejection.clOrdId())
                .text(OrigClOrdID.FIELD, rejection.origClOrdId())
                .character(OrdStatus.FIELD, ordStatus(rejection.status()))
                .character(
                        CxlRejResponseTo.FIELD,
                        rejection.ofAmendment()
                                ? CxlRejResponseTo.ORDER_CANCEL_REPLACE_REQUEST
                                : CxlRejResponseTo.ORDER_CANCEL_REQUEST)
                .number(
                        CxlRejReason.FIELD,
                        RejectReasons.ofChange(rejection.denial().code()))
                .time(TransactTime.FIELD, rejection.timeNanos())
                .text(Text.FIELD, FieldText.line(rejection.denial().describe()));
    }

    private static MessageBuilder massCancelReport(ClientMessage.MassCancelReport result) {
        ClientInput.MassCancel request = result.request();
        MessageBuilder report = new MessageBuilder(MsgType.ORDER_MASS_CANCEL_REPORT)
                .text(OrderID.FIELD, result.reportId())
                .text(ClOrdID.FIELD, request.clOrdId())
                .character(MassCancelRequestType.FIELD, request.requestType())
                .side(request.side())
                .time(TransactTime.FIELD, result.timeNanos());
        if (request.name() != null) {
            ContractFields.write(report, request.name(), ContractName.NO_SYMBOL);
        }
        Denial denial = result.denial();
        if (denial == null) {
            return report.character(MassCancelResponse.FIELD, request.requestType())
                    .number(TotalAffectedOrders.FIELD, result.affectedOrders());
        }
        return report.character(MassCancelResponse.FIELD, '0')
                .character(MassCancelRejectReason.FIELD, RejectReasons.ofMassCancel(denial.code()))
                .text(Text.FIELD, FieldText.line(denial.describe()));
    }

    private static char execType(ClientMessage.ExecType type) {
        return switch (type) {
            case PENDING_NEW -> ExecType.PENDING_NEW;
            case NEW -> ExecType.NEW;
            case TRADE -> ExecType.TRADE;
            case TRADE_CORRECT -> ExecType.TRADE_CORRECT;
            case TRADE_CANCEL -> ExecType.TRADE_CANCEL;
            case PENDING_CANCEL -> ExecType.PENDING_CANCEL;
            case PENDING_REPLACE -> ExecType.PENDING_REPLACE;
            case REPLACED -> ExecType.REPLACED;
            case RESTATED -> ExecType.RESTATED;
            case CANCELED -> ExecType.CANCELED;
            case EXPIRED -> ExecType.EXPIRED;
            case DONE_FOR_DAY -> ExecType.DONE_FOR_DAY;
            case REJECTED -> ExecType.REJECTED;
            case STATUS -> ExecType.ORDER_STATUS;
        };
    }

    /** The value of OrdStatus(39). */
    public static char ordStatus(OrderStatus status) {
        return switch (status) {
            case PENDING_NEW -> OrdStatus.PENDING_NEW;
            case NEW -> OrdStatus.NEW;
            case PARTIALLY_FILLED -> OrdStatus.PARTIALLY_FILLED;
            case FILLED -> OrdStatus.FILLED;
            case DONE_FOR_DAY -> OrdStatus.DONE_FOR_DAY;
            case CANCELED -> OrdStatus.CANCELED;
            case EXPIRED -> OrdStatus.EXPIRED;
            case REJECTED -> OrdStatus.REJECTED;
            case PENDING_CANCEL -> OrdStatus.PENDING_CANCEL;
            case PENDING_REPLACE -> OrdStatus.PENDING_REPLACE;
        };
    }
}
