package dev.tstar.server.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tstar.server.MarketClock;
import dev.tstar.server.webhook.WebhookReceiver;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleRestartTest {
    @Test
    void alertsTheirAcknowledgementsAndChartsOutliveARestart(@TempDir Path folder) throws Exception {
        try (WebhookReceiver webhook = new WebhookReceiver(count -> 200);
                ConsoleRig rig = new ConsoleRig(
                        folder,
                        ConsoleRig.configure(folder, "AlertWebhook=" + webhook.url(), Map.of()),
                        MarketClock.system(),
                        null)) {
            rig.send("seen", "side=buy qty=10 price=100 minutes=0.005");
            rig.send("unseen", "side=buy qty=7 price=100 minutes=0.01");
            rig.send("traded", "side=buy qty=6 passive=N algo=twap minutes=0.02");
            await().atMost(ConsoleRig.PATIENCE)
                    .until(() -> webhook.posts.size() == 2
                            && rig.api
                                            .get("status", Map.of())
                                            .at("/counts/live")
                                            .asInt()
                                    == 0);
            assertThat(webhook.posts.get(0).path("text").asText())
                    .contains("UNFILLED on seen of OMS: 10 of 10 ES did not fill");
            assertThat(rig.ctl("acknowledge", "1").out()).isEqualTo("Alert 1 is acknowledged.\n");
            JsonNode before = rig.api.get("orders/traded", Map.of());

            rig.restart();

            assertThat(rig.ctl("alerts").out()).containsPattern(ConsoleRig.OWNER + " +seen +UNFILLED");
            assertThat(rig.ctl("alerts", "--unacknowledged").out())
                    .contains("7 of 7")
                    .doesNotContain("10 of 10");
            assertThat(before.path("fills")).isNotEmpty();
            await().atMost(ConsoleRig.PATIENCE)
                    .untilAsserted(() ->
                            assertThat(rig.api.get("orders/traded", Map.of())).isEqualTo(before));
            assertThat(rig.api.get("orders/seen", Map.of()).path("events").findValuesAsText("kind"))
                    .containsExactly("alert", "expired");
            assertThat(rig.ctl("acknowledge", "99").err()).contains("there is no alert '99'");
            rig.ctl("acknowledge", "--all");
            assertThat(rig.ctl("status").out()).contains(" 0 unacknowledged");
            assertThat(webhook.posts)
                    .filteredOn(post -> post.path("alert").asText().equals("UNFILLED"))
                    .hasSize(2);
        }
    }
}
