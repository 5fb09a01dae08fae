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
import org.junit.jupiter.api.Test;

class EveryAddressTest {
    private static final String BEARER = "Authorization: Bearer the-risk-desks-token";

    @Test
    void listeningOnEveryAddressItAnswersToAnyOfThemButReadingNeedsAToken() throws IOException {
        HttpSettings everywhere = new HttpSettings(
                0, "0.0.0.0", Map.of("risk", new Secret("the-risk-desks-token")), Map.of(), Set.of(), null);
        // Only the guard is told so; the test's own port stays on loopback.
        Javalin app = Javalin.create()
                .before(new Guard(everywhere))
                .before(new TokenCheck(new Operators(everywhere), Runnable::run));
        new Routes(app).query("orders", context -> List.of());
        app.start("127.0.0.1", 0);
        try {
            URI open = URI.create("http://127.0.0.1:" + app.port());

            assertThat(Http.get(open, "/api/orders").status()).isEqualTo(401);
            assertThat(Http.get(open, "/api/orders", "Host: 192.0.2.7:8080", BEARER)
                            .status())
                    .isEqualTo(200);
            assertThat(Http.get(open, "/api/orders", "Host: other.example.com", BEARER)
                            .status())
                    .isEqualTo(403);
        } finally {
            app.stop();
        }
    }
}
