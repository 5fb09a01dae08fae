package dev.tstar.cli.send;

import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.fix.spec.FixVersion;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A server's OMS session, seen from the client.
 *
 * @param tls QuickFIX/J's TLS settings; none for plain TCP
 */
public record Endpoint(
        String host,
        int port,
        FixVersion version,
        String senderCompId,
        String targetCompId,
        @Nullable String username,
        @Nullable Secret password,
        Map<String, String> tls) {

    /** The other end of a session that needs no credentials. */
    public static Endpoint facing(SessionConfig session) {
        return new Endpoint(
                session.host(),
                session.port(),
                session.version(),
                /* senderCompId= */ session.targetCompId(),
                /* targetCompId= */ session.senderCompId(),
                null,
                null,
                Map.of());
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
