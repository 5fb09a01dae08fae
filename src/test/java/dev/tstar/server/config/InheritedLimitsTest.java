package dev.tstar.server.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.risk.Limits;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InheritedLimitsTest {
    private static final String WIDE =
            "client,symbol,max_order_qty,max_order_value,max_position,accounts~OMS,*,100,30000000,200,A1~";

    @TempDir
    Path path;

    @Test
    void eachLimitThatAnEmptyCellLoosensGetsANote() {
        RouterConfig config = load(WIDE + "OMS,ES,50,,,");

        assertThat(limits(config, "ES").maxPosition()).isEqualTo(50_000);
        assertThat(config.notes())
                .satisfiesExactly(
                        note -> assertThat(note)
                                .contains(
                                        "limits.csv:3: max_order_value is empty", "5000000000", "'30000000' on line 2"),
                        note -> assertThat(note)
                                .contains("max_position is empty, so it is the default of 50000", "write inherit"),
                        note -> assertThat(note).contains("accounts is empty, so it is any account", "'A1'"));
    }

    @Test
    void aLimitThatIsTighterOrSpelledOutGetsNone() {
        assertThat(load("client,symbol,max_order_qty,max_position~*,*,99999,5~OMS,ES,,500")
                        .notes())
                .isEmpty();
    }

    @Test
    void inheritTakesTheWiderRowsValue() {
        RouterConfig config = load(WIDE + "OMS,ES,50,inherit,Inherit,inherit");

        assertThat(limits(config, "ES"))
                .extracting(
                        Limits::maxOrderQty,
                        Limits::maxPosition,
                        limits -> limits.maxOrderValue().longValue())
                .containsExactly(50L, 200L, 30_000_000L);
        assertThat(limits(config, "ES").accounts()).containsExactly("A1");
        assertThat(config.notes()).isEmpty();
    }

    @Test
    void aClientsRowInheritsFromEachSymbolsOwnRow() {
        String rows = "client,symbol,max_order_qty,max_position~*,*,inherit,900~*,ES,7,20~OMS,*,inherit,";
        RouterConfig config = load(rows + "inherit");

        assertThat(limits(config, "ES").maxPosition()).isEqualTo(20);
        assertThat(limits(config, "NQ").maxPosition()).isEqualTo(900);
        assertThat(limits(config, "NQ").maxOrderQty()).isEqualTo(Limits.DEFAULT.maxOrderQty());
        assertThat(load("client,symbol,max_position~*,ES,20~OMS,*,").notes())
                .singleElement()
                .asString()
                .contains("'20' on line 2");
    }

    @Test
    void aFirmInheritsFromItsHubAndCannotLoosenIt() {
        RouterConfig config =
                load("client,symbol,max_order_qty,max_position~*,*,5,5~OMS,*,100,200~OMS/FUND,*,inherit,");

        assertThat(config.limits().find("OMS/FUND", "ES").orElseThrow())
                .extracting(Limits::maxOrderQty, Limits::maxPosition)
                .containsExactly(100L, 200L);
        assertThat(config.notes()).isEmpty();
    }

    @Test
    void aRowAboveABlankLineIsNotTakenForATitle() {
        assertThatThrownBy(() -> load("OMS,ES,5~~client,symbol,max_order_qty,max_position~*,*,,"))
                .hasMessageContaining("limits.csv:1: this looks like a row");
    }

    @Test
    void tooManyInstrumentsAreRefused() {
        String rows = IntStream.range(0, 20_001).mapToObj(i -> "~S" + i + ",1").collect(Collectors.joining());

        assertThatThrownBy(new Folder(path).instruments("symbol,tick_size" + rows)::load)
                .hasMessageContaining("instruments.csv:20002: the file is too large: the limits are 20000 rows");
    }

    private RouterConfig load(String limits) {
        return new Folder(path).limits(limits).load();
    }

    private static Limits limits(RouterConfig config, String symbol) {
        return config.limits().find("OMS", symbol).orElseThrow();
    }
}
