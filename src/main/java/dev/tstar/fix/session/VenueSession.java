package dev.tstar.fix.session;

import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.market.Nanos;
import dev.tstar.fix.codec.venue.VenueDecoder;
import dev.tstar.fix.codec.venue.VenueEncoder;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.journal.Entry;
import dev.tstar.journal.SessionState;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.SessionID;
import quickfix.UnsupportedMessageType;
import quickfix.field.MsgType;
import quickfix.field.PossDupFlag;
import quickfix.field.ResetSeqNumFlag;
import quickfix.field.TestReqID;
import quickfix.field.Text;

/**
 * A venue. No message is kept, so an order is never resent: a gap fill takes its place. The engine is told that the venue
 * is up only when neither side is missing messages, and it reconciles every open child each time.
 */
final class VenueSession extends FixSession {
    private static final long PROBE_PATIENCE_NANOS = 2 * Nanos.SECOND;
    private static final Pattern TOO_LOW = Pattern.compile("(?i)too low\\W+expect\\w*\\W+(\\d{1,9})\\b");

    private final VenueEncoder encoder;
    private final VenueDecoder decoder;
    private final List<String> unread = new ArrayList<>();
    private boolean up;
    private boolean inStep;
    private @Nullable String probeId;
    private long probedNanos;
    private int askedSeqNum;
    private int skippedToSeqNum;

    VenueSession(SessionContext context, SessionConfig config, SessionState state) {
        super(context, config, state);
        encoder = new VenueEncoder(config.childTags());
        decoder = new VenueDecoder(config.targetCompId());
    }

    void send(VenueRequest request) {
        if (super.isUp()) {
            session.send(encoder.encode(request));
        }
    }

    /** Takes back the numbers of messages that never left, so that the venue sees no gap before the next one. */
    void rewind() {
        SessionConnection wire = attached();
        if (wire != null) {
            store.setNextSenderMsgSeqNum(wire.unsentSeqNum());
        }
    }

    /** What the journal must be told, if it missed the end of this session. */
    Entry.OfSession numbers() {
        SessionState state = store.state();
        return state.nextSenderSeqNum() == 1
                ? new Entry.Reset(config.name(), state.creationNanos())
                : new Entry.NextSender(config.name(), state.nextSenderSeqNum());
    }

    @Override
    boolean isUp() {
        return up;
    }

    /** To refuse a venue that has lost its numbers would leave its children unwatched, and every logon reconciles them. */
    @Override
    void beforeLogon(InboundMessage logon) {
        skippedToSeqNum = 0;
        int expected = store.getNextTargetMsgSeqNum();
        if (logon.seqNum() > 0 && logon.seqNum() < expected && !logon.says(ResetSeqNumFlag.FIELD)) {
            store.setNextTargetMsgSeqNum(logon.seqNum());
            alert("logged on with number " + logon.seqNum() + " where " + expected
                    + " was due, and is taken at its word");
        }
    }

    @Override
    void onSkipped(int nextSeqNum) {
        skippedToSeqNum = nextSeqNum;
    }

    /** QuickFIX/J would take a report that is resent after it was given up on for a repeat. The engine can tell. */
    @Override
    boolean intercepts(InboundMessage message) {
        boolean late = message.seqNum() < Math.min(skippedToSeqNum, store.getNextTargetMsgSeqNum())
                && message.says(PossDupFlag.FIELD)
                && message.is(MsgType.EXECUTION_REPORT);
        if (late) {
            decoder.decode(message).ifPresent(host::on);
        }
        return late;
    }

    @Override
    void onApplication(InboundMessage message) throws UnsupportedMessageType {
        dispatch(decoder.decode(message).orElseThrow(UnsupportedMessageType::new), message);
    }

    @Override
    void onAdmin(InboundMessage message) {
        switch (message.type()) {
            case MsgType.HEARTBEAT -> inStep |= message.field(TestReqID.FIELD).equals(probeId);
            case MsgType.LOGON, MsgType.RESEND_REQUEST, MsgType.SEQUENCE_RESET -> markOutOfSync();
            case MsgType.REJECT -> decoder.decode(message).ifPresent(input -> dispatch(input, message));
            case MsgType.LOGOUT -> {
                Matcher tooLow = TOO_LOW.matcher(message.field(Text.FIELD));
                askedSeqNum = !session.isLoggedOn() && tooLow.find() ? Integer.parseInt(tooLow.group(1)) : 0;
            }
            default -> {}
        }
    }

    @Override
    void onUnread(String reason) {
        unread.add(reason);
    }

    @Override
    void onIdle() {
        if (!super.isUp() || gap.isOpen()) {
            markOutOfSync();
        } else if (probeId == null) {
            probeId = sendTestRequest();
            probedNanos = System.nanoTime();
        } else if (!inStep) {
            // One that ignores TestRequests is traded with all the same: the engine times out each request.
            inStep = System.nanoTime() - probedNanos > PROBE_PATIENCE_NANOS;
        }
        if (up != inStep) {
            up = inStep;
            host.on(up ? new VenueInput.Up(config.targetCompId()) : new VenueInput.Down(config.targetCompId()));
        }
        if (!unread.isEmpty()) {
            host.on(new VenueInput.Unreadable(config.targetCompId(), String.join("; ", unread)));
            unread.clear();
        }
        if (askedSeqNum != 0 && !isConnected()) {
            skipAhead();
        }
    }

    @Override
    public void toApp(Message message, SessionID id) {
        decoder.sent(message);
    }

    @Override
    public void toAdmin(Message message, SessionID id) {
        super.toAdmin(message, id);
        decoder.sent(message);
    }

    private void markOutOfSync() {
        inStep = false;
        probeId = null;
    }

    /** A server whose journal had failed sent cancels under numbers that we never heard of. */
    private void skipAhead() {
        if (askedSeqNum >= store.getNextSenderMsgSeqNum() - 1) {
            store.setNextSenderMsgSeqNum(askedSeqNum);
            alert("has had messages that the journal does not hold; the next is now " + askedSeqNum + ", as it asks");
        }
        askedSeqNum = 0;
    }
}
