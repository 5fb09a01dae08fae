package dev.tstar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.tstar.journal.Durability;
import dev.tstar.journal.Journal;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.Samples;
import dev.tstar.journal.file.FileJournalStore;
import dev.tstar.journal.postgres.PostgresJournalStore;
import dev.tstar.journal.postgres.TestDatabase;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalCommandTest {
    private static final String HASH = Samples.stateOf(Samples.story()).hash();

    private final String url = TestDatabase.shared().newUrl();
    private final JournalStore database = new PostgresJournalStore(url, "default");
    private final StringWriter output = new StringWriter();

    @TempDir
    Path config;

    @TempDir
    Path state;

    private JournalStore embedded;

    @BeforeEach
    void writeAnEmbeddedJournal() throws Exception {
        embedded = new FileJournalStore(state, Durability.OS);
        Samples.write(embedded, Samples.story());
        configure(url);
    }

    @Test
    void verifyShowsWhatARestartWouldRecover() throws IOException {
        configure("embedded");

        assertThat(run("verify")).isZero();

        assertThat(output.toString())
                .contains(
                        "Batches: " + Samples.story().size(),
                        "Live parents: "
                                + Samples.stateOf(Samples.story()).ledger().liveParentCount(),
                        HASH,
                        "Session DESK: next out 9, next in 5, unconfirmed reports 2");
    }

    @Test
    void aMovedJournalIsWholeInTheDatabaseAndCannotBeTradedFromTheFolder() throws Exception {
        assertThat(run("move")).isZero();

        assertThat(output.toString()).contains("Moved " + Samples.story().size() + " batches", HASH);
        assertThat(Samples.recoveredHash(database)).isEqualTo(HASH);
        assertThat(Samples.read(database)).isEqualTo(Samples.story()).isEqualTo(Samples.read(embedded));
        assertThatThrownBy(() -> Samples.open(embedded)).hasMessageContaining("was moved to router default at jdbc:");
        assertThat(run("verify")).isZero();
    }

    @Test
    void theReportIsTheSameFromTheDatabase() throws IOException {
        configure("embedded");
        JsonNode before = reportedParents();
        configure(url);
        assertThat(run("move")).isZero();
        MoreFiles.deleteRecursively(state.resolve("journal"), RecursiveDeleteOption.ALLOW_INSECURE);

        assertThat(reportedParents()).isNotEmpty().isEqualTo(before);
    }

    @Test
    void aLongJournalMovesToo() throws Exception {
        Samples.write(embedded, Samples.batches(2_500));

        assertThat(run("move")).isZero();

        assertThat(Samples.read(database)).isEqualTo(Samples.read(embedded));
    }

    @Test
    void aDatabaseIsNotUsedWhileTheFolderHoldsAJournalThatWasNotMoved() {
        assertThat(run("verify")).isEqualTo(2);

        assertThat(output.toString()).contains("run 'tstar journal move'");
    }

    @Test
    void aJournalInUseIsNotMoved() throws Exception {
        try (Journal unused = Samples.open(embedded).journal()) {
            assertNotMoved("in use by another tstar process");
        }
    }

    @Test
    void aTargetThatHasAJournalIsLeftAlone() throws Exception {
        Samples.write(database, Samples.batches(1));

        assertNotMoved("already has a journal");

        assertThat(Samples.read(database)).isEqualTo(Samples.batches(1));
    }

    @Test
    void aTargetThatAServerLeadsIsLeftAlone() throws Exception {
        Samples.write(database, List.of());
        TestDatabase.execute(url, "UPDATE tstar_router SET lease_until = 'infinity'");

        assertNotMoved("is in use by");
    }

    @Test
    void aCopyThatDiffersIsUndone() throws Exception {
        Samples.write(database, List.of());
        TestDatabase.execute(url, """
                CREATE FUNCTION blank() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                    NEW.content := '\\x00'; NEW.checksum := 1383945041; RETURN NEW; END $$;
                CREATE TRIGGER blank BEFORE INSERT ON tstar_batch FOR EACH ROW EXECUTE FUNCTION blank()""");

        assertNotMoved("the copy has state hash");

        assertThat(Samples.read(database)).isEmpty();
    }

    @Test
    void aMoveThatDiedBeforeItsCommitCanBeRunAgainButNotToAnotherPlace() throws Exception {
        new FileJournalStore(state, Durability.OS).markMovedTo("somewhere else");
        assertThat(run("move")).isOne();
        assertThat(output.toString()).contains("already moved to somewhere else");

        new FileJournalStore(state, Durability.OS).markMovedTo(database.describe());

        assertThat(run("move")).isZero();
    }

    @Test
    void aMoveNeedsADatabase() throws IOException {
        configure("embedded");

        assertThat(run("move")).isEqualTo(2);

        assertThat(output.toString()).contains("set Journal=");
    }

    private JsonNode reportedParents() throws IOException {
        return Run.of("report", "--config", config, "--state", state, "--json")
                .json()
                .required("parents");
    }

    private void assertNotMoved(String reason) {
        assertThat(run("move")).isOne();
        assertThat(output.toString()).contains(reason);
        assertThat(state.resolve("MOVED")).doesNotExist();
    }

    private void configure(String journal) throws IOException {
        for (String name : List.of("router.cfg", "instruments.csv", "limits.csv")) {
            String setting = "\n[ROUTER]\nJournal=" + journal.replace("&password=" + TestDatabase.PASSWORD, "");
            Files.writeString(
                    config.resolve(name),
                    Files.readString(Path.of("fix-config", name)).replace("\n[ROUTER]", setting));
        }
    }

    private int run(String action) {
        PrintWriter writer = new PrintWriter(output, true);
        return Main.commandLine()
                .setOut(writer)
                .setErr(writer)
                .execute("journal", action, "--config", config.toString(), "--state", state.toString());
    }
}
