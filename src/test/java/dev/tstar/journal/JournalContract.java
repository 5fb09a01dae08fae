package dev.tstar.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tstar.core.order.Fact;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

/** What every store must do. */
public abstract class JournalContract {
    /** So that a few dozen batches call for a snapshot. */
    protected static final int SNAPSHOT_BYTES = 2_000;

    /** A new view of this test's journal, as another process would have. */
    protected abstract JournalStore store();

    protected abstract int snapshotCount() throws Exception;

    /** Destroys the first batch, which only a snapshot can now stand for. */
    protected abstract void loseOldestHistory() throws Exception;

    @Test
    void recentFactsAreReadWithoutTheOldestHistory() throws Exception {
        List<List<Entry>> batches = Samples.batches(300);
        Samples.write(store(), batches);
        List<Fact> recent = batches.subList(280, 300).stream()
                .flatMap(batch -> CommitBuffer.facts(batch).stream())
                .toList();
        List<Fact> all = new ArrayList<>();
        store().readFactsSince(0, all::add);
        loseOldestHistory();

        List<Fact> read = new ArrayList<>();
        store().readFactsSince(recent.get(0).timeNanos(), read::add);

        assertThat(all).hasSize(300);
        assertThat(read).endsWith(recent.toArray(Fact[]::new)).hasSizeLessThan(150);
    }

    @Test
    void aNewJournalIsEmpty() throws Exception {
        assertThat(Samples.recoveredHash(store())).isEqualTo(new JournalState().hash());
        assertThat(Samples.read(store())).isEmpty();
    }

    @Test
    void aJournalThatWasNeverOpenedCannotBeRead() {
        assertThatThrownBy(() -> Samples.read(store()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("there is no journal");
    }

    @Test
    void aRestartRecoversTheLiveState() throws Exception {
        Samples.write(store(), Samples.story());

        assertThat(Samples.recoveredHash(store()))
                .isEqualTo(Samples.stateOf(Samples.story()).hash());
        assertThat(Samples.read(store())).isEqualTo(Samples.story());
    }

    @Test
    void eachTermCarriesOnFromTheLast() throws Exception {
        for (List<Entry> batch : Samples.story()) {
            Samples.write(store(), List.of(batch));
        }

        assertThat(Samples.read(store())).isEqualTo(Samples.story());
    }

    @Test
    void anEmptyBatchAndAHugeOneAreKeptWhole() throws Exception {
        List<List<Entry>> batches =
                List.of(List.of(), List.of(new Entry.Owed("OMS", "x".repeat(3_000_000))), Samples.batch(1));

        Samples.write(store(), batches);

        assertThat(Samples.read(store()).equals(batches)).isTrue();
    }

    @Test
    void aReportGetsOnlyTheFacts() throws Exception {
        Samples.write(store(), Samples.batches(3));
        List<Fact> facts = new ArrayList<>();

        store().readFacts(facts::add);

        assertThat(facts).extracting("clOrdId").containsExactly("order-1", "order-2", "order-3");
    }

    @Test
    void aReaderBesideTheWriterSeesWholeBatchesInOrder() throws Exception {
        List<List<Entry>> batches = Samples.batches(400);
        Samples.write(store(), List.of());
        FutureTask<Void> writing = new FutureTask<>(() -> {
            Samples.write(store(), batches);
            return null;
        });
        new Thread(writing).start();

        do {
            List<List<Entry>> seen = Samples.read(store());
            assertThat(seen).isEqualTo(batches.subList(0, seen.size()));
            JournalState state = store().readState();
            int count = state.session("OMS").unconfirmedCount();
            assertThat(state.hash())
                    .isEqualTo(Samples.stateOf(batches.subList(0, count)).hash());
        } while (!writing.isDone());

        writing.get();
        assertThat(Samples.read(store())).isEqualTo(batches);
    }

    @Test
    void aRestartNeedsNothingFromBeforeTheSnapshot() throws Exception {
        List<List<Entry>> batches = new ArrayList<>(Samples.story());
        batches.addAll(Samples.batches(100));
        try (Journal journal = Samples.open(store()).journal()) {
            for (List<Entry> batch : batches) {
                journal.append(batch);
            }
            await().atMost(Duration.ofMinutes(1)).until(() -> snapshotCount() > 0);
        }
        assertThat(Samples.read(store())).isEqualTo(batches);

        loseOldestHistory();

        assertThat(Samples.recoveredHash(store()))
                .isEqualTo(Samples.stateOf(batches).hash());
        assertThatThrownBy(() -> Samples.read(store()))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("missing");
    }

    @Test
    void aSnapshotOfTheLiveStateIsOfTheMomentWhenItWasFrozen() throws Exception {
        List<List<Entry>> batches = new ArrayList<>(Samples.batches(5));
        batches.addAll(Samples.story());
        JournalStore.Opened opened = Samples.open(store());
        JournalState live = opened.state();
        try (Journal journal = opened.journal()) {
            List<Entry> first = batches.subList(0, batches.size() - 1).stream()
                    .flatMap(List::stream)
                    .toList();
            live.apply(first);
            FrozenState frozen = live.freeze();
            live.apply(Format2Samples.batch());
            journal.append(first, frozen);
            await().atMost(Duration.ofMinutes(1)).until(() -> snapshotCount() > 0);
            assertThat(journal.isSnapshotDue()).isFalse();
            assertThat(store().readState().hash())
                    .isEqualTo(Samples.stateOf(List.of(first)).hash());
            journal.append(Format2Samples.batch());
        }

        loseOldestHistory();

        assertThat(Samples.recoveredHash(store())).isEqualTo(live.hash());
    }

    @Test
    void aFactThatCannotFollowTheOthersStopsStartUpAndIsNamed() throws Exception {
        Samples.write(store(), List.of(List.of(new Entry.Happened(new Fact.ParentRetired(1, "P9")))));

        assertThatThrownBy(() -> Samples.open(store()))
                .isInstanceOf(DamagedJournalException.class)
                .hasMessageContainingAll("ParentRetired does not follow", "P9");
    }

    @Test
    void aClosedJournalNeitherWritesNorLeads() throws Exception {
        Journal journal = Samples.open(store()).journal();
        journal.confirmLead();
        assertThat(journal.isAlone()).isTrue();

        journal.close();
        journal.close();

        assertThat(journal.isAlone()).isFalse();
        assertThatThrownBy(journal::confirmLead).hasMessageContaining("closed");
        assertThatThrownBy(() -> journal.append(Samples.batch(1))).hasMessageContaining("closed");
        assertThat(Samples.read(store())).isEmpty();
    }
}
