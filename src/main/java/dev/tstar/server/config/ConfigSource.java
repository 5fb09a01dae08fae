package dev.tstar.server.config;

import dev.tstar.text.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What {@code router.cfg} said, key by key, and the environment that it was read in. It is no record, because its text
 * would show secrets.
 */
public final class ConfigSource {
    static final String ROUTER = "[ROUTER]";

    final Map<String, String> environment;
    private final Map<String, Map<String, String>> bySection = new HashMap<>();

    ConfigSource(Map<String, String> environment) {
        this.environment = environment;
    }

    /** {@code section} is {@link #ROUTER} or a session's name. A later line for a key replaces an earlier one. */
    void add(String section, List<Value> lines) {
        Map<String, String> keys =
                bySection.computeIfAbsent(section, name -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
        lines.forEach(line -> keys.put(line.name(), line.raw()));
    }

    /** The keys of a section that the other has differently, or that only one of the two has. */
    List<String> changedKeys(String section, ConfigSource other) {
        Map<String, String> ours = bySection.getOrDefault(section, Map.of());
        Map<String, String> theirs = other.bySection.getOrDefault(section, Map.of());
        return Stream.concat(theirs.keySet().stream(), ours.keySet().stream().filter(key -> !theirs.containsKey(key)))
                .filter(key -> !Objects.equals(ours.get(key), theirs.get(key)))
                .toList();
    }

    /** The same, but with the other's {@code [ROUTER]} section. */
    ConfigSource withRouterOf(ConfigSource other) {
        ConfigSource merged = new ConfigSource(environment);
        merged.bySection.putAll(bySection);
        merged.bySection.put(ROUTER, other.bySection.getOrDefault(ROUTER, Map.of()));
        return merged;
    }
}
