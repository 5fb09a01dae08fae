package dev.tstar.server.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.risk.Limits;
import dev.tstar.server.config.tables.InstrumentsFile;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TablesTest {
    private static final String LISTED =
            "symbol,tick_size,type,leg1,leg2,correlation,underlying,strike,expiry,venue~ES,0.25~ES2,0.25~";

    @TempDir
    Path path;

    private Folder folder;

    @BeforeEach
    void start() {
        folder = new Folder(path);
    }

    @Test
    void twoColumnsEachAreEnough() {
        RouterConfig config = folder.load();

        assertThat(config.instruments()).containsExactly(Instrument.future("ES", TickSize.of("0.25"), null, "EXCH"));
        assertThat(config.limits().find("OMS", "ES")).contains(Limits.DEFAULT);
    }

    @Test
    void readsSpreadsAndOptionsAboveTheirFutures() {
        folder.instruments(
                "symbol;tick_size;type;leg1;leg2;correlation;underlying;strike;expiry~S;0,05;Spread;A;B;0,995~A P;0,05;PUT;;;;A;5.000;21.12.2035 14:30~A;0,25~B;0,25");

        assertThat(folder.load().instruments())
                .extracting(Instrument::kind)
                .startsWith(
                        new Instrument.Spread("A", "B", 0.995),
                        new Instrument.Option(
                                false, "A", new BigDecimal("5000"), Nanos.of(Instant.parse("2035-12-21T14:30:00Z"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ES,0.5 | symbol 'ES' is already on line 2
            X,0 | tick_size '0' must be above 0
            X,1,spread,ES,ES22 | leg2 'ES22' is not a symbol in this file; did you mean ES2?
            X,1,spread,ES,ES | leg2 'ES' is also leg1
            X,1,spread,ES,X | leg2 'X' must be a future
            X,1,spread,ES,ES2,1.5 | correlation '1.5' must be from -1 to 1
            X,1,,ES,ES2 | leg1 'ES' is only for type spread
            X,1,call,,,,ES,,2035-12-21 | strike is empty
            X,1,call,,,,ES,5,03/04/2035 | expiry '03/04/2035' could be
            X,1,,,,,,,,CME | venue 'CME' is the TargetCompID of no venue session; choose from EXCH
            """)
    void namesAFaultyInstrument(String row, String message) {
        assertThatThrownBy(folder.instruments(LISTED + row)::load)
                .hasMessageContaining("instruments.csv:4: " + message);
    }

    @Test
    void withSeveralVenuesEachInstrumentNamesItsOwn() {
        folder.add("second", Folder.initiator("venue", "ICE"));
        assertThatThrownBy(folder::load).hasMessageContaining("venue is empty, and there are several: EXCH, ICE");

        assertThat(folder.instruments("symbol,tick_size,venue~B,0.01,ICE")
                        .load()
                        .instruments()
                        .get(0)
                        .venue())
                .isEqualTo("ICE");
    }

    @Test
    void anEmptyCellTakesTheDefaultAndNotAWiderRowsValue() {
        Limits own = folder.limits("client,symbol,max_order_qty,max_position,accounts~*,*,5,7~OMS,ES,50,,A1 A2")
                .load()
                .limits()
                .find("OMS", "ES")
                .orElseThrow();

        assertThat(own.maxOrderQty()).isEqualTo(50);
        assertThat(own.maxPosition()).isEqualTo(Limits.DEFAULT.maxPosition());
        assertThat(own.accounts()).containsExactly("A1", "A2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            client,symbol~OSM,* | limits.csv:2: client 'OSM' is the TargetCompID of no oms session; did you mean OMS?
            client,symbol~*,es | limits.csv:2: symbol 'es' is not in instruments.csv; did you mean ES?
            client,symbol~*,ES* | symbol 'ES*' is not in instruments.csv; only a lone * stands for all
            client,symbol~ALL,ES | only a lone * stands for all
            client,symbol~,ES | client is empty
            client,symbol~*,*~*,* | limits.csv:3: this client and symbol are already on line 2
            client,symbol,max_postion~*,*,5 | did you mean max_position?
            client,symbol,max_position~*,*,-5 | max_position '-5' must be a whole number
            client,symbol,accounts~*,*,; | accounts ';' names no account
            """)
    void refusesALimitThatWouldNotBeTheOneMeant(String text, String message) {
        assertThatThrownBy(folder.limits(text)::load).hasMessageContaining(message);
    }

    @Test
    void aRowForANameThatIsYetToComeGetsANote() {
        RouterConfig config = folder.limits("client,symbol,max_order_qty~OMS,*,5~OMS2,*,6~*,NQ,7")
                .load();

        assertThat(config.limits().find("OMS", "ES")).map(Limits::maxOrderQty).contains(5L);
        assertThat(config.notes())
                .satisfiesExactly(
                        note -> assertThat(note).contains("limits.csv:3: client 'OMS2'", "no effect"),
                        note -> assertThat(note).contains("limits.csv:4: symbol 'NQ'", "no effect"));
    }

    @Test
    void aClientWithNoRowGetsANote() {
        assertThat(folder.limits("client,symbol").load().notes())
                .singleElement()
                .asString()
                .endsWith("no row covers OMS, so it cannot trade");
    }

    @Test
    void limitsReloadAloneAndAFaultyFileGivesNone() {
        RouterConfig config = folder.load();

        folder.instruments("not read again").limits("client,symbol,max_order_qty~OMS,ES,3");
        assertThat(config.reloadLimits(note -> {}).find("OMS", "ES"))
                .map(Limits::maxOrderQty)
                .contains(3L);

        folder.limits("client,symbol,max_order_qty~OMS,ES,three");
        assertThatThrownBy(() -> config.reloadLimits(note -> {})).hasMessageContaining("limits.csv:2");
    }

    @Test
    void readsARealOptionChain() {
        Path chain = Path.of("../shared/data/es-options-20200106.instruments.csv");
        assumeTrue(Files.exists(chain), "the recorded markets are not beside the project");

        assertThat(InstrumentsFile.read(chain))
                .hasSizeGreaterThan(200)
                .extracting(Instrument::kind)
                .contains(new Instrument.Option(
                        true, "ESH0", new BigDecimal("3000"), Nanos.of(Instant.parse("2020-03-20T13:30:00Z"))));
    }
}
