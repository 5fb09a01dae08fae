package dev.tstar.system;

import dev.tstar.core.order.Fact;
import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import java.util.List;

/** Where the simulated router's facts survive a crash. */
interface Disk {
    void append(List<Fact> facts);

    /** {@code unsynced} was on its way to the disk, and must not come back. */
    void crash(List<Fact> unsynced, Timeline time);

    JournalState recover();

    static List<Entry> entries(List<Fact> facts) {
        return facts.stream().<Entry>map(Entry.Happened::new).toList();
    }
}
