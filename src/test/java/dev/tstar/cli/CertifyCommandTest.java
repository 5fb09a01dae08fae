package dev.tstar.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Nanos;
import dev.tstar.peer.Counterparties;
import dev.tstar.peer.ScriptedGateway;
import dev.tstar.research.sim.SimSettings;
import dev.tstar.research.sim.gateway.SimServer;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.console.Ports;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ServerSocketFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CertifyCommandTest {
    private final Counterparties setup = new Counterparties(ServerSocketFactory.getDefault());

    @TempDir
    Path folder;

    private ScriptedGateway gateway;

    @AfterEach
    void closePeers() {
        setup.close();
        gateway.close();
    }

    @Test
    void theRightDialectPassesAndShowsNoSecret() throws IOException {
        serve("t4");

        Run run = certify("--qty", 2, "--messages");

        assertThat(run.status()).as(run.out()).isZero();
        assertThat(run.out())
                .contains("buy 2 ESH7 at 4950.00 is working", "replaced by buy 1 ESH7 at 4950.00", "|91=***|")
                .containsPattern("skipped +unknown .*371=37")
                .containsPattern("passed +reconnect")
                .doesNotContain("sesame", "AB-12");
        assertThat(gateway.workingQty()).isZero();
        assertThat(gateway.all("35=A")).hasSize(2);
    }

    @Test
    void eachFailureNamesItsRemedyAndAnOrderThatIsLeftIsSaidToBe() throws IOException {
        serve("cqg");
        setup.set("EXCH", "Dialect=standard", "BeginString=FIX.4.2", "ManualOrderIndicator=N");
        setup.setInstruments("symbol,tick_size,venue_symbol\nES,0.25,F.US.EPH27\n");
        gateway.rewrite("G", null);
        gateway.rewrite("H", "1=286|11=.*|37=.*|54=1|55=.*|1028=N|9999=1");

        Run run = certify();

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .containsSubsequence(
                        "set ReplaceRequests=N",
                        "9999=VALUE under [H]",
                        "write Omit=38 under [F]",
                        "may still be working");
        assertThat(gateway.workingQty()).isEqualTo(1);
    }

    @Test
    void answersThatTheDialectDoesNotKnowAreQuotedAsPatterns() throws IOException {
        serve("tt");
        setup.set("EXCH", "StatusReply=");
        gateway.rewrite("unknownStatus", "35=j|45={34}|372=H|380=0");
        gateway.rewrite("accepted", "35=8|150=0|39=0|17=1|37={orderId}|11={clOrdId}|55=ES|200=202706");

        Run run = certify("--timeout", "2s");

        assertThat(run.out())
                .containsSubsequence(
                        "MaturityMonthYear(200) '202706'",
                        "add 150=D to StatusReply",
                        "add 35=j|372=H|380=0 to UnknownOrder");
        assertThat(gateway.workingQty()).isZero();
    }

    @Test
    void aPriceAtOrAboveTheBidIsNotSent() throws IOException {
        serve("b3");

        Run run = certify("--price", 5000);

        assertThat(run.out()).containsPattern("FAILED +rest +not sent");
        assertThat(gateway.all("35=D")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "n\n", "yesterday\n"})
    void nothingIsConnectedToUnlessTheUserAgrees(String answer) throws IOException {
        serve("b3");
        InputStream keyboard = System.in;
        System.setIn(new ByteArrayInputStream(answer.getBytes(UTF_8)));
        try {
            Run run = Run.of("certify", "--config", setup.write(folder));

            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out()).containsSubsequence("buy 1 ESH7", "|453=3|448=308|", "[y/N]", "Nothing was sent");
        } finally {
            System.setIn(keyboard);
        }
        assertThat(gateway.connectionCount() + setup.feed.connectionCount()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tt", "cqg", "t4"})
    void theSimulatorPlaysADialect(String dialect) throws IOException {
        serve(dialect);
        setup.set("EXCH", "SocketConnectPort=" + Ports.free());
        setup.set("FEED", "SocketConnectPort=" + Ports.free());
        RouterConfig config = RouterConfig.load(setup.write(folder), Map.of());
        long nowNanos = Nanos.of(Instant.now());

        try (SimServer sim = SimServer.start(config, SimSettings.synthetic(nowNanos, 1), () -> nowNanos)) {
            Run run = certify("--messages");

            assertThat(run.status()).as(run.out()).isZero();
            assertThat(run.out())
                    .contains(Map.of("tt", "|150=D|", "cqg", "|372=H|380=0|", "t4", "|39=U|")
                            .get(dialect))
                    .containsPattern("passed +unknown");
        }
    }

    private void serve(String dialect) throws IOException {
        gateway = new ScriptedGateway(dialect);
        gateway.serve(setup);
        setup.feed.book("ES", gateway.price("5000") + "x9", gateway.price("5000.25") + "x9");
    }

    private Run certify(Object... flags) throws IOException {
        return Run.of(Stream.concat(Stream.of("certify", "--yes", "--config", setup.write(folder)), Stream.of(flags))
                .toArray());
    }
}
