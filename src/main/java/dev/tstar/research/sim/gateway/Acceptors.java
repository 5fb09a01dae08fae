package dev.tstar.research.sim.gateway;

import com.google.common.base.Throwables;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.config.Role;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.Log;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.RejectLogon;
import quickfix.RuntimeError;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketAcceptor;
import quickfix.field.MsgType;

/** The QuickFIX/J acceptor behind the simulator's links. */
final class Acceptors extends ApplicationAdapter implements AutoCloseable {
    /** A subscriber that has fallen this many messages behind is cut off. */
    private static final int MAX_QUEUED_MESSAGES = 200_000;

    private final Map<SessionID, GatewaySession> links = new LinkedHashMap<>();
    private final Events events;
    private final String address;
    private final SocketAcceptor acceptor;
    private boolean started;

    /** Called on QuickFIX/J's threads. */
    interface Events {
        void received(GatewaySession session, String text);

        void loggedOn(GatewaySession session, boolean on);
    }

    Acceptors(List<GatewaySession> all, String address, Events events) {
        this.events = events;
        this.address = address;
        SessionSettings settings = new SessionSettings();
        for (GatewaySession session : all) {
            links.put(session.id(), session);
            settings(session, address).forEach((key, value) -> settings.setString(session.id(), key, value));
        }
        try {
            acceptor = new SocketAcceptor(
                    this, new MemoryStoreFactory(), settings, id -> new Preview(link(id)), new DefaultMessageFactory());
        } catch (ConfigError e) {
            throw new IllegalStateException(e);
        }
    }

    void start() throws IOException {
        for (GatewaySession session : links.values()) {
            requireFree(session.config().port());
        }
        try {
            acceptor.start();
            started = true;
        } catch (ConfigError | RuntimeError e) {
            throw new IOException(
                    "cannot listen on " + address + ": "
                            + Throwables.getRootCause(e).getMessage(),
                    e);
        }
    }

    @Override
    public void close() {
        if (started) {
            acceptor.stop(true);
        }
    }

    @Override
    public void onCreate(SessionID id) {
        link(id).attach(Objects.requireNonNull(Session.lookupSession(id)));
    }

    @Override
    public void onLogon(SessionID id) {
        events.loggedOn(link(id), true);
    }

    @Override
    public void onLogout(SessionID id) {
        events.loggedOn(link(id), false);
    }

    @Override
    public void fromAdmin(Message message, SessionID id) throws FieldNotFound, RejectLogon {
        if (link(id).isDown() && message.getHeader().getString(MsgType.FIELD).equals(MsgType.LOGON)) {
            throw new RejectLogon("The simulator's scenario has this link down");
        }
    }

    @Override
    public void fromApp(Message message, SessionID id) {
        events.received(link(id), Fields.textOf(message));
    }

    /** An acceptor that fails on its second port cannot be made to give up its first. */
    private void requireFree(int port) throws IOException {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(address, port));
        } catch (IOException e) {
            throw new IOException(
                    "cannot listen on " + address + ":" + port + " (" + e.getMessage()
                            + "); is another simulator running?",
                    e);
        }
    }

    private GatewaySession link(SessionID id) {
        return Objects.requireNonNull(links.get(id));
    }

    private static Map<String, String> settings(GatewaySession session, String address) {
        return Map.of(
                "ConnectionType",
                "acceptor",
                "DefaultApplVerID",
                session.config().version().label(),
                "SocketAcceptAddress",
                address,
                "SocketAcceptPort",
                Integer.toString(session.config().port()),
                "SocketReuseAddress",
                "Y",
                "SocketTcpNoDelay",
                "Y",
                "NonStopSession",
                "Y",
                // The services check each field that they use, and let through the tags that a router may add.
                "UseDataDictionary",
                "N",
                "PersistMessages",
                session.config().role() == Role.VENUE ? "Y" : "N",
                "MaxScheduledWriteRequests",
                Integer.toString(MAX_QUEUED_MESSAGES));
    }

    /** The log is the one place where QuickFIX/J shows a message before it judges the sequence number. */
    private record Preview(GatewaySession session) implements Log {
        @Override
        public void onIncoming(String message) {
            session.preview(message);
        }

        @Override
        public void onOutgoing(String message) {}

        @Override
        public void onEvent(String text) {}

        @Override
        public void onErrorEvent(String text) {}

        @Override
        public void clear() {}
    }
}
