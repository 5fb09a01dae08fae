package dev.tstar.fix.session;

import com.google.common.base.Ticker;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import dev.tstar.core.market.Nanos;
import dev.tstar.fix.config.Access;
import dev.tstar.fix.config.FixConfig;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.spec.FixVersion;
import dev.tstar.fix.transport.Connection;
import dev.tstar.fix.transport.Frame;
import dev.tstar.fix.transport.LogonDelays;
import dev.tstar.fix.transport.Network;
import dev.tstar.fix.transport.SocketOptions;
import dev.tstar.text.Words;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.field.ApplVerID;
import quickfix.field.BeginString;
import quickfix.field.DefaultApplVerID;
import quickfix.field.HeartBtInt;
import quickfix.field.MsgType;
import quickfix.field.SenderCompID;
import quickfix.field.TargetCompID;

/** Listens on one port, and hands each connection to its session once its Logon is authenticated. A refused connection is closed with no reply and no change of state.
 *
 * <p>The check is made here because QuickFIX/J resets a session on 141=Y before it checks any password. */
final class Acceptor {
    private static final Logger LOG = LoggerFactory.getLogger(Acceptor.class);
    private static final int REFUSALS_LOGGED_PER_SECOND = 20;
    private static final String TRUST_STORE = "SocketTrustStore";

    /** The session whose address and TLS keys the port has. All its clients have the same. */
    private final SessionConfig socket;

    final List<ClientSession> clients = new ArrayList<>();
    private final Network network;
    private final FixConfig settings;
    private final SessionContext context;
    private final Set<PendingLogon> pendingLogons = new LinkedHashSet<>();
    private final LogonDelays<Source> delays = new LogonDelays<>(Ticker.systemTicker());

    /** Logons that wait to be checked, because earlier ones from their source were wrong. Oldest first. */
    private final Set<PendingLogon> delayedLogons = new LinkedHashSet<>();

    private long logSecond;
    private int refusalsThisSecond;
    private volatile int port;
    private volatile Runnable stop = () -> {};

    /** Where a Logon came from, and the session that it named, if there is such a one. */
    private record Source(InetAddress address, @Nullable ClientSession client) {}

    Acceptor(SessionContext context, SessionConfig socket) {
        this.socket = socket;
        network = context.network();
        settings = context.config();
        this.context = context;
    }

    /** Starts listening, unless the port is already open. It blocks, so the trading thread must not call it. */
    void open() throws IOException {
        if (port != 0) {
            return;
        }
        Network.Listening listening = network.listen(new SocketOptions(socket), this::accept);
        stop = listening.stop();
        port = listening.port();
        network.execute(() -> clients.forEach(this::logPort));
    }

    private void logPort(ClientSession client) {
        client.log.info("listening on " + client.config.host() + " port " + port);
    }

    void close() {
        stop.run();
        network.execute(() -> List.copyOf(Sets.union(pendingLogons, delayedLogons))
                .forEach(pending -> pending.refuse("the port is closed")));
    }

    int port() {
        return port;
    }

    void tick() {
        if (!delayedLogons.isEmpty()) {
            delayedLogons.stream().filter(PendingLogon::isDue).toList().forEach(PendingLogon::endDelay);
        }
        long cutOffNanos = System.nanoTime() - settings.logonDeadline().toNanos();
        while (!pendingLogons.isEmpty() && oldest().sinceNanos - cutOffNanos < 0) {
            oldest().refuse("no Logon came within " + settings.logonDeadline().toSeconds()
                    + " s (LogonDeadlineSeconds)");
        }
    }

    private void accept(Connection connection) {
        PendingLogon pending = new PendingLogon(connection);
        if (clients.stream().noneMatch(pending::mayReach)) {
            pending.refuse("its address is not among the AllowedRemoteAddresses");
            return;
        }
        addPending(pending);
        connection.deliverTo(pending);
    }

    /** Makes room at the cost of the address that holds the most, so that its connections cannot keep a real client out. */
    private void addPending(PendingLogon pending) {
        if (pendingLogons.size() >= settings.maxPendingLogons()) {
            Multiset<InetAddress> held =
                    HashMultiset.create(Iterables.transform(pendingLogons, each -> each.connection.peer()));
            Collections.max(pendingLogons, Comparator.comparingInt(each -> held.count(each.connection.peer())))
                    .refuse("too many connections have yet to log on (MaxPendingLogons)");
        }
        pending.sinceNanos = System.nanoTime();
        pendingLogons.add(pending);
    }

    private static boolean speaks(InboundMessage logon, FixVersion version) {
        return logon.field(BeginString.FIELD).equals(version.beginString())
                && (!version.isFixt() || logon.field(DefaultApplVerID.FIELD).equals(ApplVerID.FIX50SP2));
    }

    private static boolean sharesTrust(SessionConfig session, SessionConfig other) {
        return !other.equals(session)
                && other.access().clientCertificates()
                && Objects.equals(
                        other.quickfix().get(TRUST_STORE), session.quickfix().get(TRUST_STORE));
    }

    private PendingLogon oldest() {
        return pendingLogons.iterator().next();
    }

    private void logRefusal(Connection connection, String reason) {
        long second = System.nanoTime() / Nanos.SECOND;
        refusalsThisSecond = second == logSecond ? refusalsThisSecond + 1 : 1;
        logSecond = second;
        if (refusalsThisSecond <= REFUSALS_LOGGED_PER_SECOND) {
            LOG.warn("Refused {} on port {}: {}", connection.peer().getHostAddress(), port, Words.oneLine(reason));
        }
    }

    /** A connection that has yet to log on. */
    private final class PendingLogon implements Connection.Receiver {
        private final Connection connection;

        /** The Logon, and whatever came in the same read. */
        private final List<Frame> frames = new ArrayList<>();

        private long sinceNanos;
        private long dueNanos;
        private Runnable check = () -> {};
        private volatile boolean removed;

        PendingLogon(Connection connection) {
            this.connection = connection;
        }

        @Override
        public void received(Frame frame) {
            frames.add(frame);
            if (frames.size() > 1) {
                connection.setReading(false);
            } else if (frame instanceof Frame.Whole whole) {
                identify(new InboundMessage(whole.text()));
            } else if (frame instanceof Frame.Oversized oversized) {
                refuse(oversized.reason() + " for a Logon");
            } else if (frame instanceof Frame.Garbled garbled) {
                refuse(garbled.reason());
            }
        }

        @Override
        public void caughtUp() {}

        @Override
        public void closed(String reason) {
            remove();
            // A plain hang-up is not logged, because a load balancer's health check makes one each time.
            if (!reason.equals(Connection.HUNG_UP)) {
                logRefusal(connection, reason);
            }
        }

        private void identify(InboundMessage logon) {
            String sender = logon.field(SenderCompID.FIELD);
            String target = logon.field(TargetCompID.FIELD);
            ClientSession client = clients.stream()
                    .filter(known -> known.config.targetCompId().equals(sender)
                            && known.config.senderCompId().equals(target))
                    .findAny()
                    .orElse(null);
            Source source = new Source(connection.peer(), client);
            Duration delay = delays.delay(source);
            if (delay.isZero()) {
                check(logon, source);
            } else {
                delay(delay, () -> check(logon, source));
            }
        }

        /** If too many are waiting, the oldest is checked early rather than closed, since it may be the real client's. */
        private void delay(Duration delay, Runnable then) {
            check = then;
            dueNanos = System.nanoTime() + delay.toNanos();
            pendingLogons.remove(this);
            delayedLogons.add(this);
            if (delayedLogons.size() > settings.maxPendingLogons()) {
                delayedLogons.iterator().next().endDelay();
            }
        }

        private boolean isDue() {
            return System.nanoTime() - dueNanos >= 0;
        }

        private void endDelay() {
            delayedLogons.remove(this);
            addPending(this);
            check.run();
        }

        private void check(InboundMessage logon, Source source) {
            ClientSession client = source.client();
            String sender = logon.field(SenderCompID.FIELD);
            Integer heartbeatSeconds = Ints.tryParse(logon.field(HeartBtInt.FIELD));
            if (!logon.is(MsgType.LOGON)) {
                refuse("its first message is not a Logon");
            } else if (client == null) {
                delays.failed(source);
                refuse("no session here is from " + Words.quote(sender) + " to "
                        + Words.quote(logon.field(TargetCompID.FIELD)));
            } else if (!mayReach(client)) {
                refuse("its address is not among the AllowedRemoteAddresses of " + sender);
            } else if (!hasCertificateFor(client)) {
                refuse("the certificate's CN must be " + sender + ", since other sessions have the same trust store");
            } else if (!speaks(logon, client.config.version())) {
                refuse("the Logon of " + sender + " is not in "
                        + client.config.version().label() + ", which its session's BeginString sets");
            } else if (heartbeatSeconds == null || heartbeatSeconds < 0 || logon.seqNum() == 0) {
                refuse("the Logon of " + sender + " lacks a sound HeartBtInt(108) or MsgSeqNum(34)");
            } else {
                network.cryptography().execute(() -> {
                    boolean authenticated = !removed && Credentials.match(client.config.access(), logon);
                    network.execute(() -> admit(client, authenticated, heartbeatSeconds));
                });
            }
        }

        private void admit(ClientSession client, boolean authenticated, int heartbeatSeconds) {
            if (removed) {
                return;
            }
            if (!authenticated) {
                delays.failed(new Source(connection.peer(), client));
                refuse("wrong user name or password for " + client.name);
            } else if (client.isConnected()) {
                refuse(client.name + " is logged on already");
                client.testConnection();
            } else if (!client.session.isEnabled() || !clients.contains(client)) {
                refuse(client.name + " is kept logged out");
            } else if (!client.session.isSessionTime()) {
                refuse("it is outside the hours of " + client.name);
            } else {
                remove();
                client.session.setHeartBeatInterval(heartbeatSeconds);
                client.admit(connection, frames);
            }
        }

        private boolean mayReach(ClientSession client) {
            Access access = client.config.access();
            return access.allowedAddresses().isEmpty()
                    || access.allowedAddresses().contains(connection.peer());
        }

        /** Whether the certificate may log on as this client. Where sessions share a trust store and have no password, its CN must be the CompID, or one client could log on as another. */
        private boolean hasCertificateFor(ClientSession client) {
            Access access = client.config.access();
            return context.config().sessions().stream().noneMatch(other -> sharesTrust(client.config, other))
                    || !access.clientCertificates()
                    || access.password() != null
                    || connection
                            .certifiedName()
                            .filter(name -> Credentials.names(name, client.config.targetCompId()))
                            .isPresent();
        }

        private void refuse(String reason) {
            remove();
            connection.abort();
            logRefusal(connection, reason);
        }

        private void remove() {
            removed = true;
            delayedLogons.remove(this);
            pendingLogons.remove(this);
        }
    }
}
