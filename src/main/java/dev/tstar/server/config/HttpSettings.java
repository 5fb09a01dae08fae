package dev.tstar.server.config;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.net.HostAndPort;
import dev.tstar.fix.config.Addresses;
import dev.tstar.fix.config.Settings;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The console, its API, and the health and metrics routes.
 *
 * @param tokens by the operator's name, under which actions are journaled
 * @param roles by the operator's name, for those whose token is limited
 * @param hosts names that a request's Host header may carry besides loopback's, in lower case
 * @param https null for plain HTTP
 */
public record HttpSettings(
        int port,
        String address,
        Map<String, Secret> tokens,
        Map<String, HttpRole> roles,
        Set<String> hosts,
        @Nullable HttpsKeys https) {
    /** The operator who holds the unnamed {@code HttpToken}. */
    public static final String DEFAULT_OPERATOR = "operator";

    private static final String TOKEN = "HttpToken";
    private static final String NAMED_TOKEN = TOKEN + ".";
    private static final String ROLE = "HttpRole";
    private static final String NAMED_ROLE = ROLE + ".";
    private static final int MIN_TOKEN_CHARS = 12;

    public boolean isOn() {
        return port != 0;
    }

    public boolean isLoopback() {
        return Addresses.isLoopback(address);
    }

    /** An operator who was given no role may do everything. */
    public HttpRole roleOf(String operator) {
        return roles.getOrDefault(operator, HttpRole.ADMIN);
    }

    public URI url(String host, int boundPort) {
        return URI.create((https == null ? "http://" : "https://") + HostAndPort.fromParts(host, boundPort) + "/");
    }

    static HttpSettings read(Settings router, Path folder, Collection<String> notes) {
        String address = router.get("HttpAddress", Addresses::listener, Addresses.LOOPBACK);
        Set<String> hosts = router.get("HttpHosts", HttpSettings::hosts, Set.of());
        // Other names mean a proxy, which opens a loopback port to the network.
        boolean local = Addresses.isLoopback(address) && hosts.isEmpty();
        int port = router.get("HttpPort", value -> value.integer(0, Addresses.MAX_PORT), 8080);
        Map<String, Secret> tokens = tokens(router, local, notes);
        return new HttpSettings(
                port, address, tokens, roles(router, tokens.keySet()), hosts, HttpsKeys.read(router, folder));
    }

    private static Set<String> hosts(Value list) {
        return list.items().stream()
                .map(host -> Addresses.host(host).toLowerCase(Locale.ROOT))
                .collect(ImmutableSet.toImmutableSet());
    }

    private static Map<String, Secret> tokens(Settings router, boolean local, Collection<String> notes) {
        Map<String, Secret> tokens = new LinkedHashMap<>();
        for (String key : Iterables.concat(List.of(TOKEN), router.keysAfter(NAMED_TOKEN))) {
            String operator = key.equals(TOKEN) ? DEFAULT_OPERATOR : key.substring(NAMED_TOKEN.length());
            router.secret(key, local, notes).ifPresent(token -> {
                boolean guessable = token.reveal().length() < MIN_TOKEN_CHARS;
                if (!operator.matches("[\\w.@-]{1,64}")) {
                    router.refuse(key, "must name the operator in letters, digits and . _ - @");
                } else if (!token.reveal().matches("[!-~]+") || (guessable && !local)) {
                    router.refuse(key, "must be " + MIN_TOKEN_CHARS + " or more ASCII characters, with no space");
                } else if (tokens.containsValue(token) || tokens.putIfAbsent(operator, token) != null) {
                    router.refuse(key, "repeats another token or operator, so the journal could not tell who acted");
                } else if (guessable) {
                    notes.add(router.placeOf(key) + ": " + key + " is easy to guess; for real use, give it "
                            + MIN_TOKEN_CHARS + " characters or more");
                }
            });
        }
        return ImmutableMap.copyOf(tokens);
    }

    /** A role that is misspelt or empty is a fault, because the token that it was meant for could do everything. */
    private static Map<String, HttpRole> roles(Settings router, Set<String> operators) {
        Map<String, HttpRole> roles = new LinkedHashMap<>();
        List<String> named = router.keysAfter(NAMED_ROLE);
        for (String key : router.has(ROLE) ? Iterables.concat(List.of(ROLE), named) : named) {
            String name = key.equals(ROLE) ? DEFAULT_OPERATOR : key.substring(NAMED_ROLE.length());
            Optional<HttpRole> role = router.find(key, value -> value.choice(HttpRole.class));
            Optional<String> operator = operators.stream()
                    .filter(known -> Words.fold(known).equals(Words.fold(name)))
                    .findAny();
            if (!router.has(key)) {
                router.refuse(key, "is empty; give it viewer, trader, risk or admin");
            } else if (operator.isPresent()) {
                role.ifPresent(given -> roles.put(operator.get(), given));
            } else if (!router.has(TOKEN + key.substring(ROLE.length()))) {
                router.refuse(key, "names no operator who has an HttpToken" + Words.suggestion(name, operators));
            }
        }
        return ImmutableMap.copyOf(roles);
    }
}
