package dev.tstar.fix.session;

import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.fix.codec.venue.ChildContracts;
import dev.tstar.fix.codec.venue.VenueDecoder;
import dev.tstar.fix.codec.venue.VenueEncoder;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.SessionState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.SessionID;
import quickfix.UnsupportedMessageType;
import quickfix.field.MsgType;
import quickfix.field.PossDupFlag;
import quickfix.field.ResetSeqNumFlag;
import quickfix.field.TestReqID;
import quickfix.field.Text;

/** The session of a venue. It stores no outgoing message, so a ResendRequest gets a gap fill and an order is never sent twice.
 *
 * <p>The engine is told that the venue is up only when neither side is missing messages. It then reconciles every open child. */
final class VenueSession extends FixSession {
    private static final long TEST_REQUEST_TIMEOUT_NANOS = 2 * Nanos.SECOND;
    private static final Pattern TOO_LOW = Pattern.compile("(?i)too low\\W+expect\\w*\\W+(\\d{1,9})\\b");

    private VenueEncoder encoder;
    private final ChildContracts contracts;
    private final VenueDecoder decoder;
    private final RecoveryWait recovery;
    private final VenueLosses losses;
    private List<String> rewoundOrders = List.of();
    private final List<String> unread = new ArrayList<>();
    private boolean up;
    private boolean inSync;
    private @Nullable String testReqId;
    private long testRequestNanos;
    private int askedSeqNum;
    private int skippedToSeqNum;

    VenueSession(SessionContext context, SessionConfig config, JournalState state) {
        super(context, config, state.session(config.name()));
        encoder = new VenueEncoder(config, context.config().instruments());
        recovery = new RecoveryWait(config.venue().recoveryNotice());
        contracts = new ChildContracts(state.ledger(), context.config().instruments());
        decoder = new VenueDecoder(config, contracts);
        losses = new VenueLosses(config.targetCompId(), config.name(), store);
        losses.numberOrdersOfFormat1(state.ledger());
    }

    void setInstruments(List<Instrument> instruments) {
        encoder = new VenueEncoder(config, instruments);
        contracts.add(instruments);
    }

    void send(VenueRequest request) {
        boolean order = request.kind() == VenueRequest.Kind.NEW;
        if (super.isUp()) {
            if (order) {
                losses.onOrderSent(request.clOrdId());
            }
            session.send(encoder.encode(request));
        } else if (order) {
            losses.onOrderLost(request.clOrdId());
        }
    }

    /** Takes back the numbers of messages that never left, so that the venue sees no gap before the next one. */
    void rewind() {
        SessionConnection connected = attached();
        if (connected != null) {
            rewoundOrders = store.state().orders().between(connected.unsentSeqNum(), Integer.MAX_VALUE);
            store.setNextSenderMsgSeqNum(connected.unsentSeqNum());
        }
    }

    /** The entries that bring the journal up to date, after messages were sent without it. */
    Stream<Entry.OfSession> unjournaledEntries() {
        SessionState state = store.state();
        Entry.OfSession number = state.nextSenderSeqNum() == 1
                ? new Entry.Reset(config.name(), state.creationNanos())
                : new Entry.NextSender(config.name(), state.nextSenderSeqNum());
        return Stream.concat(
                Stream.of(number), rewoundOrders.stream().map(id -> new Entry.OrderLost(config.name(), id)));
    }

    @Override
    boolean isUp() {
        return up;
    }

    /** Accepts a Logon whose sequence number is too low, with an alert. Refusing it would leave live children unmanaged. */
    @Override
    void beforeLogon(InboundMessage logon) {
        skippedToSeqNum = 0;
        losses.beforeLogon(logon);
        recovery.begin(host.nowNanos());
        int expected = store.getNextTargetMsgSeqNum();
        if (config.venue().followSeqNums()
                && logon.seqNum() > 0
                && logon.seqNum() < expected
                && !logon.says(ResetSeqNumFlag.FIELD)) {
            store.setNextTargetMsgSeqNum(logon.seqNum());
            alert("logged on with number " + logon.seqNum() + " where " + expected
                    + " was due, and is taken at its word");
        }
    }

    @Override
    void onSkipped(int nextSeqNum) {
        skippedToSeqNum = nextSeqNum;
    }

    /** Gives the engine a report that is resent after its gap was skipped. QuickFIX/J would drop it as a duplicate; the engine detects real duplicates itself. */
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
        boolean notice = recovery.isEndedBy(message, host.nowNanos());
        Optional<Input> input = decoder.decode(message);
        if (input.isPresent()) {
            dispatch(input.get(), message);
        } else if (!notice && !config.venue().ignoredMsgTypes().contains(message.type())) {
            throw new UnsupportedMessageType();
        }
    }

    @Override
    void onAdmin(InboundMessage message) {
        switch (message.type()) {
            case MsgType.HEARTBEAT -> {
                if (message.field(TestReqID.FIELD).equals(testReqId)) {
                    inSync = true;
                    losses.onTestRequestAnswered();
                }
            }
            case MsgType.LOGON -> {
                losses.onLogon(message);
                markOutOfSync();
            }
            case MsgType.RESEND_REQUEST -> {
                losses.onResendRequest(message);
                markOutOfSync();
            }
            case MsgType.SEQUENCE_RESET -> {
                losses.onSequenceReset(message);
                markOutOfSync();
            }
            case MsgType.REJECT -> decoder.decode(message).ifPresent(input -> dispatch(input, message));
            case MsgType.LOGOUT -> {
                Matcher tooLow = TOO_LOW.matcher(message.field(Text.FIELD));
                askedSeqNum = config.venue().followSeqNums() && !session.isLoggedOn() && tooLow.find()
                        ? Integer.parseInt(tooLow.group(1))
                        : 0;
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
        } else if (testReqId == null) {
            losses.onTestRequestSent();
            testReqId = sendTestRequest();
            testRequestNanos = System.nanoTime();
        } else if (!inSync) {
            // A venue that ignores the TestRequest counts as in sync after a time-out, as the engine times each
            // request.
            inSync = System.nanoTime() - testRequestNanos > TEST_REQUEST_TIMEOUT_NANOS;
        }
        if (inSync && recovery.givesUp(host.nowNanos())) {
            alert("has sent no recovery notice (RecoveryNotice); trading goes on without it");
        }
        if (session.isLoggedOn()) {
            losses.onLoggedOnIdle();
        }
        losses.takeNews().forEach(host::on);
        if (up != (inSync && !recovery.isWaiting())) {
            up = !up;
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
        inSync = false;
        testReqId = null;
    }

    /** Moves our sequence number up to the one that the venue's Logout asked for. The venue is ahead when a server with a failed journal sent it cancels. */
    private void skipAhead() {
        if (askedSeqNum >= store.getNextSenderMsgSeqNum() - 1) {
            store.setNextSenderMsgSeqNum(askedSeqNum);
            alert("has had messages that the journal does not hold; the next is now " + askedSeqNum + ", as it asks");
        }
        askedSeqNum = 0;
    }
}
