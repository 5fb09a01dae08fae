package dev.tstar.fix.config;

import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.NoSuchAlgorithmException;
import java.security.UnrecoverableKeyException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/** Checks a session's TLS keys and opens its stores, so that a slip shows now and not at the first connection. */
public final class Tls {
    static final String USE = "SocketUseSSL";
    static final String CLIENT_AUTH = "NeedClientAuth";
    public static final List<String> KEYS = List.of(
            USE,
            CLIENT_AUTH,
            "SocketKeyStore",
            "SocketKeyStorePassword",
            "KeyStoreType",
            "SocketTrustStore",
            "SocketTrustStorePassword",
            "TrustStoreType",
            "EnabledProtocols",
            "CipherSuites");

    private Tls() {}

    /** The settings for QuickFIX/J, with the stores' paths made absolute; none if TLS is off. */
    static Map<String, String> read(Settings session, Role role, Path folder) {
        KEYS.forEach(session::written);
        boolean clientAuth = role.isAcceptor() && session.get(CLIENT_AUTH, Value::flag, false);
        if (!session.get(USE, Value::flag, false)) {
            if (!session.has(USE) || (clientAuth && session.hasOwn(CLIENT_AUTH))) {
                Stream.of(CLIENT_AUTH, "SocketKeyStore", "SocketTrustStore")
                        .filter(key -> key.equals(CLIENT_AUTH) ? clientAuth : session.hasOwn(key) && session.has(key))
                        .forEach(key -> session.refuse(key, "does nothing without SocketUseSSL=Y"));
            }
            return Map.of();
        }
        if (role.isAcceptor() && !session.has("SocketKeyStore")) {
            session.refuse(USE, "needs SocketKeyStore, with the key that this server presents");
        }
        if ((clientAuth || !role.isAcceptor()) && !session.has("SocketTrustStore")) {
            session.refuse(clientAuth ? CLIENT_AUTH : USE, "needs SocketTrustStore, with the certificates to accept");
        }
        Map<String, String> settings = new TreeMap<>(Map.of(USE, "Y", CLIENT_AUTH, clientAuth ? "Y" : "N"));
        session.find("EnabledProtocols", list -> supported(list, SSLParameters::getProtocols))
                .ifPresent(names -> settings.put("EnabledProtocols", names));
        session.find("CipherSuites", list -> supported(list, SSLParameters::getCipherSuites))
                .ifPresent(names -> settings.put("CipherSuites", names));
        addStore(session, "Key", folder, settings);
        addStore(session, "Trust", folder, settings);
        return settings;
    }

    private static String supported(Value list, Function<SSLParameters, String[]> kind) {
        List<String> known;
        try {
            known = List.of(kind.apply(SSLContext.getDefault().getSupportedSSLParameters()));
        } catch (NoSuchAlgorithmException e) {
            throw list.fault("cannot be checked: this Java has no TLS");
        }
        for (Value name : list.items()) {
            if (!known.contains(name.raw())) {
                throw name.fault("is unknown to this Java" + Words.suggestionOrChoices(name.raw(), known));
            }
        }
        return list.items().stream().map(Value::raw).collect(Collectors.joining(","));
    }

    private static void addStore(Settings session, String kind, Path folder, Map<String, String> settings) {
        String storeKey = "Socket" + kind + "Store";
        if (!session.has(storeKey)) {
            return;
        }
        String type = session.get(kind + "StoreType", Value::identifier, "JKS");
        Optional<String> password = session.require(storeKey + "Password", Value::raw);
        session.find(storeKey, value -> {
            Path file = folder.resolve(value.path()).toAbsolutePath();
            if (!Files.isRegularFile(file)) {
                throw value.fault("is not a file; looked for " + file);
            }
            password.ifPresent(secret -> {
                verify(value, file, type, secret.toCharArray(), kind.equals("Key"));
                settings.putAll(
                        Map.of(storeKey, file.toString(), storeKey + "Password", secret, kind + "StoreType", type));
            });
            return file;
        });
    }

    public static void verify(Value value, Path file, String type, char[] password, boolean needsKey) {
        try (InputStream bytes = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance(type);
            store.load(bytes, password);
            for (String alias : Collections.list(store.aliases())) {
                if ((needsKey ? store.getKey(alias, password) : store.getCertificate(alias)) != null) {
                    return;
                }
            }
            throw value.fault(needsKey ? "holds no private key" : "holds no certificate");
        } catch (IOException | GeneralSecurityException e) {
            boolean locked =
                    e instanceof UnrecoverableKeyException || e.getCause() instanceof UnrecoverableKeyException;
            throw value.fault(locked ? "does not open with its password" : "cannot be read as a " + type + " store");
        }
    }
}
