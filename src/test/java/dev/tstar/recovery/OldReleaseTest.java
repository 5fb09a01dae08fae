package dev.tstar.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.journal.postgres.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Upgrades from a real server of journal format 1, with orders working. */
@EnabledIfSystemProperty(
        named = "tstar.oldJar",
        matches = ".+",
        disabledReason = "-Dtstar.oldJar must name the jar of a release that writes format 1")
class OldReleaseTest {
    private static final String OLD_JAR = System.getProperty("tstar.oldJar");
    private static final String FOLLOWING = "the lease is with";

    @TempDir
    Path folder;

    @Test
    void anEmbeddedJournalIsUpgradedAfterAKill() throws IOException {
        try (TradingDay day = new TradingDay(folder)) {
            day.startFrom(OLD_JAR, "state", Map.of());
            day.killSoon(day.open());

            ServerProcess upgraded = day.start("state", Map.of());
            day.finish();

            day.assertThatTheOmsAndTheVenueAgree();
            assertThat(upgraded.stop()).isZero();
            assertRefuses(day.startFrom(OLD_JAR, "state", Map.of()));
        }
    }

    @Test
    void aNewStandbyTakesOverFromAnOldServerThatIsKilled() throws IOException {
        try (TradingDay day =
                new TradingDay(folder, "Journal=" + TestDatabase.shared().newUrl())) {
            day.startFrom(OLD_JAR, "old", Map.of());
            day.open();
            ServerProcess upgraded = day.start("new", Map.of());
            ServerProcess oldStandby = day.startFrom(OLD_JAR, "old-standby", Map.of());
            day.await(
                    "both to follow",
                    () -> upgraded.log().contains(FOLLOWING) && oldStandby.log().contains(FOLLOWING));
            oldStandby.freeze();
            day.sendOrders();

            day.killSoon(day.awaitTrading());
            assertThat(day.awaitTrading()).isSameAs(upgraded);
            oldStandby.wake();

            day.await("the old standby to refuse", () -> oldStandby.log().contains("use the newer release"));
            assertRefuses(day.startFrom(OLD_JAR, "old", Map.of()));
            day.finish();
            day.assertThatTheOmsAndTheVenueAgree();
            assertThat(upgraded.log()).doesNotContain("TRADING HAS STOPPED");
        }
    }

    private static void assertRefuses(ServerProcess old) {
        assertThat(old.awaitExit()).isOne();
        assertThat(old.log()).contains("use the newer release").doesNotContain("\tat ");
    }
}
