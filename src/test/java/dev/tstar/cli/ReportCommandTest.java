package dev.tstar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.Scope;
import dev.tstar.journal.Durability;
import dev.tstar.journal.Entry;
import dev.tstar.journal.Journal;
import dev.tstar.journal.file.FileJournalStore;
import dev.tstar.research.tca.Journals;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The journal stays open for writing throughout, as a running server's does. */
class ReportCommandTest {
    private static final String FORMULA = "=HYPERLINK(\"x\")";
    private static final String MARKUP = "<img src=x>\u001b[2J";

    @TempDir
    Path folder;

    private Journal journal;

    @BeforeEach
    void tradeForTwoDays() throws Exception {
        Journals day = new Journals()
                .parent("ALICE", FORMULA, "ES", Side.SELL, 100)
                .fill(Purpose.DUE, 60, "5000", Liquidity.REMOVED)
                .fill(Purpose.PASSIVE, 40, "5000.25", Liquidity.ADDED)
                .finish(Outcome.FILLED, new Marks(19_999.5, null, 20_001.0))
                .correct(0, "5000.25", -40)
                .retire()
                .deny("ALICE", "big")
                .after(86_400)
                .parent("BOB", MARKUP, "NQ", Side.BUY, 10)
                .alert(MARKUP)
                .amend("B2", 50)
                .fill(Purpose.DUE, 40, "5000.5", Liquidity.REMOVED)
                .then(new Fact.KillSwitchThrown(Journals.START + 25 * Nanos.HOUR, Scope.EVERYTHING, "ops", "drill"))
                .then(new Fact.PositionSet(Journals.START + 25 * Nanos.HOUR, "BOB", "NQ", 7, "ops"));
        journal = new FileJournalStore(folder, Durability.OS).open(reason -> {}).journal();
        journal.append(day.facts.stream().<Entry>map(Entry.Happened::new).toList());
    }

    @AfterEach
    void stop() throws IOException {
        journal.close();
    }

    @Test
    void totalsAddMoneyButNotTicksAndLeaveOutWhatWasBusted() throws IOException {
        JsonNode report = report("--json").json();

        assertThat(report.get("parents").findValuesAsText("status"))
                .containsExactly("done-for-day", "partially-filled");
        // 60 at half a tick, and 40 at one and a half.
        assertThat(report.get("symbols").findValuesAsText("vsArrivalTicks")).containsExactly("0.5", "1.5");
        assertThat(report.at("/total/vsArrivalTicks").isNull())
                .as("ticks of two contracts")
                .isTrue();
        assertThat(report.at("/total/vsArrivalMoney").asDouble()).isEqualTo(1125);
        // Only the finished parent has an end price.
        assertThat(report.at("/total/vsEndMoney").asDouble()).isEqualTo(-375);
        assertThat(report.get("symbols").findValuesAsText("symbol")).containsExactly("ES", "NQ");
    }

    @Test
    void peopleReadA32ndsContractIn32ndsAndProgramsInDecimals() throws IOException {
        Contract bond =
                new Contract("ZB", TickSize.of("0.25"), BigDecimal.ONE, 1, "EXCH", "", PriceFormat.THIRTY_SECONDS, "");
        Journals order = new Journals()
                .then(new Fact.Started(Journals.START, 9))
                .parent("BOB", "BOND", bond, Side.BUY, 3)
                .fill(Purpose.DUE, 1, "5000.25", Liquidity.REMOVED)
                .fill(Purpose.DUE, 2, "5000.5", Liquidity.REMOVED);
        journal.append(order.facts.stream().<Entry>map(Entry.Happened::new).toList());
        Path page = folder.resolve("bond.html");

        assertThat(report("--order", "BOND").out()).contains("5000'08", "5000'16");
        assertThat(report("--order", "BOND", "--json")
                        .json()
                        .at("/parents/0/children/1/price")
                        .asDouble())
                .isEqualTo(5000.5);
        report("--order", "BOND", "--html", page.toString());
        assertThat(Files.readString(page).replace("&#39;", "'")).contains("3 at 5000'13.33", ">5000'00</text>");
    }

    @Test
    void eachChildSaysWhyItWasSent() throws IOException {
        JsonNode child = report("--json").json().at("/parents/0/children/1");

        assertThat(Stream.of("purpose", "premiumTicks", "sigmaTicks", "horizonSeconds", "targetLeftQty")
                        .map(key -> child.get(key).asText()))
                .containsExactly("passive", "1.78", "0.5", "79.6", "90");
        assertThat(report("--order", FORMULA).out())
                .containsPattern("passive +40 +5000.25 +0 .* 1.78 +0.500 +79.6 +90");
    }

    @ParameterizedTest
    @CsvSource({
        "--latest, 1, ES NQ, bust;denied;alert;amend requested;amended;kill switch on;position set",
        "--client, ALICE, ES, bust;denied;kill switch on",
        "--symbol, NQ, NQ, alert;amend requested;amended;kill switch on;position set",
        "--order, B2, NQ, alert;amend requested;amended",
        "--from, 2024-03-16, NQ, alert;amend requested;amended;kill switch on;position set",
        "--to, 2024-03-16, ES, bust;denied"
    })
    void filtersNarrowBothParentsAndAuditTrail(String flag, String value, String symbols, String events)
            throws IOException {
        JsonNode report = report(flag, value, "--json").json();

        assertThat(report.get("parents").findValuesAsText("symbol")).containsExactly(symbols.split(" "));
        assertThat(report.get("audit").findValuesAsText("event")).containsExactly(events.split(";"));
    }

    @Test
    void aShortenedListSaysSoAndStillTotalsEverything() {
        assertThat(report("--latest", 1).out())
                .contains("Parents: the latest 1 of 2")
                .doesNotContain("HYPERLINK")
                .containsPattern("all +- .* 2 +150 +100");
    }

    @Test
    void clientsTextStaysTextEverywhere() throws IOException {
        Path page = folder.resolve("report.html");
        Path parents = folder.resolve("parents.csv");
        Path audit = folder.resolve("audit.csv");

        Run run = report("--children", "--html", page, "--csv", parents, "--audit-csv", audit);

        assertThat(run.out()).contains("<img src=x>").doesNotContain("\u001b");
        assertThat(page).content().contains("&lt;img src=x&gt;", "<svg").doesNotContain("<img", "<script", "\u001b");
        assertThat(parents).content().contains("\"'=HYPERLINK", ",-1.5,").hasLineCount(3);
        assertThat(audit).content().contains("\"'=HYPERLINK").hasLineCount(8);
    }

    @Test
    void aMissingJournalLeavesYesterdaysFileAlone() throws IOException {
        Path csv = Files.writeString(folder.resolve("yesterday.csv"), "kept");

        Run run = Run.of("report", "--state", folder.resolve("nowhere"), "--csv", csv, "--json");

        assertThat(run).extracting(Run::status, Run::out).containsExactly(2, "");
        assertThat(run.err()).contains("there is no journal in");
        assertThat(csv).hasContent("kept");
    }

    private Run report(Object... args) {
        return Run.of(Stream.concat(Stream.of("report", "--state", folder), Stream.of(args))
                .toArray());
    }
}
