package dev.tstar.cli.send;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Quotation;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderListTest {
    @TempDir
    Path folder;

    @Test
    void aListFromAEuropeanSpreadsheetMeansWhatItSays() throws IOException {
        Path file = Files.writeString(folder.resolve("orders.csv"), """
                Action;ID;Symbol;Side;Qty;Price;Algo;Gamma;Passive;End Time\r
                ;A1;ES;Buy;120;5010,25;TWAP;-3,14;no;2030-03-25T15:30:00+01:00\r
                amend;A1;;;150;;;;;\r
                cancel;A1;;;;;;;;\r
                """, UTF_16);
        AlgoParams params = AlgoParams.of(Algo.TWAP)
                .with(Parameter.GAMMA, "-3.14")
                .with(Parameter.PASSIVE, "N")
                .with(Parameter.END_TIME, "20300325-14:30:00");

        assertThat(OrderList.read(file, KnownContracts.NONE))
                .containsExactly(
                        new Instruction.Send(
                                "A1",
                                new OrderRequest(
                                        "ES",
                                        Side.BUY,
                                        120,
                                        new BigDecimal("5010.25"),
                                        null,
                                        params,
                                        false,
                                        List.of())),
                        new Instruction.Amend("A1", null, null, null, 150L, null, AlgoParams.NONE, false),
                        new Instruction.Cancel("A1"));
    }

    @Test
    void everyFaultyRowIsNamedAndNoInstrumentIsGuessed() throws IOException {
        Path file = Files.writeString(folder.resolve("orders.csv"), """
                id,symbol,side,qty,algo,participation_rate
                A,ES,buy,10,,
                A,ES,buy,10,,
                B,,buy,10,,
                C,ES,buy,1.5,,
                D,ES,buy,10,pov,
                E,ES,buy,10,,25
                """);

        assertThatThrownBy(() -> OrderList.read(file, KnownContracts.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(
                        ":3: id 'A' is that of an earlier order",
                        ":4: symbol",
                        ":5: qty '1.5'",
                        ":6: percent of volume needs",
                        ":7: participation_rate '25' must be a number above 0 and at most 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            symbol,side,qty,price~ES,buy,1,110'005 | :2: price '110'005' could be 110005 or 110.015625 in 32nds
            symbol,side,qty,price~ES,buy,1,110 160 | :2: price '110 160' could be 110160 or 110.5 in 32nds
            symbol,side,qty,price~ES,buy,1,1'455 | :2: price '1'455' could be 1455 or points and a fraction
            symbol,side,qty,price~ES,buy,1,110-16 | :2: price '110-16' looks like 110.5 in 32nds
            symbol,side,qty,price~ZNH7,buy,1,110'325 | :2: price '110'325' is not a price in 32nds
            symbol;side;qty;price~ES;buy;1;5010,25~ZNH7;buy;1;110.125 | :3: price '110.125' could be 110125 or 110.125
            symbol;side;qty;price~ES;buy;1;5010.25~ZNH7;buy;1;110,125 | :3: price '110,125' could be 110125 or 110.125
            symbol;side;qty;price;i_would_price~ES;buy;1;5010,25;5.010 | :2: i_would_price '5.010' could be 5010 or 5.01
            id,symbol,side,qty~A,ES,buy,1~#1001,ES,buy,1 | :3: this could be a comment, or a row
            id,action,symbol,side,qty~#1001,cancel | :2: this could be a comment, or a row
            note,symbol,side,qty~#1 first,ES,buy,1 | :2: this could be a comment, or a row
            ES,buy,1~~symbol,side,qty~ES,sell,1 | :1: this looks like a row, but stands above the header
            ES,buy,ten~,,~Orders~symbol,side,qty,price~ES,sell,1, | :1: this looks like a row
            cancel,A1~~action,id,symbol,side,qty~,,ES,sell,1 | :1: this looks like a row
            #1001,ES,buy,1~id,symbol,side,qty~A,ES,sell,1 | :1: this looks like a row
            symbol,side,qty~ES,buy,1~symbol,side,qty,price~ES,sell,1,5 | :2: this looks like a row
            symbol,side,qty,price,algo~ES,buy,10 | :2: price is missing: the row is cut short
            symbol,side,qty,price,algo~ES,buy,10,50 | :2: algo is missing: the row is cut short
            symbol,side,qty,note~ES,buy,1,"a~ES,sell,2,b" | :2: a quote is misplaced or never closed
            symbol,product,side,qty~ESH7,ES,buy,1 | :2: product 'ES' does not go with a symbol
            """)
    void noPriceOrOrderIsChangedOrDroppedInSilence(String lines, String message) {
        assertThatThrownBy(() -> read(lines))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void commentsTitlesAndAQuotedIdAreStillRead() throws IOException {
        assertThat(read("Orders,March~~id,symbol,side,qty,note~# A,ES,buy,1~#later~\"#1001\",ES,buy,1"))
                .extracting(order -> ((Instruction.Send) order).clOrdId())
                .containsExactly("#1001");
        assertThat(read("symbol,side,qty~#ES,buy,1~ES,sell,2")).hasSize(1);
    }

    @Test
    void aContractIsNamedAnyWayAndItsPriceReadIn32nds() throws IOException {
        assertThat(read("symbol,product,maturity,security_id,side,qty,price"
                        + "~ZNH7,,,,buy,1,110'005~,ZN,202703,,buy,1,110 160~,,,42,buy,1,110-16+~ZNH7,,,,buy,1,110.125"))
                .map(order -> ((Instruction.Send) order).order())
                .extracting(order ->
                        order.name().describe() + " at " + order.limitPrice().stripTrailingZeros())
                .containsExactly(
                        "Symbol(55) ZNH7 at 110.015625",
                        "Symbol(55) ZN, MaturityMonthYear(200) 202703 at 110.5",
                        "SecurityID(48) 42 at 110.515625",
                        "Symbol(55) ZNH7 at 110.125");
    }

    @Test
    void aListPastTheLimitIsRefusedWhereItPassesIt() {
        assertThatThrownBy(() -> read("symbol,side,qty" + "~ES,buy,1".repeat(60_000)))
                .hasMessageContaining(":50002: the file is too large: the limits are 50000 rows");
    }

    private List<Instruction> read(String lines) throws IOException {
        Instrument note = Instrument.future("ZNH7", TickSize.of("0.015625"), null, "EXCH")
                .withNames(new InstrumentNames("ZN", "202703", "", "42", "", "", ""))
                .withQuotation(new Quotation(BigDecimal.ONE, PriceFormat.THIRTY_SECONDS, ""));
        return OrderList.read(
                Files.writeString(folder.resolve("orders.csv"), lines.replace('~', '\n')),
                new KnownContracts(List.of(note)));
    }
}
