package dev.tstar.fix.session;

import dev.tstar.core.market.Nanos;
import dev.tstar.fix.spec.FixVersion;
import dev.tstar.journal.Entry;
import dev.tstar.journal.SessionState;
import java.time.Instant;
import java.util.Collection;
import java.util.Date;
import java.util.function.Consumer;
import quickfix.Message;
import quickfix.MessageStore;
import quickfix.MessageUtils;
import quickfix.field.BeginString;
import quickfix.field.MsgType;

/** QuickFIX/J's store, kept in the journal. Session messages, and so passwords, are never stored. */
final class JournaledStore implements MessageStore {
    private final String session;
    private final SessionState state;
    private final Consumer<Entry> journal;
    private boolean sendingOwed;
    private boolean numberTaken;

    JournaledStore(String session, SessionState state, Consumer<Entry> journal) {
        this.session = session;
        this.state = state;
        this.journal = journal;
        if (state.creationNanos() == 0) {
            reset();
        }
    }

    SessionState state() {
        return state;
    }

    /** Keeps a report that cannot be sent yet. */
    void owe(Message report) {
        record(owed(report));
    }

    /** The entry for an owed report. It is kept in FIX 4.4, and translated when it is sent. */
    Entry.Owed owed(Message report) {
        report.getHeader().setString(BeginString.FIELD, FixVersion.FIX_44.beginString());
        return new Entry.Owed(session, report.toString());
    }

    /** The next report stored is the oldest that is owed. */
    void nextIsOwed() {
        sendingOwed = true;
    }

    void delivered(int upToSeqNum) {
        record(new Entry.Delivered(session, upToSeqNum));
    }

    @Override
    public boolean set(int seqNum, String message) {
        if (!MessageUtils.isAdminMessage(MessageUtils.getStringField(message, MsgType.FIELD))) {
            record(new Entry.Sent(session, seqNum, message, sendingOwed));
            sendingOwed = false;
            numberTaken = true;
        }
        return true;
    }

    @Override
    public void get(int fromSeqNum, int toSeqNum, Collection<String> messages) {
        messages.addAll(state.sent(fromSeqNum, toSeqNum).values());
    }

    @Override
    public int getNextSenderMsgSeqNum() {
        return state.nextSenderSeqNum();
    }

    @Override
    public int getNextTargetMsgSeqNum() {
        return state.nextTargetSeqNum();
    }

    @Override
    public void setNextSenderMsgSeqNum(int next) {
        record(new Entry.NextSender(session, next));
    }

    @Override
    public void setNextTargetMsgSeqNum(int next) {
        record(new Entry.NextTarget(session, next));
    }

    @Override
    public void incrNextSenderMsgSeqNum() {
        // Storing a report has moved the number already.
        if (numberTaken) {
            numberTaken = false;
        } else {
            setNextSenderMsgSeqNum(state.nextSenderSeqNum() + 1);
        }
    }

    @Override
    public void incrNextTargetMsgSeqNum() {
        setNextTargetMsgSeqNum(state.nextTargetSeqNum() + 1);
    }

    @Override
    public Date getCreationTime() {
        return Date.from(Nanos.toInstant(state.creationNanos()));
    }

    @Override
    public void reset() {
        record(new Entry.Reset(session, Nanos.of(Instant.now())));
    }

    @Override
    public void refresh() {}

    void record(Entry.OfSession entry) {
        state.apply(entry);
        journal.accept(entry);
    }
}
