package dev.tstar.system;

import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import java.util.List;

/** Where the simulated server's journal survives a crash. */
interface Disk {
    void append(List<? extends Entry> batch);

    /** {@code unsynced} was on its way to the disk, and must not come back. */
    void crash(List<? extends Entry> unsynced, Timeline time);

    JournalState recover();
}
