package dev.tstar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.research.tca.Journals;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fills file, the client's report, and totals over several currencies. */
class FillsReportTest {
    private static final long T = Journals.START;

    @TempDir
    Path folder;

    @Test
    void theFillsFileHasEachFillAsItStandsAndAsItWas() throws Exception {
        SavedJournal.write(
                folder,
                new Journals()
                        .account("FUND7")
                        .parent("ALICE", "A1", "ES", Side.BUY, 100)
                        .fill(Purpose.DUE, 10, "5000", Liquidity.REMOVED)
                        .fill(Purpose.PASSIVE, 20, "5000.25", Liquidity.ADDED)
                        .after(1)
                        .correct(0, "5000.25", -20)
                        .fill(Purpose.DUE, 30, "5001", Liquidity.REMOVED)
                        .correct(28, "5001", -2)
                        .correct(25, "5000.75", -3));

        String order = ",2024-03-15,ALICE,FUND7,A1,P0,";
        assertThat(fills())
                .containsExactly(
                        "time,tradeDate,client,account,clOrdId,orderId,childId,symbol,side,qty,price,execId,venueExecId,liquidity,status,venue,currency,originalQty,originalPrice,correctedAt,correctionExecId,venueCorrectionExecId",
                        "2024-03-15T14:00:00Z" + order + "C2,ES,buy,10,5000,EC2,VC2,removed,filled,EXCH,,,,,,",
                        "2024-03-15T14:00:00Z" + order
                                + "C5,ES,buy,0,5000.25,EC5,VC5,added,busted,EXCH,,20,5000.25,2024-03-15T14:00:01Z,EX8,VX8",
                        "2024-03-15T14:00:01Z" + order
                                + "C9,ES,buy,25,5000.75,EC9,VC9,removed,corrected,EXCH,,30,5001,2024-03-15T14:00:01Z,EX13,VX13");
    }

    @Test
    void anInferredFillTakesTheVenuesExecIdsAsTheyCome() throws Exception {
        SavedJournal.write(
                folder,
                new Journals()
                        .parent("ALICE", "A1", "ES", Side.BUY, 100)
                        .then(new Fact.ChildSent(T, "P0", "C", Purpose.DUE, 20_000, 9, Journals.READING))
                        .then(new Fact.FillBooked(
                                T, "P0", "C", new Fill("E", List.of(), 9, new BigDecimal(5000)), Liquidity.UNKNOWN))
                        .then(new Fact.FillMatched(T, "P0", "C", "V", 4)));

        assertThat(String.join("\n", fills()))
                .hasLineCount(3)
                .contains(",5,5000,E,,unknown,inferred,", ",4,5000,E,V,unknown,filled,");
    }

    @Test
    void aFillIsChosenByItsOwnDateAndNotItsOrders() throws Exception {
        SavedJournal.write(
                folder,
                new Journals()
                        .parent("ALICE", "A1", "ES", Side.BUY, 100)
                        .fill(Purpose.DUE, 10, "5000", Liquidity.REMOVED)
                        .after(86_400)
                        .fill(Purpose.DUE, 11, "5000", Liquidity.REMOVED));

        assertThat(fills("--from", "2024-03-16")).hasSize(2).last().asString().contains(",buy,11,");
        assertThat(fills("--trade-date", "2024-03-15"))
                .hasSize(2)
                .last()
                .asString()
                .contains(",buy,10,");
    }

    @Test
    void moneyAddsUpOnlyWithinACurrency() throws Exception {
        Journals day = new Journals();
        for (Contract contract : List.of(contract("ES", "USD"), contract("NQ", "USD"), contract("FESX", "EUR"))) {
            day.parent("ALICE", contract.symbol(), contract, Side.BUY, 4)
                    .fill(Purpose.DUE, 4, "5000.25", Liquidity.REMOVED);
        }
        SavedJournal.write(folder, day);

        JsonNode report = report("--json").json();

        assertThat(report.get("currencies").findValuesAsText("currency")).containsExactly("EUR", "USD");
        assertThat(report.get("currencies").findValuesAsText("vsArrivalMoney")).containsExactly("25", "50");
        assertThat(report.at("/total/vsArrivalMoney").isNull()).isTrue();
        assertThat(report.at("/total/filledQty").asLong()).isEqualTo(12);
        assertThat(report().out()).containsPattern("all in USD +50.00 .* USD").doesNotContain(" 75.00");
    }

    @Test
    void contractsOfUnknownCurrencyAreAddedToNothingOnceAnyIsKnown() throws Exception {
        Journals day = new Journals();
        for (Contract contract : List.of(contract("ES", "USD"), contract("NQ", ""), contract("FESX", ""))) {
            day.parent("ALICE", contract.symbol(), contract, Side.BUY, 4)
                    .fill(Purpose.DUE, 4, "5000.25", Liquidity.REMOVED);
        }
        SavedJournal.write(folder, day);

        assertThat(report("--json").json().get("currencies").findValuesAsText("vsArrivalMoney"))
                .containsExactly("25");
        assertThat(report().out()).contains(" 25.00").doesNotContain(" 50.00", " 75.00");
    }

    @Test
    void aLeggedSpreadCountsOnceInItsLegs() throws Exception {
        Terms terms =
                new Terms(4, null, null, T, T + 9, AlgoParams.of(Algo.TWAP).with(Parameter.LEGGED, "Y"));
        SavedJournal.write(
                folder,
                new Journals()
                        .then(new Fact.ParentAccepted(
                                T, "S", "ALICE", "fly", contract("FLY", "USD"), Side.BUY, null, true, terms))
                        .then(new Fact.BasketOpened(T, "S", "ALICE", "fly", 1, Basket.Kind.SPREAD))
                        .parent("ALICE", "fly/1", "ES", Side.BUY, 4)
                        .then(new Fact.LegJoined(T, "P2", "S"))
                        .fill(Purpose.DUE, 4, "5000", Liquidity.REMOVED)
                        .then(new Fact.SpreadFillBooked(T, "S", new Fill("ES", List.of(), 4, BigDecimal.TEN), null)));

        JsonNode report = report("--json").json();

        assertThat(report.at("/parents/0/avgPrice").asInt()).isEqualTo(10);
        assertThat(report.at("/total/filledQty").asInt()).isEqualTo(4);
        assertThat(report.at("/baskets/0/basket").asText()).isEqualTo("fly");
        assertThat(report.at("/baskets/0/vsArrivalMoney").asDouble()).isEqualTo(-4 * 50 * 0.125);
        assertThat(fills()).hasSize(2).last().asString().contains(",ES,buy,4,5000,");
    }

    @Test
    void aClientsReportHasNothingOfTheBrokersOrOfAnotherClients() throws Exception {
        SavedJournal.write(
                folder,
                new Journals()
                        .account("SHARED")
                        .parent("ALICE", "<A1>", "ES", Side.BUY, 100)
                        .fill(Purpose.DUE, 10, "5000.5", Liquidity.REMOVED)
                        .alert("our venue is broken")
                        .parent("BOB", "B1", "NQ", Side.SELL, 5)
                        .fill(Purpose.DUE, 5, "4999", Liquidity.REMOVED));
        Path page = folder.resolve("alice.html");

        assertThat(report("--client-report", page).err()).contains("needs --client or --account");
        assertThat(report("--account", "SHARED", "--client-report", page).err()).contains("both 'ALICE' and 'BOB'");
        assertThat(report("--client", "CAROL", "--client-report", page).err()).contains("no order");
        assertThat(page).doesNotExist();

        report("--client", "ALICE", "--client-report", page);

        assertThat(page)
                .content()
                .contains(
                        "Execution report for ALICE",
                        "&lt;A1&gt;",
                        "10 at 5000.5",
                        "5000.125",
                        ">187.50<",
                        ">EC2<",
                        "<svg")
                .doesNotContain("BOB", "NQ", "broken", "EXCH", "VC2", "Horizon", folder.toString());
    }

    private static Contract contract(String symbol, String currency) {
        return new Contract(
                symbol, TickSize.of("0.25"), new BigDecimal(50), 1, "EXCH", "", PriceFormat.DECIMAL, currency);
    }

    private List<String> fills(Object... filters) throws IOException {
        Path file = folder.resolve("fills.csv");
        assertThat(report(Stream.concat(Stream.of("--fills-csv", file), Stream.of(filters))
                                .toArray())
                        .status())
                .isZero();
        return Files.readAllLines(file);
    }

    private Run report(Object... args) {
        return Run.of(Stream.concat(Stream.of("report", "--state", folder), Stream.of(args))
                .toArray());
    }
}
