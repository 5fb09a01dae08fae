package dev.tstar.cli;

import dev.tstar.journal.JournalState;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.stores.JournalStores;
import dev.tstar.server.config.DatabaseSettings;
import dev.tstar.server.config.RouterSettings;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

@Command(
        name = "journal",
        description = "Verify a journal, or move it into PostgreSQL.",
        footer = {"%nExample:", "  tstar journal verify --state state"})
final class JournalCommand {
    @Spec
    CommandSpec spec;

    @Mixin
    ConfigOption configOption = new ConfigOption();

    @Option(
            names = "--state",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "The state folder (default: ${DEFAULT-VALUE}).")
    Path stateDir = Path.of("state");

    @Command(
            name = "verify",
            description = "Check every batch and the latest snapshot, and show what a restart would recover."
                    + " It changes nothing, and the server may be running.",
            footer = {"%nExample:", "  tstar journal verify --config fix-config --state state"})
    void verify() throws IOException {
        JournalStore store = configOption.load().router().journalStore(stateDir);
        AtomicLong batches = new AtomicLong();
        store.readBatches(batch -> batches.incrementAndGet());
        JournalState state = store.readState();
        PrintWriter out = spec.commandLine().getOut();
        out.println("Journal: " + store.describe());
        out.println("Batches: " + batches);
        out.println("Live parents: " + state.ledger().liveParentCount());
        state.sessions()
                .forEach((name, session) -> out.println("Session " + name + ": next out " + session.nextSenderSeqNum()
                        + ", next in " + session.nextTargetSeqNum() + ", unconfirmed reports "
                        + (session.unconfirmedCount() + session.owed().size())));
        out.println("State hash: " + state.hash());
        out.println("No damage.");
    }

    @Command(
            name = "move",
            description = "Move the state folder's journal into the database that Journal names under [ROUTER]."
                    + " Stop the server first.",
            footer = {"%nExample:", "  tstar journal move --config fix-config --state state"})
    void move() throws IOException {
        RouterSettings router = configOption.load().router();
        DatabaseSettings database = router.database();
        if (database == null) {
            throw new BadInputException("there is nowhere to move to; set Journal=jdbc:postgresql://host:5432/database"
                    + " under [ROUTER] in " + configOption.folder().resolve("router.cfg"));
        }
        JournalStores.Moved moved = JournalStores.move(stateDir, database.jdbcUrl(), router.name());
        PrintWriter out = spec.commandLine().getOut();
        out.println("Moved " + moved.batches() + " batches from " + moved.from() + " to " + moved.to() + ".");
        out.println("State hash of both: " + moved.stateHash());
        out.println("The old files remain, and no server will start from them.");
    }
}
