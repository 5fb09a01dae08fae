package dev.tstar.fix.codec.venue;

import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.OrderDetails;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Liquidity;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.dialect.MessagePattern;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.CxlRejReason;
import quickfix.field.ExecID;
import quickfix.field.ExecRefID;
import quickfix.field.ExecTransType;
import quickfix.field.ExecType;
import quickfix.field.LastLiquidityInd;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.LeavesQty;
import quickfix.field.MultiLegReportingType;
import quickfix.field.OrdRejReason;
import quickfix.field.OrdStatus;
import quickfix.field.OrdStatusReqID;
import quickfix.field.OrderID;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.Price;
import quickfix.field.Text;

/** Reads a venue's ExecutionReport, insisting only on what it takes to book a trade once. */
final class ReportReader {
    static final int MAX_ID_CHARS = 256;

    private final String venue;
    private final MessagePattern statusReply;
    private final MessagePattern unknownOrder;

    ReportReader(SessionConfig config) {
        venue = config.targetCompId();
        statusReply = config.venue().statusReply();
        unknownOrder = config.venue().unknownOrder();
    }

    VenueInput.Report read(Fields fields, ChildContracts contracts) throws FieldFault {
        Event event = event(fields);
        // A leg's report gives the leg's state and quantities, which say nothing of the spread's.
        boolean leg = fields.is(MultiLegReportingType.FIELD, "2");
        VenueInput.Leg traded = leg && isTrade(event) ? contracts.legOf(fields, side(fields), event) : null;
        CounterpartyContract contract = traded == null ? contracts.of(fields) : contracts.of(traded.instrument());
        if (leg) {
            event = isTrade(event) ? Event.LEG_TRADE : Event.OTHER;
        }
        UnaryOperator<BigDecimal> toOurUnits = contract == null ? price -> price : price -> ourPrice(contract, price);
        return new VenueInput.Report(
                venue,
                Objects.requireNonNullElse(idIfAny(fields, ClOrdID.FIELD), ""),
                idIfAny(fields, OrigClOrdID.FIELD),
                venueOrderId(fields),
                event,
                leg ? Standing.WORKING : standing(fields, event),
                traded != null
                        ? legTrade(fields, traded, toOurUnits)
                        : isTrade(event) ? trade(fields, event, toOurUnits) : null,
                leg ? null : orderQty(fields),
                leg ? null : cumQty(fields, event),
                leg ? null : priceIfSound(fields, AvgPx.FIELD, toOurUnits),
                idIfAny(fields, OrdStatusReqID.FIELD),
                FieldText.line(fields.firstOr(Text.FIELD, "")),
                leg
                        ? new OrderDetails(null, null, null, null, traded)
                        : new OrderDetails(
                                contract == null ? null : ChildContracts.mismatch(fields, contract),
                                side(fields),
                                priceIfSound(fields, Price.FIELD, toOurUnits),
                                fields.quantityIfSound(LeavesQty.FIELD)));
    }

    /** Where an OrderCancelReject says that the order stands. Its OrdStatus Rejected may be of the request. */
    Standing standingOfRejectedChange(Fields fields) {
        if (fields.is(CxlRejReason.FIELD, "1")) {
            return Standing.UNKNOWN;
        }
        Standing standing = standing(fields, Event.OTHER);
        return standing == Standing.REJECTED ? Standing.WORKING : standing;
    }

    private static BigDecimal ourPrice(CounterpartyContract contract, BigDecimal theirs) {
        BigDecimal ours = contract.ourPrice(theirs);
        return ours.scale() == theirs.scale()
                ? ours
                : new BigDecimal(ours.stripTrailingZeros().toPlainString());
    }

    private static @Nullable BigDecimal priceIfSound(Fields fields, int tag, UnaryOperator<BigDecimal> toOurUnits) {
        BigDecimal price = fields.decimalIfSound(tag);
        return price == null ? null : toOurUnits.apply(price);
    }

    private static @Nullable Side side(Fields fields) {
        return switch (fields.firstOr(quickfix.field.Side.FIELD, "")) {
            case "1", "3" -> Side.BUY;
            case "2", "4", "5", "6" -> Side.SELL;
            default -> null;
        };
    }

    /** A CumQty of 0 on a partly filled order is no CumQty. */
    private static @Nullable Long cumQty(Fields fields, Event event) {
        Long cumQty = fields.quantityIfSound(CumQty.FIELD);
        boolean partlyFilled = fields.is(OrdStatus.FIELD, "1") && event != Event.BUSTED && event != Event.CORRECTED;
        return partlyFilled && Objects.equals(cumQty, 0L) ? null : cumQty;
    }

    /** A restatement may cut LeavesQty and leave OrderQty as it was. */
    private static @Nullable Long orderQty(Fields fields) {
        Long orderQty = fields.quantityIfSound(OrderQty.FIELD);
        Long cumQty = fields.quantityIfSound(CumQty.FIELD);
        Long leavesQty = fields.quantityIfSound(LeavesQty.FIELD);
        if (!fields.is(ExecType.FIELD, "D") || cumQty == null || leavesQty == null || leavesQty == 0) {
            return orderQty;
        }
        return Math.min(cumQty + leavesQty, Objects.requireNonNullElse(orderQty, Long.MAX_VALUE));
    }

    /** Null if it cannot be read. That raises no alert, since the spread's own fill is the one that is booked. */
    private static VenueInput.@Nullable Trade legTrade(
            Fields fields, VenueInput.Leg leg, UnaryOperator<BigDecimal> toOurUnits) {
        try {
            return trade(fields, leg.event(), toOurUnits);
        } catch (FieldFault unreadable) {
            return null;
        }
    }

    private static boolean isTrade(Event event) {
        return event == Event.TRADE || event == Event.CORRECTED || event == Event.BUSTED;
    }

    private Event event(Fields fields) throws FieldFault {
        // FIX 4.2 says these in ExecTransType, and leaves ExecType as it was.
        return switch (fields.firstOr(ExecTransType.FIELD, "0")) {
            case "1" -> Event.BUSTED;
            case "2" -> Event.CORRECTED;
            case "3" -> Event.STATUS;
            default -> statusReply.matches(fields::first) ? Event.STATUS : eventByExecType(fields);
        };
    }

    private static Event eventByExecType(Fields fields) throws FieldFault {
        String type = fields.optional(ExecType.FIELD);
        Long lastQty = fields.quantityIfSound(LastQty.FIELD);
        boolean traded = lastQty != null && lastQty > 0;
        if (type == null) {
            type = traded ? "F" : fields.required(OrdStatus.FIELD);
        }
        return switch (type) {
            case "0" -> Event.ACCEPTED;
            case "F", "1", "2" -> lastQty != null && lastQty == 0 ? Event.OTHER : Event.TRADE;
            case "G" -> Event.CORRECTED;
            case "H" -> Event.BUSTED;
            case "5" -> Event.REPLACED;
            case "D" -> Event.RESTATED;
            case "3", "4", "C" -> Event.ENDED;
            case "8" ->
                fields.is(OrdRejReason.FIELD, "5")
                        ? Event.STATUS
                        : fields.is(OrdRejReason.FIELD, "2") ? Event.REJECTED_AS_CLOSED : Event.REJECTED;
            case "I" -> Event.STATUS;
            case "6", "7", "9", "A", "B", "E" -> Event.OTHER;
            default -> {
                if (traded) {
                    throw new FieldFault(
                            ExecType.FIELD, FieldText.quote(type) + " is unknown, and comes with a LastQty(32)");
                }
                yield Event.OTHER;
            }
        };
    }

    private Standing standing(Fields fields, Event event) {
        if (unknownOrder.matches(fields::first)) {
            return Standing.UNKNOWN;
        }
        String execType = fields.firstOr(ExecType.FIELD, "");
        boolean ended = event == Event.ENDED || event == Event.REJECTED || event == Event.REJECTED_AS_CLOSED;
        // The two fields share their codes for the states that end an order.
        String status = fields.firstOr(OrdStatus.FIELD, execType);
        return switch (status) {
            case "2" -> Standing.FILLED;
            case "4" -> Standing.CANCELED;
            case "3" -> Standing.DONE_FOR_DAY;
            case "C" -> Standing.EXPIRED;
            case "8" -> event == Event.STATUS && isUnknown(fields) ? Standing.UNKNOWN : Standing.REJECTED;
            // A reject with one of these is of something else, such as a duplicate, and the order is unharmed.
            case "0", "1", "5", "6", "E" -> event == Event.ENDED ? endedBy(execType) : Standing.WORKING;
            default -> ended ? endedBy(execType) : Standing.WORKING;
        };
    }

    private static Standing endedBy(String execType) {
        return switch (execType) {
            case "4" -> Standing.CANCELED;
            case "8" -> Standing.REJECTED;
            case "3" -> Standing.DONE_FOR_DAY;
            default -> Standing.EXPIRED;
        };
    }

    private static boolean isUnknown(Fields fields) {
        return fields.is(OrdRejReason.FIELD, "5") || venueOrderId(fields) == null;
    }

    private static @Nullable String venueOrderId(Fields fields) {
        String id = fields.first(OrderID.FIELD);
        return id == null || id.equalsIgnoreCase("NONE") || id.length() > MAX_ID_CHARS ? null : id;
    }

    private static VenueInput.Trade trade(Fields fields, Event event, UnaryOperator<BigDecimal> toOurUnits)
            throws FieldFault {
        String execId = idIfAny(fields, ExecID.FIELD);
        if (execId == null) {
            throw new FieldFault(ExecID.FIELD, "is missing");
        }
        Liquidity liquidity = switch (fields.firstOr(LastLiquidityInd.FIELD, "")) {
            case "1" -> Liquidity.ADDED;
            case "2" -> Liquidity.REMOVED;
            default -> Liquidity.UNKNOWN;
        };
        String execRefId = idIfAny(fields, ExecRefID.FIELD);
        if (event == Event.BUSTED) {
            return new VenueInput.Trade(
                    execId,
                    execRefId,
                    Objects.requireNonNullElse(fields.quantityIfSound(LastQty.FIELD), 0L),
                    Objects.requireNonNullElse(priceIfSound(fields, LastPx.FIELD, toOurUnits), BigDecimal.ZERO),
                    liquidity);
        }
        return new VenueInput.Trade(
                execId,
                execRefId,
                fields.quantity(LastQty.FIELD, 0),
                toOurUnits.apply(fields.decimal(LastPx.FIELD)),
                liquidity);
    }

    static @Nullable String idIfAny(Fields fields, int tag) throws FieldFault {
        String id = fields.optional(tag);
        if (id != null && id.length() > MAX_ID_CHARS) {
            throw FieldFault.mustBe(tag, "at most " + MAX_ID_CHARS + " characters", id);
        }
        return id;
    }
}
