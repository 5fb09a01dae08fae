package dev.tstar.fix.session;

import dev.tstar.fix.transport.Connection;
import dev.tstar.fix.transport.Frame;
import dev.tstar.journal.CommitBuffer;
import org.jspecify.annotations.Nullable;
import quickfix.Responder;

/** One connection of a session: QuickFIX/J's bytes go out through the gate, and frames come in to the link. */
final class SessionConnection implements Responder, Connection.Receiver {
    private final FixSession session;
    private final Connection connection;
    private final CommitBuffer commits;
    private final boolean journaled;
    private long heldBytes;
    private int unsentSeqNum;

    /** A session that the journal does not keep has nothing to wait for. */
    SessionConnection(FixSession session, Connection connection, CommitBuffer commits, boolean gated) {
        this.session = session;
        this.connection = connection;
        this.commits = commits;
        this.journaled = gated;
        unsentSeqNum = session.store.getNextSenderMsgSeqNum();
    }

    Connection connection() {
        return connection;
    }

    /** What the peer has yet to be given, at the gate or behind the socket. */
    long backlogBytes() {
        return heldBytes + connection.queuedBytes();
    }

    /** The number after that of the last message that really left. */
    int unsentSeqNum() {
        return unsentSeqNum;
    }

    @Override
    public boolean send(String message) {
        heldBytes += message.length();
        pass(new Output(message, session.store.getNextSenderMsgSeqNum()));
        return true;
    }

    @Override
    public void disconnect() {
        connection.deliverTo(null);
        session.detach();
        pass(new Output(null, unsentSeqNum));
    }

    @Override
    public String getRemoteAddress() {
        return connection.peer().getHostAddress();
    }

    @Override
    public void received(Frame frame) {
        commits.noteInput();
        session.receive(this, frame);
        if (!session.isOn(this)) {
            caughtUp();
        }
    }

    @Override
    public void caughtUp() {
        session.endStep();
    }

    @Override
    public void closed(String reason) {
        session.onClosed(reason);
        session.onIdle();
        session.endStep();
    }

    private void pass(Output output) {
        if (journaled) {
            commits.hold(output);
        } else {
            output.release();
            output.flush();
        }
    }

    /** A message, or with none, the end of the connection. */
    private final class Output implements CommitBuffer.Held {
        private final @Nullable String message;
        private final int nextSeqNum;

        Output(@Nullable String message, int nextSeqNum) {
            this.message = message;
            this.nextSeqNum = nextSeqNum;
        }

        @Override
        public void release() {
            if (message == null) {
                connection.close();
                return;
            }
            connection.write(message);
            heldBytes -= message.length();
            unsentSeqNum = nextSeqNum;
        }

        @Override
        public void flush() {
            if (message != null) {
                connection.flush();
                session.log.traffic("out", message);
            }
        }
    }
}
