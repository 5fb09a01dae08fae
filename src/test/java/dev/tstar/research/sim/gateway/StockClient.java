package dev.tstar.research.sim.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tstar.fix.config.SessionConfig;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.MemoryStore;
import quickfix.Message;
import quickfix.MessageStore;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/** QuickFIX/J as it comes, which rejects whatever its FIX 4.4 dictionary does not allow. */
final class StockClient extends ApplicationAdapter implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    final MessageStore store;
    final List<String> adminSent = new CopyOnWriteArrayList<>();

    private final BlockingQueue<Message> received = new LinkedBlockingQueue<>();
    private final SocketInitiator initiator;
    private final Session session;

    StockClient(SessionConfig config) throws ConfigError, IOException {
        this(config, new MemoryStore(), true);
    }

    StockClient(SessionConfig config, MessageStore store, boolean validating) throws ConfigError {
        this.store = store;
        SessionID id = new SessionID("FIX.4.4", config.senderCompId(), config.targetCompId());
        SessionSettings settings = new SessionSettings();
        config.quickfix().forEach((key, value) -> settings.setString(id, key, value));
        settings.setString(id, "NonStopSession", "Y");
        settings.setBool(id, "UseDataDictionary", validating);
        initiator = new SocketInitiator(
                this, any -> store, settings, new SLF4JLogFactory(settings), new DefaultMessageFactory());
        initiator.start();
        session = initiator.getManagedSessions().get(0);
        awaitLogon(true);
    }

    void awaitLogon(boolean on) {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(10)).until(() -> session.isLoggedOn() == on);
    }

    void send(Message message) {
        session.send(message);
    }

    /** Fields as {@code 11=A|55=ES}. */
    void send(String type, String fields) {
        Message message = new Message();
        message.getHeader().setString(35, type);
        for (String field : fields.split("\\|")) {
            int equals = field.indexOf('=');
            message.setString(Integer.parseInt(field.substring(0, equals)), field.substring(equals + 1));
        }
        send(message);
    }

    /** The next application message, with bars between its fields. */
    String next() throws InterruptedException {
        Message message = received.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        assertThat(message).as("a message; the session sent %s", adminSent).isNotNull();
        return message.toRawString().replace('\u0001', '|');
    }

    /** Takes the next message, which must have these fields. */
    String expect(String fields) throws InterruptedException {
        String message = next();
        for (String field : fields.split("\\|")) {
            assertThat(message).contains("|" + field + "|");
        }
        return message;
    }

    @Override
    public void fromApp(Message message, SessionID id) {
        received.add(message);
    }

    @Override
    public void toAdmin(Message message, SessionID id) {
        adminSent.add(message.toString().replace('\u0001', '|'));
    }

    @Override
    public void close() {
        initiator.stop(true);
        assertThat(adminSent).noneMatch(message -> message.contains("|35=3|"));
    }
}
