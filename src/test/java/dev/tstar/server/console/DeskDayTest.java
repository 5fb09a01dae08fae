package dev.tstar.server.console;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tstar.cli.Run;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.server.MarketClock;
import dev.tstar.server.config.RouterConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An operator's day from the open to the statement, in a browser and with {@code ctl}, on a server that never restarts. */
class DeskDayTest {
    private static final String AUDITOR = "the-auditors-own-token";
    private static final String NEW_CONTRACT = "NQ,0.25,20,900\n";

    @TempDir
    Path folder;

    @Test
    void aDeskRunsItsWholeDay() throws Exception {
        RouterConfig morning = ConsoleRig.configure(folder, "", Map.of("AUDITOR", AUDITOR));
        // The venue lists the contract from the start. The server learns of it at the reload.
        Files.writeString(folder.resolve("instruments.csv"), NEW_CONTRACT, APPEND);
        RouterConfig listed = RouterConfig.load(folder, Map.of());
        try (Browser browser = new Browser(folder);
                ConsoleRig rig = new ConsoleRig(folder, morning, listed, MarketClock.system(), null)) {
            browser.open(rig.api.signInLink());

            loadPositions(browser);
            String stuck = rig.send("stuck", "side=buy qty=12 price=4000 account=FUND7 passive=N");
            addAContractAndAClient(rig, browser);
            takeOver(stuck, rig, browser);
            acknowledgeAnExpiry(rig, browser);
            reconcile(rig, browser);
            everyPageFits(browser);
            letAnAuditorLook(rig, browser);

            assertThat(rig.ctl("activity", "--url", rig.url().toString()).out()).containsOnlyOnce("started");
            assertThat(browser.errors()).isEmpty();
        }
    }

    private void loadPositions(Browser browser) throws IOException {
        Path positions = Files.writeString(folder.resolve("positions.csv"), "client,symbol,net_qty\nOMS,ES,-137\n");

        browser.click("Limits");
        browser.click("Load positions");
        browser.type("file", positions.toString());
        browser.click("Load them");

        browser.awaitText("main", "-137");
    }

    private void addAContractAndAClient(ConsoleRig rig, Browser browser) throws IOException {
        int port = Ports.free();
        Files.writeString(
                folder.resolve("router.cfg"),
                "[SESSION]\nRole=oms\nTargetCompID=PENSION\nSocketAcceptPort=" + port + "\n",
                APPEND);

        browser.click("Health");
        browser.click("Reload configuration");
        browser.click("Reload");
        browser.awaitText("main", "PENSION", "NQ");
        browser.awaitCount("main .tag.bad", 0);

        Run sent = Run.of(
                "send",
                "--port",
                port,
                "--sender",
                "PENSION",
                "--id",
                "newcomer",
                "--symbol",
                "NQ",
                "--side",
                "S",
                "--qty",
                "3",
                "--passive",
                "N",
                "--minutes",
                "0.02");
        assertThat(sent.status()).as(sent.toString()).isZero();
        browser.click("Orders");
        browser.awaitText("tbody tr:first-child", "newcomer", "PENSION", "NQ", "Filled");
    }

    private static void takeOver(String stuck, ConsoleRig rig, Browser browser) {
        browser.awaitText("tbody tr:last-child", "stuck", "FUND7", "Beyond limit");
        browser.click("stuck");
        browser.awaitText("main", "is beyond its limit of 4000.00");

        browser.click("Amend");
        browser.type("price", "5200");
        browser.click("Amend");
        browser.awaitText(".terms", "5200.00");
        browser.click("Finish now");
        browser.click("Cross for the rest");

        browser.awaitText("main", "12 / 12");
        await().atMost(ConsoleRig.PATIENCE).until(() -> rig.statusOf(stuck) == OrderStatus.FILLED);
    }

    private static void acknowledgeAnExpiry(ConsoleRig rig, Browser browser) throws IOException, InterruptedException {
        rig.send("too-low", "side=buy qty=5 price=4000 minutes=0.005");
        browser.awaitText("nav .count", "1");

        browser.click("Alerts");
        browser.awaitText("main", "Unfilled", "too-low", "5 of 5 ES did not fill");
        browser.click("Acknowledge");

        browser.awaitText("main", "No alert needs attention");
        assertThat(rig.api.get("alerts", Map.of()).findValuesAsText("acknowledgedBy"))
                .containsExactly(ConsoleRig.OWNER);
    }

    private void reconcile(ConsoleRig rig, Browser browser) throws IOException {
        browser.click("Fills");
        browser.awaitText("tbody", "stuck", "FUND7", "newcomer", "PENSION");
        Path statement = Files.writeString(folder.resolve("statement.csv"), rig.statement());
        Object[] reconcile = {"reconcile", statement, "--state", rig.stateDir, "--config", folder};
        assertThat(Run.of(reconcile).status()).isZero();

        Files.writeString(statement, rig.statement().replaceFirst(",S,", ",B,"));
        Run planted = Run.of(reconcile);

        assertThat(planted.status()).isOne();
        assertThat(planted.out()).contains("1 break", "side", "NQ");
        browser.click("Limits");
        browser.awaitText("main", "-125");
    }

    private static void everyPageFits(Browser browser) {
        Map<String, String> pages = Map.of(
                "Orders",
                "too-low",
                "Fills",
                "newcomer",
                "Ticket",
                "Sweep price",
                "Health",
                "PENSION",
                "Limits",
                "-125",
                "Alerts",
                "Activity");
        pages.forEach((page, text) -> {
            browser.click(page);
            browser.awaitText("main", text);
            for (int width : List.of(900, 360, 1440)) {
                browser.setWidth(width);
                browser.awaitNothingCutOff();
            }
        });
    }

    private void letAnAuditorLook(ConsoleRig rig, Browser browser) throws IOException, InterruptedException {
        rig.sendIdle("overnight");
        Files.writeString(
                folder.resolve("router.cfg"),
                "[ROUTER]\nHttpToken.auditor=${AUDITOR}\nHttpRole.auditor=viewer\n",
                APPEND);
        assertThat(rig.ctl("reload").out()).contains("auditor").doesNotContain(AUDITOR);

        browser.open(rig.url() + "#token=" + AUDITOR);

        browser.awaitText("body", "auditor", "Viewer", "overnight");
        assertThat(browser.count("td button")).isPositive().isEqualTo(browser.count("td button:disabled"));
    }
}
