package dev.tstar.server;

import dev.tstar.journal.Entry;
import dev.tstar.journal.Journal;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.JournalStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Builds an {@link ActiveServer} on a journal that takes no writes, and discards it. A standby does this once, to load its
 * classes and dictionaries and to find a faulty session early. Loading them at a takeover would double its time.
 */
final class Rehearsal implements Journal {
    private Rehearsal() {}

    static void run(ServerContext context) {
        try {
            new ActiveServer(context, new JournalStore.Opened(new Rehearsal(), new JournalState())).close();
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    @Override
    public void append(List<? extends Entry> batch) throws IOException {
        confirmLead();
    }

    @Override
    public void confirmLead() throws IOException {
        throw new IOException("a standby does not lead");
    }

    @Override
    public boolean isAlone() {
        return false;
    }

    @Override
    public void close() {}
}
