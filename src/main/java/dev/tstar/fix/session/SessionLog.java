package dev.tstar.fix.session;

import dev.tstar.fix.dialect.Dialect;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.Log;

/** QuickFIX/J's log for one session. Messages are logged at the socket instead, so that the log shows what really left. */
record SessionLog(String session, Dialect dialect, MessageLog messages) implements Log {
    private static final Logger LOG = LoggerFactory.getLogger(SessionLog.class);

    void info(String text) {
        LOG.info("{}: {}", session, MessageLog.shown(dialect.withoutSecrets(text)));
    }

    void traffic(String direction, String message) {
        messages.note(session, direction, dialect.withoutSecrets(message));
    }

    @Override
    public void onEvent(String text) {
        messages.note(session, "event", dialect.withoutSecrets(text));
    }

    @Override
    public void onErrorEvent(String text) {
        onEvent(text);
        LOG.warn("{}: {}", session, MessageLog.shown(dialect.withoutSecrets(text)));
    }

    @Override
    public void onIncoming(String message) {}

    @Override
    public void onOutgoing(String message) {}

    @Override
    public void clear() {}
}
