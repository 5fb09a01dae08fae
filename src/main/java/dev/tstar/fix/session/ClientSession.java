package dev.tstar.fix.session;

import com.google.common.collect.EvictingQueue;
import com.google.common.primitives.Ints;
import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.OnBehalfOf;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.codec.oms.OmsDecoder;
import dev.tstar.fix.codec.oms.OmsEncoder;
import dev.tstar.fix.codec.oms.ReportTranslator;
import dev.tstar.fix.codec.oms.Requester;
import dev.tstar.fix.config.ClOrdIdScope;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.transport.Connection;
import dev.tstar.fix.transport.Frame;
import dev.tstar.journal.SessionState;
import java.util.ArrayList;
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
import quickfix.field.BusinessRejectReason;
import quickfix.field.DeliverToCompID;
import quickfix.field.LastMsgSeqNumProcessed;
import quickfix.field.MsgSeqNum;
import quickfix.field.MsgType;
import quickfix.field.OnBehalfOfCompID;
import quickfix.field.PossResend;
import quickfix.field.RefMsgType;
import quickfix.field.RefSeqNum;
import quickfix.field.ResetSeqNumFlag;
import quickfix.field.TestReqID;
import quickfix.field.Text;

/** The session of an OMS or a drop copy. It decodes requests for the engine, and delivers every report at least once.
 *
 * <p>A report is <em>owed</em> while it cannot be sent. Once sent, it is <em>unconfirmed</em> until the peer answers a later TestRequest. A sequence reset makes the unconfirmed reports owed again. */
final class ClientSession extends FixSession {
    /** After a restart, how long a CancelOnDisconnect client has to come back. */
    static final long GRACE_NANOS = 30 * Nanos.SECOND;

    private static final long TEST_REQUEST_INTERVAL_NANOS = 200 * Nanos.MILLISECOND;
    private static final long TEST_REQUEST_TIMEOUT_NANOS = 10 * Nanos.SECOND;
    private static final long LOGOUT_DELAY_NANOS = Nanos.SECOND;
    private static final int OWED_SENT_PER_TICK = 500;
    private static final int HELD_PER_ALERT = 100_000;
    private static final int TEST_REQUESTS_REMEMBERED = 32;

    /** With this many entries waiting for the disk, requests are left in the socket. */
    private static final int MAX_JOURNAL_DEPTH = 20_000;

    private final OmsEncoder encoder;
    private final ReplyRouter router;
    private LegFillOption legFills;
    private final ReportTranslator translator;
    private final RejectedReports rejectedReports = new RejectedReports();

    /** The orders and amendments taken since the last idle moment, which must wait if a gap is still open. */
    private final List<ClientInput.GapOpen> newTerms = new ArrayList<>();

    /** Whether a parent may be waiting for a gap to close. One may have been since before a restart. */
    private boolean parentsWaiting = true;

    private final Queue<SentTestRequest> unanswered = EvictingQueue.create(TEST_REQUESTS_REMEMBERED);
    private long nextTestRequestNanos = System.nanoTime();
    private long goneAtNanos;
    private int alertAtHeld = HELD_PER_ALERT;
    private boolean cancelsOnDisconnect;
    private @Nullable InboundMessage deferredLogout;
    private long answerLogoutNanos;

    /** A TestRequest whose answer will confirm the messages up to {@code afterSeqNum}. */
    private record SentTestRequest(String id, int afterSeqNum) {}

    ClientSession(SessionContext context, SessionConfig config, SessionState state) {
        super(context, config, state);
        encoder = new OmsEncoder(config.client().algoReportTags());
        legFills =
                new LegFillOption(config.client().legFills(), context.config().instruments());
        router = new ReplyRouter(config.targetCompId());
        translator = new ReportTranslator(config.version(), config.client().algoReportTags());
        cancelsOnDisconnect = config.client().cancelOnDisconnect();
        goneAtNanos = host.nowNanos() + GRACE_NANOS;
    }

    void send(ClientMessage message) {
        if (legFills.admits(message)) {
            report(router.recipientOf(message).address(legFills.mark(message, encoder.encode(message))));
        }
    }

    void setInstruments(List<Instrument> instruments) {
        legFills = new LegFillOption(config.client().legFills(), instruments);
    }

    void copy(ClientMessage message) {
        if (legFills.admits(message)) {
            report(legFills.mark(message, encoder.dropCopy(message)));
        }
    }

    /** Attaches a connection whose Logon the {@link Acceptor} has authenticated, and processes what it has sent. */
    void admit(Connection connection, List<Frame> frames) {
        SessionConnection connected = attach(connection);
        for (int i = 0; i < frames.size() && isOn(connected); i++) {
            receive(connected, frames.get(i));
        }
        endStep();
    }

    /** Sends a Heartbeat. If the peer's machine has restarted, the write fails and frees the session for a new logon. */
    void testConnection() {
        if (isUp()) {
            session.generateHeartbeat();
            endStep();
        }
    }

    /** Turns CancelOnDisconnect off for a shutdown, since the next active server will work the parents. */
    void keepOrders() {
        cancelsOnDisconnect = false;
    }

    /** Resets the sequence numbers if the Logon has 34=1 without 141=Y, as it does from a peer that keeps no store. The reset loses no report and repeats no order. */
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
        } else {
            onRequest(message);
        }
    }

    @Override
    public void toApp(Message message, SessionID id) {
        translator.translate(message);
    }

    @Override
    void onAdmin(InboundMessage message) {
        if (message.is(MsgType.LOGON) && config.client().clOrdIdScope() == ClOrdIdScope.DAY) {
            host.on(new ClientInput.DailyClOrdIds(config.targetCompId()));
        }
        if (message.is(MsgType.HEARTBEAT)) {
            onHeartbeat(message.field(TestReqID.FIELD));
        } else if (message.is(MsgType.REJECT)) {
            onRejected(message);
        } else if (message.is(MsgType.LOGON)
                || message.is(MsgType.RESEND_REQUEST)
                || message.is(MsgType.SEQUENCE_RESET)) {
            // Forget the open TestRequests: a gap fill may skip one or its answer, and a reset reuses their numbers.
            unanswered.clear();
            nextTestRequestNanos = System.nanoTime();
        }
    }

    /** Delays the answer to a Logout by up to a second while reports are unconfirmed, because the peer may have sent it before it read them. */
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
        answerLogoutNanos = System.nanoTime() + LOGOUT_DELAY_NANOS;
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
        holdParentsWhileGapIsOpen();
        if (deferredLogout != null && (unanswered.isEmpty() || System.nanoTime() - answerLogoutNanos >= 0)) {
            answerLogout();
        }
        if (cancelsOnDisconnect && goneAtNanos != Nanos.NEVER && host.nowNanos() >= goneAtNanos) {
            goneAtNanos = Nanos.NEVER;
            host.on(new ClientInput.Gone(config.targetCompId(), "Canceled on disconnect"));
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
        sendOwed();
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
        sendOwed();
    }

    @Override
    public void onLogout(SessionID id) {
        super.onLogout(id);
        deferredLogout = null;
        goneAtNanos = host.nowNanos();
    }

    private void answerLogout() {
        SessionConnection connected = attached();
        InboundMessage logout = deferredLogout;
        deferredLogout = null;
        if (connected != null && logout != null) {
            process(connected, logout);
        }
    }

    /** Confirms the reports sent before the TestRequest with this id. It need not be the latest, as a slow peer answers late. */
    private void onHeartbeat(String id) {
        unanswered.stream().filter(request -> request.id().equals(id)).findAny().ifPresent(answered -> {
            store.delivered(answered.afterSeqNum());
            unanswered.removeIf(request -> request.afterSeqNum() <= answered.afterSeqNum());
            if (unanswered.isEmpty()) {
                nextTestRequestNanos = System.nanoTime() + TEST_REQUEST_INTERVAL_NANOS;
            }
        });
    }

    private void onRejected(InboundMessage reject) {
        Fields fields = Fields.of(reject);
        alert("rejected our message " + fields.firstOr(RefSeqNum.FIELD, "?") + ": "
                + fields.firstOr(Text.FIELD, "no reason given"));
        Integer seqNum = Ints.tryParse(fields.firstOr(RefSeqNum.FIELD, ""));
        String rejected =
                seqNum == null ? null : store.state().sent(seqNum, seqNum).get(seqNum);
        boolean ofReport = fields.is(RefMsgType.FIELD, MsgType.EXECUTION_REPORT)
                || (rejected != null && Fields.of(rejected).is(MsgType.FIELD, MsgType.EXECUTION_REPORT));
        String firm = rejected == null
                ? fields.first(OnBehalfOfCompID.FIELD)
                : Fields.of(rejected).first(DeliverToCompID.FIELD);
        String client = new Requester(config.targetCompId(), firm, OnBehalfOf.NONE).client();
        if (config.role() == Role.OMS && ofReport && rejectedReports.count(client, host.nowNanos())) {
            host.on(new ClientInput.RejectsReports(client));
        }
    }

    private void onRequest(InboundMessage message) throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
        Requester requester = OmsDecoder.requester(config.targetCompId(), Fields.of(message));
        ClientInput request = OmsDecoder.decode(
                config.targetCompId(), message, config.client().maxResendAge());
        router.setAsking(requester);
        boolean taken = dispatch(request, message);
        router.setAsking(null);
        if (!taken) {
            commits.salvage(store.owed(requester.address(new MessageBuilder(MsgType.BUSINESS_MESSAGE_REJECT)
                    .number(RefSeqNum.FIELD, message.seqNum())
                    .text(RefMsgType.FIELD, message.type())
                    .number(BusinessRejectReason.FIELD, BusinessRejectReason.APPLICATION_NOT_AVAILABLE)
                    .text(Text.FIELD, "The server failed on this message, and did nothing that it asks")
                    .build())));
        } else if (request instanceof ClientInput.NewOrder order) {
            newTerms.add(new ClientInput.GapOpen(order.client(), order.clOrdId()));
        } else if (request instanceof ClientInput.NewList list) {
            list.orders().forEach(order -> newTerms.add(new ClientInput.GapOpen(order.client(), order.clOrdId())));
        } else if (request instanceof ClientInput.Amend amend) {
            newTerms.add(new ClientInput.GapOpen(amend.client(), amend.clOrdId()));
        }
    }

    /** A resent order must not trade while later messages are missing, because one of them may be its cancel. */
    private void holdParentsWhileGapIsOpen() {
        if (gap.isOpen()) {
            parentsWaiting |= !newTerms.isEmpty();
            newTerms.forEach(host::on);
        } else if (parentsWaiting && session.isLoggedOn() && config.role() == Role.OMS) {
            parentsWaiting = false;
            host.on(new ClientInput.GapClosed(config.targetCompId()));
        }
        newTerms.clear();
    }

    private void report(Message report) {
        if (isUp() && store.state().owed().isEmpty()) {
            session.send(report);
        } else {
            store.owe(report);
        }
    }

    /** Sends owed reports, oldest first and no faster than the peer reads. One that was sent before gets PossResend(97). */
    private void sendOwed() {
        Collection<String> owed = store.state().owed();
        for (int i = 0; i < OWED_SENT_PER_TICK && !owed.isEmpty() && hasRoom(); i++) {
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
        SessionConnection connected = attached();
        return connected != null && isUp() && connected.backlogBytes() < config.maxQueuedBytes() / 2;
    }

    private void confirmDelivery() {
        if (isUp() && store.state().unconfirmedCount() > 0) {
            int lastSeqNum = store.getNextSenderMsgSeqNum() - 1;
            unanswered.add(new SentTestRequest(sendTestRequest(), lastSeqNum));
            nextTestRequestNanos = System.nanoTime() + TEST_REQUEST_TIMEOUT_NANOS;
        }
    }

    private void regulateReading() {
        SessionConnection connected = attached();
        if (connected != null) {
            connected.connection().setReading(commits.depth() < MAX_JOURNAL_DEPTH);
        }
    }

    private Message parse(String report) {
        try {
            return new Message(
                    report,
                    session.getDataDictionaryProvider()
                            .getSessionDataDictionary(config.version().beginString()),
                    false);
        } catch (InvalidMessage e) {
            throw new IllegalStateException("a stored report for " + name + " cannot be read", e);
        }
    }
}
