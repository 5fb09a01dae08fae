package dev.tstar.server.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.secret.Password;
import dev.tstar.fix.config.secret.PasswordHash;
import dev.tstar.fix.config.secret.Secret;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessSettingsTest {
    private static final String SECRET = "correct-horse-battery";
    private static final String STORE_PASSWORD = "store-secret";
    private static final String KEY = "SocketUseSSL=Y~SocketKeyStore=key.p12~SocketKeyStorePassword=" + STORE_PASSWORD;
    private static final String TRUST = "SocketTrustStore=trust.p12~SocketTrustStorePassword=" + STORE_PASSWORD;

    @TempDir
    static Path path;

    private Folder folder;

    @BeforeAll
    static void makeStores() throws IOException, InterruptedException, GeneralSecurityException {
        Path key = path.resolve("key.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "a",
                        "-dname",
                        "CN=test",
                        "-keystore",
                        key.toString(),
                        "-storepass",
                        STORE_PASSWORD)
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore trust = KeyStore.getInstance("PKCS12");
        trust.load(null, null);
        trust.setCertificateEntry(
                "a",
                KeyStore.getInstance(key.toFile(), STORE_PASSWORD.toCharArray()).getCertificate("a"));
        try (OutputStream out = Files.newOutputStream(path.resolve("trust.p12"))) {
            trust.store(out, STORE_PASSWORD.toCharArray());
        }
    }

    @BeforeEach
    void start() {
        folder = new Folder(path).env("SECRET", SECRET).env("SHORT", "abc");
    }

    @Test
    void aPasswordFromTheEnvironmentMatchesOnlyItself() {
        Password password = folder.add("oms", "Password=${SECRET}")
                .session(Role.OMS)
                .access()
                .password();

        assertThat(password.matches(SECRET)).isTrue();
        assertThat(password.matches(SECRET + " ")).isFalse();
        assertThat(password.matches("")).isFalse();
    }

    @Test
    void aHashMatchesItsPassword() {
        assertThat(folder.add("oms", "Password=" + PasswordHash.encode(SECRET))
                        .session(Role.OMS)
                        .access()
                        .password()
                        .matches(SECRET))
                .isTrue();
    }

    @Test
    void aHashMadeByAnotherToolIsUnderstood() {
        // Python: hashlib.pbkdf2_hmac("sha256", b"open sesame", b"saltsalt", 1000).hex()
        Password hash = PasswordHash.parse("pbkdf2-sha256:1000:73616c7473616c74:"
                        + "0bec386e4931bb1ffa8aec412475c70a97b1c7eb7edf4637cba9cbc24b4e6c3c")
                .orElseThrow();

        assertThat(hash.matches("open sesame")).isTrue();
        assertThat(hash.matches("open barley")).isFalse();
        assertThat(hash.matches("")).isFalse();
    }

    @Test
    void aListenerOnTheNetworkNeedsAPasswordOrClientCertificates() {
        assertThatThrownBy(folder.add("oms", "SocketAcceptAddress=0.0.0.0~" + KEY)::load)
                .hasMessageContaining("needs a Password, or client certificates");

        SessionConfig session = folder.add("oms", "NeedClientAuth=Y~" + TRUST).session(Role.OMS);
        assertThat(session.access().clientCertificates()).isTrue();
        assertThat(session.quickfix())
                .containsEntry("SocketTrustStore", path.resolve("trust.p12").toString());
    }

    @Test
    void aPasswordSentInTheClearGetsANote() {
        assertThat(folder.add("oms", "SocketAcceptAddress=0.0.0.0~Password=${SECRET}")
                        .load()
                        .notes())
                .singleElement()
                .asString()
                .contains("unencrypted");
    }

    @Test
    void readsAllowedAddresses() {
        assertThat(folder.add("oms", "AllowedRemoteAddresses=127.0.0.1, 192.0.2.7")
                        .session(Role.OMS)
                        .access()
                        .allowedAddresses())
                .extracting(InetAddress::getHostAddress)
                .containsExactly("127.0.0.1", "192.0.2.7");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "oms | SocketAcceptAddress=0.0.0.0~Password=" + SECRET + " | must not be written in the file",
                "oms | SocketAcceptAddress=0.0.0.0~Password=${NONE:-" + SECRET + "} | must not be written in the file",
                "oms | Password " + SECRET + " | expected Key=value",
                "oms | Pasword=" + SECRET + " | did you mean Password?",
                "oms | Password=${NONE} | needs the environment variable NONE",
                "oms | Password=pbkdf2-sha256:1000:00 | is a damaged hash",
                "far | [SESSION]~Role=venue~TargetCompID=FAR~SocketConnectHost=fix.example.com~SocketConnectPort=1~Password="
                        + SECRET + " | must not be written in the file",
                "venue | Password=pbkdf2-sha256:1000:00 | cannot be a hash here",
                "venue | LogonTag=554=" + SECRET + " | credentials go in Username and Password",
                "default | Password=${SECRET} | would be sent to venues and feeds",
                "router | HttpAddress=0.0.0.0~HttpToken=" + SECRET + " | must not be written in the file",
                "router | HttpHosts=desk.example.com~HttpToken=${SHORT} | must be 12 or more",
                "router | HttpToken.ann=${SECRET}~HttpToken.bo=${SECRET} | repeats another token",
                "router | Journal=jdbc:mysql://me:" + SECRET + "@db/t | of the form",
                "oms | AllowedRemoteAddresses=127.0.0.1,10.0.0.300 | '10.0.0.300' is not a host name or an IP address",
                "oms | AllowedRemoteAddresses=10.0.0.0/8 | is a range",
                "venue | SenderSubID=A~OperatorID=B | would replace OperatorID",
                "oms | AllowedRemoteAddresses=, | names no address",
                "oms | SocketUseSSL=Y | needs SocketKeyStore",
                "oms | NeedClientAuth=Y | does nothing without SocketUseSSL=Y",
                "oms | " + KEY + "~NeedClientAuth=Y | needs SocketTrustStore",
                "oms | " + KEY + "~NeedClientAuth=Y~SocketTrustStore=${NONE:-} | needs SocketTrustStore",
                "oms | " + KEY + "~[SESSION]~Role=oms~TargetCompID=B~SocketAcceptPort=9876 | TLS keys must be the same",
                "oms | SocketUseSSL=Y~SocketKeyStore=key.p12~SocketKeyStorePassword=${SECRET} | does not open with its password",
                "oms | SocketUseSSL=Y~SocketKeyStore=trust.p12~SocketKeyStorePassword=" + STORE_PASSWORD
                        + " | holds no private key",
                "oms | " + KEY + "~EnabledProtocols=TLSv1.2,TLS1.3 | did you mean TLSv1.3?",
                "venue | SocketUseSSL=Y | needs SocketTrustStore",
                "venue | SocketUseSSL=Y~SocketTrustStore=turst.p12~SocketTrustStorePassword=x | is not a file",
                "venue | SocketUseSSL=Y~SocketTrustStore=limits.csv~SocketTrustStorePassword=x | cannot be read as a JKS store",
            })
    void refusesWhatWouldLeaveADoorOpenWithoutShowingTheSecret(String section, String lines, String message) {
        assertThatThrownBy(folder.add(section, lines)::load)
                .hasMessageContaining(message)
                .hasMessageNotContainingAny(SECRET, STORE_PASSWORD);
    }

    @Test
    void aTestSetUpOnLoopbackMayHoldItsSecretsAndIsToldSo() {
        RouterConfig config = folder.add("router", "HttpToken=tiny")
                .add("oms", "Password=" + SECRET)
                .add("venue", "Password=${NONE:-" + SECRET + "}")
                .load();

        assertThat(config.router().http().tokens()).containsValue(new Secret("tiny"));
        assertThat(config.sessions().subList(0, 2))
                .extracting(session -> session.access().password())
                .containsOnly(new Secret(SECRET));
        assertThat(String.join("\n", config.notes()))
                .contains(
                        "HttpToken is written in the file",
                        "HttpToken is easy to guess",
                        "Password is written in the file")
                .doesNotContain(SECRET, "tiny");
    }

    @ParameterizedTest
    @CsvSource({
        "jdbc:postgresql://db/t?user=me&password=" + SECRET + ", user=me&password=" + SECRET + ", true",
        "jdbc:postgresql://me:" + SECRET + "@db/t?ssl=true, ssl=true&user=me&password=" + SECRET + ", true",
        "postgres://me:a+b&c@" + SECRET + "@db/t, user=me&password=a%2Bb%26c@" + SECRET + ", true",
        "postgresql://me:${SECRET}@db/t, user=me&password=" + SECRET + ", false",
        "jdbc:postgresql://db/t?user=me@corp, user=me@corp, false"
    })
    void theJournalsAddressIsTakenAsPeopleWriteIt(String written, String parameters, boolean noted) {
        RouterConfig config = folder.add("router", "Journal=" + written).load();

        assertThat(config.router().database().jdbcUrl()).isEqualTo("jdbc:postgresql://db/t?" + parameters);
        assertThat(config.notes().stream().anyMatch(note -> note.contains("JournalPassword")))
                .isEqualTo(noted);
        assertThat(config + ConfigSummary.of(config) + config.notes()).doesNotContain(SECRET);
    }

    @Test
    void noSecretIsEverPrinted() {
        RouterConfig config = folder.env("DB", "p&ss " + SECRET)
                .add(
                        "router",
                        "HttpToken.ann=${SECRET}~Journal=jdbc:postgresql://db/t?ssl=true~JournalUser=me~JournalPassword=${DB}")
                .add("oms", "Password=${SECRET}~" + KEY)
                .add("venue", "Password=${SECRET}")
                .load();

        assertThat(config + ConfigSummary.of(config) + config.sessions().get(0).access())
                .contains("ann")
                .doesNotContain(SECRET, STORE_PASSWORD);
        assertThat(config.router().database().jdbcUrl())
                .isEqualTo("jdbc:postgresql://db/t?ssl=true&user=me&password=p%26ss+" + SECRET);
    }
}
