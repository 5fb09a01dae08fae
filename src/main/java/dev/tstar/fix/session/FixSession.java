package dev.tstar.fix.session;

import com.google.common.primitives.Longs;
import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Alert;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.LogonFields;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.spec.Dictionaries;
import dev.tstar.fix.transport.Connection;
import dev.tstar.fix.transport.Frame;
import dev.tstar.fix.transport.Network;
import dev.tstar.journal.CommitBuffer;
import dev.tstar.journal.Entry;
import dev.tstar.journal.SessionState;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import quickfix.ApplicationAdapter;
import quickfix.FieldException;
import quickfix.FieldNotFound;
import quickfix.IncorrectDataFormat;
import quickfix.IncorrectTagValue;
import quickfix.InvalidMessage;
import quickfix.Message;
import quickfix.RejectLogon;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.UnsupportedMessageType;
import quickfix.field.BeginString;
import quickfix.field.BodyLength;
import quickfix.field.MsgType;
import quickfix.field.NewSeqNo;
import quickfix.field.RefSeqNum;
import quickfix.field.SessionRejectReason;
import quickfix.field.TestReqID;
import quickfix.field.Text;

/** One FIX session. It passes messages to and from a QuickFIX/J session, and limits message size, sequence gaps and the output that waits for a slow peer. Each role has a subclass. */
abstract class FixSession extends ApplicationAdapter {
    /** A SequenceReset that skips more is rejected as a mistake, which would make every later number too low. */
    private static final int MAX_SKIPPED_MESSAGES = 10_000_000;

    private static final long CLIENT_RESEND_TIMEOUT_NANOS = Nanos.MINUTE;
    private static final long RESEND_TIMEOUT_NANOS = 5 * Nanos.SECOND;

    final SessionConfig config;
    final String name;
    final EngineHost host;
    final CommitBuffer commits;
    final SessionLog log;
    final JournaledStore store;
    final Session session;
    final SequenceGap gap = new SequenceGap();
    private final String beginString;
    private final OutageAlerts outages = new OutageAlerts(this);
    private @Nullable SessionConnection attached;
    private long resendAllowanceBytes;
    private long testRequestCount;
    private @Nullable String refusal;

    FixSession(SessionContext context, SessionConfig config, SessionState state) {
        this.config = config;
        name = SessionStatus.nameOf(context.config(), config);
        beginString = config.version().beginString();
        host = context.host();
        commits = context.commits();
        log = new SessionLog(name, config.dialect(), context.messages());
        store = new JournaledStore(config.name(), state, isJournaled() ? commits::add : entry -> {});
        session = QuickFix.session(config, this, store, log);
        // Loaded here, so that no message has to wait for it.
        Dictionaries.stock(config.version());
        if (session.getResetOnDisconnect()) {
            // A server that was killed never saw its connection end, and its peer did.
            store.reset();
        }
    }

    /** Called with the Logon that opens a connection, before QuickFIX/J checks its sequence number. */
    abstract void beforeLogon(InboundMessage logon);

    /** Called with each application message, in sequence. QuickFIX/J answers each of the exceptions with a reject. */
    abstract void onApplication(InboundMessage message) throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType;

    /** Called with each session-level message, in sequence. */
    abstract void onAdmin(InboundMessage message);

    /** Called when a message is skipped or rejected unread. It must not send, as QuickFIX/J may be in the middle of a send. */
    void onUnread(String reason) {}

    /** Called when the session stops waiting for the missing messages before this number. */
    void onSkipped(int nextSeqNum) {}

    /** Returns true to keep a message from QuickFIX/J. The subclass handles it, or passes it to {@link #process} later. */
    boolean intercepts(InboundMessage message) {
        return false;
    }

    /** Returns true if the subclass has dealt with a message in full, before the session has parsed it. */
    boolean takesShortcut(String text) {
        return false;
    }

    /** Called when the peer closes the connection, or it fails. */
    void onClosed(String reason) {
        disconnect(reason);
    }

    /** Called after each message and each tick, outside any QuickFIX/J callback, so it may send. */
    abstract void onIdle();

    boolean isUp() {
        return session.isLoggedOn() && !session.isLogoutSent();
    }

    final boolean isConnected() {
        return attached != null;
    }

    final @Nullable SessionConnection attached() {
        return attached;
    }

    final SessionConnection attach(Connection connection) {
        attached = new SessionConnection(this, connection, commits, isJournaled());
        gap.forget();
        resendAllowanceBytes = 0;
        connection.limitMessageBytes(config.maxMessageBytes());
        connection.deliverTo(attached);
        session.setResponder(attached);
        return attached;
    }

    final void detach() {
        attached = null;
        gap.forget();
    }

    final boolean isOn(SessionConnection candidate) {
        return candidate.equals(attached);
    }

    final void receive(SessionConnection from, Frame frame) {
        if (frame instanceof Frame.Whole whole) {
            if (takesShortcut(whole.text())) {
                return;
            }
            InboundMessage message = new InboundMessage(whole.text());
            if (!message.is(MsgType.MARKET_DATA_INCREMENTAL_REFRESH)
                    && !message.is(MsgType.MARKET_DATA_SNAPSHOT_FULL_REFRESH)) {
                log.traffic("in", whole.text());
            }
            if (!message.field(BeginString.FIELD).equals(beginString)) {
                rejectVersion(message);
            } else if (!intercepts(message)) {
                process(from, message);
            }
        } else if (frame instanceof Frame.Oversized oversized) {
            rejectOversized(from, oversized);
        } else if (frame instanceof Frame.Garbled garbled) {
            log.onErrorEvent("Skipped a garbled message: " + garbled.reason());
            onUnread(garbled.reason());
        }
        enforceLimits();
        onIdle();
    }

    void endStep() {
        host.endStep();
    }

    /** Sends heartbeats, and applies the time-outs and the schedule. */
    void tick() {
        try {
            session.next();
        } catch (IOException e) {
            disconnect(e.toString());
        }
        enforceLimits();
        onIdle();
    }

    void logOut(String reason) {
        session.logout(reason);
        if (!session.isLoggedOn()) {
            disconnect(reason);
        }
        tick();
    }

    /** Disconnects with no Logout. */
    final void disconnect(String reason) {
        try {
            if (attached != null) {
                session.disconnect(reason, true);
            }
        } catch (IOException e) {
            log.onErrorEvent(e.toString());
        }
    }

    /** Closes the socket, discarding output that waits for the journal, and disables the session. */
    final void disconnectAtOnce(String reason) {
        session.logout();
        if (attached != null) {
            attached.connection().abort();
            disconnect(reason);
        }
    }

    /** Sends a TestRequest and returns its id. The answer shows that each side has read all that the other sent before. */
    final String sendTestRequest() {
        String id = "tstar-" + ++testRequestCount;
        session.send(new MessageBuilder(MsgType.TEST_REQUEST)
                .text(TestReqID.FIELD, id)
                .build());
        return id;
    }

    /** Gives the engine the input decoded from a message. If the engine fails on it, this returns false and journals the next sequence number, so that the message is skipped after recovery. */
    final boolean dispatch(Input input, InboundMessage cause) {
        boolean taken = host.on(input);
        if (!taken) {
            commits.salvage(new Entry.NextTarget(config.name(), cause.seqNum() + 1));
        }
        return taken;
    }

    final void alert(String text) {
        alert(Alert.SESSION, text);
    }

    final void alert(Alert kind, String text) {
        host.on(new OperatorInput.Raise(kind, FieldText.line(name + " " + text)));
    }

    final SessionStatus status(int port) {
        return new SessionStatus(
                name,
                config.role(),
                isUp(),
                session.isEnabled(),
                store.getNextSenderMsgSeqNum(),
                store.getNextTargetMsgSeqNum(),
                store.state().owed().size(),
                port);
    }

    @Override
    public void onLogon(SessionID id) {
        log.info("logged on");
        outages.onLogon();
    }

    @Override
    public void onLogout(SessionID id) {
        log.info(session.isLoggedOn() ? "logged out" : "the logon failed");
        if (!config.role().isAcceptor()) {
            outages.onLogout();
        }
    }

    @Override
    public final void fromApp(Message message, SessionID id)
            throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
        if (refusal != null) {
            throw new FieldException(SessionRejectReason.VALUE_IS_INCORRECT, refusal, BodyLength.FIELD);
        }
        try {
            onApplication((InboundMessage) message);
        } catch (RuntimeException fault) {
            onUnread(fault.toString());
            throw fault;
        } catch (Error fatal) {
            // QuickFIX/J would answer this with a reject and go on.
            Network.reportUncaught(fatal);
            throw fatal;
        } catch (UnsupportedMessageType unsupported) {
            Notices.accept(this, (InboundMessage) message);
        }
    }

    @Override
    public final void fromAdmin(Message message, SessionID id) {
        InboundMessage admin = (InboundMessage) message;
        if (admin.is(MsgType.SEQUENCE_RESET)) {
            Long next = Longs.tryParse(admin.field(NewSeqNo.FIELD));
            if (next == null
                    || next < 1
                    || next >= Integer.MAX_VALUE
                    || next - store.getNextTargetMsgSeqNum() > MAX_SKIPPED_MESSAGES) {
                throw new FieldException(SessionRejectReason.VALUE_IS_INCORRECT, NewSeqNo.FIELD);
            }
            onAdmin(admin);
            QuickFix.skipTo(session, next.intValue());
            return;
        } else if (admin.is(MsgType.LOGOUT) && !admin.field(Text.FIELD).isEmpty()) {
            log.info("the peer's Logout says: " + admin.field(Text.FIELD));
        }
        onAdmin(admin);
    }

    @Override
    public void toAdmin(Message message, SessionID id) {
        String type = message.getHeader().getOptionalString(MsgType.FIELD).orElse("");
        if (type.equals(MsgType.REJECT)) {
            onUnread("message " + message.getOptionalString(RefSeqNum.FIELD).orElse("?") + " was rejected: "
                    + message.getOptionalString(Text.FIELD).orElse(""));
        } else if (type.equals(MsgType.LOGON) && !config.role().isAcceptor()) {
            LogonFields.addTo(message, config);
        }
    }

    private boolean isJournaled() {
        return config.role() != Role.MARKET_DATA;
    }

    /** Gives a message to QuickFIX/J. */
    final void process(SessionConnection from, InboundMessage message) {
        if (message.is(MsgType.LOGON)) {
            gap.forget();
            if (!session.isLogonReceived()) {
                beforeLogon(message);
            }
        }
        long backlogBytes = from.backlogBytes();
        try {
            session.next(message);
        } catch (FieldNotFound
                | RejectLogon
                | IncorrectDataFormat
                | IncorrectTagValue
                | UnsupportedMessageType
                | IOException
                | InvalidMessage
                | RuntimeException e) {
            disconnect("cannot take message " + message.seqNum() + ": " + e.getMessage());
        }
        if (isOn(from) && (gap.isOpen() || message.seqNum() > store.getNextTargetMsgSeqNum())) {
            gap.note(message.seqNum(), message.toRawString().length(), store.getNextTargetMsgSeqNum(), host.nowNanos());
        }
        if (message.is(MsgType.RESEND_REQUEST)) {
            // One resend may pass the limit, or a peer that is far behind could never catch up.
            resendAllowanceBytes = Math.max(resendAllowanceBytes, 2 * (from.backlogBytes() - backlogBytes));
        }
    }

    /** Rejects a message past MaxMessageBytes and logs out. The Reject uses up its sequence number; otherwise it would be requested again at every logon. */
    private void rejectOversized(SessionConnection from, Frame.Oversized oversized) {
        String text = oversized.beginning();
        InboundMessage header = new InboundMessage(text.substring(0, text.lastIndexOf('\u0001') + 1));
        if (!header.isAdmin() && header.seqNum() == store.getNextTargetMsgSeqNum()) {
            refusal = oversized.reason();
            process(from, header);
            refusal = null;
        } else {
            onUnread(oversized.reason());
        }
        sendLogout(oversized.reason());
        disconnect(oversized.reason() + " (MaxMessageBytes)");
    }

    /** Logs out over a message of another FIX version. Its number is used up, as for an oversized message. */
    private void rejectVersion(InboundMessage message) {
        String reason = "Incorrect BeginString(8): this session is " + beginString + ", not "
                + message.field(BeginString.FIELD);
        if (session.isLoggedOn() && message.seqNum() == store.getNextTargetMsgSeqNum()) {
            store.incrNextTargetMsgSeqNum();
            onUnread(reason);
        }
        sendLogout(reason);
        disconnect(reason);
    }

    private void sendLogout(String reason) {
        if (session.isLoggedOn() && !session.isLogoutSent()) {
            session.send(
                    new MessageBuilder(MsgType.LOGOUT).text(Text.FIELD, reason).build());
        }
    }

    private void enforceLimits() {
        if (attached != null && attached.backlogBytes() > config.maxQueuedBytes() + resendAllowanceBytes) {
            attached.connection().abort();
            disconnect("the peer has stopped reading: more than " + config.maxQueuedBytes()
                    + " bytes wait for it (MaxQueuedBytes)");
        } else if (attached != null && gap.isOpen()) {
            limitGap(attached);
        }
    }

    /** Ends a sequence gap that has grown too large or lasted too long. After a disconnect, the next logon asks for the missing messages again. */
    private void limitGap(SessionConnection from) {
        int missing = store.getNextTargetMsgSeqNum();
        boolean client = config.role().isAcceptor();
        if (gap.isFull()) {
            disconnect("too much has come while message " + missing + " is missing");
        } else if (gap.stalledNanos(host.nowNanos()) > (client ? CLIENT_RESEND_TIMEOUT_NANOS : RESEND_TIMEOUT_NANOS)) {
            // A venue's or a feed's messages are skipped, since a status request or a snapshot replaces them.
            // A client's are never skipped: nothing replaces its requests.
            if (!client) {
                skip(from, missing, gap.end());
            }
            if (store.getNextTargetMsgSeqNum() == missing) {
                disconnect("message " + missing + " was asked for again and has not come");
            }
        }
    }

    private void skip(SessionConnection from, int missing, int next) {
        String reason = "messages " + missing + " to " + (next - 1) + " were not resent";
        log.onErrorEvent("going on, though " + reason);
        onUnread(reason);
        onSkipped(next);
        process(from, InboundMessage.gapFill(config, missing, next));
    }
}
