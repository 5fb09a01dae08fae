package dev.tstar.fix.session;

import com.google.common.primitives.Ints;
import dev.tstar.core.market.Nanos;
import dev.tstar.fix.config.Access;
import dev.tstar.fix.config.FixConfig;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.transport.Connection;
import dev.tstar.fix.transport.Frame;
import dev.tstar.fix.transport.Network;
import dev.tstar.fix.transport.SocketOptions;
import dev.tstar.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.field.HeartBtInt;
import quickfix.field.MsgType;
import quickfix.field.SenderCompID;
import quickfix.field.TargetCompID;

/**
 * One listening port. QuickFIX/J resets a session on 141=Y before any password is checked, so it sees a connection only
 * after the Logon has passed here. A refusal sends nothing and changes nothing.
 */
final class Acceptor {
    private static final Logger LOG = LoggerFactory.getLogger(Acceptor.class);
    private static final int REFUSALS_LOGGED_PER_SECOND = 20;
    private static final String TRUST_STORE = "SocketTrustStore";

    private final List<ClientSession> links;
    private final Network network;
    private final FixConfig settings;
    private final List<SessionConfig> sessions;
    private final Set<Caller> callers = new LinkedHashSet<>();
    private long logSecond;
    private int refusalsThisSecond;
    private volatile int port;

    Acceptor(SessionContext context, List<ClientSession> links) {
        this.links = links;
        network = context.network();
        settings = context.config();
        sessions = context.config().sessions();
    }

    /** Not on the trading thread. Does nothing if it is open. */
    void open() throws IOException {
        if (port != 0) {
            return;
        }
        port = network.listen(new SocketOptions(links.get(0).config), this::accept);
        links.forEach(link -> link.log.info("listening on " + link.config.host() + " port " + port));
    }

    int port() {
        return port;
    }

    void tick() {
        long cutOffNanos = System.nanoTime() - settings.logonDeadline().toNanos();
        while (!callers.isEmpty() && oldest().sinceNanos - cutOffNanos < 0) {
            oldest().refuse("no Logon came within " + settings.logonDeadline().toSeconds()
                    + " s (LogonDeadlineSeconds)");
        }
    }

    private void accept(Connection connection) {
        Caller caller = new Caller(connection);
        if (links.stream().noneMatch(caller::mayReach)) {
            caller.refuse("its address is not among the AllowedRemoteAddresses");
            return;
        }
        // The oldest goes, so that idle connections cannot keep a real client out.
        if (callers.size() >= settings.maxPendingLogons()) {
            oldest().refuse("too many connections have yet to log on (MaxPendingLogons)");
        }
        callers.add(caller);
        connection.deliverTo(caller);
    }

    private static boolean sharesTrust(SessionConfig session, SessionConfig other) {
        return !other.equals(session)
                && other.access().clientCertificates()
                && Objects.equals(
                        other.quickfix().get(TRUST_STORE), session.quickfix().get(TRUST_STORE));
    }

    private Caller oldest() {
        return callers.iterator().next();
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
    private final class Caller implements Connection.Receiver {
        private final Connection connection;
        private final long sinceNanos = System.nanoTime();

        /** The Logon, and whatever came in the same read. */
        private final List<Frame> frames = new ArrayList<>();

        private volatile boolean gone;

        Caller(Connection connection) {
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
            leave();
            // A load balancer's check connects and hangs up, and is no news.
            if (!reason.equals(Connection.HUNG_UP)) {
                logRefusal(connection, reason);
            }
        }

        private void identify(InboundMessage logon) {
            String sender = logon.field(SenderCompID.FIELD);
            String target = logon.field(TargetCompID.FIELD);
            ClientSession link = links.stream()
                    .filter(known -> known.config.targetCompId().equals(sender)
                            && known.config.senderCompId().equals(target))
                    .findAny()
                    .orElse(null);
            Integer heartbeatSeconds = Ints.tryParse(logon.field(HeartBtInt.FIELD));
            if (!logon.is(MsgType.LOGON)) {
                refuse("its first message is not a Logon");
            } else if (link == null) {
                refuse("no session here is from " + Words.quote(sender) + " to " + Words.quote(target));
            } else if (!mayReach(link)) {
                refuse("its address is not among the AllowedRemoteAddresses of " + sender);
            } else if (!hasCertificateFor(link)) {
                refuse("the certificate's CN must be " + sender + ", since other sessions have the same trust store");
            } else if (heartbeatSeconds == null || heartbeatSeconds < 0 || logon.seqNum() == 0) {
                refuse("the Logon of " + sender + " lacks a sound HeartBtInt(108) or MsgSeqNum(34)");
            } else {
                network.cryptography().execute(() -> {
                    boolean genuine = !gone && Credentials.match(link.config.access(), logon);
                    network.execute(() -> admit(link, genuine, heartbeatSeconds));
                });
            }
        }

        private void admit(ClientSession link, boolean genuine, int heartbeatSeconds) {
            if (gone) {
                return;
            }
            if (!genuine) {
                refuse("wrong user name or password for " + link.name);
            } else if (link.isConnected()) {
                refuse(link.name + " is logged on already");
                link.testConnection();
            } else if (!link.session.isEnabled()) {
                refuse(link.name + " is kept logged out");
            } else if (!link.session.isSessionTime()) {
                refuse("it is outside the hours of " + link.name);
            } else {
                leave();
                link.session.setHeartBeatInterval(heartbeatSeconds);
                link.admit(connection, frames);
            }
        }

        private boolean mayReach(ClientSession link) {
            Access access = link.config.access();
            return access.allowedAddresses().isEmpty()
                    || access.allowedAddresses().contains(connection.peer());
        }

        /** With one trust store and no password, one client's certificate could pass for another's, on any port. */
        private boolean hasCertificateFor(ClientSession link) {
            Access access = link.config.access();
            return sessions.stream().noneMatch(other -> sharesTrust(link.config, other))
                    || !access.clientCertificates()
                    || access.password() != null
                    || connection
                            .certifiedName()
                            .filter(name -> Credentials.names(name, link.config.targetCompId()))
                            .isPresent();
        }

        private void refuse(String reason) {
            leave();
            connection.abort();
            logRefusal(connection, reason);
        }

        private void leave() {
            gone = true;
            callers.remove(this);
        }
    }
}
