package dev.tstar.server.config;

import dev.tstar.fix.config.Settings;
import dev.tstar.fix.config.Tls;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.text.Value;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The key and certificate that the console presents, in a PKCS#12 or JKS store. */
public record HttpsKeys(Path keyStore, Secret password) {
    /** Java opens a JKS file under this type too. */
    public static final String STORE_TYPE = "PKCS12";

    private static final String STORE = "HttpKeyStore";
    private static final String PASSWORD = "HttpKeyStorePassword";

    /** Null for plain HTTP. The store is opened here, so that {@code check} finds a wrong path or password. */
    static @Nullable HttpsKeys read(Settings router, Path folder) {
        if (!router.has(STORE)) {
            if (router.has(PASSWORD)) {
                router.refuse(PASSWORD, "does nothing without " + STORE);
            }
            return null;
        }
        return router.require(PASSWORD, Value::raw)
                .flatMap(password -> router.find(STORE, value -> open(value, folder, password)))
                .orElse(null);
    }

    private static HttpsKeys open(Value store, Path folder, String password) {
        Path file = folder.resolve(store.path()).toAbsolutePath();
        if (!Files.isRegularFile(file)) {
            throw store.fault("is not a file; looked for " + file);
        }
        Tls.verify(store, file, STORE_TYPE, password.toCharArray(), true);
        return new HttpsKeys(file, new Secret(password));
    }
}
