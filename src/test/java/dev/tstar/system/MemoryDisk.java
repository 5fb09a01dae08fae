package dev.tstar.system;

import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The journal's own format and snapshots, without the cost of files. */
final class MemoryDisk implements Disk {
    final Set<Class<?>> kindsOfFact = new HashSet<>();
    final Set<Alert> alerts = EnumSet.noneOf(Alert.class);

    private final List<Entry> sinceSnapshot = new ArrayList<>();
    private ByteBuffer snapshot = JournalFormat.encodeState(new JournalState());

    @Override
    public void append(List<? extends Entry> batch) {
        sinceSnapshot.addAll(batch);
        for (Entry entry : batch) {
            if (entry instanceof Entry.Happened happened) {
                kindsOfFact.add(happened.fact().getClass());
                if (happened.fact() instanceof Fact.AlertRaised raised) {
                    alerts.add(raised.alert());
                }
            }
        }
    }

    @Override
    public void crash(List<? extends Entry> unsynced, Timeline time) {
        if (time.chance(0.5)) {
            snapshot = JournalFormat.encodeState(recover());
            sinceSnapshot.clear();
        }
    }

    @Override
    public JournalState recover() {
        try {
            JournalState state =
                    JournalFormat.decodeState(snapshot.duplicate(), JournalFormat.VERSION, () -> "snapshot");
            state.apply(JournalFormat.decodeBatch(
                    new JournalFormat().encodeBatch(sinceSnapshot), JournalFormat.VERSION, () -> "batch"));
            return state;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
