package dev.tstar.cli.send;

import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.fix.codec.ContractFields;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.codec.oms.OmsEncoder;
import dev.tstar.fix.spec.Analytic;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quickfix.field.Account;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.ExecID;
import quickfix.field.ExecType;
import quickfix.field.LastRptRequested;
import quickfix.field.ListID;
import quickfix.field.ListStatusText;
import quickfix.field.ListStatusType;
import quickfix.field.MassCancelResponse;
import quickfix.field.MassStatusReqID;
import quickfix.field.MsgType;
import quickfix.field.MultiLegReportingType;
import quickfix.field.NoOrders;
import quickfix.field.OrdStatus;
import quickfix.field.OrdStatusReqID;
import quickfix.field.OrderID;
import quickfix.field.OrderQty;
import quickfix.field.Price;
import quickfix.field.Symbol;
import quickfix.field.Text;

/** Something that the server told us: an ExecutionReport, a mass cancel report, or a reject of any kind. */
public final class ReceivedReport {
    private final Fields fields;

    ReceivedReport(Fields fields) {
        this.fields = fields;
    }

    /** Whether it tells the state of an order that the server holds. */
    boolean isOfOrder() {
        return fields.is(MsgType.FIELD, MsgType.EXECUTION_REPORT)
                && !fields.is(OrderID.FIELD, "NONE")
                && execType() != ExecType.REJECTED;
    }

    /** Whether it rejects a leg that was pending, because its basket is denied. */
    boolean endsPendingLeg() {
        return execType() == ExecType.REJECTED && status() == OrderStatus.REJECTED;
    }

    boolean isOfList() {
        return fields.is(MsgType.FIELD, MsgType.LIST_STATUS);
    }

    /** The orders of a ListStatus; none for any other report. */
    List<String> legClOrdIds() {
        return fields.split(NoOrders.FIELD).stream()
                .map(leg -> leg.firstOr(ClOrdID.FIELD, ""))
                .filter(id -> !id.isEmpty())
                .toList();
    }

    /** Whether it turns a request down. */
    boolean isRefusal() {
        if (isOfList()) {
            return !text().isEmpty();
        }
        boolean massCancelDone =
                fields.is(MsgType.FIELD, MsgType.ORDER_MASS_CANCEL_REPORT) && !fields.is(MassCancelResponse.FIELD, "0");
        boolean noOrdersToList = fields.first(MassStatusReqID.FIELD) != null;
        return !isOfOrder() && !massCancelDone && !noOrdersToList;
    }

    /** Whether it is the last word on whether the request with that id was taken. */
    boolean answers(String requestId) {
        // Requests go one at a time, so a reject that names none is of the present one.
        if (fields.is(MsgType.FIELD, MsgType.REJECT) || fields.is(MsgType.FIELD, MsgType.BUSINESS_MESSAGE_REJECT)) {
            return true;
        }
        if (isOfList()) {
            return clOrdId().equals(requestId) && quantity(ListStatusType.FIELD) != ListStatusType.ALL_DONE;
        }
        if (fields.is(MassStatusReqID.FIELD, requestId)) {
            return fields.is(LastRptRequested.FIELD, "Y");
        }
        boolean pending = execType() == ExecType.PENDING_REPLACE;
        return fields.is(OrdStatusReqID.FIELD, requestId) || (clOrdId().equals(requestId) && !pending);
    }

    /** Whether it tells of a trade in one leg of a spread, and so not where the order itself stands. */
    boolean isOfLeg() {
        return fields.is(
                MultiLegReportingType.FIELD,
                String.valueOf(MultiLegReportingType.INDIVIDUAL_LEG_OF_A_MULTI_LEG_SECURITY));
    }

    boolean isStatusReply() {
        return execType() == ExecType.ORDER_STATUS;
    }

    boolean isListed() {
        return fields.first(MassStatusReqID.FIELD) != null;
    }

    char execType() {
        return fields.firstOr(ExecType.FIELD, " ").charAt(0);
    }

    public boolean isFinished() {
        return switch (status()) {
            case PENDING_NEW, NEW, PARTIALLY_FILLED, PENDING_CANCEL, PENDING_REPLACE -> false;
            case FILLED, DONE_FOR_DAY, CANCELED, EXPIRED, REJECTED -> true;
        };
    }

    public OrderStatus status() {
        return Arrays.stream(OrderStatus.values())
                .filter(status -> fields.is(OrdStatus.FIELD, String.valueOf(OmsEncoder.ordStatus(status))))
                .findFirst()
                .orElse(OrderStatus.REJECTED);
    }

    public String orderId() {
        return fields.firstOr(OrderID.FIELD, "");
    }

    /** For a ListStatus, its ListID. */
    public String clOrdId() {
        return fields.firstOr(isOfList() ? ListID.FIELD : ClOrdID.FIELD, "");
    }

    /** The id by which we asked for it, or else its own. */
    String name() {
        return fields.firstOr(OrdStatusReqID.FIELD, clOrdId());
    }

    String execId() {
        return fields.firstOr(ExecID.FIELD, "");
    }

    String symbol() {
        return fields.firstOr(Symbol.FIELD, "");
    }

    ContractName contract() {
        return ContractFields.sound(fields);
    }

    Side side() {
        return fields.is(quickfix.field.Side.FIELD, "2") ? Side.SELL : Side.BUY;
    }

    @Nullable
    String account() {
        return fields.first(Account.FIELD);
    }

    public long orderQty() {
        return quantity(OrderQty.FIELD);
    }

    public long filledQty() {
        return quantity(CumQty.FIELD);
    }

    long quantity(int tag) {
        return Objects.requireNonNullElse(fields.quantityIfSound(tag), 0L);
    }

    @Nullable
    BigDecimal decimal(int tag) {
        return fields.decimalIfSound(tag);
    }

    @Nullable
    BigDecimal limitPrice() {
        return decimal(Price.FIELD);
    }

    public @Nullable BigDecimal avgPrice() {
        return filledQty() == 0 ? null : decimal(AvgPx.FIELD);
    }

    public @Nullable BigDecimal analytic(Analytic analytic) {
        return decimal(analytic.tag());
    }

    public String text() {
        return fields.firstOr(isOfList() ? ListStatusText.FIELD : Text.FIELD, "");
    }

    /** The order as JSON has it. */
    public Map<String, @Nullable Object> summary() {
        Map<String, @Nullable Object> summary = new LinkedHashMap<>();
        summary.put("clOrdId", clOrdId());
        summary.put("orderId", orderId());
        summary.put("symbol", symbol());
        summary.put("side", side().name().toLowerCase(Locale.ROOT));
        summary.put("status", status().name().toLowerCase(Locale.ROOT));
        summary.put("orderQty", orderQty());
        summary.put("limitPrice", limitPrice());
        summary.put("filledQty", filledQty());
        summary.put("avgPrice", avgPrice());
        summary.put("arrivalPrice", analytic(Analytic.ARRIVAL_PRICE));
        summary.put("sweepPrice", analytic(Analytic.SWEEP_PRICE));
        summary.put("horizonSeconds", analytic(Analytic.HORIZON_SECONDS));
        summary.put("slippageTicks", analytic(Analytic.SLIPPAGE_TICKS));
        summary.put("text", text());
        return summary;
    }
}
