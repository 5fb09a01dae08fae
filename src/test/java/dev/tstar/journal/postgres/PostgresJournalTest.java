package dev.tstar.journal.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Throwables;
import dev.tstar.journal.DamagedJournalException;
import dev.tstar.journal.Journal;
import dev.tstar.journal.JournalContract;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.Samples;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PostgresJournalTest extends JournalContract {
    private final String url = TestDatabase.shared().newUrl();

    @Override
    protected JournalStore store() {
        return new PostgresJournalStore(url, new Lease("main", Duration.ofMinutes(1)), SNAPSHOT_BYTES);
    }

    @Override
    protected int snapshotCount() {
        return (int) TestDatabase.execute(url, "SELECT count(*) FROM tstar_snapshot");
    }

    @Override
    protected void loseOldestHistory() {
        TestDatabase.execute(url, "DELETE FROM tstar_batch WHERE number = 1");
    }

    @Test
    void routersWithOtherNamesShareADatabaseAndNothingElse() throws Exception {
        JournalStore other = new PostgresJournalStore(url, "o'ther; DROP TABLE tstar_batch");
        try (Journal journal = Samples.open(store()).journal()) {
            Samples.write(other, Samples.story());
            journal.append(Samples.batch(1));
        }

        assertThat(Samples.read(store())).isEqualTo(Samples.batches(1));
        assertThat(Samples.read(other)).isEqualTo(Samples.story());
    }

    /** While a transaction such as pg_dump's is open, each update leaves a row version that slows later commits. */
    @Test
    void aCommitLeavesNoOldRowVersionBehind() throws Exception {
        String versions =
                "SELECT sum(xmin::text::bigint) FROM (SELECT xmin FROM tstar_router UNION ALL SELECT xmin FROM tstar_fence) rows";
        JournalStore rarelyRenewed =
                new PostgresJournalStore(url, new Lease("main", Duration.ofHours(1)), Long.MAX_VALUE);
        try (Journal journal = Samples.open(rarelyRenewed).journal()) {
            journal.append(Samples.batch(1));
            long before = TestDatabase.execute(url, versions);

            journal.append(Samples.batch(2));

            assertThat(TestDatabase.execute(url, versions)).isEqualTo(before);
            assertThat(Samples.read(store())).isEqualTo(Samples.batches(2));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "UPDATE tstar_batch SET content = set_byte(content, 20, 255) WHERE number = 2 | number 2: the row fails its checksum",
                "DELETE FROM tstar_batch WHERE number = 2 | number 2: the row is missing",
                "DELETE FROM tstar_batch WHERE number = 3 | number 3: the row is missing"
            })
    void aDamagedRowStopsStartUpBeforeTheLeaseIsTaken(String damage, String fault) throws Exception {
        Samples.write(store(), Samples.batches(3));
        TestDatabase.execute(url, damage);

        assertThatThrownBy(() -> Samples.open(store()))
                .isInstanceOf(DamagedJournalException.class)
                .hasMessageContaining("tstar_batch, router main, " + fault);
        assertThat(TestDatabase.execute(url, "SELECT epoch FROM tstar_router")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UPDATE tstar_schema SET version = 3", "UPDATE tstar_batch SET format = 3"})
    void whatANewerReleaseWroteIsRefused(String upgrade) throws Exception {
        Samples.write(store(), Samples.batches(1));
        TestDatabase.execute(url, upgrade);

        assertThatThrownBy(() -> Samples.open(store())).hasMessageContaining("use the newer release");
        assertThatThrownBy(() -> Samples.read(store())).hasMessageContaining("use the newer release");
    }

    @ParameterizedTest
    @CsvSource({"user=router, user=stranger, stranger", "/postgres?, /elsewhere?, elsewhere", "=test, =absent, schema"})
    void aMistakeThatWaitingCannotMendIsNamedWithoutThePassword(String right, String wrong, String named) {
        assertThatThrownBy(() -> Samples.open(new PostgresJournalStore(url.replace(right, wrong), "main")))
                .isInstanceOf(IOException.class)
                .hasMessageContaining(named)
                .satisfies(e -> assertThat(Throwables.getStackTraceAsString(e)).doesNotContain(TestDatabase.PASSWORD));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://router:hunter2@127.0.0.1/tstar",
                "jdbc:postgresql://127.0.0.1?password=hunter2",
                "jdbc:postgresql://127.0.0.1/tstar&password=hunter2",
                "jdbc:postgresql://127.0.0.1/tstar?password=%hunter2",
                "jdbc:mysql://127.0.0.1/tstar?password=hunter2"
            })
    void aMalformedAddressIsRefusedWithoutBeingQuoted(String malformed) {
        assertThatThrownBy(() -> new PostgresJournalStore(malformed, "main"))
                .isInstanceOf(BadInputException.class)
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }
}
