package dev.tstar.fix.config;

import com.google.common.collect.ImmutableSet;
import dev.tstar.fix.config.secret.Password;
import dev.tstar.fix.config.secret.PasswordHash;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.text.Value;
import java.net.InetAddress;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who may log on to an acceptor, or who an initiator says that we are.
 *
 * @param password always a {@link Secret} on an initiator, which has to send it
 * @param allowedAddresses empty allows any
 */
public record Access(
        @Nullable String username,
        @Nullable Password password,
        Set<InetAddress> allowedAddresses,
        boolean tls,
        boolean clientCertificates) {
    private static final String PASSWORD = "Password";

    static Access read(Settings session, Role role, String host, Map<String, String> tls, Collection<String> notes) {
        return new Access(
                session.find("Username", Value::identifier).orElse(null),
                password(session, role, Addresses.isLoopback(host), notes).orElse(null),
                role.isAcceptor() ? session.get("AllowedRemoteAddresses", Access::addresses, Set.of()) : Set.of(),
                !tls.isEmpty(),
                "Y".equals(tls.get(Tls.CLIENT_AUTH)));
    }

    private static Optional<Password> password(Settings session, Role role, boolean local, Collection<String> notes) {
        String written = session.written(PASSWORD).map(Value::raw).orElse("");
        if (role.isAcceptor()
                && !local
                && !written.isEmpty()
                && !written.startsWith("${")
                && !written.startsWith(PasswordHash.PREFIX)) {
            session.refuse(
                    PASSWORD,
                    "must not be written in the file; put the output of 'tstar"
                            + " hash-password' there, or ${NAME} to read the environment");
            return Optional.empty();
        }
        if (!role.isAcceptor() && !written.isEmpty() && !session.hasOwn(PASSWORD)) {
            session.refuse(
                    PASSWORD,
                    "under [DEFAULT] would be sent to venues and feeds as well as"
                            + " asked of clients; move it to each [SESSION]");
            return Optional.empty();
        }
        Optional<Secret> secret = written.startsWith(PasswordHash.PREFIX)
                ? Optional.of(new Secret(written))
                : session.secret(PASSWORD, local, notes);
        if (secret.isEmpty() || !secret.get().reveal().startsWith(PasswordHash.PREFIX)) {
            if (secret.isPresent() && !secret.get().reveal().matches("[ -~]+")) {
                session.refuse(PASSWORD, "must be printable ASCII, since it is sent over FIX");
            }
            return secret.map(Password.class::cast);
        }
        Optional<Password> hash = PasswordHash.parse(secret.get().reveal()).map(Password.class::cast);
        if (!role.isAcceptor()) {
            session.refuse(PASSWORD, "cannot be a hash here, since it has to be sent; write Password=${NAME}");
        } else if (hash.isEmpty()) {
            session.refuse(PASSWORD, "is a damaged hash; make it again with 'tstar hash-password'");
        }
        return hash;
    }

    private static Set<InetAddress> addresses(Value list) {
        if (list.items().isEmpty()) {
            throw list.fault("names no address");
        }
        return list.items().stream().map(Addresses::resolve).collect(ImmutableSet.toImmutableSet());
    }
}
