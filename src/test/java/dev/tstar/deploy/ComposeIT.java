package dev.tstar.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import dev.tstar.cli.ctl.ApiClient;
import dev.tstar.journal.postgres.TestDatabase;
import dev.tstar.server.console.Http;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComposeIT {
    private static final ConditionFactory PATIENTLY =
            await().atMost(Duration.ofSeconds(90)).ignoreExceptionsInstanceOf(IOException.class);

    @TempDir
    Path scratch;

    @Test
    void theSampleOmsTradesThroughTheRouterOnTheSimulator() throws Exception {
        try (Compose compose = new Compose(scratch, Map.of())) {
            assertThat(compose.isHealthy("router")).isFalse();
            upWithoutProfile(compose);

            PATIENTLY.until(() -> filledQty(compose, "router") > 0);

            assertThat(compose.isHealthy("router")).isTrue();
            assertThat(Stream.of("/", "/js/views/order.js", "/uplot/dist/uPlot.esm.js"))
                    .as("the console's files, out of the jar")
                    .allSatisfy(path -> assertThat(
                                    Http.get(compose.console("router"), path).status())
                            .isEqualTo(200));
            assertThat(compose.services.findValues("ports"))
                    .flatMap(ImmutableList::copyOf)
                    .allMatch(port -> port.asText().startsWith("127.0.0.1:"));
        }
    }

    @Test
    void theStandbyIsNotReadyUntilTheRouterHandsOverAndThenHasItsOrders() throws Exception {
        String journal = TestDatabase.shared().newUrl();
        try (Compose compose =
                new Compose(scratch, Map.of("JOURNAL", journal, "JOURNAL_PASSWORD", TestDatabase.PASSWORD))) {
            upWithoutProfile(compose);
            compose.up("standby");
            PATIENTLY.until(
                    () -> Http.get(compose.console("standby"), "/health/ready"),
                    ready -> ready.status() == 503 && ready.body().contains("\"role\":\"standby\""));
            assertThat(compose.isHealthy("standby")).isTrue();
            assertThat(Http.get(compose.console("standby"), "/metrics").body())
                    .contains("tstar_role{role=\"standby\"} 1.0");
            long filledQty = PATIENTLY.until(() -> filledQty(compose, "router"), qty -> qty > 0);

            api(compose, "router").post("hand-over", Map.of());

            PATIENTLY.until(
                    () -> Http.get(compose.console("standby"), "/health/ready").status() == 200);
            PATIENTLY.until(() -> filledQty(compose, "standby") >= filledQty);
            assertThat(Http.get(compose.console("router"), "/health/ready").body())
                    .contains("\"role\":\"standby\"");
        }
    }

    @Test
    void withNoSharedJournalTheStandbyRefusesToStart() throws Exception {
        try (Compose compose = new Compose(scratch, Map.of())) {
            assertThat(compose.up("standby").waitFor()).isEqualTo(2);
            assertThat(compose.log("standby")).contains("Journal must be");
        }
    }

    /** Waiting stands in for the restarts that would bring the OMS back until the router listens. */
    private static void upWithoutProfile(Compose compose) throws IOException {
        compose.up("sim");
        compose.up("router");
        PATIENTLY.until(
                () -> Http.get(compose.console("router"), "/health/ready").status() == 200);
        compose.up("oms");
    }

    private static long filledQty(Compose compose, String service) throws IOException {
        return api(compose, service).get("orders", Map.of()).findValues("filledQty").stream()
                .mapToLong(JsonNode::asLong)
                .sum();
    }

    private static ApiClient api(Compose compose, String service) throws IOException {
        return ApiClient.find(null, null, compose.stateDir(service), Map.of());
    }
}
