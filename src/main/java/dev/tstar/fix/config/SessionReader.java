package dev.tstar.fix.config;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.tstar.fix.dialect.Dialect;
import dev.tstar.fix.spec.FixVersion;
import dev.tstar.text.Value;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads one {@code [SESSION]}. A key is asked for only in the roles that use it, so elsewhere it is reported. */
public final class SessionReader {
    private static final String APPL_VER_ID = "DefaultApplVerID";
    private static final int GROUP_ENTRIES = 50_000;
    private static final int SENDER_SUB_ID = 50;
    private static final int RESEND_AGE_SECONDS = 120;
    private static final int KIB = 1024;
    private static final int MIB = 1024 * KIB;

    private final Settings session;
    private final Role role;

    public SessionReader(Settings session, Role role) {
        this.session = session;
        this.role = role;
    }

    /** Where a fault has been reported, the result holds a placeholder. */
    public SessionConfig read(Path folder, Collection<String> notes) {
        DialectSettings dialect = role.isAcceptor() ? null : DialectSettings.adopt(session, role, folder);
        String sender = session.require("SenderCompID", Value::identifier).orElse("");
        String target = session.require("TargetCompID", Value::identifier).orElse("");
        String hostKey = role.isAcceptor() ? "SocketAcceptAddress" : "SocketConnectHost";
        String portKey = role.isAcceptor() ? "SocketAcceptPort" : "SocketConnectPort";
        String host = role.isAcceptor()
                ? session.get(hostKey, Addresses::listener, Addresses.LOOPBACK)
                : session.require(hostKey, Addresses::host).orElse("");
        int port = session.require(portKey, value -> value.integer(role.isAcceptor() ? 0 : 1, Addresses.MAX_PORT))
                .orElse(0);
        Map<String, String> tls = Tls.read(session, role, folder);
        Access access = Access.read(session, role, host, tls, notes);
        if (role.isAcceptor() && !Addresses.isLoopback(host)) {
            checkExposure(target, access, notes);
        }

        FixVersion version = version(notes);
        Map<String, String> quickfix = new TreeMap<>(Map.of("HeartBtInt", "30", "ReconnectInterval", "5"));
        quickfix.putAll(QuickFixKeys.read(session, notes));
        quickfix.putAll(tls);
        quickfix.putAll(Map.of(
                "BeginString",
                version.beginString(),
                "ConnectionType",
                connectionType(),
                "SenderCompID",
                sender,
                "TargetCompID",
                target,
                hostKey,
                host,
                portKey,
                "" + port));
        addAllowedAddresses(access, quickfix);
        if (role.isAcceptor() && session.has("SessionQualifier")) {
            session.refuse("SessionQualifier", "is for initiators: a Logon does not carry it");
        }
        Map<Integer, String> childTags = role == Role.VENUE ? ChildTags.read(session) : Map.of();
        if (childTags.containsKey(SENDER_SUB_ID) && session.has("SenderSubID")) {
            session.refuse("SenderSubID", "would replace OperatorID on every child, since both are tag 50");
        }
        return new SessionConfig(
                session.place(),
                role,
                sender,
                target,
                host,
                port,
                access,
                client(version),
                feed(),
                childTags,
                session.get(
                        "MaxMessageBytes",
                        value -> value.integer(KIB, 64 * MIB),
                        role == Role.MARKET_DATA ? 4 * MIB : 64 * KIB),
                role == Role.MARKET_DATA
                        ? session.get("MaxGroupEntries", value -> value.integer(1, 1_000_000), GROUP_ENTRIES)
                        : GROUP_ENTRIES,
                session.get("MaxQueuedBytes", value -> value.integer(64 * KIB, 1024 * MIB), 16 * MIB),
                ImmutableMap.copyOf(quickfix),
                role == Role.VENUE ? VenueOptions.read(session) : VenueOptions.NONE,
                dialect == null ? Dialect.NONE : dialect.bind(access, Addresses.isLoopback(host), notes));
    }

    private static void addAllowedAddresses(Access access, Map<String, String> quickfix) {
        if (!access.allowedAddresses().isEmpty()) {
            quickfix.put(
                    "AllowedRemoteAddresses",
                    access.allowedAddresses().stream()
                            .map(InetAddress::getHostAddress)
                            .collect(Collectors.joining(",")));
        }
    }

    private void checkExposure(String client, Access access, Collection<String> notes) {
        if (!session.has("Password") && !access.clientCertificates()) {
            session.refuse(
                    "SocketAcceptAddress",
                    "opens " + client + " to the network, so the session needs a Password,"
                            + " or client certificates (NeedClientAuth=Y)");
        } else if (!access.tls()) {
            notes.add(session.place() + ": " + client + "'s password crosses the network unencrypted, as TLS is off");
        }
    }

    private FixVersion version(Collection<String> notes) {
        FixVersion version = session.get(
                "BeginString",
                value -> FixVersion.named(value.text())
                        .filter(named -> named.beginString().equalsIgnoreCase(value.text()))
                        .orElseThrow(() ->
                                value.fault("must be FIX.4.2, FIX.4.4, or FIXT.1.1 with DefaultApplVerID=FIX.5.0SP2")),
                FixVersion.FIX_44);
        if (!version.isFixt()) {
            session.written(APPL_VER_ID)
                    .ifPresent(value -> notes.add(
                            value.place() + ": " + APPL_VER_ID + " has no effect: it is for BeginString=FIXT.1.1"));
        } else if (!session.get(APPL_VER_ID, Value::text, version.label()).matches("(?i)FIX\\.5\\.0SP2|9")) {
            session.refuse(APPL_VER_ID, "must be " + version.label() + ", the one version spoken over FIXT.1.1");
        }
        return version;
    }

    private String connectionType() {
        String type = role.isAcceptor() ? "acceptor" : "initiator";
        if (!session.get("ConnectionType", Value::text, type).equalsIgnoreCase(type)
                && session.hasOwn("ConnectionType")) {
            session.refuse("ConnectionType", "must be " + type + " for Role=" + role.label() + ", or left out");
        }
        return type;
    }

    private SessionConfig.Client client(FixVersion version) {
        return new SessionConfig.Client(
                role == Role.OMS && session.get("CancelOnDisconnect", Value::flag, false),
                !role.isAcceptor() || session.get("AlgoReportTags", Value::flag, version == FixVersion.FIX_44),
                role == Role.DROP_COPY ? session.get("Clients", SessionReader::names, Set.of()) : Set.of(),
                Duration.ofSeconds(
                        role == Role.OMS
                                ? session.get(
                                        "MaxResendAgeSeconds", value -> value.integer(1, 86_400), RESEND_AGE_SECONDS)
                                : RESEND_AGE_SECONDS),
                role == Role.OMS
                        ? session.get("ClOrdIdScope", value -> value.choice(ClOrdIdScope.class), ClOrdIdScope.FOREVER)
                        : ClOrdIdScope.FOREVER,
                role.isAcceptor() && session.get("LegFills", Value::flag, false));
    }

    private FeedOptions feed() {
        return role == Role.MARKET_DATA
                ? FeedOptions.read(session, session.get("Symbols", SessionReader::names, Set.of()))
                : FeedOptions.standard(BookKeying.PRICE, 0);
    }

    /** Not split at spaces, which an option's symbol may hold. */
    private static Set<String> names(Value list) {
        Set<String> names = list.split("[,;]").stream().map(Value::identifier).collect(ImmutableSet.toImmutableSet());
        if (names.isEmpty()) {
            throw list.fault("names nothing; write * for all");
        }
        return names.equals(Set.of("*")) ? Set.of() : names;
    }
}
