package dev.tstar.server;

import static dev.tstar.journal.postgres.TestDatabase.execute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.market.Nanos;
import dev.tstar.journal.Durability;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.Samples;
import dev.tstar.journal.SessionState;
import dev.tstar.journal.file.FileJournalStore;
import dev.tstar.journal.postgres.PostgresJournalStore;
import dev.tstar.journal.postgres.TestDatabase;
import dev.tstar.peer.Fix;
import dev.tstar.peer.Peer;
import dev.tstar.peer.Venue;
import dev.tstar.server.Readiness.Role;
import dev.tstar.server.config.RouterConfig;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Starts on what a server of journal format 1 stored before it was killed. Its order A sells 4, and has one child
 * resting, of which 1 lot has filled. The PostgreSQL rows are that journal moved, and then the start of a second run.
 */
class UpgradeTest extends Rig {
    private static final Path FIXTURE = Path.of("src/test/resources/live-order-format-1");
    private static final String OLD_SEGMENT = "journal/00000001-2026-12-21.segment";
    private static final String VERSION = "SELECT version FROM tstar_schema";

    /** A hash of which tables there are and of which transaction wrote each row. */
    private static final String FINGERPRINT = """
            SELECT sum(hashtext(part)) FROM (
                SELECT relname::text FROM pg_class WHERE relnamespace = current_schema()::regnamespace
                UNION ALL SELECT xmin::text FROM tstar_schema UNION ALL SELECT xmin::text FROM tstar_router
                UNION ALL SELECT xmin::text FROM tstar_batch UNION ALL SELECT xmin::text FROM tstar_snapshot
            ) parts (part)""";

    private JournalStore journal;

    @Override
    JournalStore realStore(RouterConfig config) {
        return journal;
    }

    @Test
    void anEmbeddedJournalGoesOnInANewSegmentAndItsLiveOrderFinishes() throws Exception {
        Path state = folder.resolve("state");
        Files.createDirectories(state.resolve("journal"));
        Files.copy(FIXTURE.resolve(OLD_SEGMENT), state.resolve(OLD_SEGMENT));
        journal = new FileJournalStore(state, Durability.OS);
        Venue.Order child = restorePeers();

        start();

        finishOrderA(child);
        assertThat(Files.readAllBytes(state.resolve(OLD_SEGMENT)))
                .startsWith(Files.readAllBytes(FIXTURE.resolve(OLD_SEGMENT)));
        try (var files = Files.list(state.resolve("journal"))) {
            assertThat(files.filter(file -> file.toString().contains("00000002-")))
                    .singleElement()
                    .as("the format in the header, by which an older release refuses it")
                    .satisfies(file -> assertThat(
                                    ByteBuffer.wrap(Files.readAllBytes(file)).getInt(8))
                            .isEqualTo(2));
        }
    }

    @Test
    void aStandbyFollowsAServerOfSchema1ChangingNothingAndThenTakesOver() throws Exception {
        String url = schema1();
        Venue.Order child = restorePeers();
        execute(url, """
                CREATE TABLE to_come AS SELECT * FROM tstar_batch WHERE number > 14;
                DELETE FROM tstar_batch WHERE number > 14;
                UPDATE tstar_router SET last_batch = 14, lease_until = 'infinity'""");
        long before = execute(url, FINGERPRINT);

        server = newServer();
        server.start();
        assertThat(server.readiness())
                .isEqualTo(new Readiness(Role.STANDBY, List.of("the lease is with the old server")));
        assertThat(execute(url, FINGERPRINT)).isEqualTo(before);

        execute(url, "INSERT INTO tstar_batch SELECT * FROM to_come; UPDATE tstar_router SET last_batch = 18");
        execute(url, "UPDATE tstar_router SET lease_until = '-infinity'");
        awaitReady();

        finishOrderA(child);
        assertThat(execute(url, VERSION)).isEqualTo(2);
        assertThat(execute(url, "SELECT max(number) FROM tstar_batch WHERE format = 1"))
                .isEqualTo(18);
    }

    @Test
    void theDatabaseStaysOpenToSchema1UntilItsLastRouterIsUpgraded() throws Exception {
        String url = schema1();
        execute(url, "INSERT INTO tstar_router (name) VALUES ('other')");

        try (var upgraded = Samples.open(journal).journal()) {
            upgraded.append(Samples.batch(1));
            assertThat(execute(url, "SELECT format FROM tstar_batch JOIN tstar_router ON number = last_batch"))
                    .as("the last batch that an old standby of this router reads, and refuses")
                    .isEqualTo(2);
        }
        assertThat(execute(url, VERSION)).isEqualTo(1);

        Samples.write(new PostgresJournalStore(url, "other"), List.of());
        assertThat(execute(url, VERSION)).isEqualTo(2);
    }

    @Test
    void aUserWhoCouldNotUpgradeIsToldBeforeTakingTheLease() throws IOException {
        String url = schema1();
        execute(url, "REVOKE UPDATE ON tstar_schema FROM router");

        assertThatThrownBy(() -> Samples.open(journal)).hasMessageContaining("UPDATE on tstar_schema");
        assertThat(execute(url, "SELECT epoch FROM tstar_router")).isEqualTo(2);
    }

    private String schema1() throws IOException {
        String url = TestDatabase.shared().newUrl();
        execute(url, Files.readString(FIXTURE.resolve("schema-1.sql")));
        journal = new PostgresJournalStore(url, "default");
        return url;
    }

    /** Puts the clock and the peers where the old server left them, and returns the resting child. */
    private Venue.Order restorePeers() throws IOException {
        clock.set(Nanos.of(Instant.parse("2026-12-21T03:09:51Z")));
        feed.book("ES", "5000x5,4999.75x900", "5000.25x900");
        Venue.Order child = venue.accept(new Fix("11=MXWP57DG-3|38=4|44=5000.25|54=2|55=ES|59=0"));
        venue.trade(child, 1);
        JournalState state = journal.readState();
        restoreNumbers(venue, state.session("TSTAR->EXCH"));
        restoreNumbers(oms, state.session("TSTAR->OMS"));
        return child;
    }

    private void finishOrderA(Venue.Order child) throws IOException {
        logOn(oms, "OMS", "");
        venue.await("35=H|11=" + child.request().get(11));
        pass(20);

        assertThat(oms.all("35=8|11=A|37=MXWP57DG-1|39=2|14=4|7101=5000.125")).hasSize(1);
        assertThat(venue.filledQty()).isEqualTo(4);
        assertThat(venue.working()).isEmpty();
        assertThat(alerts()).isEmpty();
        server.close();
        assertThat(journal.readState().hash())
                .isEqualTo(Samples.stateOf(Samples.read(journal)).hash());
    }

    private static void restoreNumbers(Peer peer, SessionState session) {
        assertThat(session.nextSenderSeqNum()).isGreaterThan(1);
        peer.setNumbers(session.nextSenderSeqNum(), session.nextTargetSeqNum());
    }
}
