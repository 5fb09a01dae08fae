package dev.tstar.journal;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * The right to write a router's journal, held by one server at a time. After any failure the right is gone: the
 * holder must act on nothing more, close this, and start again from what {@link JournalStore#open} recovers.
 */
public interface Journal extends Closeable {

    /** Commits all of the entries or none. After a failure, either may have happened. One thread at a time may call it. */
    void append(List<? extends Entry> batch) throws IOException;

    /**
     * Likewise, and then stores a snapshot of the state that this batch leaves, in the background. It closes the state.
     * A writer that never gives one still gets snapshots, but each is rebuilt from the journal in a second ledger.
     */
    default void append(List<? extends Entry> batch, FrozenState after) throws IOException {
        try (after) {
            append(batch);
        }
    }

    /** Whether the next batch should come with its state. Ask only between appends. */
    default boolean isSnapshotDue() {
        return false;
    }

    /** Fails if another server may have taken over. Cheap enough to call before every send, from any thread. */
    void confirmLead() throws IOException;

    /** True while no other server can have become active, which may be so even after a failure. It never blocks. */
    boolean isAlone();

    /** Lets another server take over at once. */
    @Override
    void close() throws IOException;
}
