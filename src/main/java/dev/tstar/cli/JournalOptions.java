package dev.tstar.cli;

import dev.tstar.journal.Durability;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.file.FileJournalStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --state} and {@code --config}, for the commands that read a journal's fills and orders. */
final class JournalOptions {
    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "The server's state folder (default: ${DEFAULT-VALUE}).")
    Path stateDir = Path.of("state");

    @Mixin
    ConfigOption config = new ConfigOption();

    /** For a command to which {@code --config} gives the instruments, and so says nothing of where the journal is. */
    JournalStore embeddedStoreIfCurrent() throws IOException {
        FileJournalStore embedded = new FileJournalStore(stateDir, Durability.OS);
        return embedded.isCurrent() ? embedded : store();
    }

    /** An embedded journal is read without router.cfg, whose secrets the reader may not have. */
    JournalStore store() throws IOException {
        FileJournalStore embedded = new FileJournalStore(stateDir, Durability.OS);
        if (!config.isGiven() && (embedded.isCurrent() || !Files.isDirectory(config.folder()))) {
            return embedded;
        }
        return config.load().router().journalStore(stateDir);
    }
}
