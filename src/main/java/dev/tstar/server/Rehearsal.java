package dev.tstar.server;

import dev.tstar.journal.Entry;
import dev.tstar.journal.Journal;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.JournalStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * A term that is built and never begun. A standby that left its classes and dictionaries unloaded would take about as
 * long to load them as to wait out the lease, and would learn of a faulty session only when it was needed.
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
