package dev.tstar.server.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.server.MarketClock;
import dev.tstar.server.Server;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.console.http.ApiJson;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On a server that is never started, which also shows what a console does with no engine behind it. */
class GuardTest {
    private static final String TOKEN = "the-risk-desks-token";
    private static final String BEARER = "Authorization: Bearer " + TOKEN;

    @TempDir
    static Path folder;

    private static RouterConfig config;
    private static Console console;
    private static URI url;

    @BeforeAll
    static void open() throws IOException {
        config = ConsoleRig.configure(folder, "HttpToken.risk=${RISK}", Map.of("RISK", TOKEN));
        console = Console.open(new Server(config, folder, MarketClock.system()), config);
        console.publish(folder);
        url = console.url();
    }

    @AfterAll
    static void close() throws IOException {
        console.close();
    }

    @Test
    void onLoopbackAnyoneMayReadButOnlyATokenChangesAnything() throws IOException {
        assertThat(Http.get(url, "/api/orders").body()).isEqualTo("{\"matched\":0,\"orders\":[]}");
        assertThat(Http.send(url, "POST", "/api/kill", "").status()).isEqualTo(401);
        assertThat(Http.send(url, "POST", "/api/kill", "", BEARER + "x").status())
                .isEqualTo(401);
        assertThat(Http.send(url, "POST", "/api/kill", "", BEARER).status()).isEqualTo(503);
    }

    @Test
    void aConfiguredTokenNamesItsOperatorAndNoneIsGenerated() throws IOException {
        assertThat(Http.get(url, "/api/status", BEARER).body()).contains("\"operator\":\"risk\"");
        assertThat(folder.resolve("console.token")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/api/status",
                "/api/orders",
                "/api/orders.csv",
                "/api/orders/1",
                "/api/alerts",
                "/api/limits",
                "/metrics"
            })
    void throughAProxyReadingNeedsAToken(String path) throws IOException {
        assertThat(Http.get(url, path, "Host: desk.example.com").status()).isEqualTo(401);
        for (String header : List.of("X-Forwarded-For: 192.0.2.7", "X-Real-IP: 192.0.2.7", "Via: 1.1 proxy")) {
            assertThat(Http.get(url, path, header).status()).as(header).isEqualTo(401);
        }
        assertThat(Http.get(url, path, "Host: desk.example.com", BEARER).status())
                .isIn(200, 404, 503);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Host: other.example.com",
                "Host: localhost.example.com",
                "Host: 192.0.2.7",
                "Origin: https://other.example.com",
                "Origin: http://127.0.0.1:1",
                "Origin: null",
                "Sec-Fetch-Site: cross-site",
                "Sec-Fetch-Site: same-site"
            })
    void anotherSiteIsRefusedEvenWithAToken(String header) throws IOException {
        assertThat(Http.get(url, "/api/orders", header, BEARER).status()).isEqualTo(403);
        assertThat(Http.send(url, "POST", "/api/kill", "", header, BEARER).status())
                .isEqualTo(403);
    }

    @Test
    void anotherSiteMayLinkToThePageButNotFrameIt() throws IOException {
        Http page = Http.get(url, "/", "Sec-Fetch-Site: cross-site");

        assertThat(page.status()).isEqualTo(200);
        assertThat(page.headers())
                .contains("script-src 'self';", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /api/kill                | {"symbl":"ES"}                    | 400 | did you mean symbol?
            /api/kill                | {"symbol":"SE"}                   | 400 | there is no symbol 'SE'
            /api/kill                | {"client":""}                     | 400 | there is no client ''
            /api/kill                | {"symbol":7}                      | 400 | symbol must be a string
            /api/kill                | {"symbol":"ES","symbol":null}     | 400 | Duplicate field
            /api/kill                | symbol=ES                         | 400 | not JSON
            /api/kill                | []                                | 400 | must be a JSON object
            /api/kill?symbol=ES      | {}                                | 400 | in a JSON body
            /api/sessions/X/sequence | {"nextSenderSeqNum":1.5}          | 400 | nextSenderSeqNum must be a whole number
            /api/nothing             | {}                                | 404 | not found
            """)
    void aMistakeIsExplainedInJson(String path, String body, int status, String why) throws IOException {
        Http answer = Http.send(url, "POST", path, body, BEARER);

        assertThat(answer.status()).isEqualTo(status);
        assertThat(ApiJson.JSON.readTree(answer.body()).path("error").asText()).contains(why);
    }

    @Test
    void aLongBodyIsRefused() throws IOException {
        assertThat(Http.send(url, "POST", "/api/kill", " ".repeat(ApiJson.MAX_BODY_BYTES + 1), BEARER)
                        .status())
                .isEqualTo(413);
    }

    @Test
    void aServerThatIsNotActiveIsAliveAndSaysWhyItIsNotReady() throws IOException {
        Http ready = Http.get(url, "/health/ready", "Host: desk.example.com");

        assertThat(Http.get(url, "/health/live").status()).isEqualTo(200);
        assertThat(ready.status()).isEqualTo(503);
        assertThat(ready.body()).startsWith("{\"ready\":false,\"role\":\"starting\",\"reasons\":[\"");
        assertThat(Http.get(url, "/metrics").body()).contains("tstar_ready 0.0").doesNotContain("tstar_orders_live");
    }

    @Test
    void aServerThatMayBeAStandbyTakesThePortOnceItIsFree(@TempDir Path other) throws IOException {
        ServerSocket leader = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        URI wanted = URI.create("http://127.0.0.1:" + leader.getLocalPort() + "/");
        ConsoleRig.configure(other, "Journal=jdbc:postgresql://127.0.0.1/never-opened", Map.of());
        Path file = other.resolve("router.cfg");
        Files.writeString(file, Files.readString(file).replace("HttpPort=0", "HttpPort=" + wanted.getPort()));
        RouterConfig same = RouterConfig.load(other, Map.of());

        try (leader;
                Console standby = Console.open(new Server(same, other, MarketClock.system()), same)) {
            assertThat(Http.get(standby.url(), "/health/ready").status()).isEqualTo(503);
            leader.close();

            Awaitility.await()
                    .atMost(Duration.ofSeconds(30))
                    .ignoreExceptions()
                    .until(() -> Http.get(wanted, "/health/live").status() == 200);
        }
    }

    @Test
    void aPortInUseIsNamed(@TempDir Path other) throws IOException {
        ConsoleRig.configure(other, "", Map.of());
        Path file = other.resolve("router.cfg");
        Files.writeString(file, Files.readString(file).replace("HttpPort=0", "HttpPort=" + url.getPort()));
        RouterConfig clashing = RouterConfig.load(other, Map.of());

        assertThatThrownBy(() -> Console.open(new Server(clashing, other, MarketClock.system()), clashing))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll(url.getAuthority(), "HttpPort");
    }
}
