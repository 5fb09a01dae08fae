package dev.tstar.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import dev.tstar.cli.Main;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.Samples;
import dev.tstar.journal.postgres.PostgresJournalStore;
import dev.tstar.journal.postgres.TestDatabase;
import dev.tstar.server.console.Http;
import dev.tstar.server.console.Ports;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real servers on PostgreSQL, with orders working. {@code -Dtstar.takeovers=20} gives a spread of times. */
@DisabledOnOs(OS.WINDOWS)
class FailoverTest {
    private static final int TAKEOVERS = Integer.getInteger("tstar.takeovers", 1);
    private static final int NO_CONSOLE = 0;
    private static final String FOLLOWING = "the lease is with";

    private final String url = TestDatabase.shared().newUrl();
    private final List<ServerProcess> servers = new ArrayList<>();

    @TempDir
    Path folder;

    private TradingDay day;
    private ServerProcess leader;

    @BeforeEach
    void startTrading() throws IOException {
        day = new TradingDay(
                folder,
                "Journal=" + url.replace("&password=" + TestDatabase.PASSWORD, ""),
                "JournalPassword=${DATABASE_PASSWORD}");
        startServer(NO_CONSOLE);
        leader = day.open();
    }

    @AfterEach
    void theOmsAndTheVenueAgreeOnEveryFill() {
        try (TradingDay ending = day) {
            ending.finish();
            ending.assertThatTheOmsAndTheVenueAgree();
            assertThat(servers)
                    .allSatisfy(server -> assertThat(server.log()).doesNotContain(TestDatabase.PASSWORD, "\tat "));
        }
    }

    @Test
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void aStandbyTakesOverFromALeaderThatIsKilled() throws IOException {
        double[] seconds = new double[TAKEOVERS];

        for (int takeover = 0; takeover < TAKEOVERS; takeover++) {
            startStandby(NO_CONSOLE);
            day.sendOrders();
            long killedNanos = day.killSoon(day.awaitTrading());
            day.awaitTrading();
            seconds[takeover] = (System.nanoTime() - killedNanos) / 1e9;
        }

        Arrays.sort(seconds);
        System.out.printf(
                Locale.ROOT,
                "From the kill to the next child, over %d takeovers: least %.2f s, median %.2f s, most %.2f s%n",
                TAKEOVERS,
                seconds[0],
                seconds[TAKEOVERS / 2],
                seconds[TAKEOVERS - 1]);
    }

    @Test
    void aFrozenLeaderIsReplacedAndWakesAsAStandby() throws IOException {
        startStandby(NO_CONSOLE);
        day.sendOrders();
        ServerProcess frozen = day.awaitTrading();

        frozen.freeze();
        day.awaitTrading();
        int logged = frozen.log().length();
        frozen.wake();

        day.await(
                "the former leader to stand by",
                () -> frozen.log().substring(logged).contains(FOLLOWING));
        assertThat(frozen.log()).contains("TRADING HAS STOPPED");
    }

    /** The successor here is the test, so the venue's connection stays open and only the fence is in the way. */
    @Test
    void aLeaderThatWakesToALiveVenueSendsNoChildThatItsSuccessorDoesNotKnow() throws Exception {
        leader.freeze();
        JournalStore.Opened successor = Samples.open(new PostgresJournalStore(url, "default"));
        try (AutoCloseable unused = successor.journal()) {
            leader.wake();

            day.await(
                    "the former leader to stand by",
                    () -> leader.log().contains("pid " + ProcessHandle.current().pid()));
            day.venue.awaitClosed();
            assertThat(day.venue.all("35=D"))
                    .allSatisfy(child -> assertThat(successor.state().ledger().child(child.get(11)))
                            .isNotNull());
            assertThat(new PostgresJournalStore(url, "default").readState().hash())
                    .isEqualTo(successor.state().hash());
        }
    }

    @Test
    void noChildIsSentWhileTheDatabaseIsAwayAndTradingResumesByItself() throws IOException {
        startStandby(NO_CONSOLE);
        day.sendOrders();
        day.awaitTrading();

        TestDatabase.shared().stop();
        try {
            day.venue.awaitClosed();
            int children = day.venue.all("35=D").size();
            day.await(
                    "both servers to say so",
                    () -> servers.stream().allMatch(server -> server.log().contains("cannot reach router default")));
            assertThat(day.venue.all("35=D")).hasSize(children);
        } finally {
            TestDatabase.shared().start();
        }

        day.awaitTrading();
    }

    @Test
    void anUpgradeShutsOneServerDownAndHandsOverFromAnother() throws IOException {
        URI console = URI.create("http://127.0.0.1:" + Ports.free());
        ServerProcess second = startStandby(console.getPort());
        assertThat(Http.get(console, "/health/ready"))
                .satisfies(
                        answer -> assertThat(answer.status()).isEqualTo(503),
                        answer -> assertThat(answer.body()).containsIgnoringCase("standby"));
        assertThatThrownBy(() -> new Socket(InetAddress.getLoopbackAddress(), second.omsPort).close())
                .isInstanceOf(ConnectException.class);

        assertThat(leader.stop()).isZero();
        assertThat(day.awaitTrading()).isSameAs(second);
        day.await("readiness", () -> Http.get(console, "/health/ready").status() == 200);

        ServerProcess third = startStandby(NO_CONSOLE);
        day.sendOrders();
        assertThat(Main.commandLine().execute("ctl", "hand-over", "--yes", "--state", second.stateDir.toString()))
                .isZero();
        day.await("the third server to trade", () -> day.awaitTrading() == third);
        assertThat(Http.get(console, "/health/ready").status()).isEqualTo(503);
    }

    private ServerProcess startServer(int httpPort) throws IOException {
        servers.add(day.start(
                "state-" + servers.size(),
                Map.of("DATABASE_PASSWORD", TestDatabase.PASSWORD, "HTTP_PORT", "" + httpPort)));
        return Iterables.getLast(servers);
    }

    private ServerProcess startStandby(int httpPort) throws IOException {
        ServerProcess standby = startServer(httpPort);
        day.await("the standby to follow", () -> standby.log().contains(FOLLOWING));
        return standby;
    }
}
