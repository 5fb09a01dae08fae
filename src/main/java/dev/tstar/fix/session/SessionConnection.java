package dev.tstar.fix.session;

import dev.tstar.fix.transport.Connection;
import dev.tstar.fix.transport.Frame;
import dev.tstar.journal.CommitBuffer;
import org.jspecify.annotations.Nullable;
import quickfix.Responder;

/** One connection of a session. Incoming frames go to the {@link FixSession}. Outgoing messages wait in the {@link CommitBuffer} until the journal has made them durable. */
final class SessionConnection implements Responder, Connection.Receiver {
    private final FixSession session;
    private final Connection connection;
    private final CommitBuffer commits;
    private final boolean journaled;
    private long heldBytes;
    private int unsentSeqNum;

    /** If the session is not {@code journaled}, its messages are written at once. */
    SessionConnection(FixSession session, Connection connection, CommitBuffer commits, boolean journaled) {
        this.session = session;
        this.connection = connection;
        this.commits = commits;
        this.journaled = journaled;
        unsentSeqNum = session.store.getNextSenderMsgSeqNum();
    }

    Connection connection() {
        return connection;
    }

    /** The output that waits in the commit buffer or in the socket's queue. */
    long backlogBytes() {
        return heldBytes + connection.queuedBytes();
    }

    /** The sequence number after that of the last message written to the socket. */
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

    /** A message to write or, if the message is null, an instruction to close the connection. */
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
