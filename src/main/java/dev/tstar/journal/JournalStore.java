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
     * @param standingBy told why it is waiting, whenever the reason changes
     */
    Opened open(Consumer<String> standingBy) throws IOException, InterruptedException;

    /** Every batch ever committed, oldest first. Changes nothing, and works while a server is writing. */
    void readBatches(Consumer<List<Entry>> reader) throws IOException;

    /** What a restart would recover now, from the latest snapshot. Changes nothing either. */
    JournalState readState() throws IOException;

    /** For messages; never holds a password. */
    String describe();

    default void readFacts(Consumer<Fact> reader) throws IOException {
        readBatches(batch -> {
            for (Entry entry : batch) {
                if (entry instanceof Entry.Happened happened) {
                    reader.accept(happened.fact());
                }
            }
        });
    }
}
