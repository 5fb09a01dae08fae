package dev.tstar.journal;

import dev.tstar.core.order.Fact;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Where one router's journal is kept. */
public interface JournalStore {

    /** A journal and what it added up to when it was opened. The state is the caller's to change. */
    record Opened(Journal journal, JournalState state) {}

    /**
     * Becomes the journal's only writer. A store that allows standbys waits for its turn; any other refuses.
     *
     * @param standingBy is given the reason for waiting, whenever that changes
     */
    Opened open(Consumer<String> standingBy) throws IOException, InterruptedException;

    /** Reads every batch ever committed, oldest first. Changes nothing, and works while a server is writing. */
    void readBatches(Consumer<List<Entry>> reader) throws IOException;

    /** The state that a restart would recover, from the latest snapshot and the batches since. Changes nothing. */
    JournalState readState() throws IOException;

    /** Names the store in a message. It never includes a password. */
    String describe();

    /**
     * Reads the facts from that time on, and perhaps some earlier ones, without reading the whole history. If those
     * facts have been archived, it starts at the oldest that remains.
     */
    void readFactsSince(long timeNanos, Consumer<Fact> reader) throws IOException;

    default void readFacts(Consumer<Fact> reader) throws IOException {
        readBatches(batch -> CommitBuffer.facts(batch).forEach(reader));
    }
}
