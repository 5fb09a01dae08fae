package dev.tstar.server.config;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import dev.tstar.fix.config.Addresses;
import dev.tstar.fix.config.Settings;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.text.Value;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The console, its API, and the health and metrics routes.
 *
 * @param tokens by the operator's name, under which actions are journaled
 * @param hosts names that a request's Host header may carry besides loopback's, in lower case
 */
public record HttpSettings(int port, String address, Map<String, Secret> tokens, Set<String> hosts) {
    /** The operator who holds the unnamed {@code HttpToken}. */
    public static final String DEFAULT_OPERATOR = "operator";

    private static final String TOKEN = "HttpToken";
    private static final String NAMED_TOKEN = TOKEN + ".";
    private static final int MIN_TOKEN_CHARS = 12;

    public boolean isOn() {
        return port != 0;
    }

    public boolean isLoopback() {
        return Addresses.isLoopback(address);
    }

    static HttpSettings read(Settings router, Collection<String> notes) {
        String address = router.get("HttpAddress", Addresses::listener, Addresses.LOOPBACK);
        Set<String> hosts = router.get("HttpHosts", HttpSettings::hosts, Set.of());
        // Other names mean a proxy, which opens a loopback port to the network.
        boolean local = Addresses.isLoopback(address) && hosts.isEmpty();
        return new HttpSettings(
                router.get("HttpPort", value -> value.integer(0, Addresses.MAX_PORT), 8080),
                address,
                tokens(router, local, notes),
                hosts);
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
}
