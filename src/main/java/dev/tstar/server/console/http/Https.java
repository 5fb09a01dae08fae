package dev.tstar.server.console.http;

import dev.tstar.fix.config.secret.Secret;
import dev.tstar.server.config.HttpsKeys;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.Collections;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** TLS for the console's port. */
final class Https {
    private final KeyStore store;
    private final Secret password;
    private final String alias;
    private final Certificate certificate;

    /** It presents the store's first key. */
    Https(HttpsKeys keys) throws IOException {
        password = keys.password();
        try (InputStream bytes = Files.newInputStream(keys.keyStore())) {
            store = KeyStore.getInstance(HttpsKeys.STORE_TYPE);
            store.load(bytes, password.reveal().toCharArray());
            alias = firstKey(store);
            certificate = store.getCertificate(alias);
        } catch (IOException | GeneralSecurityException e) {
            throw new IOException("cannot use HttpKeyStore " + keys.keyStore() + ": " + e.getMessage(), e);
        }
    }

    Certificate certificate() {
        return certificate;
    }

    ServerConnector connector(org.eclipse.jetty.server.Server jetty, HttpConfiguration plain) {
        SslContextFactory.Server tls = new SslContextFactory.Server();
        tls.setKeyStore(store);
        tls.setKeyStorePassword(password.reveal());
        tls.setCertAlias(alias);
        tls.setIncludeProtocols("TLSv1.3", "TLSv1.2");
        HttpConfiguration secure = new HttpConfiguration(plain);
        // The guard checks the Host header. Jetty's own check would refuse ctl and probes, which come by address.
        secure.addCustomizer(new SecureRequestCustomizer(false));
        HttpConnectionFactory http = new HttpConnectionFactory(secure);
        return new ServerConnector(jetty, 1, 1, new SslConnectionFactory(tls, http.getProtocol()), http);
    }

    private static String firstKey(KeyStore store) throws GeneralSecurityException {
        for (String alias : Collections.list(store.aliases())) {
            if (store.entryInstanceOf(alias, KeyStore.PrivateKeyEntry.class)) {
                return alias;
            }
        }
        throw new GeneralSecurityException("it holds no private key");
    }
}
