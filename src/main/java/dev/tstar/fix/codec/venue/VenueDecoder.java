package dev.tstar.fix.codec.venue;

import com.google.common.primitives.Ints;
import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.order.Alert;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.Fields;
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
import quickfix.field.PossDupFlag;
import quickfix.field.RefMsgType;
import quickfix.field.RefSeqNum;
import quickfix.field.SessionRejectReason;
import quickfix.field.Text;

/** Reads one venue session. Safe for any threads; it throws nothing. */
public final class VenueDecoder {
    /** A Reject follows its message within a round trip, so only the latest need be remembered. */
    static final int REMEMBERED_MESSAGES = 1 << 14;

    private static final Set<String> ORDER_MESSAGES = Set.of("D", "F", "G");

    private final String venue;
    private final @Nullable Sent[] sentBySeqNum = new Sent[REMEMBERED_MESSAGES];
    private int lastSeqNum;

    private record Sent(int seqNum, String clOrdId) {}

    public VenueDecoder(String venue) {
        this.venue = venue;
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
        if (ORDER_MESSAGES.contains(header.getOptionalString(MsgType.FIELD).orElse(""))) {
            message.getOptionalString(ClOrdID.FIELD)
                    .ifPresent(id -> sentBySeqNum[seqNum % REMEMBERED_MESSAGES] = new Sent(seqNum, id));
        }
    }

    /**
     * Takes application messages and Reject(3). A reject of anything but an order, a cancel or a replace comes back as
     * an alert: a refused status request says nothing of its order. Empty for a message that is no concern of ours.
     */
    public Optional<Input> decode(Message message) {
        Fields fields = Fields.of(message);
        try {
            return switch (fields.firstOr(MsgType.FIELD, "")) {
                case MsgType.EXECUTION_REPORT -> Optional.of(ReportReader.read(venue, fields));
                case MsgType.ORDER_CANCEL_REJECT ->
                    Optional.of(new VenueInput.ChangeRejected(
                            venue,
                            fields.required(ClOrdID.FIELD),
                            fields.is(CxlRejReason.FIELD, "1"),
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
        String refMsgType = fields.first(RefMsgType.FIELD);
        String clOrdId = null;
        if (refMsgType == null || ORDER_MESSAGES.contains(refMsgType)) {
            clOrdId = sentAs(fields.quantityIfSound(RefSeqNum.FIELD));
            if (clOrdId == null && refMsgType != null) {
                clOrdId = ReportReader.idIfAny(fields, BusinessRejectRefID.FIELD);
            }
        }
        if (clOrdId != null) {
            return new VenueInput.MessageRejected(venue, clOrdId, text);
        }
        return new OperatorInput.Raise(
                Alert.SESSION,
                FieldText.line(venue + " rejected our message " + fields.firstOr(RefSeqNum.FIELD, "?") + " of type "
                        + fields.firstOr(RefMsgType.FIELD, "?") + ": " + text));
    }

    private synchronized @Nullable String sentAs(@Nullable Long seqNum) {
        if (seqNum == null) {
            return null;
        }
        Sent sent = sentBySeqNum[(int) (seqNum % REMEMBERED_MESSAGES)];
        return sent != null && sent.seqNum == seqNum ? sent.clOrdId : null;
    }

    private static String text(Fields fields, int reasonTag) {
        String reason = fields.first(reasonTag);
        return FieldText.line(fields.firstOr(
                Text.FIELD, reason == null ? "no reason given" : Dictionaries.label(reasonTag) + " " + reason));
    }
}
