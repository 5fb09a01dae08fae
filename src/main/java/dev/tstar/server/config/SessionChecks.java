package dev.tstar.server.config;

import dev.tstar.core.order.ClientNames;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.Tls;
import dev.tstar.text.Faults;
import dev.tstar.text.Words;
import java.util.List;
import java.util.Objects;

/** What can be wrong between sessions that are each in order. */
final class SessionChecks {
    private SessionChecks() {}

    static void check(List<SessionConfig> sessions, HttpSettings http, Faults faults) {
        List<String> clients = compIds(sessions, Role.OMS);
        for (int i = 0; i < sessions.size(); i++) {
            SessionConfig session = sessions.get(i);
            sessions.subList(0, i).forEach(earlier -> faults.check(() -> compare(earlier, session)));
            if (session.role().isAcceptor() && http.isOn() && session.port() == http.port()) {
                faults.add(session.place().fault("port " + http.port() + " is also the HttpPort"));
            }
            if (session.role() == Role.OMS
                    && clients.stream()
                            .anyMatch(other -> !other.equals(session.targetCompId())
                                    && ClientNames.covers(other, session.targetCompId()))) {
                faults.add(session.place()
                        .fault("TargetCompID " + Words.quote(session.targetCompId())
                                + " would be taken for a firm behind another oms session"));
            }
            session.client().copied().stream()
                    .filter(client -> !clients.contains(client) && !clients.contains(ClientNames.hubOf(client)))
                    .forEach(client -> faults.add(session.place()
                            .fault("Clients names " + Words.quote(client) + ", which is no oms session"
                                    + Words.suggestionOrChoices(client, clients))));
        }
    }

    static List<String> compIds(List<SessionConfig> sessions, Role role) {
        return sessions.stream()
                .filter(session -> session.role() == role)
                .map(SessionConfig::targetCompId)
                .toList();
    }

    static boolean listenAlike(SessionConfig one, SessionConfig other) {
        return one.host().equals(other.host())
                && Tls.KEYS.stream()
                        .allMatch(key -> Objects.equals(
                                one.quickfix().get(key), other.quickfix().get(key)));
    }

    private static void compare(SessionConfig earlier, SessionConfig session) {
        String other = "the session on line " + earlier.place().line();
        boolean bothListen = earlier.role().isAcceptor() && session.role().isAcceptor();
        // Orders, limits and instruments know a counterparty by its CompID alone.
        boolean sameKind = bothListen || earlier.role() == session.role();
        if (!session.targetCompId().isEmpty()
                && earlier.targetCompId().equals(session.targetCompId())
                && (sameKind || earlier.name().equals(session.name()))) {
            throw session.place().fault("TargetCompID " + session.targetCompId() + " repeats " + other);
        }
        if (bothListen && session.port() != 0 && earlier.port() == session.port() && !listenAlike(earlier, session)) {
            throw session.place()
                    .fault("port " + session.port() + " is shared with " + other
                            + ", so the address and the TLS keys must be the same");
        }
    }
}
