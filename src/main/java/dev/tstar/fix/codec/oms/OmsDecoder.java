package dev.tstar.fix.codec.oms;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.order.Denial;
import dev.tstar.core.params.BadParameterException;
import dev.tstar.fix.codec.ContractFields;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.codec.Timestamps;
import java.time.Duration;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.UnsupportedMessageType;
import quickfix.field.ClOrdID;
import quickfix.field.ContingencyType;
import quickfix.field.LegRatioQty;
import quickfix.field.ListExecInstType;
import quickfix.field.ListID;
import quickfix.field.MassCancelRequestType;
import quickfix.field.MassStatusReqID;
import quickfix.field.MassStatusReqType;
import quickfix.field.MsgType;
import quickfix.field.OrdStatusReqID;
import quickfix.field.OrdType;
import quickfix.field.OrderID;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.OrigSendingTime;
import quickfix.field.PossDupFlag;
import quickfix.field.PossResend;
import quickfix.field.SendingTime;
import quickfix.field.TimeInForce;
import quickfix.field.TransactTime;

/** Decodes an OMS's requests into engine inputs. A request with a usable id always reaches the engine, as a bad order if it is invalid, so that it gets a proper rejection. For any other, this throws an exception that QuickFIX/J answers with a Reject or a BusinessMessageReject. */
public final class OmsDecoder {
    /** The longest ClOrdID, Symbol or Account that an order may have. */
    public static final int MAX_ID_CHARS = 64;

    /** An id longer than this is not even repeated in a rejection. */
    public static final int MAX_ECHOED_ID_CHARS = 512;

    public static final int MAX_GROUP_ENTRIES = 64;

    private OmsDecoder() {}

    /** A resent order that was first sent more than {@code maxResendAge} ago is decoded as stale. */
    public static ClientInput decode(String compId, Message message, Duration maxResendAge)
            throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
        Fields fields = Fields.of(message);
        Requester requester = requester(compId, fields);
        String client = requester.client();
        return switch (fields.firstOr(MsgType.FIELD, "")) {
            case "D" -> newOrder(requester, fields, false, maxResendAge);
            case "AB" -> newOrder(requester, fields, true, maxResendAge);
            case "E" -> ListReader.read(requester, fields, maxResendAge);
            case "K" -> new ClientInput.ListCancel(client, id(fields, ListID.FIELD));
            case "M" -> new ClientInput.ListStatus(client, id(fields, ListID.FIELD));
            case "G" -> amend(client, fields, false);
            case "AC" -> amend(client, fields, true);
            case "F" ->
                new ClientInput.Cancel(
                        client,
                        id(fields, ClOrdID.FIELD),
                        id(fields, OrigClOrdID.FIELD),
                        ContractFields.sound(fields),
                        mayBeRepeat(fields));
            case "H" ->
                new ClientInput.Status(
                        client,
                        idIfAny(fields, ClOrdID.FIELD),
                        idIfAny(fields, OrderID.FIELD),
                        OrderReader.echo(fields),
                        idIfAny(fields, OrdStatusReqID.FIELD));
            case "AF" -> massStatus(client, fields);
            case "q" -> massCancel(client, fields);
            default -> throw new UnsupportedMessageType();
        };
    }

    public static Requester requester(String compId, Fields fields) throws IncorrectTagValue {
        try {
            return Requester.read(compId, fields);
        } catch (FieldFault fault) {
            throw incorrect(fault);
        }
    }

    static ClientInput.Order newOrder(Requester requester, Fields fields, boolean multileg, Duration maxResendAge)
            throws FieldNotFound, IncorrectTagValue {
        String client = requester.client();
        String clOrdId = id(fields, ClOrdID.FIELD);
        Duration age = resendAge(fields);
        if (age.compareTo(maxResendAge) > 0) {
            String text = "the order is resent " + age.toSeconds() + " s after it was first sent; the limit is "
                    + maxResendAge.toSeconds() + " s";
            return new ClientInput.StaleOrder(
                    client,
                    clOrdId,
                    OrderReader.echo(fields),
                    ParameterReader.basketId(fields),
                    new Denial(Denial.Code.TOO_LATE, text));
        }
        try {
            OrderReader.name(fields, ClOrdID.FIELD);
            return new ClientInput.NewOrder(
                    client, clOrdId, OrderReader.read(fields, multileg), mayBeRepeat(fields), requester.onBehalfOf());
        } catch (FieldFault | BadParameterException fault) {
            return new ClientInput.BadOrder(
                    client, clOrdId, OrderReader.echo(fields), ParameterReader.basketId(fields), denial(fault));
        }
    }

    private static ClientInput amend(String client, Fields fields, boolean multileg)
            throws FieldNotFound, IncorrectTagValue {
        String clOrdId = id(fields, ClOrdID.FIELD);
        String origClOrdId = id(fields, OrigClOrdID.FIELD);
        try {
            OrderReader.name(fields, ClOrdID.FIELD);
            return new ClientInput.Amend(
                    client, clOrdId, origClOrdId, OrderReader.read(fields, multileg), mayBeRepeat(fields));
        } catch (FieldFault | BadParameterException fault) {
            return new ClientInput.BadAmend(client, clOrdId, origClOrdId, denial(fault));
        }
    }

    private static ClientInput massStatus(String client, Fields fields) throws FieldNotFound, IncorrectTagValue {
        String requestId = id(fields, MassStatusReqID.FIELD);
        try {
            return new ClientInput.MassStatus(
                    client,
                    requestId,
                    contractInScope(fields, MassStatusReqType.FIELD),
                    OrderReader.sideIfAny(fields, OrderReader.SIDE));
        } catch (FieldFault fault) {
            throw incorrect(fault);
        }
    }

    private static ClientInput massCancel(String client, Fields fields) throws FieldNotFound, IncorrectTagValue {
        String clOrdId = id(fields, ClOrdID.FIELD);
        String type = id(fields, MassCancelRequestType.FIELD);
        if (!type.matches("[1-7]")) {
            // This gets a session Reject, because a report would have to echo the invalid value.
            throw incorrect(FieldFault.mustBe(MassCancelRequestType.FIELD, "1 (one symbol) or 7 (all orders)", type));
        }
        try {
            return new ClientInput.MassCancel(
                    client,
                    clOrdId,
                    type.charAt(0),
                    contractInScope(fields, MassCancelRequestType.FIELD),
                    OrderReader.sideIfAny(fields, OrderReader.SIDE),
                    null);
        } catch (FieldFault fault) {
            return new ClientInput.MassCancel(client, clOrdId, type.charAt(0), null, null, denial(fault));
        }
    }

    private static @Nullable ContractName contractInScope(Fields fields, int typeTag) throws FieldFault {
        String type = fields.required(typeTag);
        return switch (type) {
            case "1" -> ContractFields.required(fields);
            case "7" -> null;
            default -> throw FieldFault.mustBe(typeTag, "1 (one symbol) or 7 (all orders)", type);
        };
    }

    /**
     * The time from a resent request's OrigSendingTime(122), or else its TransactTime(60), to its SendingTime(52). All
     * are by the OMS's clock, so an offset from ours does not matter. Zero if it is not resent, or does not say.
     */
    private static Duration resendAge(Fields fields) {
        if (!mayBeRepeat(fields)) {
            return Duration.ZERO;
        }
        LocalDateTime first =
                Timestamps.parse(fields.firstOr(OrigSendingTime.FIELD, fields.firstOr(TransactTime.FIELD, "")));
        LocalDateTime again = Timestamps.parse(fields.firstOr(SendingTime.FIELD, ""));
        return first == null || again == null ? Duration.ZERO : Duration.between(first, again);
    }

    private static @Nullable String idIfAny(Fields fields, int tag) throws FieldNotFound, IncorrectTagValue {
        return fields.first(tag) == null ? null : id(fields, tag);
    }

    static String id(Fields fields, int tag) throws FieldNotFound, IncorrectTagValue {
        if (fields.first(tag) == null) {
            throw new FieldNotFound(tag);
        }
        try {
            String id = fields.required(tag);
            if (id.length() > MAX_ECHOED_ID_CHARS) {
                throw FieldFault.mustBe(tag, "at most " + MAX_ID_CHARS + " characters", id);
            }
            return id;
        } catch (FieldFault fault) {
            throw incorrect(fault);
        }
    }

    static IncorrectTagValue incorrect(FieldFault fault) {
        return new IncorrectTagValue(fault.tag(), null, fault.reason());
    }

    static boolean mayBeRepeat(Fields fields) {
        return fields.is(PossResend.FIELD, "Y") || fields.is(PossDupFlag.FIELD, "Y");
    }

    static Denial denial(Exception fault) {
        Denial.Code code = fault instanceof FieldFault field ? codeFor(field.tag()) : Denial.Code.BAD_PARAMETER;
        return new Denial(code, FieldText.line(String.valueOf(fault.getMessage())));
    }

    private static Denial.Code codeFor(int tag) {
        return switch (tag) {
            case OrderQty.FIELD -> Denial.Code.BAD_QUANTITY;
            case OrdType.FIELD,
                    TimeInForce.FIELD,
                    OrderReader.SIDE,
                    LegRatioQty.FIELD,
                    MassCancelRequestType.FIELD,
                    ListExecInstType.FIELD,
                    ContingencyType.FIELD -> Denial.Code.UNSUPPORTED;
            default -> Denial.Code.BAD_FIELD;
        };
    }
}
