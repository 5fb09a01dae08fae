package dev.tstar.journal.stores;

import dev.tstar.journal.Durability;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.file.FileJournalStore;
import dev.tstar.journal.postgres.Import;
import dev.tstar.journal.postgres.PostgresJournalStore;
import dev.tstar.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses a router's store and moves its journal, so that a router never has two journals to trade from. */
public final class JournalStores {
    private JournalStores() {}

    /** What a move copied. */
    public record Moved(String from, String to, long batches, String stateHash) {}

    /** PostgreSQL if there is a URL, and otherwise the state folder. */
    public static JournalStore of(Path stateDir, Durability durability, @Nullable String jdbcUrl, String router)
            throws IOException {
        FileJournalStore embedded = new FileJournalStore(stateDir, durability);
        if (jdbcUrl == null) {
            return embedded;
        }
        if (embedded.isCurrent()) {
            throw new BadInputException("Journal names a database, but " + stateDir + " holds an embedded journal whose"
                    + " orders would be forgotten; run 'tstar journal move', or give another state folder");
        }
        return new PostgresJournalStore(jdbcUrl, router);
    }

    /**
     * The folder is marked before the copy commits, so at no instant can both be traded from. A move that dies between
     * the two can be run again.
     */
    public static Moved move(Path stateDir, String jdbcUrl, String router) throws IOException {
        FileJournalStore source = new FileJournalStore(stateDir, Durability.DISK);
        PostgresJournalStore target = new PostgresJournalStore(jdbcUrl, router);
        try (Closeable unused = source.lock();
                Import copy = target.startImport()) {
            Optional<String> earlier = source.movedTo();
            if (earlier.isPresent() && !earlier.get().equals(target.describe())) {
                throw new IOException("the journal in " + stateDir + " was already moved to " + earlier.get());
            }
            String stateHash = copy.copy(source);
            source.markMovedTo(target.describe());
            copy.commit();
            return new Moved(source.describe(), target.describe(), copy.batchCount(), stateHash);
        }
    }
}
