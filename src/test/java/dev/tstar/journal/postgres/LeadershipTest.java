package dev.tstar.journal.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tstar.journal.Journal;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.Samples;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LeadershipTest {
    /** For a leader that the test will not wait out, so that a slow machine cannot unseat it. */
    private static final Duration LONG = Duration.ofMinutes(5);

    private static final Duration SHORT = Duration.ofMillis(400);

    private static final Duration GRACE = Duration.ofMillis(500);

    private final String url = TestDatabase.shared().newUrl();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final CompletionService<JournalStore.Opened> leaders = new ExecutorCompletionService<>(threads);
    private final BlockingQueue<String> reasons = new LinkedBlockingQueue<>();
    private final List<Journal> journals = new CopyOnWriteArrayList<>();

    @AfterEach
    void stopAll() throws Exception {
        threads.shutdownNow();
        assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
        for (Journal journal : journals) {
            journal.close();
        }
    }

    @Test
    void ofServersThatStartTogetherOneLeadsAndEachGetsItsTurn() throws Exception {
        for (int server = 0; server < 4; server++) {
            start(store(url, LONG));
        }

        for (int turn = 1; turn <= 4; turn++) {
            JournalStore.Opened leader = nextLeader();
            assertThat(leader.state().hash())
                    .isEqualTo(Samples.stateOf(Samples.batches(turn - 1)).hash());
            leader.journal().append(Samples.batch(turn));
            assertThat(leaders.poll()).isNull();
            leader.journal().close();
        }
    }

    @Test
    void anIdleLeaderKeepsRenewingItsLease() throws Exception {
        Journal leader = lead(store(url, SHORT));
        String leaseEnd = "SELECT (extract(epoch FROM lease_until) * 1000)::bigint FROM tstar_router";
        long firstEnd = TestDatabase.execute(url, leaseEnd);

        await().atMost(LONG).until(() -> TestDatabase.execute(url, leaseEnd) > firstEnd + 2 * SHORT.toMillis());

        leader.confirmLead();
    }

    @Test
    void aServerThatHandsOverLetsTheStandbyGoFirst() throws Exception {
        JournalStore first = store(url, LONG);
        lead(first).close();
        Future<JournalStore.Opened> firstAgain = start(first);
        assertThat(reasons.take()).isEqualTo("no server is active");

        lead(store(url, LONG));

        assertThat(reasons.take())
                .contains("the lease is with", "pid " + ProcessHandle.current().pid());
        assertThat(firstAgain).isNotDone();
    }

    @Test
    void aServerThatHandsOverToNobodyLeadsAgain() throws Exception {
        JournalStore alone = store(url, SHORT);
        lead(alone).close();

        lead(alone).append(Samples.batch(1));

        assertThat(Samples.read(alone)).isEqualTo(Samples.batches(1));
    }

    @Test
    void aLeaderThatWasCutOffCanNeitherWriteNorLeadWhenTheNetworkReturns() throws Exception {
        try (DatabaseProxy session = new DatabaseProxy()) {
            Journal former = lead(store(session.reroute(url), SHORT));
            former.append(Samples.batch(1));
            session.requests.acquire();
            Journal successor = lead(store(url, LONG));
            session.requests.release();

            assertThat(former.isAlone()).isFalse();
            assertThatThrownBy(former::confirmLead).isInstanceOf(IOException.class);
            assertThatThrownBy(() -> former.append(Samples.batch(99))).isInstanceOf(IOException.class);
            former.close();

            successor.append(Samples.batch(2));
            assertThat(Samples.read(store(url, LONG))).isEqualTo(Samples.batches(2));
        }
    }

    @Test
    void aLeaderWhoseConnectionClosesUnseenIsReplacedAfterItsGraceAndHasStoppedByThen() throws Exception {
        try (DatabaseProxy session = new DatabaseProxy()) {
            Journal former = lead(store(session.reroute(url), new Lease("main", LONG, GRACE)));
            former.append(Samples.batch(1));
            start(store(url, LONG));
            assertThat(reasons.take()).startsWith("the lease is with");
            former.confirmLead();

            session.closeAtDatabaseOnly();
            JournalStore.Opened successor = nextLeader();

            assertThat(former.isAlone()).isFalse();
            assertThat(successor.state().hash())
                    .isEqualTo(Samples.stateOf(Samples.batches(1)).hash());
        }
    }

    @Test
    void aRenewalThatIsAnsweredAfterATakeoverLetsNothingBeSent() throws Exception {
        try (DatabaseProxy session = new DatabaseProxy()) {
            Journal former = lead(store(session.reroute(url), new Lease("main", LONG, GRACE)));
            session.replies.acquire();
            Future<?> confirmation = threads.submit(() -> {
                former.confirmLead();
                return null;
            });
            await().atMost(LONG).until(session.replies::hasQueuedThreads);
            TestDatabase.execute(url, "SELECT count(pg_terminate_backend(backend_pid)) FROM tstar_fence");
            lead(store(url, LONG));

            session.replies.release();

            assertThatThrownBy(confirmation::get).hasCauseInstanceOf(IOException.class);
            assertThat(former.isAlone()).isFalse();
        }
    }

    @Test
    void aLeaderThatIsSilentButStillConnectedKeepsItsWholeLease() throws Exception {
        Lease lease = new Lease("main", LONG, Duration.ZERO);
        Samples.write(store(url, LONG), Samples.batches(1));
        try (DatabaseConnection standby = connect()) {
            try (DatabaseConnection silent = connect()) {
                lease.fence().raise(silent, lease.claim(silent, "silent").orElseThrow());

                assertThat(isFree(lease, standby)).isFalse();
            }
            await().atMost(LONG).until(() -> isFree(lease, standby));
        }
    }

    /** Such a leader claims as ours does, and raises no fence. */
    @Test
    void aLeaderOfSchemaOneKeepsItsWholeLeaseThoughItsConnectionHasClosed() throws Exception {
        Lease lease = new Lease("main", LONG, Duration.ZERO);
        Samples.write(store(url, LONG), Samples.batches(1));
        try (DatabaseConnection standby = connect()) {
            try (DatabaseConnection old = connect()) {
                lease.claim(old, "old").orElseThrow();
            }
            // The fence of the epoch before would end any lease at once.
            standby.execute("UPDATE tstar_fence SET backend_pid = 0, waived_millis = ?", 2 * LONG.toMillis());
            assertThat(isFree(lease, standby)).isFalse();

            standby.execute("DROP TABLE tstar_fence");
            assertThat(isFree(lease, standby)).isFalse();
        }
    }

    @Test
    void aLeaderWhoseClockMisleadsItIsStillFenced() throws Exception {
        Journal former = lead(store(url, LONG));
        former.confirmLead();
        TestDatabase.execute(url, "UPDATE tstar_router SET lease_until = '-infinity'");
        lead(store(url, LONG));

        assertThatThrownBy(() -> former.append(Samples.batch(1))).hasMessageContaining("another server has taken over");

        assertThat(Samples.read(store(url, LONG))).isEmpty();
    }

    @Test
    void aLeaderFrozenInsideItsCommitIsReplacedAndTheCommitIsUndone() throws Exception {
        Lease lease = new Lease("main", SHORT);
        Samples.write(store(url, LONG), Samples.batches(1));
        try (DatabaseConnection frozen = connect()) {
            long epoch = lease.claim(frozen, "frozen").orElseThrow();
            lease.fence().raise(frozen, epoch);
            frozen.begin();
            assertThat(lease.fence()
                            .append(frozen, epoch, 2, new Stored(new JournalFormat().encodeBatch(Samples.batch(99)))))
                    .isTrue();

            lead(store(url, SHORT)).append(Samples.batch(2));

            assertThatThrownBy(frozen::commit).isInstanceOf(SQLException.class);
        }
        assertThat(Samples.read(store(url, LONG))).isEqualTo(Samples.batches(2));
    }

    @Test
    void aCommitWhoseAnswerIsLostIsFoundOnceByTheNextLeader() throws Exception {
        Future<?> append;
        try (DatabaseProxy session = new DatabaseProxy()) {
            Journal journal = lead(store(session.reroute(url), LONG));
            journal.append(Samples.batch(1));
            journal.confirmLead();
            session.replies.acquire();
            append = threads.submit(() -> {
                journal.append(Samples.batch(2));
                return null;
            });
            await().atMost(LONG).until(() -> Samples.read(store(url, LONG)).size() == 2);
        }
        assertThatThrownBy(append::get).hasCauseInstanceOf(IOException.class);

        TestDatabase.execute(url, "UPDATE tstar_router SET lease_until = '-infinity'");

        assertThat(Samples.recoveredHash(store(url, LONG)))
                .isEqualTo(Samples.stateOf(Samples.batches(2)).hash());
    }

    @Test
    void aDatabaseThatStopsAnsweringEndsTheLeadByItself() throws Exception {
        try (DatabaseProxy session = new DatabaseProxy()) {
            Journal journal = lead(store(session.reroute(url), LONG));
            session.replies.acquire();

            assertThatThrownBy(() -> journal.append(Samples.batch(1))).isInstanceOf(IOException.class);
            assertThatThrownBy(journal::confirmLead).isInstanceOf(IOException.class);
        }
    }

    @Test
    void whileTheDatabaseIsAwayAServerSaysSoAndThenCarriesOn() throws Exception {
        JournalStore store = store(url, SHORT);
        Journal journal = lead(store);
        journal.append(Samples.batch(1));

        TestDatabase.shared().stop();
        try {
            assertThatThrownBy(() -> journal.append(Samples.batch(2))).hasMessageContaining("cannot write router main");
            journal.close();
            start(store);
            assertThat(reasons.take()).startsWith("cannot reach router main").doesNotContain(TestDatabase.PASSWORD);
        } finally {
            TestDatabase.shared().start();
        }

        assertThat(nextLeader().state().hash())
                .isEqualTo(Samples.stateOf(Samples.batches(1)).hash());
    }

    private Journal lead(JournalStore store) throws Exception {
        Journal journal = Samples.open(store).journal();
        journals.add(journal);
        return journal;
    }

    private Future<JournalStore.Opened> start(JournalStore store) {
        return leaders.submit(() -> {
            JournalStore.Opened opened = store.open(reasons::add);
            journals.add(opened.journal());
            return opened;
        });
    }

    private JournalStore.Opened nextLeader() throws Exception {
        return leaders.take().get();
    }

    private static JournalStore store(String url, Duration lease) {
        return store(url, new Lease("main", lease));
    }

    private static JournalStore store(String url, Lease lease) {
        return new PostgresJournalStore(url, lease, Long.MAX_VALUE);
    }

    private DatabaseConnection connect() throws SQLException {
        return DatabaseConnection.connect(new Address(url), DatabaseConnection.Use.LEAD);
    }

    private static boolean isFree(Lease lease, DatabaseConnection standby) throws SQLException {
        lease.endIfAbandoned(standby);
        return lease.status(standby).orElseThrow().expired();
    }
}
