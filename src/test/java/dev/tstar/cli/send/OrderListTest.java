package dev.tstar.cli.send;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.Side;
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

        assertThat(OrderList.read(file))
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
                        new Instruction.Amend("A1", null, null, null, 150L, null, AlgoParams.NONE),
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

        assertThatThrownBy(() -> OrderList.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(
                        ":3: id 'A' is that of an earlier order",
                        ":4: symbol",
                        ":5: qty '1.5'",
                        ":6: percent of volume needs",
                        ":7: participation_rate '25' must be a number above 0 and at most 1");
    }
}
