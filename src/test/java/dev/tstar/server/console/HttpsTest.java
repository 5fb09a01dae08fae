package dev.tstar.server.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.cli.Run;
import dev.tstar.server.MarketClock;
import dev.tstar.server.SelfSigned;
import dev.tstar.server.Server;
import dev.tstar.server.config.RouterConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The certificate is for the desk's name, while ctl comes by address, as it does on a real server. */
class HttpsTest {
    private static final String KEYS = "HttpKeyStore=console.p12\nHttpKeyStorePassword=";

    @TempDir
    static Path folder;

    private static Console console;

    @BeforeAll
    static void open() throws Exception {
        SelfSigned.make(folder.resolve("console.p12"), "PKCS12", "dns:desk.example.com");
        RouterConfig config = ConsoleRig.configure(folder, KEYS + SelfSigned.PASSWORD, Map.of());
        console = Console.open(new Server(config, folder, MarketClock.system()), config);
        console.publish(folder);
    }

    @AfterAll
    static void close() throws IOException {
        console.close();
    }

    @Test
    void ctlOnTheServersMachineNeedsNoSetUp() {
        assertThat(Run.of("ctl", "sign-in", "--state", folder.toString()).out()).startsWith("https://127.0.0.1:");
    }

    @Test
    void ctlElsewhereTrustsOnlyTheCertificateThatItIsGiven() {
        String url = console.url().toString();

        assertThat(Run.of("ctl", "orders", "--url", url).err()).contains("cannot trust " + url, "--cacert");
        assertThat(Run.of(
                                "ctl",
                                "orders",
                                "--url",
                                url,
                                "--cacert",
                                folder.resolve("console.pem").toString())
                        .out())
                .isEqualTo("No orders.\n");
        assertThat(Run.of(
                                "ctl",
                                "orders",
                                "--url",
                                url,
                                "--cacert",
                                folder.resolve("router.cfg").toString())
                        .err())
                .contains("router.cfg is not a certificate in PEM");
    }

    @Test
    void plainHttpGetsNoAnswer() {
        assertThat(Run.of("ctl", "orders", "--url", "http://" + console.url().getAuthority())
                        .err())
                .contains("no answer");
    }

    @Test
    void aWrongPasswordIsAFaultInTheConfiguration() {
        assertThatThrownBy(() -> ConsoleRig.configure(folder, KEYS + "wrong", Map.of()))
                .hasMessageContaining("HttpKeyStore 'console.p12' does not open with its password");
    }
}
