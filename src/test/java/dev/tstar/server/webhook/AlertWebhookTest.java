package dev.tstar.server.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import dev.tstar.research.tca.Journals;
import dev.tstar.server.Readiness;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertWebhookTest {
    private Readiness readiness = new Readiness(Readiness.Role.STANDBY, List.of("no longer active"));

    @Test
    void anAlertNamesItsOrderAndAPeersTextIsNotMarkup() throws IOException {
        try (WebhookReceiver receiver = new WebhookReceiver(count -> 204);
                AlertWebhook webhook = to(receiver)) {
            webhook.durable(new Journals().parent("OMS", "A", "ES", Side.BUY, 1).alert("<!channel> \"x\"").facts);

            JsonNode post = awaitPosts(receiver, 1).get(0);
            assertThat(post.path("text").asText())
                    .isEqualTo("tstar east: OVERFILL on A of OMS: &lt;!channel&gt; \"x\"");
            assertThat(post.path("detail").asText()).isEqualTo("<!channel> \"x\"");
            assertThat(post.path("symbol").asText()).isEqualTo("ES");
        }
    }

    @ParameterizedTest
    @CsvSource({"503, 8", "429, 8", "404, 1", "302, 1"})
    void onlyAPassingFailureIsTriedAgainAndTheNextAlertStillGoes(int status, int tries) throws IOException {
        try (WebhookReceiver receiver = new WebhookReceiver(count -> count <= tries ? status : 200);
                AlertWebhook webhook = to(receiver)) {
            webhook.durable(alerts(1, 2));

            assertThat(awaitPosts(receiver, tries + 1))
                    .extracting(post -> post.path("id").asInt())
                    .endsWith(1, 2);
        }
    }

    @Test
    void aReceiverThatHangsHoldsNobodyUpAndIsToldWhatItMissed() throws IOException {
        CompletableFuture<Integer> answer = new CompletableFuture<>();
        try (WebhookReceiver receiver = new WebhookReceiver(count -> answer.join());
                AlertWebhook webhook = to(receiver)) {
            webhook.durable(alerts(1, Deliveries.MAX_WAITING + 4));
            answer.complete(200);
            awaitPosts(receiver, Deliveries.MAX_WAITING + 1);

            webhook.durable(alerts(9_999, 9_999));

            assertThat(Iterables.getLast(awaitPosts(receiver, Deliveries.MAX_WAITING + 2))
                            .path("missed")
                            .asInt())
                    .isEqualTo(3);
        }
    }

    @Test
    void aFaultThatStopsTradingIsSentButAHandOverIsNot() throws IOException {
        try (WebhookReceiver receiver = new WebhookReceiver(count -> 200);
                AlertWebhook webhook = to(receiver)) {
            webhook.deactivated();
            readiness = new Readiness(Readiness.Role.FAILED, List.of("the disk is full"));
            webhook.deactivated();

            assertThat(awaitPosts(receiver, 1).get(0).path("text").asText())
                    .endsWith("TRADING_STOPPED: the disk is full");
        }
    }

    private AlertWebhook to(WebhookReceiver receiver) {
        return new AlertWebhook("east", new Deliveries(receiver.url(), Duration.ZERO), () -> readiness);
    }

    private static List<Fact> alerts(long firstId, long lastId) {
        return LongStream.rangeClosed(firstId, lastId)
                .<Fact>mapToObj(id -> new Fact.AlertRaised(0, Alert.SESSION, null, "", id))
                .toList();
    }

    private static List<JsonNode> awaitPosts(WebhookReceiver receiver, int count) {
        return await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> receiver.posts, posts -> posts.size() == count);
    }
}
