package dev.tstar.server;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Instrument;
import dev.tstar.server.config.RouterConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a standby makes of files that changed while it stood by. */
class TakeoverReloadTest {
    @TempDir
    Path folder;

    private ServerContext context;

    @BeforeEach
    void standBy() throws IOException {
        Files.copy(Path.of("fix-config/router.cfg"), folder.resolve("router.cfg"));
        Files.writeString(folder.resolve("instruments.csv"), "symbol,tick_size\nES,0.25\n");
        Files.writeString(folder.resolve("limits.csv"), "client,symbol\n*,*\n");
        context = new ServerContext(RouterConfig.load(folder, Map.of()), MarketClock.system());
    }

    @AfterEach
    void stop() {
        context.listeners.close();
    }

    @Test
    void itTakesANewInstrumentButNotANewRouterKey() throws IOException {
        Files.writeString(folder.resolve("instruments.csv"), "NQ,0.25\n", APPEND);
        Files.writeString(folder.resolve("router.cfg"), "\n[ROUTER]\nMaxLiveParents=7\n", APPEND);

        Reload.beforeTakeover(context);

        assertThat(context.config.instruments()).extracting(Instrument::symbol).containsExactly("ES", "NQ");
        assertThat(context.config.router().maxLiveParents()).isEqualTo(20_000);
    }

    @Test
    void aFaultInAnotherFileDoesNotKeepItFromTheNewLimits() throws IOException {
        Files.writeString(folder.resolve("instruments.csv"), "NQ,none\n", APPEND);
        Files.writeString(folder.resolve("limits.csv"), "client,symbol,max_position\n*,*,9\n");

        Reload.beforeTakeover(context);

        assertThat(context.config.instruments()).hasSize(1);
        assertThat(context.limits.find("OMS", "ES").orElseThrow().maxPosition()).isEqualTo(9);
    }
}
