package dev.tstar.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.journal.JournalStore;
import dev.tstar.journal.postgres.PostgresJournalStore;
import dev.tstar.journal.postgres.ReplicatedDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A real server with orders working, while its database fails over to a replica. */
@DisabledOnOs(OS.WINDOWS)
class PromotionTest {

    @Test
    void nothingIsTradedWithoutTheReplicaSoItsPromotionLosesNothing(@TempDir Path folder) throws IOException {
        try (ReplicatedDatabase database = new ReplicatedDatabase(folder);
                TradingDay day = new TradingDay(folder, "Journal=" + database.url())) {
            ServerProcess server = day.start("state", Map.of());
            day.open();

            database.stopReplica();
            day.await("a commit to wait for the replica", database::isACommitWaitingForTheReplica);
            database.crashPrimary();
            day.venue.awaitClosed();
            database.startReplica();
            day.await("the server to say so", () -> server.log().contains("cannot reach router default"));
            database.promoteReplica();

            day.awaitTrading();
            day.finish();
            day.assertThatTheOmsAndTheVenueAgree();
            JournalStore promoted = new PostgresJournalStore(database.url(), "default");
            assertThat(promoted.readState().ledger().liveParentCount()).isZero();
        }
    }
}
