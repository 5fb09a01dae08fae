package dev.tstar.server.config;

import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionReader;
import dev.tstar.fix.config.Settings;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Explains keys that nobody read: misplaced, meant for another role, or mistyped. */
final class UnreadKeys {
    private final List<String> routerKeys;
    private final Map<Role, List<String>> sessionKeys = new EnumMap<>(Role.class);
    private final Faults faults;

    UnreadKeys(Collection<String> routerKeys, Faults faults) {
        this.routerKeys = List.copyOf(routerKeys);
        this.faults = faults;
        for (Role role : Role.values()) {
            sessionKeys.put(role, keysOf(role));
        }
    }

    /** Learnt by reading an empty session, so that there is no list to keep in step with the reader. */
    static List<String> keysOf(Role role) {
        Settings empty = new Settings(new Place("", 0), List.of(), null, Map.of(), new Faults());
        empty.written("Role");
        new SessionReader(empty, role).read(Path.of(""), new ArrayList<>());
        return List.copyOf(empty.asked());
    }

    void inRouter(Settings router) {
        for (Value key : router.unread()) {
            report(key, rolesOf(key).isEmpty() ? unknown(key, routerKeys) : "belongs under [DEFAULT] or [SESSION]");
        }
    }

    /** With no role, as under {@code [DEFAULT]}, any role's key is in order. */
    void inSession(Settings session, @Nullable Role role) {
        for (Value key : session.unread()) {
            List<String> roles = rolesOf(key);
            if (isAmong(key, routerKeys)) {
                report(key, "belongs under [ROUTER]");
            } else if (roles.isEmpty()) {
                report(
                        key,
                        unknown(
                                key,
                                sessionKeys.values().stream()
                                        .flatMap(List::stream)
                                        .toList()));
            } else if (role != null) {
                report(key, "is for Role=" + String.join(" or ", roles) + ", not " + role.label());
            }
        }
    }

    private List<String> rolesOf(Value key) {
        return sessionKeys.entrySet().stream()
                .filter(keys -> isAmong(key, keys.getValue()))
                .map(keys -> keys.getKey().label())
                .toList();
    }

    private void report(Value key, String cause) {
        faults.add(key.place().fault(Words.quote(key.name()) + " " + cause));
    }

    private static boolean isAmong(Value key, List<String> keys) {
        return keys.stream().map(Words::fold).anyMatch(Words.fold(key.name())::equals);
    }

    private static String unknown(Value key, List<String> keys) {
        return "is not a known key" + Words.suggestion(key.name(), keys);
    }
}
