package dev.tstar.fix.config;

import dev.tstar.text.Value;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Which Account(1) a venue is sent for a parent.
 *
 * @param fallback for a parent that has none
 * @param mapped the venue's account by the OMS's, or by {@code *} for any other
 */
public record Accounts(@Nullable String fallback, Map<String, String> mapped) {
    private static final String PREFIX = "Account.";
    private static final String ANY = "*";

    static Accounts read(Settings venue) {
        Map<String, String> mapped = new TreeMap<>();
        for (String key : venue.keysAfter(PREFIX)) {
            venue.find(key, Value::identifier).ifPresent(theirs -> mapped.put(key.substring(PREFIX.length()), theirs));
        }
        return new Accounts(venue.find("Account", Value::identifier).orElse(mapped.get(ANY)), Map.copyOf(mapped));
    }

    public @Nullable String atVenue(@Nullable String omsAccount) {
        if (omsAccount == null || omsAccount.isEmpty()) {
            return fallback;
        }
        return mapped.getOrDefault(omsAccount, mapped.getOrDefault(ANY, omsAccount));
    }
}
