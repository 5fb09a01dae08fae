package dev.tstar.fix.session;

import com.google.common.collect.EvictingQueue;
import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.market.Nanos;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.codec.oms.OmsDecoder;
import dev.tstar.fix.codec.oms.OmsEncoder;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.transport.Connection;
import dev.tstar.fix.transport.Frame;
import dev.tstar.journal.Entry;
import dev.tstar.journal.SessionState;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.InvalidMessage;
import quickfix.Message;
import quickfix.SessionID;
import quickfix.UnsupportedMessageType;
import quickfix.field.BeginString;
import quickfix.field.BusinessRejectReason;
import quickfix.field.LastMsgSeqNumProcessed;
import quickfix.field.MsgSeqNum;
import quickfix.field.MsgType;
import quickfix.field.PossResend;
import quickfix.field.RefMsgType;
import quickfix.field.RefSeqNum;
import quickfix.field.ResetSeqNumFlag;
import quickfix.field.TestReqID;
import quickfix.field.Text;

/**
 * An OMS or a drop copy. A report is owed until it can be sent, and unconfirmed until the peer answers a TestRequest
 * that followed it. A reset makes unconfirmed reports owed again, so none is ever lost.
 */
final class ClientSession extends FixSession {
    /** After a restart, how long a CancelOnDisconnect client has to come back. */
    static final long GRACE_NANOS = 30 * Nanos.SECOND;

    private static final long PROBE_SPACING_NANOS = 200 * Nanos.MILLISECOND;
    private static final long PROBE_PATIENCE_NANOS = 10 * Nanos.SECOND;
    private static final long LOGOUT_PATIENCE_NANOS = Nanos.SECOND;
    private static final int CATCH_UP_PER_TICK = 500;
    private static final int HELD_PER_ALERT = 100_000;
    private static final int PROBES_REMEMBERED = 32;

    /** With this many entries waiting for the disk, requests are left in the socket. */
    private static final int MAX_JOURNAL_DEPTH = 20_000;

    private final OmsEncoder encoder;
    private final Queue<Probe> unanswered = EvictingQueue.create(PROBES_REMEMBERED);
    private long nextTestRequestNanos = System.nanoTime();
    private long goneAtNanos;
    private int alertAtHeld = HELD_PER_ALERT;
    private boolean cancelsOnDisconnect;
    private @Nullable InboundMessage deferredLogout;
    private long answerLogoutNanos;

    /** A TestRequest, and the last message before it. */
    private record Probe(String id, int afterSeqNum) {}

    ClientSession(SessionContext context, SessionConfig config, SessionState state) {
        super(context, config, state);
        encoder = new OmsEncoder(config.client().algoReportTags());
        cancelsOnDisconnect = config.client().cancelOnDisconnect();
        goneAtNanos = host.nowNanos() + GRACE_NANOS;
    }

    void send(ClientMessage message) {
        report(encoder.encode(message));
    }

    void copy(ClientMessage.Execution execution) {
        report(encoder.dropCopy(execution));
    }

    /** Takes a connection whose Logon has passed the door, and what it has sent so far. */
    void admit(Connection connection, List<Frame> frames) {
        SessionConnection wire = attach(connection);
        for (int i = 0; i < frames.size() && isOn(wire); i++) {
            receive(wire, frames.get(i));
        }
        endStep();
    }

    /** A connection to a machine that has since restarted looks alive until something is written to it. */
    void testConnection() {
        if (isUp()) {
            session.generateHeartbeat();
            endStep();
        }
    }

    /** The server itself is leaving, and the parents will be worked by its successor. */
    void keepOrders() {
        cancelsOnDisconnect = false;
    }

    /** A peer that keeps no store starts from 1 without saying so. A reset loses it nothing, and repeats no order. */
    @Override
    void beforeLogon(InboundMessage logon) {
        if (logon.seqNum() == 1
                && store.getNextTargetMsgSeqNum() > 1
                && !logon.says(ResetSeqNumFlag.FIELD)
                && !"Y".equals(config.quickfix().get("ResetOnLogon"))) {
            store.reset();
            alert("started again from 1 without ResetSeqNumFlag(141), so the numbers were reset");
        }
    }

    @Override
    void onApplication(InboundMessage message) throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
        if (message.is(MsgType.BUSINESS_MESSAGE_REJECT)) {
            onRejected(message);
        } else if (config.role() != Role.OMS) {
            throw new UnsupportedMessageType();
        } else if (!dispatch(OmsDecoder.decode(config.targetCompId(), message), message)) {
            commits.salvage(new Entry.Owed(
                    config.name(),
                    unnumbered(new MessageBuilder(MsgType.BUSINESS_MESSAGE_REJECT)
                            .number(RefSeqNum.FIELD, message.seqNum())
                            .text(RefMsgType.FIELD, message.type())
                            .number(BusinessRejectReason.FIELD, BusinessRejectReason.APPLICATION_NOT_AVAILABLE)
                            .text(Text.FIELD, "The server failed on this message, and did nothing that it asks")
                            .build())));
        }
    }

    @Override
    void onAdmin(InboundMessage message) {
        if (message.is(MsgType.HEARTBEAT)) {
            onAnswered(message.field(TestReqID.FIELD));
        } else if (message.is(MsgType.REJECT)) {
            onRejected(message);
        } else if (message.is(MsgType.LOGON)
                || message.is(MsgType.RESEND_REQUEST)
                || message.is(MsgType.SEQUENCE_RESET)) {
            // A gap fill passes over a TestRequest or its answer, and after a reset the numbers mean other reports.
            unanswered.clear();
            nextTestRequestNanos = System.nanoTime();
        }
    }

    /** A Logout may have crossed the last reports, so they are confirmed before it is answered. */
    @Override
    boolean intercepts(InboundMessage message) {
        if (!message.is(MsgType.LOGOUT)
                || !isUp()
                || store.state().unconfirmedCount() == 0
                || message.seqNum() != store.getNextTargetMsgSeqNum()) {
            return false;
        }
        store.incrNextTargetMsgSeqNum();
        confirmDelivery();
        deferredLogout = message;
        answerLogoutNanos = System.nanoTime() + LOGOUT_PATIENCE_NANOS;
        return true;
    }

    @Override
    boolean isUp() {
        return super.isUp() && deferredLogout == null;
    }

    @Override
    void onClosed(String reason) {
        answerLogout();
        super.onClosed(reason);
    }

    @Override
    void onIdle() {
        if (deferredLogout != null && (unanswered.isEmpty() || System.nanoTime() - answerLogoutNanos >= 0)) {
            answerLogout();
        }
        if (cancelsOnDisconnect && goneAtNanos != Nanos.NEVER && host.nowNanos() >= goneAtNanos) {
            goneAtNanos = Nanos.NEVER;
            host.on(new ClientInput.Gone(config.targetCompId()));
        }
    }

    @Override
    void endStep() {
        super.endStep();
        regulateReading();
    }

    @Override
    void tick() {
        super.tick();
        regulateReading();
        catchUp();
        if (System.nanoTime() - nextTestRequestNanos >= 0) {
            confirmDelivery();
        }
        if (store.state().owed().size() + store.state().unconfirmedCount() >= alertAtHeld) {
            alert("is owed " + alertAtHeld
                    + " reports, which stay in memory until it logs on and answers a TestRequest");
            alertAtHeld += HELD_PER_ALERT;
        }
    }

    @Override
    void logOut(String reason) {
        confirmDelivery();
        super.logOut(reason);
    }

    @Override
    public void onLogon(SessionID id) {
        super.onLogon(id);
        goneAtNanos = Nanos.NEVER;
        catchUp();
    }

    @Override
    public void onLogout(SessionID id) {
        super.onLogout(id);
        deferredLogout = null;
        goneAtNanos = host.nowNanos();
    }

    private void answerLogout() {
        SessionConnection wire = attached();
        InboundMessage logout = deferredLogout;
        deferredLogout = null;
        if (wire != null && logout != null) {
            process(wire, logout);
        }
    }

    /** A slow peer answers one TestRequest after the next has left. */
    private void onAnswered(String id) {
        unanswered.stream().filter(probe -> probe.id().equals(id)).findAny().ifPresent(answered -> {
            store.delivered(answered.afterSeqNum());
            unanswered.removeIf(probe -> probe.afterSeqNum() <= answered.afterSeqNum());
            if (unanswered.isEmpty()) {
                nextTestRequestNanos = System.nanoTime() + PROBE_SPACING_NANOS;
            }
        });
    }

    private void onRejected(InboundMessage reject) {
        Fields fields = Fields.of(reject);
        alert("rejected our message " + fields.firstOr(RefSeqNum.FIELD, "?") + ": "
                + fields.firstOr(Text.FIELD, "no reason given"));
    }

    private void report(Message report) {
        if (isUp() && store.state().owed().isEmpty()) {
            session.send(report);
        } else {
            store.owe(unnumbered(report));
        }
    }

    /** At the pace at which the peer reads. */
    private void catchUp() {
        Collection<String> owed = store.state().owed();
        for (int i = 0; i < CATCH_UP_PER_TICK && !owed.isEmpty() && hasRoom(); i++) {
            Message report = parse(owed.iterator().next());
            if (report.getHeader().isSetField(MsgSeqNum.FIELD)) {
                report.getHeader().setBoolean(PossResend.FIELD, true);
                report.getHeader().removeField(LastMsgSeqNumProcessed.FIELD);
            }
            store.nextIsOwed();
            session.send(report);
        }
    }

    private boolean hasRoom() {
        SessionConnection wire = attached();
        return wire != null && isUp() && wire.backlogBytes() < config.maxQueuedBytes() / 2;
    }

    private void confirmDelivery() {
        if (isUp() && store.state().unconfirmedCount() > 0) {
            int lastSeqNum = store.getNextSenderMsgSeqNum() - 1;
            unanswered.add(new Probe(sendTestRequest(), lastSeqNum));
            nextTestRequestNanos = System.nanoTime() + PROBE_PATIENCE_NANOS;
        }
    }

    private void regulateReading() {
        SessionConnection wire = attached();
        if (wire != null) {
            wire.connection().setReading(commits.depth() < MAX_JOURNAL_DEPTH);
        }
    }

    private Message parse(String report) {
        try {
            return new Message(report, session.getDataDictionary(), false);
        } catch (InvalidMessage e) {
            throw new IllegalStateException("a stored report for " + name + " cannot be read", e);
        }
    }

    private String unnumbered(Message report) {
        report.getHeader().setString(BeginString.FIELD, session.getSessionID().getBeginString());
        return report.toString();
    }
}
