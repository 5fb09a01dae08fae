package dev.tstar.journal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.order.Fact;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.journal.DamagedJournalException;
import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JournalFormatTest {

    @Test
    void theSamplesHoldEveryKindOfEntryAndFact() {
        List<Entry> entries = Samples.story().stream().flatMap(List::stream).toList();
        Stream<Class<?>> facts = entries.stream()
                .filter(Entry.Happened.class::isInstance)
                .map(entry -> ((Entry.Happened) entry).fact().getClass());

        assertThat(entries.stream().<Class<?>>map(Entry::getClass))
                .containsAll(recordsOf(Entry.class).toList());
        assertThat(facts).containsAll(recordsOf(Fact.class).toList());
    }

    @Test
    void everyEntryComesBackAsItWas() throws IOException {
        for (List<Entry> batch : Samples.story()) {
            assertThat(roundTrip(batch)).isEqualTo(batch);
        }
        assertThat(roundTrip(Samples.vocabulary())).isEqualTo(Samples.vocabulary());
    }

    @Property(seed = "1")
    void anyStringComesBack(@ForAll short[] codeUnits) throws IOException {
        StringBuilder text = new StringBuilder();
        for (short unit : codeUnits) {
            text.append((char) unit);
        }
        List<Entry> batch =
                List.of(new Entry.Owed(text.toString(), "\ud800 \0 ÿ" + text), new Entry.Owed("ÿ\0\u0080", ""));

        assertThat(roundTrip(batch)).isEqualTo(batch);
    }

    @Property(seed = "1")
    void anyNumberComesBack(@ForAll long bits) throws IOException {
        ModelSnapshot reading =
                new ModelSnapshot(Double.longBitsToDouble(bits), Double.NaN, -0.0, Double.NEGATIVE_INFINITY, bits);
        List<Entry> batch = List.of(new Entry.Happened(new Fact.ParentSampled(bits, "P", reading)));

        assertThat(roundTrip(batch)).isEqualTo(batch);
    }

    @Test
    void aSnapshotRestoresTheWholeState() throws IOException {
        JournalState state = Samples.stateOf(Samples.story());

        JournalState restored =
                JournalFormat.decodeState(JournalFormat.encodeState(state), JournalFormat.VERSION, () -> "memory");

        assertThat(restored.ledger().state()).isEqualTo(state.ledger().state());
        assertThat(restored.session("DESK")).usingRecursiveComparison().isEqualTo(state.session("DESK"));
        assertThat(restored.hash()).isEqualTo(state.hash());
    }

    @Test
    void theHashChangesWithEachBatchButNotWithALook() {
        JournalState state = new JournalState();
        Set<String> hashes = new HashSet<>(Set.of(state.hash()));
        for (List<Entry> batch : Samples.story()) {
            state.apply(batch);
            assertThat(hashes.add(state.hash())).isTrue();
        }

        state.session("never heard of");

        assertThat(hashes).contains(state.hash());
    }

    @Test
    void bytesThatAreNoBatchAreRefusedWithTheirPlace() {
        assertThatThrownBy(() -> JournalFormat.decodeBatch(
                        ByteBuffer.wrap(new byte[] {2, 126}), JournalFormat.VERSION, () -> "row 7"))
                .isInstanceOf(DamagedJournalException.class)
                .hasMessageContainingAll("row 7", "unknown type code 63");
    }

    private static List<Entry> roundTrip(List<Entry> batch) throws IOException {
        return JournalFormat.decodeBatch(new JournalFormat().encodeBatch(batch), JournalFormat.VERSION, () -> "memory");
    }

    private static Stream<Class<?>> recordsOf(Class<?> type) {
        return type.isSealed()
                ? Stream.of(type.getPermittedSubclasses()).flatMap(JournalFormatTest::recordsOf)
                : Stream.of(type);
    }
}
