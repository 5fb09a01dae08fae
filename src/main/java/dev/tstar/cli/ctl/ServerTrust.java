package dev.tstar.cli.ctl;

import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManagerFactory;

/**
 * Trusts the certificates in a PEM file. A server that presents one of those very certificates may go by any name; one
 * whose certificate is only signed by them must have the name that it is called by.
 */
final class ServerTrust {
    private final List<Certificate> certificates;
    private final SSLContext context;

    ServerTrust(Path pemFile) {
        try (InputStream bytes = Files.newInputStream(pemFile)) {
            certificates = List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(bytes));
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate : certificates) {
                store.setCertificateEntry(String.valueOf(store.size()), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
        } catch (IOException e) {
            throw new BadInputException("cannot read the certificate " + pemFile, e);
        } catch (GeneralSecurityException e) {
            throw new BadInputException(pemFile + " is not a certificate in PEM", e);
        }
        if (certificates.isEmpty()) {
            throw new BadInputException(pemFile + " holds no certificate");
        }
    }

    void applyTo(HttpsURLConnection connection) {
        connection.setSSLSocketFactory(context.getSocketFactory());
        // Java asks this only when the certificate does not have the host's name.
        connection.setHostnameVerifier((host, session) -> isPinned(session));
    }

    private boolean isPinned(SSLSession session) {
        try {
            return certificates.contains(session.getPeerCertificates()[0]);
        } catch (SSLPeerUnverifiedException e) {
            return false;
        }
    }
}
