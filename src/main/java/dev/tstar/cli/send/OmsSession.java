package dev.tstar.cli.send;

import com.google.common.base.Throwables;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.fix.spec.FixVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SessionStateListener;
import quickfix.SocketInitiator;
import quickfix.field.MsgType;
import quickfix.field.Password;
import quickfix.field.TestReqID;
import quickfix.field.Text;
import quickfix.field.Username;

/**
 * A FIX session to a server. It keeps nothing between runs: each logon resets the sequence numbers, after which the
 * server sends again whatever reports it could not be sure of having delivered.
 */
final class OmsSession implements AutoCloseable {
    /** What the session's threads tell the {@link OrderSender}. */
    sealed interface Event {}

    record LoggedOn() implements Event {}

    record Down(String reason, boolean wasConnected) implements Event {}

    record Received(ReceivedReport report) implements Event {}

    private static final Duration CONFIRMATION_PATIENCE = Duration.ofSeconds(2);

    private final Endpoint endpoint;
    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private final Fix42Replies fix42 = new Fix42Replies();
    private final Initiator initiator;
    private final Callbacks callbacks = new Callbacks();

    OmsSession(Endpoint endpoint) throws IOException {
        this.endpoint = endpoint;
        try {

            initiator = new Initiator(callbacks, settings(endpoint));
            initiator.start();
        } catch (ConfigError fault) {
            throw new IOException("cannot set up a session to " + endpoint + ": " + fault.getMessage(), fault);
        }
    }

    /** False if the session is down. The message is then never sent: the next logon empties the store. */
    boolean send(Message message) {
        Session session = initiator.getManagedSessions().get(0);
        return session.isLoggedOn()
                && (isFix42() ? fix42.prepare(message) : List.of(message))
                        .stream().allMatch(session::send);
    }

    boolean isFix42() {
        return endpoint.version() == FixVersion.FIX_42;
    }

    @Nullable
    Event poll(long timeoutNanos) throws InterruptedException {
        return events.poll(timeoutNanos, TimeUnit.NANOSECONDS);
    }

    List<Event> drain() {
        List<Event> waiting = new ArrayList<>();
        events.drainTo(waiting);
        return waiting;
    }

    @Override
    public void close() {
        // Unless we answer the TestRequest that follows its last report, the server sends that report to the next run
        // too.
        if (initiator.isLoggedOn()) {
            try {
                callbacks.confirmed.await(CONFIRMATION_PATIENCE.toNanos(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
            }
        }
        initiator.getManagedSessions().forEach(Session::logout);
        initiator.hurry();
        initiator.stop();
    }

    private static SessionSettings settings(Endpoint endpoint) {
        SessionSettings settings = new SessionSettings();
        SessionID id =
                new SessionID(endpoint.version().beginString(), endpoint.senderCompId(), endpoint.targetCompId());
        Map<String, String> values = new HashMap<>(endpoint.tls());
        values.putAll(Map.of(
                "ConnectionType", "initiator",
                "SocketConnectHost", endpoint.host(),
                "SocketConnectPort", Integer.toString(endpoint.port()),
                "HeartBtInt", "30",
                "ReconnectInterval", "1",
                "NonStopSession", "Y",
                "ResetOnLogon", "Y",
                "PersistMessages", "N",
                "UseDataDictionary", "N",
                "ValidateIncomingMessage", "N"));
        values.put("DefaultApplVerID", endpoint.version().label());
        values.forEach((key, value) -> settings.setString(id, key, value));
        return settings;
    }

    private static final class Initiator extends SocketInitiator {
        Initiator(Callbacks callbacks, SessionSettings settings) throws ConfigError {
            super(
                    callbacks,
                    new MemoryStoreFactory(),
                    settings,
                    new SLF4JLogFactory(settings),
                    new DefaultMessageFactory());
        }

        /** Logons and logouts otherwise wait for a timer that ticks once a second. Its own thread cannot race with it. */
        void hurry() {
            getScheduledExecutorService().execute(() -> getManagedSessions().forEach(Initiator::tick));
        }

        private static void tick(Session session) {
            try {
                session.next();
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        }
    }

    private final class Callbacks extends ApplicationAdapter implements SessionStateListener {
        private volatile String logoutText = "";
        private volatile CountDownLatch confirmed = new CountDownLatch(0);

        @Override
        public void onCreate(SessionID id) {
            Session.lookupSession(id).addStateListener(this);
        }

        @Override
        public void toAdmin(Message message, SessionID id) {
            String type = message.getHeader().getOptionalString(MsgType.FIELD).orElse("");
            if (type.equals(MsgType.HEARTBEAT) && message.isSetField(TestReqID.FIELD)) {
                confirmed.countDown();
            } else if (type.equals(MsgType.LOGON)) {
                Optional.ofNullable(endpoint.username()).ifPresent(name -> message.setString(Username.FIELD, name));
                Optional.ofNullable(endpoint.password())
                        .map(Secret::reveal)
                        .ifPresent(secret -> message.setString(Password.FIELD, FieldText.safe(secret)));
            }
        }

        @Override
        public void fromAdmin(Message message, SessionID id) {
            Fields fields = Fields.of(message);
            if (fields.is(MsgType.FIELD, MsgType.LOGOUT)) {
                logoutText = FieldText.line(fields.firstOr(Text.FIELD, ""));
            } else if (fields.is(MsgType.FIELD, MsgType.REJECT)) {
                fromApp(message, id);
            }
        }

        @Override
        public void fromApp(Message message, SessionID id) {
            confirmed = new CountDownLatch(1);
            // With no dictionary, only the raw text of a ListStatus has all its orders.
            List<String> reports = isFix42() && !Fields.of(message).is(MsgType.FIELD, MsgType.LIST_STATUS)
                    ? fix42.receive(message).stream().map(Message::toString).toList()
                    : List.of(Fields.textOf(message));
            reports.forEach(report -> events.add(new Received(new ReceivedReport(Fields.of(report)))));
        }

        @Override
        public void onConnect() {
            initiator.hurry();
        }

        @Override
        public void onLogon(SessionID id) {
            events.add(new LoggedOn());
        }

        @Override
        public void onConnectException(Exception fault) {
            Throwable cause = Throwables.getRootCause(fault);
            events.add(new Down(
                    cause instanceof ConnectException
                            ? "nothing listens at " + endpoint + "; is 'tstar serve' running?"
                            : "cannot reach " + endpoint + ": " + cause.getMessage(),
                    false));
        }

        @Override
        public void onDisconnect() {
            events.add(new Down(
                    endpoint + (logoutText.isEmpty() ? " closed the connection" : " logged us out: " + logoutText),
                    true));
            logoutText = "";
        }
    }
}
