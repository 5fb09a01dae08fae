package dev.tstar.fix.session;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.ContractTerms;
import dev.tstar.core.market.Instrument;
import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.codec.feed.FeedDecoder;
import dev.tstar.fix.codec.feed.TickHeader;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.journal.SessionState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quickfix.Message;
import quickfix.SessionID;
import quickfix.UnsupportedMessageType;
import quickfix.field.MsgType;
import quickfix.field.ResetSeqNumFlag;

/** The session of a market data feed. It starts from 1 at each logon and is not journaled, so it never waits for the disk. */
final class FeedSession extends FixSession {
    private static final Set<String> DECODED_TYPES = Set.of("X", "W", "Y", "d", "f", "h", "j");

    /** QuickFIX/J sees a tick at least this often, which keeps its check of the clock and its heartbeat timer true. */
    private static final long SHORTCUT_MILLIS = 200;

    private static final long NOT_READING = Long.MIN_VALUE;

    private List<Instrument> instruments;
    private final FeedDecoder decoder;
    private final VoidBookAlerts alerts;

    // Kept so that only a change is logged.
    private final Set<String> voidSymbols = new HashSet<>();
    private final Set<String> haltedSymbols = new HashSet<>();

    /** Their alerts wait for {@link #onIdle}, since the engine cannot be called while it is making a request. */
    private final List<FeedInput> ignored = new ArrayList<>();

    /** Why a message went unread, until {@link #onIdle} has acted on it. */
    private @Nullable String unreadReason;

    /** Whether messages were missed, so that every book must be asked for once the session is in sequence again. */
    private boolean needsSnapshots;

    private @Nullable TickHeader acceptedHeader;
    private long acceptedMillis;

    // When the messages of this step were read, by the machine's clock and the market's.
    private long readMillis = NOT_READING;
    private long readNanos;

    FeedSession(SessionContext context, SessionConfig config) {
        super(context, config, new SessionState());
        instruments = context.config().instrumentsFedBy(config);
        decoder = new FeedDecoder(instruments, config.feed(), config.version(), config.maxGroupEntries());
        alerts = new VoidBookAlerts(host);
    }

    void setInstruments(List<Instrument> carried) {
        Set<String> kept = ContractTerms.kept(instruments, carried);
        List<Message> requests = decoder.setInstruments(carried, kept);
        instruments = carried;
        if (isUp()) {
            send(requests);
        }
    }

    /** Asks for a snapshot, unless messages are missing. Every book is asked for once that gap closes. */
    void requestSnapshot(String symbol) {
        if (isUp() && !needsSnapshots) {
            if (decoder.isIgnored(symbol)) {
                ignored.add(new FeedInput.Lost(symbol, "the feed does not answer requests for it"));
            }
            send(decoder.requestSnapshot(symbol));
        }
    }

    void requestTradingStatus(String symbol) {
        if (isUp()) {
            send(decoder.requestStatus(symbol));
        }
    }

    /** Accepts whatever number the feed's Logon has, even if it ignored our reset, since older market data is of no use. */
    @Override
    void beforeLogon(InboundMessage logon) {
        if (session.isLogonSent()) {
            logon.setBoolean(ResetSeqNumFlag.FIELD, true);
            store.setNextTargetMsgSeqNum(logon.seqNum());
        }
    }

    @Override
    void onApplication(InboundMessage message) throws UnsupportedMessageType {
        if (!DECODED_TYPES.contains(message.type())) {
            throw new UnsupportedMessageType();
        }
        if (message.is(MsgType.MARKET_DATA_INCREMENTAL_REFRESH) && !gap.isOpen()) {
            acceptedHeader = TickHeader.of(message.toRawString());
            acceptedMillis = System.currentTimeMillis();
        }
        decode(message);
    }

    /**
     * Takes the next tick without QuickFIX/J if it has the header of the last, which QuickFIX/J has just accepted. Its checks
     * cost more than all the rest of a tick. Any other message goes through them, and so does the tick after it.
     */
    @Override
    boolean takesShortcut(String text) {
        if (readMillis == NOT_READING) {
            readMillis = System.currentTimeMillis();
            readNanos = host.nowNanos();
        }
        TickHeader header = Math.abs(readMillis - acceptedMillis) < SHORTCUT_MILLIS ? acceptedHeader : null;
        FieldCursor body = header == null ? null : header.bodyOf(text, store.getNextTargetMsgSeqNum());
        if (header == null || body == null) {
            acceptedHeader = null;
            return false;
        }
        store.incrNextTargetMsgSeqNum();
        try {
            passOn(decoder.decodeTick(body, header.sendingTime(), readMillis), readNanos);
        } catch (RuntimeException fault) {
            onUnread(fault.toString());
        }
        if (unreadReason != null) {
            onIdle();
        }
        return true;
    }

    @Override
    void endStep() {
        readMillis = NOT_READING;
        super.endStep();
    }

    @Override
    void onAdmin(InboundMessage message) {
        if (message.is(MsgType.SEQUENCE_RESET)) {
            // The books are voided here, not in onIdle, because QuickFIX/J delivers its queued updates next.
            onMessagesMissed("the feed skipped messages");
        } else if (message.is(MsgType.REJECT)) {
            decode(message);
        }
    }

    @Override
    void onUnread(String reason) {
        if (!needsSnapshots) {
            unreadReason = reason;
        }
    }

    @Override
    void onIdle() {
        if (!ignored.isEmpty()) {
            alerts.raiseFor(ignored);
            ignored.clear();
        }
        if (unreadReason != null || (gap.isOpen() && !needsSnapshots)) {
            onMessagesMissed(Objects.requireNonNullElse(unreadReason, "messages from the feed are missing"));
            unreadReason = null;
        }
        if (needsSnapshots && !gap.isOpen()) {
            needsSnapshots = false;
            for (Instrument instrument : instruments) {
                // A missed message may have been a halt.
                if (config.feed().requests().status()) {
                    requestTradingStatus(instrument.symbol());
                }
                requestSnapshot(instrument.symbol());
            }
        }
    }

    @Override
    public void onLogon(SessionID id) {
        super.onLogon(id);
        needsSnapshots = false;
        send(decoder.subscribe());
    }

    @Override
    public void onLogout(SessionID id) {
        super.onLogout(id);
        acceptedHeader = null;
        // The dropped session has an alert of its own.
        needsSnapshots = true;
        decoder.lost("the feed is logged out").forEach(host::on);
    }

    private void send(List<Message> requests) {
        requests.forEach(request -> session.send(config.dialect().apply(request)));
    }

    private void decode(InboundMessage message) {
        passOn(decoder.decode(message.toRawString(), System.currentTimeMillis()), host.nowNanos());
    }

    private void passOn(List<FeedInput> inputs, long nowNanos) {
        boolean anyLost = false;
        for (int i = 0; i < inputs.size(); i++) {
            FeedInput input = inputs.get(i);
            anyLost |= input instanceof FeedInput.Lost;
            if (input instanceof FeedInput.Update) {
                alerts.onRestored(input.symbol());
            }
            logChange(input);
            host.onFeed(nowNanos, input);
        }
        if (anyLost) {
            alerts.raiseFor(inputs);
        }
    }

    private void logChange(FeedInput input) {
        if (input instanceof FeedInput.Lost lost && voidSymbols.add(lost.symbol())) {
            log.onErrorEvent("the book of " + lost.symbol() + " is void: " + lost.reason());
        } else if (input instanceof FeedInput.Status status
                && (status.trading() ? haltedSymbols.remove(status.symbol()) : haltedSymbols.add(status.symbol()))) {
            log.info(status.symbol() + (status.trading() ? " is trading again" : " is not trading"));
        } else if (input instanceof FeedInput.Update && !voidSymbols.isEmpty() && voidSymbols.remove(input.symbol())) {
            log.info("the book of " + input.symbol() + " is back");
        }
    }

    private void onMessagesMissed(String reason) {
        boolean isNews = isUp() && !needsSnapshots;
        needsSnapshots = true;
        List<FeedInput> losses = decoder.lost(reason);
        losses.forEach(host::on);
        if (isNews) {
            log.onErrorEvent("every book is void until its next snapshot: " + reason);
            alerts.raiseFor(losses);
        }
    }
}
