package dev.tstar.fix.codec.venue;

import com.google.common.primitives.Ints;
import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.order.Alert;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.dialect.MessagePattern;
import dev.tstar.fix.spec.Dictionaries;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.field.BusinessRejectReason;
import quickfix.field.BusinessRejectRefID;
import quickfix.field.ClOrdID;
import quickfix.field.CxlRejReason;
import quickfix.field.MsgSeqNum;
import quickfix.field.MsgType;
import quickfix.field.OrdStatusReqID;
import quickfix.field.PossDupFlag;
import quickfix.field.RefMsgType;
import quickfix.field.RefSeqNum;
import quickfix.field.SessionRejectReason;
import quickfix.field.Text;

/** Reads one venue session. It throws nothing. */
public final class VenueDecoder {
    /** A Reject follows its message within a round trip, so only the latest need be remembered. */
    static final int REMEMBERED_MESSAGES = 1 << 14;

    private static final Set<String> ORDER_MESSAGES = Set.of("D", "F", "G");

    // Values of BusinessRejectReason(380).
    private static final String UNKNOWN_ID = "1";
    private static final String APPLICATION_NOT_AVAILABLE = "4";

    private final String venue;
    private final MessagePattern unknownOrder;
    private final ReportReader reports;
    private final ChildContracts contracts;
    private final @Nullable Sent[] sentBySeqNum = new Sent[REMEMBERED_MESSAGES];
    private int lastSeqNum;

    private record Sent(
            int seqNum,
            String msgType,
            String clOrdId,
            @Nullable String statusReqId) {}

    public VenueDecoder(SessionConfig config, ChildContracts contracts) {
        venue = config.targetCompId();
        unknownOrder = config.venue().unknownOrder();
        reports = new ReportReader(config);
        this.contracts = contracts;
    }

    /** Notes an outgoing message once it has its sequence number, which is how a Reject will name it. */
    public synchronized void sent(Message message) {
        Message.Header header = message.getHeader();
        Integer seqNum =
                header.getOptionalString(MsgSeqNum.FIELD).map(Ints::tryParse).orElse(null);
        if (seqNum == null || header.isSetField(PossDupFlag.FIELD)) {
            return;
        }
        if (seqNum <= lastSeqNum) {
            // The numbers were reset. An old entry could pass the reject of another message off as a live order's.
            Arrays.fill(sentBySeqNum, null);
        }
        lastSeqNum = seqNum;
        String msgType = header.getOptionalString(MsgType.FIELD).orElse("");
        if (ORDER_MESSAGES.contains(msgType) || msgType.equals(MsgType.ORDER_STATUS_REQUEST)) {
            String statusReqId = message.getOptionalString(OrdStatusReqID.FIELD).orElse(null);
            message.getOptionalString(ClOrdID.FIELD)
                    .ifPresent(id ->
                            sentBySeqNum[seqNum % REMEMBERED_MESSAGES] = new Sent(seqNum, msgType, id, statusReqId));
        }
    }

    /**
     * Takes application messages and Reject(3). A reject of anything but an order, a cancel or a replace comes back as
     * an alert: a rejected status request says nothing of its order, unless the reason is an unknown id. Empty for a message that is no concern of ours.
     */
    public Optional<Input> decode(Message message) {
        Fields fields = Fields.of(message);
        try {
            return switch (fields.firstOr(MsgType.FIELD, "")) {
                case MsgType.EXECUTION_REPORT -> Optional.of(reports.read(fields, contracts));
                case MsgType.ORDER_CANCEL_REJECT ->
                    Optional.of(new VenueInput.ChangeRejected(
                            venue,
                            fields.required(ClOrdID.FIELD),
                            reports.standingOfRejectedChange(fields),
                            text(fields, CxlRejReason.FIELD)));
                case MsgType.REJECT -> Optional.of(rejected(fields, text(fields, SessionRejectReason.FIELD)));
                case MsgType.BUSINESS_MESSAGE_REJECT ->
                    Optional.of(rejected(fields, text(fields, BusinessRejectReason.FIELD)));
                default -> Optional.empty();
            };
        } catch (FieldFault fault) {
            return Optional.of(new VenueInput.Unreadable(
                    venue,
                    "message " + FieldText.line(fields.firstOr(MsgSeqNum.FIELD, "?")) + " on ClOrdID "
                            + FieldText.quote(fields.firstOr(ClOrdID.FIELD, "")) + ": " + fault.reason()));
        }
    }

    private Input rejected(Fields fields, String text) throws FieldFault {
        Sent sent = rejectedMessage(fields);
        if (sent != null
                && sent.msgType().equals(MsgType.ORDER_SINGLE)
                && fields.is(BusinessRejectReason.FIELD, APPLICATION_NOT_AVAILABLE)) {
            return asReport(sent, Event.REJECTED_AS_CLOSED, Standing.REJECTED, text);
        } else if (sent != null
                && (fields.is(BusinessRejectReason.FIELD, UNKNOWN_ID) || unknownOrder.matches(fields::first))
                && !sent.msgType().equals(MsgType.ORDER_SINGLE)) {
            return ORDER_MESSAGES.contains(sent.msgType())
                    ? new VenueInput.ChangeRejected(venue, sent.clOrdId(), Standing.UNKNOWN, text)
                    : asReport(sent, Event.STATUS, Standing.UNKNOWN, text);
        } else if (sent != null && ORDER_MESSAGES.contains(sent.msgType())) {
            return new VenueInput.MessageRejected(venue, sent.clOrdId(), text);
        }
        return new OperatorInput.Raise(
                Alert.SESSION,
                FieldText.line(venue + " rejected our message " + fields.firstOr(RefSeqNum.FIELD, "?") + " of type "
                        + fields.firstOr(RefMsgType.FIELD, "?") + ": " + text));
    }

    /** The request that a reject names, by its sequence number or else by its ClOrdID. */
    private @Nullable Sent rejectedMessage(Fields reject) throws FieldFault {
        String refMsgType = reject.first(RefMsgType.FIELD);
        Sent sent = sentAs(reject.quantityIfSound(RefSeqNum.FIELD));
        if (refMsgType == null || (sent != null && sent.msgType().equals(refMsgType))) {
            return sent;
        }
        boolean request = ORDER_MESSAGES.contains(refMsgType) || refMsgType.equals(MsgType.ORDER_STATUS_REQUEST);
        String clOrdId = request ? ReportReader.idIfAny(reject, BusinessRejectRefID.FIELD) : null;
        return clOrdId == null ? null : new Sent(0, refMsgType, clOrdId, null);
    }

    private VenueInput.Report asReport(Sent sent, Event event, Standing standing, String text) {
        return new VenueInput.Report(
                venue, sent.clOrdId(), null, null, event, standing, null, null, null, null, sent.statusReqId(), text);
    }

    private synchronized @Nullable Sent sentAs(@Nullable Long seqNum) {
        if (seqNum == null) {
            return null;
        }
        Sent sent = sentBySeqNum[(int) (seqNum % REMEMBERED_MESSAGES)];
        return sent != null && sent.seqNum == seqNum ? sent : null;
    }

    private static String text(Fields fields, int reasonTag) {
        String reason = fields.first(reasonTag);
        return FieldText.line(fields.firstOr(
                Text.FIELD, reason == null ? "no reason given" : Dictionaries.label(reasonTag) + " " + reason));
    }
}
