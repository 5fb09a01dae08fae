package dev.tstar.research.sim.gateway;

import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.VenueOptions;
import dev.tstar.fix.dialect.Dialect;
import dev.tstar.fix.dialect.MessagePattern;
import dev.tstar.fix.spec.Dictionaries;
import java.util.Map;
import java.util.Optional;
import quickfix.Message;
import quickfix.field.CheckSum;
import quickfix.field.ClOrdID;
import quickfix.field.MsgSeqNum;
import quickfix.field.MsgType;
import quickfix.field.OrdRejReason;
import quickfix.field.RefMsgType;
import quickfix.field.RefSeqNum;
import quickfix.field.RefTagID;
import quickfix.field.SessionRejectReason;
import quickfix.field.Text;
import quickfix.field.TimeInForce;

/** Makes the simulated exchange refuse and answer as a venue session's dialect says that the real one does. */
final class PlayedDialect {
    private final Dialect dialect;
    private final VenueOptions options;

    PlayedDialect(SessionConfig config) {
        dialect = config.dialect();
        options = config.venue();
    }

    boolean takes(String msgType) {
        return switch (msgType) {
            case MsgType.ORDER_CANCEL_REPLACE_REQUEST -> options.traits().takesReplaces();
            case MsgType.ORDER_STATUS_REQUEST -> options.traits().takesStatusRequests();
            default -> true;
        };
    }

    boolean allows(String msgType, int tag) {
        return dialect.allows(msgType, tag);
    }

    /** The session Reject that a request draws by a field too many or too few, if it does. */
    Optional<Message> reject(String text, Fields request) {
        String type = request.firstOr(MsgType.FIELD, "");
        for (FieldCursor field = new FieldCursor(text); field.next(); ) {
            int tag = field.tag();
            if (tag != CheckSum.FIELD && !Dictionaries.isHeaderField(tag) && !allows(type, tag)) {
                return Optional.of(reject(
                        request, tag, SessionRejectReason.TAG_NOT_DEFINED_FOR_THIS_MESSAGE_TYPE, " is not allowed"));
            }
        }
        return dialect.requiredTags(type).stream()
                .filter(tag -> request.first(tag) == null)
                .findFirst()
                .map(tag -> reject(request, tag, SessionRejectReason.REQUIRED_TAG_MISSING, " is missing"));
    }

    void checkOrder(Fields order) throws FieldFault {
        VenueTraits traits = options.traits();
        String clOrdId = order.required(ClOrdID.FIELD);
        if (clOrdId.length() > traits.maxClOrdIdLength()) {
            throw FieldFault.mustBe(ClOrdID.FIELD, "at most " + traits.maxClOrdIdLength() + " characters", clOrdId);
        } else if (traits.digitsOnlyClOrdIds() && !clOrdId.matches("\\d+")) {
            throw FieldFault.mustBe(ClOrdID.FIELD, "digits", clOrdId);
        } else if (!traits.takesIoc() && order.is(TimeInForce.FIELD, "3")) {
            throw FieldFault.mustBe(TimeInForce.FIELD, "0 (day)", "3");
        }
    }

    Optional<Message> recoveryNotice() {
        return Optional.ofNullable(options.recoveryNotice())
                .map(MessagePattern::example)
                .map(fields -> withFields(new MessageBuilder(MsgType.NEWS).build(), fields));
    }

    /** Turns FIX's answer to a status request into the venue's. */
    Message statusReply(Message stock, Fields request, boolean orderIsKnown) {
        // The standard dialect's patterns are what it tolerates, and not what a standard venue sends.
        if (dialect.isStandard()) {
            return stock;
        } else if (orderIsKnown) {
            return withFields(stock, options.statusReply().example());
        }
        Map<Integer, String> unknown = options.unknownOrder().example();
        String type = unknown.getOrDefault(MsgType.FIELD, MsgType.EXECUTION_REPORT);
        if (type.equals(MsgType.BUSINESS_MESSAGE_REJECT)) {
            return withFields(
                    naming(request, type).text(Text.FIELD, "Unknown order").build(), unknown);
        } else if (unknown.isEmpty() || !type.equals(MsgType.EXECUTION_REPORT)) {
            return stock;
        }
        stock.removeField(OrdRejReason.FIELD);
        return withFields(stock, unknown);
    }

    private static Message reject(Fields request, int tag, int reason, String fault) {
        return naming(request, MsgType.REJECT)
                .number(RefTagID.FIELD, tag)
                .number(SessionRejectReason.FIELD, reason)
                .text(Text.FIELD, Dictionaries.label(tag) + fault)
                .build();
    }

    private static MessageBuilder naming(Fields request, String rejectType) {
        return new MessageBuilder(rejectType)
                .text(RefSeqNum.FIELD, request.first(MsgSeqNum.FIELD))
                .text(RefMsgType.FIELD, request.first(MsgType.FIELD));
    }

    private static Message withFields(Message message, Map<Integer, String> fields) {
        fields.forEach((tag, value) ->
                (Dictionaries.isHeaderField(tag) ? message.getHeader() : message).setString(tag, value));
        return message;
    }
}
