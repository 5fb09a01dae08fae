package dev.tstar.server.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import dev.tstar.cli.Run;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.ThirtySeconds;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.order.Scope;
import dev.tstar.server.MarketClock;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrowserTest {
    @TempDir
    static Path folder;

    private static Browser browser;
    private static ConsoleRig rig;

    @BeforeAll
    static void start() throws Exception {
        browser = new Browser(folder);
        rig = new ConsoleRig(folder);
    }

    @AfterAll
    static void stop() throws IOException {
        try (Browser closingBrowser = browser;
                ConsoleRig closingRig = rig) {
            // Both close, whichever of them started.
        }
    }

    @AfterEach
    void noScriptFailedAndThePolicyHeld() {
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void aTraderFollowsAnOrderFromTheBlotterUntilItIsFilled() throws Exception {
        browser.open(rig.api.signInLink());
        rig.send("follow", "side=sell qty=60 algo=twap passive=N minutes=3");

        browser.click("follow");
        browser.awaitText("main", "Sell 60 ES", "Working", "Horizon T*", "Due");
        browser.awaitCount("canvas", 5);
        browser.awaitCount(".book tbody tr", 12);
        browser.click("Finish now");
        browser.click("Cross for the rest");

        browser.awaitText("main", "60 / 60", "Closing", "Took");
        assertThat(browser.address()).doesNotContain("token");
    }

    @Test
    void theLimitsPageShowsHowMuchOfAnAccountsLimitIsUsed() throws Exception {
        Files.writeString(rig.limitsFile, "client,symbol,account,max_position\n*,*,,50000\n*,*,FUND7,40\n");
        assertThat(rig.ctl("reload-limits").status()).isZero();
        assertThat(rig.ctl("set-position", "OMS", "ES", "33", "--account", "FUND7")
                        .status())
                .isZero();

        browser.open(rig.url() + "#/limits");

        browser.awaitText("main", "account FUND7", "33", "of 40");
    }

    @Test
    void cancelingTakesATokenAndAYes() throws Exception {
        String id = rig.sendIdle("cancel-me");
        browser.open(rig.url() + "#/orders/" + id);

        browser.click("Cancel");
        browser.type("token", "a-wrong-token");
        browser.click("Sign in");
        browser.awaitText("dialog", "not a token of this server");
        browser.click("Go back");
        browser.click("Cancel");
        browser.type("token", rig.token());
        browser.click("Sign in");
        browser.awaitText("dialog", "Cancel this order?");
        browser.click("Go back");
        assertThat(rig.statusOf(id)).isEqualTo(OrderStatus.NEW);

        browser.click("Cancel");
        browser.click("Cancel the order");

        browser.awaitText("main", "Canceled by an operator", ConsoleRig.OWNER);
        assertThat(rig.statusOf(id)).isEqualTo(OrderStatus.CANCELED);
    }

    @Test
    void theBlotterActsOnARowOnTheTickedOnesAndOnAllThatMatch() throws Exception {
        List<String> ids = List.of(rig.sendIdle("many-1"), rig.sendIdle("many-2"), rig.sendIdle("many-3"));
        String other = rig.sendIdle("not-matching");
        browser.open(rig.api.signInLink());
        browser.type("q", "many-");
        browser.awaitCount("tbody tr", 3);
        browser.awaitText("tbody", "Beyond limit", "100.00");

        browser.click("Pause");
        browser.awaitText("tbody tr:first-child", "many-3", "Paused");
        browser.tick("Select many-1");
        browser.click("Cancel 1");
        browser.click("Cancel them");
        browser.awaitText("tbody tr:last-child", "Canceled");
        assertThat(ids.stream().map(rig::statusOf))
                .containsExactly(OrderStatus.CANCELED, OrderStatus.NEW, OrderStatus.NEW);

        browser.click("Cancel all");
        browser.awaitText("dialog", "matching “many-” (2 now)");
        browser.click("Cancel them");
        browser.awaitText("#toasts", "Canceling 2 orders");
        assertThat(rig.statusOf(other)).isEqualTo(OrderStatus.NEW);
    }

    @Test
    void theTicketPlansOnTheLiveBookAndTheClockTakesAZone() {
        browser.open(rig.url() + "#/ticket");
        browser.awaitText("main", "Sweep price", "to take it all at once");
        browser.type("qty", "000");
        browser.awaitText("main", "extrapolated past the book");
        browser.type("minutes", "soon");
        browser.awaitText("main", "Minutes must be");

        browser.evaluate("document.querySelector('[name=clock]').click()");
        browser.type("zone", "Pacific/Honolulu");
        browser.click("Use it");
        browser.awaitText("#top", " HST");
    }

    @Test
    void pagesWriteEvery32ndsPriceAsTheServerDoes() {
        browser.open(rig.url().toString());
        for (String tick : List.of("0.03125", "0.015625", "0.00390625")) {
            TickSize tickSize = TickSize.of(tick);
            List<BigDecimal> prices =
                    LongStream.rangeClosed(-300, 300).mapToObj(tickSize::price).toList();

            Object written = browser.evaluate(
                    "return import('./js/prices.js').then(({price}) => arguments[0].map(each => price(+each, {tickSize: +arguments[1], priceFormat: '32nds'})))",
                    prices.stream().map(BigDecimal::toPlainString).toList(),
                    tick);

            assertThat(written)
                    .isEqualTo(prices.stream()
                            .map(price -> ThirtySeconds.format(price, tickSize))
                            .toList());
        }
    }

    @Test
    void theKillSwitchHoldsOrdersUntilItIsLifted() throws Exception {
        browser.open(rig.api.signInLink());
        rig.sendIdle("stopped");

        browser.click("Kill switch");
        browser.awaitText("dialog", "Throw the kill switch?");
        browser.type("symbol", "ES");
        browser.type("reason", "bad prices");
        browser.click("Stop trading");

        browser.awaitText("#banners", "Kill switch on ES", "bad prices");
        assertThat(rig.killSwitches())
                .extracting(Fact.KillSwitchThrown::scope, Fact.KillSwitchThrown::by)
                .containsExactly(tuple(new Scope(null, "ES"), ConsoleRig.OWNER));
        browser.click("stopped");
        browser.awaitText("main", "Not trading. A kill switch is on");

        browser.click("Lift");
        browser.click("Resume trading");

        browser.awaitCount(".banner", 0);
        assertThat(rig.killSwitches()).isEmpty();
    }

    @Test
    void aClientsTextIsNeitherMarkupNorAFormula() throws Exception {
        String markup = "<img src=x>";
        rig.sendIdle("=HYPERLINK(1)");
        rig.sendIdle(markup);
        browser.open(rig.api.signInLink());

        browser.click(markup);
        browser.click("Cancel");
        browser.awaitText("dialog", markup);
        assertThat(browser.count("img")).isZero();
        browser.click("Cancel the order");
        browser.click("Alerts");
        browser.awaitText("main", "Activity", markup);
        assertThat(browser.count("img")).isZero();

        browser.click("Orders");
        browser.type("q", "hyperlink");
        browser.awaitCount("tbody tr", 1);
        browser.click("Export CSV");

        Path export = folder.resolve("orders.csv");
        await().atMost(ConsoleRig.PATIENCE).ignoreExceptions().until(() -> Files.size(export) > 0);
        assertThat(Files.readAllLines(export)).hasSize(2).last().asString().contains(",'=HYPERLINK(1),OMS,");
    }

    @Test
    void aReaderWhoNeedsATokenIsToldWhereToGetOneAndThenLetIn() throws Exception {
        browser.open(rig.url() + "#/health");
        browser.goThroughProxy();

        browser.awaitText("main", "Sign in to see this server", "tstar ctl sign-in");
        assertThat(browser.text("body")).doesNotContain("EXCH", "Venue");
        browser.click("Sign in");
        browser.type("token", rig.token());
        browser.click("Sign in");

        browser.awaitText("main", "EXCH", "Logged on");
    }

    @Test
    void faultsInTheLimitsAreShownWhereTheReloadWasAskedFor() throws Exception {
        Files.writeString(rig.limitsFile, "client,symbol,max_position\n*,*,lots\n");
        browser.open(rig.api.signInLink());

        browser.click("Limits");
        browser.click("Reload limits");
        browser.click("Reload");

        browser.awaitText("dialog", "limits.csv", "max_position", "lots");
    }

    @Test
    void aParkedOrderIsFlaggedOnEveryPageUntilItIsWrittenOff(@TempDir Path other) throws Exception {
        AtomicLong skippedNanos = new AtomicLong();
        MarketClock system = MarketClock.system();
        MarketClock clock = MarketClock.of(() -> system.nowNanos() + skippedNanos.get(), 1);
        Path deafVenue = Files.writeString(other.resolve("deaf.cfg"), "[LATENCY]\nDelay=30m\n");
        try (ConsoleRig deaf = new ConsoleRig(other, clock, deafVenue)) {
            String id = deaf.send("lost", "side=buy qty=5 passive=N");
            await().atMost(ConsoleRig.PATIENCE).until(() -> {
                skippedNanos.addAndGet(2 * Nanos.SECOND);
                return deaf.api.get("status", Map.of()).at("/counts/parked").asInt() == 1;
            });
            assertThat(Run.of("ctl", "status", "--state", deaf.stateDir.toString())
                            .out())
                    .contains("PARKED orders: 1");

            browser.open(deaf.api.signInLink());
            browser.click("Health");
            browser.awaitText("#banners", "1 order is parked");
            browser.click("Show");
            browser.click("lost");
            browser.click("Write off");
            browser.click("Write them off");

            browser.awaitText("main", "An operator paused it");
            browser.awaitCount(".banner", 0);
            assertThat(deaf.server
                            .query(engine -> engine.ledger().parent(id).reservedQty())
                            .join())
                    .isZero();
        }
    }

    @Test
    void aServerThatGoesAwayLeavesAPageThatSaysSo(@TempDir Path other) throws Exception {
        try (ConsoleRig leaving = new ConsoleRig(other)) {
            browser.open(leaving.url().toString());
            browser.awaitText("main", "No orders yet");
            browser.click("Health");
            browser.awaitText("main", "EXCH", "Logged on", "Trusted");
        }

        browser.awaitText("#banners", "Disconnected", "orders may still be trading");
        assertThat(browser.count("body.stale")).isOne();
    }
}
