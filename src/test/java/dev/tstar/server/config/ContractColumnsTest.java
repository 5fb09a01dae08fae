package dev.tstar.server.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Quotation;
import dev.tstar.core.market.TickSize;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContractColumnsTest {
    @TempDir
    Path path;

    @Test
    void readsHowAContractIsNamedAndQuoted() {
        Instrument note = read("symbol,tick_size,product,maturity,exchange,security_id,security_id_source,venue_symbol,"
                        + "feed_symbol,price_factor,price_format,currency,lot_size,min_qty"
                        + "~ZNH7,1/64,ZN,2027-03,CBOT,4242.0,8,F.US.TYAH27,TYH7,0.001,32nds,usd,2,3")
                .get(0);

        assertThat(note.tickSize()).isEqualTo(TickSize.of("0.015625"));
        assertThat(note.names())
                .isEqualTo(new InstrumentNames("ZN", "202703", "CBOT", "4242", "8", "F.US.TYAH27", "TYH7"));
        assertThat(note.quotation())
                .isEqualTo(new Quotation(new BigDecimal("0.001"), PriceFormat.THIRTY_SECONDS, "USD"));
        assertThat(note.minQty()).isEqualTo(4);
    }

    @Test
    void aDateAloneTradesThroughThatDayAndASpreadEndsWithItsFirstLeg() {
        assertThat(
                        read(
                                "symbol,tick_size,expiry,type,leg1,leg2~S,1,,spread,M,H~H,1,2027-03-19T13:30:00Z,,,~M,1,2027-06-18,,,"))
                .extracting(instrument -> Nanos.toInstant(instrument.expiryNanos()))
                .containsExactly(
                        Instant.parse("2027-03-19T13:30:00Z"),
                        Instant.parse("2027-03-19T13:30:00Z"),
                        Instant.parse("2027-06-19T00:00:00Z"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            tick_size~X,1/3 | tick_size '1/3' has no exact decimal
            tick_size~X,1/0 | must be above 0
            tick_size,maturity~X,1,Mar-27 | maturity 'Mar-27' is not a month such as 202703
            tick_size,maturity~X,1,202713 | maturity '202713' is not a month
            tick_size,security_id~X,1,1.23457E+17 | was saved as a number by a spreadsheet
            tick_size,security_id~X,1,"900,101" | was saved as a number by a spreadsheet
            tick_size,security_id_source~X,1,8 | security_id_source '8' needs a security_id
            tick_size,price_factor~X,0.25,0.03 | price_factor '0.03' must divide the tick_size, 0.25
            tick_size,price_format~X,1,64ths | price_format '64ths' must be decimal or 32nds
            tick_size,currency~X,1,$ | currency '$' is not a three-letter code
            tick_size,min_qty~X,1,0 | min_qty '0' must be a whole number from 1
            """)
    void namesAFaultyCell(String text, String message) {
        assertThatThrownBy(() -> read("symbol," + text))
                .hasMessageContaining("instruments.csv:2: ")
                .hasMessageContaining(message);
    }

    @Test
    void twoRowsMayShareAVenueSymbolOnlyIfSomethingElseTellsThemApart() {
        String header = "symbol,tick_size,venue_symbol,maturity,security_id~";

        assertThat(read(header + "H,1,ES,202703,~M,1,ES,202 706,"))
                .extracting(each -> each.names().maturity())
                .containsExactly("202703", "202706");
        assertThatThrownBy(() -> read(header + "H,1,ES,,~M,1,ES,,"))
                .hasMessageContaining(":3: the venue could not tell M from H");
        assertThatThrownBy(() -> read(header + "H,1,,,7~M,1,,,7"))
                .hasMessageContaining("give each its own security_id");
    }

    private List<Instrument> read(String text) {
        return new Folder(path).instruments(text).load().instruments();
    }
}
