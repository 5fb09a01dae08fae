package dev.tstar.peer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.fix.spec.Dictionaries;
import dev.tstar.fix.spec.FixVersion;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.Awaitility;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.DefaultMessageFactory;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.SLF4JLogFactory;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/** QuickFIX/J as it comes, as an OMS or a drop copy. It rejects whatever its version's dictionary does not allow. */
public final class StockOms extends ApplicationAdapter implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final List<Fix> accepted = new CopyOnWriteArrayList<>();
    private final List<Fix> rejectsSent = new CopyOnWriteArrayList<>();
    private final SocketInitiator initiator;

    /** {@code settings} are more of QuickFIX/J's, such as another dictionary. */
    public StockOms(String compId, String beginString, int port, Map<String, String> settings) throws ConfigError {
        SessionID id = new SessionID(beginString, compId, "TSTAR");
        SessionSettings all = new SessionSettings();
        Map.of(
                        "ConnectionType", "initiator",
                        "SocketConnectHost", "127.0.0.1",
                        "SocketConnectPort", "" + port,
                        "HeartBtInt", "30",
                        "NonStopSession", "Y",
                        "DefaultApplVerID", "FIX.5.0SP2",
                        "AppDataDictionary", "FIX50SP2.xml")
                .forEach((key, value) -> all.setString(id, key, value));
        settings.forEach((key, value) -> all.setString(id, key, value));
        initiator = new SocketInitiator(
                this, new MemoryStoreFactory(), all, new SLF4JLogFactory(all), new DefaultMessageFactory());
        initiator.start();
    }

    /** Reads its groups by that dictionary, which must allow it. */
    public void send(String fields, DataDictionary dictionary) throws Exception {
        Message message = new Message();
        message.fromString(
                ("8=FIX.4.4|9=0|" + fields + "|10=000|").replace('|', '\u0001'),
                Dictionaries.stock(FixVersion.FIX_44),
                dictionary,
                true,
                false);
        dictionary.validate(message, true);
        send(message);
    }

    public void send(String fields) {
        Message message = new Message();
        for (String field : new Fix(fields).fields()) {
            int tag = Integer.parseInt(field.substring(0, field.indexOf('=')));
            (tag == 35 ? message.getHeader() : message).setString(tag, field.substring(field.indexOf('=') + 1));
        }
        send(message);
    }

    private void send(Message message) {
        Awaitility.await("a logon")
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(5))
                .until(initiator::isLoggedOn);
        initiator.getManagedSessions().get(0).send(message);
    }

    /** The first message with these fields that passed validation. Fails if any message did not. */
    public Fix await(String fields) {
        Awaitility.await(fields)
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(5))
                .until(() -> !rejectsSent.isEmpty() || !all(fields).isEmpty());
        assertThat(rejectsSent).isEmpty();
        return all(fields).get(0);
    }

    public List<Fix> all(String fields) {
        return accepted.stream().filter(message -> message.has(fields)).toList();
    }

    @Override
    public void fromApp(Message message, SessionID id) {
        accepted.add(new Fix(message.toRawString().replace('\u0001', '|')));
    }

    @Override
    public void toAdmin(Message message, SessionID id) {
        toApp(message, id);
    }

    @Override
    public void toApp(Message message, SessionID id) {
        Fix sent = new Fix(message.toString().replace('\u0001', '|'));
        if (sent.has("35=3") || sent.has("35=j")) {
            rejectsSent.add(sent);
        }
    }

    @Override
    public void close() {
        initiator.stop(true);
    }
}
