package dev.tstar.fix.config;

import dev.tstar.fix.config.secret.Secret;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One section's keys. It remembers which were asked for, so that a key that nobody reads can be reported. */
public final class Settings {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)(?::-([^}]*))?}");

    private static final Pattern FILE = Pattern.compile("\\$\\{file:([^}]+)}");

    private final Place place;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Map<String, String> asked = new LinkedHashMap<>();
    private @Nullable Settings defaults;
    private final Map<String, String> environment;
    private final Faults faults;

    public Settings(
            Place place,
            List<Value> lines,
            @Nullable Settings defaults,
            Map<String, String> environment,
            Faults faults) {
        this.place = place;
        this.defaults = defaults;
        this.environment = environment;
        this.faults = faults;
        for (Value line : lines) {
            Value first = values.putIfAbsent(Words.fold(line.name()), line);
            if (first != null) {
                faults.add(line.place()
                        .fault(Words.oneLine(line.name()) + " is already set on line "
                                + first.place().line()));
            }
        }
    }

    Place place() {
        return place;
    }

    Faults faults() {
        return faults;
    }

    /** Adds defaults that outrank the ones it has. */
    void adoptDefaults(List<Value> lines) {
        defaults = new Settings(place, lines, defaults, environment, faults);
    }

    /** Reports each adopted default that nobody asked for. */
    void refuseUnreadDefaults(String cause) {
        for (Value line : defaults == null ? List.<Value>of() : defaults.unread()) {
            faults.add(line.place()
                    .fault(Words.quote(line.name()) + " " + cause + Words.suggestion(line.name(), asked())));
        }
    }

    boolean wasAsked(String key) {
        return asked.containsKey(Words.fold(key));
    }

    public Place placeOf(String key) {
        return written(key).map(Value::place).orElse(place);
    }

    /** The key's line, here or among the defaults, before variables are filled in. An empty value unsets a default. */
    public Optional<Value> written(String key) {
        asked.put(Words.fold(key), key);
        Optional<Value> inherited = defaults == null ? Optional.empty() : defaults.written(key);
        return Optional.ofNullable(values.get(Words.fold(key)))
                .or(() -> inherited)
                .filter(value -> !isEmpty(value));
    }

    public boolean has(String key) {
        return written(key).isPresent();
    }

    boolean hasOwn(String key) {
        return values.containsKey(Words.fold(key));
    }

    /** Empty if the key is absent, or is wrong and has been reported. */
    public <T> Optional<T> find(String key, Function<Value, T> parser) {
        return faults.read(written(key), value -> parser.apply(expand(value)));
    }

    public <T> T get(String key, Function<Value, T> parser, T fallback) {
        return find(key, parser).orElse(fallback);
    }

    public <T> Optional<T> require(String key, Function<Value, T> parser) {
        if (!has(key)) {
            refuse(key, "is missing from this section");
        }
        return find(key, parser);
    }

    /**
     * A value that belongs in the environment, since configuration files are copied, mailed and committed.
     *
     * @param local whether it is of use on this machine only, as in a test set-up; it may then be written out
     */
    public Optional<Secret> secret(String key, boolean local, Collection<String> notes) {
        return faults.read(written(key), value -> {
            Matcher file = FILE.matcher(value.raw());
            if (file.matches()) {
                return readSecret(value.with(file.group(1)));
            }
            Matcher variable = VARIABLE.matcher(value.raw());
            if (variable.matches() && variable.group(2) == null) {
                return new Secret(lookUp(value, variable));
            }
            String advice = "write " + key + "=${NAME} and set NAME in the environment";
            if (!local) {
                throw value.place().fault(key + " must not be written in the file; " + advice);
            }
            notes.add(value.place() + ": " + key
                    + " is written in the file, which will do for a test on loopback; for real use, " + advice);
            return new Secret(expand(value).raw());
        });
    }

    /** The keys that go on from a prefix such as {@code HttpToken.}, spelled as written. */
    public List<String> keysAfter(String prefix) {
        return lines().map(Value::name)
                .filter(name ->
                        name.length() > prefix.length() && name.regionMatches(true, 0, prefix, 0, prefix.length()))
                .map(name -> prefix + name.substring(prefix.length()))
                .distinct()
                .toList();
    }

    /** Reports a key without showing its value. */
    public void refuse(String key, String cause) {
        faults.add(placeOf(key).fault(Words.oneLine(key) + " " + cause));
    }

    public Collection<String> asked() {
        return asked.values();
    }

    public List<Value> unread() {
        return values.values().stream()
                .filter(value -> !asked.containsKey(Words.fold(value.name())))
                .toList();
    }

    /** Unlike a variable, a file can change while the server runs. Its path is relative to the configuration folder. */
    private static Secret readSecret(Value name) {
        Path file = Path.of(name.place().file()).resolveSibling(name.path());
        try {
            String secret = Files.readString(file).strip();
            if (secret.isEmpty()) {
                throw name.fault("names a file that is empty");
            }
            return new Secret(secret);
        } catch (IOException e) {
            throw name.fault("names a file that cannot be read; looked for " + file);
        }
    }

    private Stream<Value> lines() {
        return Stream.concat(defaults == null ? Stream.of() : defaults.lines(), values.values().stream());
    }

    private boolean isEmpty(Value value) {
        Matcher variable = VARIABLE.matcher(value.raw());
        return value.raw().isEmpty()
                || (variable.matches()
                        && "".equals(variable.group(2))
                        && lookUp(value, variable).isEmpty());
    }

    private Value expand(Value value) {
        if (VARIABLE.matcher(value.raw()).replaceAll("").contains("${")) {
            throw value.place().fault(value.name() + " has a malformed variable; write ${NAME} or ${NAME:-default}");
        }
        return value.with(VARIABLE.matcher(value.raw())
                .replaceAll(variable -> Matcher.quoteReplacement(lookUp(value, variable))));
    }

    private String lookUp(Value value, MatchResult variable) {
        String text = environment.getOrDefault(variable.group(1), "");
        if (text.isEmpty() && variable.group(2) == null) {
            throw value.place()
                    .fault(value.name() + " needs the environment variable " + variable.group(1)
                            + ", which is not set or is empty");
        }
        return text.isEmpty() ? variable.group(2) : text;
    }
}
