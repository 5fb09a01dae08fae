package dev.tstar.cli;

import dev.tstar.journal.Durability;
import dev.tstar.journal.Entry;
import dev.tstar.journal.Journal;
import dev.tstar.journal.file.FileJournalStore;
import dev.tstar.research.tca.Journals;
import java.io.IOException;
import java.nio.file.Path;

/** Puts facts in a state folder, for the commands that read one. */
final class SavedJournal {
    private SavedJournal() {}

    static void write(Path stateDir, Journals day) throws IOException, InterruptedException {
        try (Journal journal =
                new FileJournalStore(stateDir, Durability.OS).open(reason -> {}).journal()) {
            journal.append(day.facts.stream().<Entry>map(Entry.Happened::new).toList());
        }
    }
}
