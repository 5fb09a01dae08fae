package dev.tstar.research.sim.gateway;

import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.codec.oms.ReportTranslator;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.field.BusinessRejectReason;
import quickfix.field.MsgSeqNum;
import quickfix.field.MsgType;
import quickfix.field.NextExpectedMsgSeqNum;
import quickfix.field.RefMsgType;
import quickfix.field.RefSeqNum;
import quickfix.field.Text;

/**
 * The simulator's end of one of the router's sessions.
 *
 * <p>Either side may be restarted without the other, and the simulator keeps nothing on disk, so it takes its peer's
 * word for both sequence numbers.
 */
final class GatewaySession {
    private static final Pattern TOO_LOW = Pattern.compile("too low, expecting (\\d{1,9})");

    private final SessionConfig config;
    private final SessionID id;
    private volatile @Nullable Session session;
    private volatile boolean down;

    GatewaySession(SessionConfig config) {
        this.config = config;
        Map<String, String> keys = config.quickfix();
        id = new SessionID(
                config.version().beginString(),
                config.targetCompId(),
                keys.get("TargetSubID"),
                keys.get("TargetLocationID"),
                config.senderCompId(),
                keys.get("SenderSubID"),
                keys.get("SenderLocationID"),
                null);
    }

    SessionConfig config() {
        return config;
    }

    SessionID id() {
        return id;
    }

    /** The name under which the exchange keeps this session's orders. */
    String member() {
        return config.name();
    }

    void attach(Session created) {
        session = created;
    }

    boolean isDown() {
        return down;
    }

    boolean isLoggedOn() {
        Session attached = session;
        return attached != null && attached.isLoggedOn();
    }

    long messagesSent() {
        Session attached = session;
        return attached == null ? 0 : attached.getExpectedSenderNum() - 1;
    }

    long messagesReceived() {
        Session attached = session;
        return attached == null ? 0 : attached.getExpectedTargetNum() - 1;
    }

    /** Drops the connection with no Logout, as a broken line would. */
    void setDown(boolean down) {
        this.down = down;
        if (down) {
            unchecked(attached -> attached.disconnect("the scenario cut the link", false));
        }
    }

    /** While the peer is away a report is stored, to be sent when it asks. */
    void send(Message message) {
        send(message, UnaryOperator.identity());
    }

    /** The change is made to the message as the session's version has it, and may go beyond that version. */
    void send(Message message, UnaryOperator<Message> change) {
        if (config.role() == Role.VENUE) {
            new ReportTranslator(config.version(), false).translate(message);
        }
        unchecked(attached -> attached.send(change.apply(message)));
    }

    void reject(Fields request, FieldFault fault) {
        reject(request, BusinessRejectReason.OTHER, fault.reason());
    }

    void reject(Fields request, int reason, String text) {
        send(new MessageBuilder(MsgType.BUSINESS_MESSAGE_REJECT)
                .text(RefSeqNum.FIELD, request.first(MsgSeqNum.FIELD))
                .text(RefMsgType.FIELD, request.first(MsgType.FIELD))
                .number(BusinessRejectReason.FIELD, reason)
                .text(Text.FIELD, text)
                .build());
    }

    void skipSequenceNumber() {
        unchecked(attached -> attached.setNextSenderMsgSeqNum(attached.getExpectedSenderNum() + 1));
    }

    /** Sees each message before the session checks its number. */
    void preview(String text) {
        if (text.contains("\u000135=A\u0001") && !isLoggedOn()) {
            unchecked(attached -> adoptNumbers(attached, Fields.of(text)));
        } else if (text.contains("\u000135=5\u0001")) {
            Matcher complaint = TOO_LOW.matcher(Fields.of(text).firstOr(Text.FIELD, ""));
            if (complaint.find()) {
                unchecked(attached -> raiseSenderNumber(attached, Long.parseLong(complaint.group(1))));
            }
        }
    }

    private static void adoptNumbers(Session session, Fields logon) throws IOException {
        Long number = logon.quantityIfSound(MsgSeqNum.FIELD);
        if (number == null || number < 1 || number > Integer.MAX_VALUE) {
            return;
        }
        int expected = session.getExpectedTargetNum();
        if (number == 1) {
            session.getStore().reset();
        } else if (number < expected || expected == 1) {
            // Asking for what went to an earlier run of the simulator could trade those orders again.
            session.setNextTargetMsgSeqNum(number.intValue());
        }
        Long peerExpects = logon.quantityIfSound(NextExpectedMsgSeqNum.FIELD);
        if (peerExpects != null) {
            raiseSenderNumber(session, peerExpects);
        }
    }

    private static void raiseSenderNumber(Session session, long least) throws IOException {
        if (least > session.getExpectedSenderNum() && least <= Integer.MAX_VALUE) {
            session.setNextSenderMsgSeqNum((int) least);
        }
    }

    private void unchecked(SessionStep step) {
        Session attached = session;
        try {
            if (attached != null) {
                step.take(attached);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private interface SessionStep {
        void take(Session session) throws IOException;
    }
}
