package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.server.console.Ports;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import javax.net.SocketFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two self-signed certificates with one name. Only the known one is for this host. */
class TlsTest extends Rig {
    private static final String PASSWORD = SelfSigned.PASSWORD;

    @TempDir
    static Path keys;

    @BeforeAll
    static void makeCertificates() throws Exception {
        for (String name : List.of("known", "stranger")) {
            SelfSigned.make(keys.resolve(name), "JKS", name.equals("known") ? "ip:127.0.0.1" : "dns:elsewhere.invalid");
            KeyStore trust = KeyStore.getInstance("JKS");
            trust.load(null, null);
            trust.setCertificateEntry(name, load(name).getCertificate(name));
            try (OutputStream out = Files.newOutputStream(keys.resolve("trust-" + name))) {
                trust.store(out, PASSWORD.toCharArray());
            }
        }
    }

    @Test
    void onlyAKnownCertificateLogsOn() throws Exception {
        useTls("OMS", "trust-known", "NeedClientAuth=Y");
        start();
        int port = session("OMS").port();

        assertThat(client("OMS").logOn(context("stranger").getSocketFactory(), port, "141=Y"))
                .isFalse();
        assertThat(client("OMS").logOn(context("trust-known").getSocketFactory(), port, ""))
                .as("no certificate")
                .isFalse();
        assertThat(client("OMS").logOn(SocketFactory.getDefault(), port, ""))
                .as("no TLS")
                .isFalse();
        assertThat(oms.logOn(context("known").getSocketFactory(), port, "")).isTrue();

        oms.order("A", SELL_100);
        pass(1);
        assertThat(oms.filledQty("A")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void withASharedTrustStoreACertificateSpeaksOnlyForItsOwnName(boolean samePort) throws Exception {
        setup.set("OTHER", "Role=oms", "SocketAcceptPort=" + (samePort ? 0 : Ports.free()));
        useTls("OMS", "trust-known", "NeedClientAuth=Y");
        useTls("OTHER", "trust-known", "NeedClientAuth=Y");
        start();
        int port = session("OMS").port();

        assertThat(client("OTHER")
                        .logOn(
                                context("known").getSocketFactory(),
                                session("OTHER").port(),
                                ""))
                .isFalse();
        assertThat(oms.logOn(context("known").getSocketFactory(), port, "")).isTrue();
    }

    @Test
    void childrenGoToAVenueOverTls() throws Exception {
        useVenueSockets(context("known").getServerSocketFactory());
        useTls("EXCH", "trust-known");
        startAndLogOn();

        oms.order("A", SELL_100);
        pass(1);

        assertThat(oms.filledQty("A")).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"known, trust-stranger", "stranger, trust-stranger"})
    void aVenueThatIsNotTrustedOrIsAnotherHostGetsNoLogon(String certificate, String trustStore) throws Exception {
        useVenueSockets(context(certificate).getServerSocketFactory());
        useTls("EXCH", trustStore);
        server = newServer();
        server.start();

        await("a second attempt", () -> venue.connectionCount() >= 2);

        assertThat(venue.all("")).isEmpty();
        assertThat(session("EXCH").nextSenderSeqNum()).isOne();
    }

    private void useTls(String session, String trustStore, String... more) {
        setup.set(
                session,
                "SocketUseSSL=Y",
                "SocketKeyStore=" + keys.resolve("known"),
                "SocketKeyStorePassword=" + PASSWORD,
                "SocketTrustStore=" + keys.resolve(trustStore),
                "SocketTrustStorePassword=" + PASSWORD);
        setup.set(session, more);
    }

    private static SSLContext context(String keyStore) throws IOException, GeneralSecurityException {
        KeyManagerFactory own = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        own.init(load(keyStore), PASSWORD.toCharArray());
        TrustManagerFactory trusted = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trusted.init(load("trust-known"));
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
        return context;
    }

    private static KeyStore load(String name) throws IOException, GeneralSecurityException {
        return KeyStore.getInstance(keys.resolve(name).toFile(), PASSWORD.toCharArray());
    }
}
