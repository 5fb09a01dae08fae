package dev.tstar.server.config;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.secret.Secret;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What differs between the configuration in force and the one on disk. It names keys, and never shows their values. */
public final class ConfigChange {
    private final RouterConfig before;
    private final RouterConfig after;
    private final List<String> changes = new ArrayList<>();
    private final List<String> needRestart = new ArrayList<>();
    private final Set<String> closingSessions = new HashSet<>();
    private final Set<String> removedClients = new HashSet<>();

    /** {@code limits} are those in force, which may have been reloaded on their own. */
    public ConfigChange(RouterConfig before, LimitTable limits, RouterConfig after) {
        this.before = before;
        this.after = after;
        compareRouter();
        compareSessions();
        compareInstruments();
        compareLimits(limits, after.limits());
    }

    /** A line for each change that a running server can take. */
    public List<String> changes() {
        return List.copyOf(changes);
    }

    /** A line for each change that only a restart can make. */
    public List<String> needRestart() {
        return List.copyOf(needRestart);
    }

    /** The names of the clients' sessions that are removed or have new settings. */
    public Set<String> closingSessions() {
        return Set.copyOf(closingSessions);
    }

    /** The CompIDs of the OMSs that have no session any more. */
    public Set<String> removedClients() {
        return Set.copyOf(removedClients);
    }

    public Set<String> removedSymbols() {
        return Sets.difference(symbols(before), symbols(after));
    }

    /** The keys of {@code [ROUTER]} that differ and are read only at start-up. */
    public List<String> fixedRouterKeys() {
        return before.source().changedKeys(ConfigSource.ROUTER, after.source()).stream()
                .filter(key -> !key.matches("(?i)Http(Token|Role)(\\..*)?|SpreadsCountInLegs"))
                .toList();
    }

    private void compareRouter() {
        fixedRouterKeys().forEach(key -> needRestart.add(key + " in [ROUTER]"));
        HttpSettings old = before.router().http();
        HttpSettings next = after.router().http();
        if (next.tokens().isEmpty() && !old.tokens().isEmpty()) {
            needRestart.add("removing the last HttpToken");
        }
        compare("the token of ", old.tokens(), next.tokens());
        Sets.intersection(old.tokens().keySet(), next.tokens().keySet()).stream()
                .filter(name -> old.roleOf(name) != next.roleOf(name))
                .forEach(name -> changes.add("Changed the role of " + name + " to "
                        + next.roleOf(name).label()));
    }

    private void compareSessions() {
        Map<String, SessionConfig> old =
                new LinkedHashMap<>(Maps.uniqueIndex(before.sessions(), SessionConfig::toString));
        for (SessionConfig session : after.sessions()) {
            SessionConfig was = old.remove(session.toString());
            if (was == null) {
                onSession(session, "Added", "adding", "");
            } else {
                compareSession(was, session);
            }
            checkPort(session);
        }
        for (SessionConfig session : old.values()) {
            onSession(session, "Removed", "removing", "");
            closingSessions.add(session.name());
        }
        removedClients.addAll(SessionChecks.compIds(before.sessions(), Role.OMS));
        removedClients.removeAll(SessionChecks.compIds(after.sessions(), Role.OMS));
    }

    private void compareSession(SessionConfig was, SessionConfig session) {
        Set<String> keys = new LinkedHashSet<>(before.source().changedKeys(session.name(), after.source()));
        if (session.access().password() instanceof Secret secret
                && !secret.equals(was.access().password())) {
            keys.add("Password");
        }
        if (session.role() == Role.MARKET_DATA) {
            keys.removeIf("Symbols"::equalsIgnoreCase);
            Sets.intersection(symbols(before), symbols(after)).stream()
                    .filter(symbol ->
                            session.feed().carries(symbol) && !was.feed().carries(symbol))
                    .forEach(symbol -> needRestart.add("moving " + symbol + " to another feed"));
        }
        if (!keys.isEmpty()) {
            onSession(session, "Changed", "changing", String.join(", ", keys) + " of ");
            closingSessions.add(session.name());
        }
    }

    private void onSession(SessionConfig session, String done, String doing, String keys) {
        String what = " " + keys + "the " + session.role().label() + " session " + session.name();
        if (session.role().isAcceptor()) {
            changes.add(done + what + (keys.isEmpty() ? "" : ", which must log on again"));
        } else {
            needRestart.add(doing + what);
        }
    }

    /** An open port keeps the address and the TLS keys that it was opened with. */
    private void checkPort(SessionConfig session) {
        if (session.role().isAcceptor()
                && before.sessions().stream()
                        .anyMatch(old -> old.role().isAcceptor()
                                && old.port() == session.port()
                                && old.port() != 0
                                && !SessionChecks.listenAlike(old, session))) {
            needRestart.add("changing the address or the TLS keys of port " + session.port());
        }
    }

    private void compareInstruments() {
        compare(
                "the instrument ",
                Maps.uniqueIndex(before.instruments(), Instrument::symbol),
                Maps.uniqueIndex(after.instruments(), Instrument::symbol));
        compare("the calendar ", calendars(before), calendars(after));
    }

    private void compareLimits(LimitTable old, LimitTable next) {
        compare("the limits for ", rows(old), rows(next));
        if (old.spreadsCountInLegs() != next.spreadsCountInLegs()) {
            changes.add("Changed SpreadsCountInLegs");
        }
    }

    private void compare(String kind, Map<String, ?> old, Map<String, ?> next) {
        next.forEach((name, value) -> {
            if (!value.equals(old.get(name))) {
                changes.add((old.containsKey(name) ? "Changed " : "Added ") + kind + name);
            }
        });
        Sets.difference(old.keySet(), next.keySet()).forEach(name -> changes.add("Removed " + kind + name));
    }

    private static Set<String> symbols(RouterConfig config) {
        return config.instruments().stream().map(Instrument::symbol).collect(Collectors.toSet());
    }

    private static Map<String, TradingCalendar> calendars(RouterConfig config) {
        return Maps.uniqueIndex(
                config.instruments().stream()
                        .map(Instrument::calendar)
                        .filter(each -> !each.isAlwaysOpen())
                        .distinct()
                        .toList(),
                TradingCalendar::name);
    }

    private static Map<String, Object> rows(LimitTable table) {
        Map<String, Object> rows = new LinkedHashMap<>();
        table.rows().forEach((scope, limits) -> rows.put(scope.describe(), limits));
        table.groups().forEach(group -> rows.put(group.describe(), group));
        return rows;
    }
}
