package dev.tstar.fix.session;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.Instrument;
import dev.tstar.fix.codec.feed.FeedDecoder;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.journal.SessionState;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quickfix.SessionID;
import quickfix.UnsupportedMessageType;
import quickfix.field.MsgType;
import quickfix.field.ResetSeqNumFlag;

/** The session of a market data feed. It starts from 1 at each logon and is not journaled, so it never waits for the disk. */
final class FeedSession extends FixSession {
    private static final Set<String> UNDERSTOOD = Set.of("X", "W", "Y", "f", "h", "j");

    private final List<Instrument> instruments;
    private final FeedDecoder decoder;
    private final Set<String> voided = new HashSet<>();
    private final Set<String> halted = new HashSet<>();
    private @Nullable String loss;
    private boolean needsSnapshots;

    FeedSession(SessionContext context, SessionConfig config) {
        super(context, config, new SessionState());
        instruments = context.config().instrumentsFedBy(config);
        decoder = new FeedDecoder(
                instruments, config.feed().keying(), config.feed().depth(), config.maxGroupEntries());
    }

    /** Asks for a snapshot, unless messages are missing. Every book is asked for once that gap closes. */
    void requestSnapshot(String symbol) {
        if (isUp() && !needsSnapshots) {
            decoder.requestSnapshot(symbol).forEach(session::send);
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
        if (!UNDERSTOOD.contains(message.type())) {
            throw new UnsupportedMessageType();
        }
        decoder.decode(message).forEach(this::pass);
    }

    @Override
    void onAdmin(InboundMessage message) {
        if (message.is(MsgType.SEQUENCE_RESET)) {
            // The books are voided here, not in onIdle, because QuickFIX/J delivers its queued updates next.
            voidBooks("the feed skipped messages");
        } else if (message.is(MsgType.REJECT)) {
            decoder.decode(message).forEach(this::pass);
        }
    }

    @Override
    void onUnread(String reason) {
        if (!needsSnapshots) {
            loss = reason;
        }
    }

    @Override
    void onIdle() {
        if (loss != null || (gap.isOpen() && !needsSnapshots)) {
            voidBooks(Objects.requireNonNullElse(loss, "messages from the feed are missing"));
            loss = null;
        }
        if (needsSnapshots && !gap.isOpen()) {
            needsSnapshots = false;
            instruments.forEach(instrument -> requestSnapshot(instrument.symbol()));
        }
    }

    @Override
    public void onLogon(SessionID id) {
        super.onLogon(id);
        decoder.subscribe().forEach(session::send);
    }

    @Override
    public void onLogout(SessionID id) {
        super.onLogout(id);
        needsSnapshots = true;
        voidBooks("the feed is logged out");
    }

    private void pass(FeedInput input) {
        if (input instanceof FeedInput.Lost lost && voided.add(lost.symbol())) {
            log.onErrorEvent("the book of " + lost.symbol() + " is void: " + lost.reason());
        } else if (input instanceof FeedInput.Status status
                && (status.trading() ? halted.remove(status.symbol()) : halted.add(status.symbol()))) {
            log.info(status.symbol() + (status.trading() ? " is trading again" : " is not trading"));
        } else if (input instanceof FeedInput.Update && voided.remove(input.symbol())) {
            log.info("the book of " + input.symbol() + " is back");
        }
        host.on(input);
    }

    private void voidBooks(String reason) {
        if (isUp() && !needsSnapshots) {
            log.onErrorEvent("every book is void until its next snapshot: " + reason);
        }
        needsSnapshots = true;
        decoder.lost(reason).forEach(host::on);
    }
}
