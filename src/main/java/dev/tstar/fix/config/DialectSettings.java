package dev.tstar.fix.config;

import dev.tstar.fix.config.secret.Secret;
import dev.tstar.fix.dialect.Dialect;
import dev.tstar.fix.dialect.DialectFile;
import dev.tstar.fix.dialect.DialectFile.Need;
import dev.tstar.text.Value;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Joins a session's settings with the dialect that they name. */
record DialectSettings(Settings session, Role role, String name, DialectFile file) {
    private static final Set<String> VENUE_MESSAGES = Set.of("A", "D", "F", "G", "H");
    private static final Set<String> FEED_MESSAGES = Set.of("A", "V", "e");

    /** Reads the dialect of a venue or a feed. Its keys become defaults that outrank {@code [DEFAULT]}. */
    static DialectSettings adopt(Settings session, Role role, Path folder) {
        Value name =
                session.get("Dialect", value -> value, new Value(session.place(), "Dialect", DialectFile.STANDARD));
        DialectFile file = DialectFile.read(name, folder, session.faults());
        session.adoptDefaults(role == Role.VENUE ? file.venueKeys() : file.feedKeys());
        return new DialectSettings(session, role, name.raw(), file);
    }

    /**
     * Fills in the broker's values, and notes those that are missing. Call it once every other key has been read.
     *
     * @param local whether the counterparty is on this machine, so that a secret may be written out
     */
    Dialect bind(Access access, boolean local, Collection<String> notes) {
        Set<String> used = file.keysUsedIn(role == Role.VENUE ? VENUE_MESSAGES : FEED_MESSAGES);
        Map<String, String> values = new HashMap<>();
        for (String key : used) {
            valueOf(key, access, local, notes).ifPresent(value -> values.put(key, value));
        }
        Set<String> usedByEitherRole = file.keysUsedIn(Set.of("D", "F", "G", "H", "V", "e"));
        for (Need need : file.needs()) {
            boolean applies = used.contains(need.key())
                    || (!usedByEitherRole.contains(need.key()) && session.wasAsked(need.key()));
            if (applies && !session.has(need.key())) {
                notes.add(session.place() + ": dialect " + name + " still needs " + need.key() + ": " + need.meaning());
            }
        }
        session.refuseUnreadDefaults("is no key of a " + role.label() + " session");
        return new Dialect(name, file, values);
    }

    private Optional<String> valueOf(String key, Access access, boolean local, Collection<String> notes) {
        if (key.equalsIgnoreCase(Dialect.PASSWORD)) {
            return access.password() instanceof Secret secret ? Optional.of(secret.reveal()) : Optional.empty();
        }
        if (file.needs().stream().noneMatch(need -> need.secret() && need.key().equalsIgnoreCase(key))) {
            return session.find(key, Value::identifier);
        }
        Optional<String> secret = session.secret(key, local, notes).map(Secret::reveal);
        if (secret.isPresent() && !secret.get().matches("[ -~]+")) {
            session.refuse(key, "must be printable ASCII, since it is sent over FIX");
        }
        return secret;
    }
}
