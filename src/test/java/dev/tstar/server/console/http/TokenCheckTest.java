package dev.tstar.server.console.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.fix.config.secret.Secret;
import dev.tstar.server.config.HttpSettings;
import dev.tstar.server.console.Http;
import io.javalin.Javalin;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A delayed request is resumed on the executor, so counting its tasks shows which requests waited. */
class TokenCheckTest {
    private final AtomicInteger delayed = new AtomicInteger();

    @Test
    void afterWrongTokensEveryNewOneWaitsButNobodyIsLockedOut() throws IOException {
        Map<String, Secret> tokens = Map.of("ann", new Secret("anns-token"), "bo", new Secret("bos-token"));
        Operators operators = new Operators(new HttpSettings(0, "127.0.0.1", tokens, Map.of(), Set.of(), null));
        Javalin app = Javalin.create().before(new TokenCheck(operators, task -> {
            delayed.incrementAndGet();
            task.run();
        }));
        new Routes(app).query("orders", context -> List.of());
        app.start("127.0.0.1", 0);
        try {
            assertThat(statusOf(app, "anns-token")).isEqualTo(200);
            for (int guess = 0; guess < 4; guess++) {
                assertThat(statusOf(app, "guess" + guess)).isEqualTo(401);
            }
            assertThat(delayed).hasValue(1);

            assertThat(statusOf(app, "anns-token")).isEqualTo(200);
            assertThat(delayed)
                    .as("an operator who was signed in does not wait")
                    .hasValue(1);

            assertThat(statusOf(app, "bos-token")).isEqualTo(200);
            assertThat(statusOf(app, "bos-token")).isEqualTo(200);
            assertThat(delayed).as("a newcomer waits once").hasValue(2);
        } finally {
            app.stop();
        }
    }

    private static int statusOf(Javalin app, String token) throws IOException {
        return Http.get(URI.create("http://127.0.0.1:" + app.port()), "/api/orders", "Authorization: Bearer " + token)
                .status();
    }
}
