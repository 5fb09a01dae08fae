package dev.tstar.server.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.tstar.server.MarketClock;
import dev.tstar.server.Server;
import dev.tstar.server.config.HttpRole;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.console.http.Routes;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls every route as every role, on a server that is never started, so that an allowed change has no effect. */
class RolesTest {
    /** Who besides an admin may call each route that is not a GET. A new one fails the test until it is listed. */
    private static final ImmutableMap<String, String> MAY_CHANGE = ImmutableMap.<String, String>builder()
            .put("/api/orders/{id}/pause", "trader risk")
            .put("/api/orders/{id}/cancel", "trader risk")
            .put("/api/orders/{id}/resume", "trader")
            .put("/api/orders/{id}/finish", "trader")
            .put("/api/orders/{id}/amend", "trader")
            .put("/api/orders/{id}/write-off", "trader")
            .put("/api/orders/pause", "trader risk")
            .put("/api/orders/cancel", "trader risk")
            .put("/api/orders/resume", "trader")
            .put("/api/alerts/acknowledge", "trader risk")
            .put("/api/kill", "risk")
            .put("/api/lift", "risk")
            .put("/api/limits/reload", "risk")
            .put("/api/position", "risk")
            .put("/api/positions", "risk")
            .put("/api/hand-over", "")
            .put("/api/reload", "")
            .put("/api/sessions/{name}/logout", "")
            .put("/api/sessions/{name}/logon", "")
            .put("/api/sessions/{name}/sequence", "")
            .buildOrThrow();

    @TempDir
    static Path folder;

    private static Console console;

    @BeforeAll
    static void open() throws IOException {
        String keys = Stream.of("viewer", "trader", "risk", "admin")
                .map("HttpToken.%1$s=${%1$s}\nHttpRole.%1$s=%1$s\n"::formatted)
                .collect(Collectors.joining("", "", "HttpToken.unlimited=${unlimited}"));
        RouterConfig config = ConsoleRig.configure(
                folder,
                keys,
                Maps.toMap(List.of("viewer", "trader", "risk", "admin", "unlimited"), RolesTest::tokenOf));
        console = Console.open(new Server(config, folder, MarketClock.system()), config);
    }

    @AfterAll
    static void close() throws IOException {
        console.close();
    }

    @Test
    void everyRouteThatChangesSomethingIsListed() {
        assertThat(console.routes())
                .filteredOn(route -> route.method() != HandlerType.GET)
                .extracting(Routes.Route::path)
                .containsExactlyInAnyOrderElementsOf(MAY_CHANGE.keySet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"viewer", "trader", "risk", "admin", "unlimited"})
    void eachRoleIsRefusedExactlyWhatItMayNotDo(String role) throws IOException {
        for (Routes.Route route : console.routes()) {
            boolean may = route.method() == HandlerType.GET
                    || (MAY_CHANGE.get(route.path()) + " admin unlimited").contains(role);

            Http answer = call(route, "Authorization: Bearer " + tokenOf(role));

            if (may) {
                assertThat(answer.status()).as("%s", route).isNotIn(401, 403, 405, 500);
            } else {
                assertThat(answer.status()).as("%s", route).isEqualTo(403);
                assertThat(answer.body()).contains("has the role " + role + ", and this needs ");
            }
        }
    }

    @Test
    void withNoTokenAStrangerReachesOnlyTheHealthRoutesAndLoopbackOnlyReads() throws IOException {
        for (Routes.Route route : console.routes()) {
            assertThat(call(route, "Host: desk.example.com").status() == 401)
                    .as("%s", route)
                    .isNotEqualTo(route.path().startsWith("/health/"));
            assertThat(call(route).status() == 401).as("%s", route).isNotEqualTo(route.method() == HandlerType.GET);
        }
    }

    @Test
    void theStatusSaysWhatTheOperatorMayDo() throws IOException {
        assertThat(Http.get(console.url(), "/api/status", "Authorization: Bearer " + tokenOf("risk"))
                        .body())
                .contains("\"operatorRole\":\"risk\"", "\"control-risk\"")
                .doesNotContain("work-orders");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HttpRole.anna=viewer | HttpRole.anna names no operator who has an HttpToken; did you mean ann?
            HttpRole=viewer      | HttpRole names no operator
            HttpRole.ann=veiwer  | is not one of viewer, trader, risk, admin; did you mean viewer?
            HttpRole.ann=        | HttpRole.ann is empty
            """)
    void aRoleThatWouldLeaveATokenUnlimitedIsAFault(String line, String fault, @TempDir Path other) {
        assertThatThrownBy(() ->
                        ConsoleRig.configure(other, "HttpToken.ann=${ANN}\n" + line, Map.of("ANN", tokenOf("ann"))))
                .hasMessageContaining(fault);
    }

    @Test
    void aRoleFindsItsOperatorInAnyCase(@TempDir Path other) throws IOException {
        RouterConfig config =
                ConsoleRig.configure(other, "HttpToken.Ann=${ANN}\nhttprole.ann=Viewer", Map.of("ANN", tokenOf("ann")));

        assertThat(config.router().http().roleOf("Ann")).isEqualTo(HttpRole.VIEWER);
    }

    private static Http call(Routes.Route route, String... headers) throws IOException {
        return Http.send(console.url(), route.method().name(), route.path().replaceAll("\\{\\w+}", "1"), "", headers);
    }

    private static String tokenOf(String name) {
        return "the-token-of-" + name;
    }
}
