package dev.tstar.cli;

import com.google.common.net.InetAddresses;
import dev.tstar.cli.send.Endpoint;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.Tls;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.fix.spec.FixVersion;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where {@code send} connects, and as whom. What is not given comes from the server's own configuration. */
final class EndpointOptions {
    private static final String PASSWORD = "TSTAR_PASSWORD";
    private static final String STORE_PASSWORD = "TSTAR_STORE_PASSWORD";
    private static final int MAX_PORT = 65_535;

    @Option(names = "--host", paramLabel = "HOST", description = "The server's host.")
    @Nullable
    String host;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The server's port. With it, the configuration is read only if --config is given.")
    @Nullable
    Integer port;

    @Option(
            names = "--sender",
            paramLabel = "COMPID",
            description = "Our CompID. Default: that of the first OMS session, or OMS.")
    @Nullable
    String sender;

    @Option(
            names = "--target",
            paramLabel = "COMPID",
            description = "The server's CompID. Default: as configured, or TSTAR.")
    @Nullable
    String target;

    @Option(
            names = "--fix-version",
            paramLabel = "VERSION",
            description = "FIX.4.2, FIX.4.4 or FIX.5.0SP2. Default: as configured, or FIX.4.4.")
    @Nullable
    String fixVersion;

    @Option(
            names = "--username",
            paramLabel = "NAME",
            description = "For the logon. The password is read from " + PASSWORD + ".")
    @Nullable
    String username;

    @Option(
            names = "--trust-store",
            paramLabel = "FILE",
            description = "Use TLS, trusting these certificates. Stores open with " + STORE_PASSWORD + ".")
    @Nullable
    Path trustStore;

    @Option(names = "--key-store", paramLabel = "FILE", description = "Our own key, for mutual TLS.")
    @Nullable
    Path keyStore;

    Endpoint endpoint(ConfigOption configOption) {
        if (port != null && (port < 1 || port > MAX_PORT)) {
            throw new BadInputException("--port must be from 1 to " + MAX_PORT + ", not " + port);
        }
        Endpoint base = port != null && !configOption.isGiven()
                ? new Endpoint("127.0.0.1", port, FixVersion.FIX_44, "OMS", "TSTAR", null, null, Map.of())
                : configured(configOption);
        String password = System.getenv(PASSWORD);
        return new Endpoint(
                Objects.requireNonNullElse(host, base.host()),
                Objects.requireNonNullElse(port, base.port()),
                fixVersion == null ? base.version() : version(Flags.value("--fix-version", fixVersion)),
                sender == null
                        ? base.senderCompId()
                        : Flags.value("--sender", sender).identifier(),
                target == null
                        ? base.targetCompId()
                        : Flags.value("--target", target).identifier(),
                username == null
                        ? base.username()
                        : Flags.value("--username", username).identifier(),
                password == null || password.isEmpty() ? base.password() : new Secret(password),
                tls());
    }

    private Endpoint configured(ConfigOption configOption) {
        List<SessionConfig> sessions = configOption.load().sessions(Role.OMS);
        SessionConfig session = sessions.stream()
                .filter(each -> sender == null || each.targetCompId().equals(sender))
                .findFirst()
                .orElseThrow(() -> new BadInputException("--sender must be one of "
                        + Words.list(sessions.stream()
                                .map(SessionConfig::targetCompId)
                                .toList())));
        if (session.access().tls() && trustStore == null) {
            throw new BadInputException(session + " uses TLS: give --trust-store");
        }
        Endpoint facing = Endpoint.facing(session);
        // The configured password goes only to the configured address.
        boolean asConfigured = host == null && port == null;
        boolean anyAddress = InetAddresses.isInetAddress(facing.host())
                && InetAddresses.forString(facing.host()).isAnyLocalAddress();
        return new Endpoint(
                anyAddress ? "127.0.0.1" : facing.host(),
                facing.port(),
                facing.version(),
                facing.senderCompId(),
                facing.targetCompId(),
                session.access().username(),
                asConfigured && session.access().password() instanceof Secret secret ? secret : null,
                Map.of());
    }

    private static FixVersion version(Value flag) {
        return FixVersion.named(flag.text()).orElseThrow(() -> flag.fault("must be FIX.4.2, FIX.4.4 or FIX.5.0SP2"));
    }

    private Map<String, String> tls() {
        Map<String, String> settings = new HashMap<>();
        if (trustStore != null) {
            settings.put("SocketUseSSL", "Y");
            addStore("Trust", Flags.value("--trust-store", trustStore.toString()), settings);
        }
        if (keyStore != null) {
            if (trustStore == null) {
                throw new BadInputException("--key-store needs --trust-store: without one any server would be trusted");
            }
            addStore("Key", Flags.value("--key-store", keyStore.toString()), settings);
        }
        return settings;
    }

    private static void addStore(String kind, Value flag, Map<String, String> settings) {
        Path file = Path.of(flag.raw()).toAbsolutePath();
        String password = System.getenv(STORE_PASSWORD);
        if (!Files.isRegularFile(file)) {
            throw flag.fault("is not a file");
        }
        if (password == null) {
            throw flag.fault("needs its password in " + STORE_PASSWORD);
        }
        // Java opens a PKCS #12 file as JKS too.
        Tls.verify(flag, file, "JKS", password.toCharArray(), kind.equals("Key"));
        settings.put("Socket" + kind + "Store", file.toString());
        settings.put("Socket" + kind + "StorePassword", password);
    }
}
