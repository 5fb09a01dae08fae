package dev.tstar.server.console;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Scope;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.session.SessionStatus;
import dev.tstar.server.Readiness;
import dev.tstar.server.Server;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.console.blotter.Blotter;
import dev.tstar.server.console.http.Operator;
import dev.tstar.server.console.http.Permission;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every page of the console shows.
 *
 * @param operator whose token the request bore, if any
 * @param permissions what that operator may do
 */
record Status(
        String name,
        String role,
        boolean ready,
        List<String> reasons,
        Instant time,
        @Nullable String operator,
        @Nullable String operatorRole,
        List<String> permissions,
        boolean canHandOver,
        Blotter.Counts counts,
        List<KillSwitch> killSwitches,
        List<Session> sessions,
        List<String> clients,
        List<String> symbols) {

    record KillSwitch(
            String scope, @Nullable String client, @Nullable String symbol, String by, String reason, Instant time) {
        static KillSwitch of(Fact.KillSwitchThrown thrown) {
            Scope scope = thrown.scope();
            return new KillSwitch(
                    scope.describe(),
                    scope.client(),
                    scope.symbol(),
                    thrown.by(),
                    thrown.reason(),
                    Nanos.toInstant(thrown.timeNanos()));
        }
    }

    record Session(
            String name,
            String role,
            boolean loggedOn,
            boolean enabled,
            int nextSenderSeqNum,
            int nextTargetSeqNum,
            int owedReports) {
        static Session of(SessionStatus session) {
            return new Session(
                    session.name(),
                    session.role().label(),
                    session.loggedOn(),
                    session.enabled(),
                    session.nextSenderSeqNum(),
                    session.nextTargetSeqNum(),
                    session.owedReports());
        }
    }

    static Status of(Server server, RouterConfig config, Blotter blotter, @Nullable Operator operator) {
        Readiness readiness = server.readiness();
        return new Status(
                config.router().name(),
                Wording.of(readiness.role()),
                readiness.ready(),
                readiness.reasons(),
                Nanos.toInstant(server.nowNanos()),
                operator == null ? null : operator.name(),
                operator == null ? null : operator.role().label(),
                Arrays.stream(Permission.values())
                        .filter(permission -> operator != null && operator.may(permission))
                        .map(Wording::of)
                        .toList(),
                config.router().database() != null,
                blotter.counts(),
                blotter.killSwitches().stream().map(KillSwitch::of).toList(),
                server.sessions().stream().map(Session::of).toList(),
                clients(config),
                symbols(config));
    }

    static List<String> clients(RouterConfig config) {
        return config.sessions(Role.OMS).stream()
                .map(SessionConfig::targetCompId)
                .toList();
    }

    static List<String> symbols(RouterConfig config) {
        return config.instruments().stream().map(Instrument::symbol).toList();
    }
}
