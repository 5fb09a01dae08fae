package dev.tstar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Purpose;
import dev.tstar.research.tca.Journals;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the statements below, a tilde ends a line. */
class ReconcileCommandTest {
    private static final String SOUND =
            "Trade Date,Exec ID,Contract,B/S,Lots,Price~2024-03-15,VC2,ES,B,10,5000.25~2024-03-15,VC5,ES,B,5,5000.25~2024-03-15,VC14,ZB,S,3,110.5~";

    @TempDir
    static Path state;

    @TempDir
    Path folder;

    /** On the 15th, three fills stand and VC8 is busted. On the 16th, one is inferred. */
    @BeforeAll
    static void trade() throws Exception {
        Contract bond = new Contract(
                "ZB", TickSize.of("0.25"), BigDecimal.ONE, 1, "CBOT", "", PriceFormat.THIRTY_SECONDS, "USD");
        long later = Journals.START + 86_400_000_000_000L;
        SavedJournal.write(
                state,
                new Journals()
                        .parent("ALICE", "A1", "ES", Side.BUY, 100)
                        .fill(Purpose.DUE, 10, "5000.25", Liquidity.REMOVED)
                        .fill(Purpose.DUE, 5, "5000.25", Liquidity.REMOVED)
                        .fill(Purpose.DUE, 7, "5001", Liquidity.REMOVED)
                        .correct(0, "5001", -7)
                        .parent("BOB", "B1", bond, Side.SELL, 3)
                        .fill(Purpose.DUE, 3, "110.5", Liquidity.REMOVED)
                        .then(new Fact.ChildSent(later, "P0", "C", Purpose.DUE, 20_008, 9, Journals.READING))
                        .then(new Fact.FillBooked(
                                later,
                                "P0",
                                "C",
                                new Fill("E", List.of(), 9, new BigDecimal(5002)),
                                Liquidity.UNKNOWN)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SOUND,
                SOUND + "2024-03-16,X1,ES,B,4,5002~2024-03-16,X2,ES,B,5,5002",
                SOUND + "Total,,,,18,",
                "Daily trades~~Symbol;Qty;Price (USD);ExecID~ES;10;5.000,25;VC2~ES;5;5000,25;VC5~ZB;-3;110'16;VC14",
                "Date,Product,Bought,Sold,Trade Price~15-Mar-2024,ES,15,,5000.25~15-Mar-2024,ZB,,3,110-16",
                "Date,Trade ID,Symbol,Side,Qty,Fill Qty,Price,Fill Price~20240315,1,ES,BUY,99,15,5009,5000.25~20240315,2,ZB,SLD,9,-3,1,110.5",
                "ExecID,Symbol,Side,Qty,Px,Status~VC2,ES,1,10,5000.25,~VC5,ES,1,5,5000.25,~VC14,ZB,2,3,110.5,~VC8,ES,1,7,5001,~VC8,ES,1,7,5001,Busted"
            })
    void statementsOfManyShapesAgree(String statement) throws IOException {
        Run run = reconcile(statement);

        assertThat(run.out() + run.err()).contains("Columns: symbol=", "No breaks");
        assertThat(run.status()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "B,10,|B,11,|quantity",
                "10,5000.25|10,5000.5|price",
                "B,10,|S,10,|side",
                "VC5,ES|VC5,ZB|symbol",
                "15,VC5|14,VC5|trade date",
                "VC5|OTHER|not in the journal;not on the statement",
                "2024-03-15,VC5,ES,B,5,5000.25~|''|not on the statement",
                "110.5~|110.5~2024-03-15,VC8,ES,B,7,5001|busted in the journal",
                "110.5~|110.5~2024-03-15,VC5,ES,B,5,5000.25|repeated on the statement",
                "110.5~|110.5~2024-03-15,Z,CL,B,1,80|not in the journal",
                "110.5~|110.5~2024-03-16,Z,ES,B,8,5002|quantity"
            })
    void eachKindOfBreakIsNamed(String right, String wrong, String kinds) throws IOException {
        Run run = reconcile(SOUND.replace(right, wrong), "--json");

        assertThat(new JsonMapper().readTree(run.out()).get("breaks").findValuesAsText("kind"))
                .containsExactly(kinds.split(";"));
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void withNoExecIdsABreakIsNarrowedToTheTradesThatDoNotPair() throws IOException {
        Run run = reconcile(
                "Symbol,Qty,Price~ES,10,5000.25~ES,4,5000.25", "--trade-date", "2024-03-15", "--venue", "EXCH");

        assertThat(run.out())
                .containsPattern("quantity +VC5 +buy 4 ES at 5000.25 \\(line 3\\) +buy 5 ES at 5000.25 \\(ALICE A1\\)")
                .contains("1 break:");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Symbol,Qty,Lots,Price~ES,1,1,5000|qty could be any of the columns",
                "Symbol,Anzahl,Price~ES,1,5000|name it with --column qty=HEADING",
                "a,b~1,2|no header row",
                "Symbol,Qty,Price~ES,1,5000|give --trade-date",
                "Date,Symbol,Qty,Price~03/04/2024,ES,1,5000|could be 2024-04-03 or 2024-03-04",
                "Symbol,Side,Qty,Price~ES,X,1,5000|is not a side",
                "Symbol,Side,Qty,Price~ES,B,-1,5000|is below 0 for a buy",
                "Symbol,Qty,Price,ExecID~ES,1,5000,1.2E+15|saved as a number"
            })
    void whatCouldBeReadTwoWaysIsRefused(String statement, String cause) throws IOException {
        Run run = reconcile(statement);

        assertThat(run.err()).contains(cause);
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void flagsMapWhatIsNotRecognised() throws IOException {
        String flags =
                "--column=tradeDate=Tag --column=symbol=Kontrakt --column=qty=Anzahl --column=price=Kurs --map=MINI=ES --price-factor=ES=0.01 --date-format=M/d/yy --client=ALICE";

        Run run = reconcile("Tag,Kontrakt,Anzahl,Kurs~3/15/24,MINI,15,500025", (Object[]) flags.split(" "));

        assertThat(run.out()).contains("No breaks: 1 trade on the statement and 2 fills");
    }

    @ParameterizedTest
    @CsvSource({"EP,500025,multiplied by", "ESH4,5000.25,taken as they are"})
    void theConfigurationGivesTheVenuesSymbolsAndUnits(String symbol, String price, String note) throws IOException {
        Files.writeString(
                folder.resolve("instruments.csv"),
                "symbol,tick_size,multiplier,volatility,product,maturity,venue_symbol,price_factor\nES,0.25,50,750,ES,202403,EP,0.01\n");

        Run run = reconcile(
                "Date,Symbol,Qty,Price~2024-03-15," + symbol + ",15," + price, "--config", folder, "--client", "ALICE");

        assertThat(run.out() + run.err()).contains(symbol + " is ES.", note, "No breaks");
    }

    @ParameterizedTest
    @CsvSource({"202403, ES 202403 is ESH4", "'', No breaks", "202406, ES 202406 is ESM4"})
    void aProductWithAMonthIsThatFutureAndNotASymbolOfTheSameName(String month, String note) throws IOException {
        Files.writeString(folder.resolve("instruments.csv"), """
                symbol,tick_size,multiplier,volatility,type,leg1,leg2,product,maturity
                ES,0.25,50,750,future,,,,
                ESH4,0.25,50,750,future,,,ES,202403
                ESM4,0.25,50,750,future,,,ES,202406
                ROLL,0.05,50,,spread,ESH4,ESM4,ES,202403
                """);

        Run run = reconcile(
                "Date,Product,Maturity,Qty,Price~2024-03-15,ES," + month + ",15,5000.25",
                "--config",
                folder,
                "--client",
                "ALICE");

        assertThat(run.out() + run.err()).contains(note);
    }

    @Test
    void theFillsFileAgreesWithItsOwnJournal() {
        Path fills = folder.resolve("fills.csv");
        Run.of("report", "--state", state, "--fills-csv", fills);

        assertThat(Run.of("reconcile", fills, "--state", state).out()).contains("No breaks: 4 trades");
    }

    private Run reconcile(String statement, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("statement.csv"), statement.replace('~', '\n'));
        return Run.of(Stream.concat(Stream.of("reconcile", file, "--state", state), Stream.of(flags))
                .toArray());
    }
}
