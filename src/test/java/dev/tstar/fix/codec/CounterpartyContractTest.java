package dev.tstar.fix.codec;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Joiner;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Quotation;
import dev.tstar.core.market.TickSize;
import dev.tstar.fix.codec.CounterpartyContract.SymbolStyle;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CounterpartyContractTest {
    private static final Instrument PLAIN = Instrument.future("ESH7", TickSize.of("0.25"), null, "EXCH");
    private static final Instrument NAMED = PLAIN.withNames(
                    new InstrumentNames("ES", "202703", "CME", "111", "8", "", "EP.H7"))
            .withQuotation(new Quotation(new BigDecimal("0.01"), PriceFormat.DECIMAL, "USD"));

    @Test
    void eachCounterpartyGetsItsOwnNames() {
        assertThat(written(CounterpartyContract.atVenue(PLAIN, SymbolStyle.PRODUCT)))
                .isEqualTo("55=ESH7");
        assertThat(written(CounterpartyContract.atVenue(NAMED, SymbolStyle.CONTRACT)))
                .isEqualTo("55=ESH7|48=111|22=8|167=FUT|200=202703|207=CME");
        assertThat(written(CounterpartyContract.atVenue(NAMED, SymbolStyle.PRODUCT)))
                .startsWith("55=ES|");
        assertThat(written(CounterpartyContract.atFeed(NAMED, SymbolStyle.PRODUCT)))
                .startsWith("55=EP.H7|");
    }

    @Test
    void pricesConvertExactly() {
        CounterpartyContract contract = CounterpartyContract.atVenue(NAMED, SymbolStyle.CONTRACT);

        assertThat(contract.tickSize().price(20_401)).isEqualByComparingTo("510025");
        assertThat(contract.ourPrice(new BigDecimal("510025"))).isEqualByComparingTo("5100.25");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            11=A,                         0,   false
            55=ESH7,                      0,   true
            55=ES|200=20270319,           0,   true
            55=[N/A]|48=111|207=XCME,     0,   true
            55=ESH7|48=US0000000001|22=4, 0,   true
            55=ESM7|48=111,               55,  false
            55=ES|48=222,                 48,  false
            55=ES|200=202706,             200, false
            55=ES|207=ICE,                207, false
            55=ES|167=OPT,                167, false
            """)
    void comparesAReplyWithAllThatIsKnown(String reply, int contradictingTag, boolean named) {
        CounterpartyContract contract = CounterpartyContract.atVenue(NAMED, SymbolStyle.CONTRACT);

        assertThat(contract.contradictingTag(fields(reply)::first)).isEqualTo(contradictingTag);
        assertThat(contract.isNamedBy(fields(reply)::first)).isEqualTo(named);
    }

    @Test
    void aSymbolMayComeBackAsTheSecurityIdBesideItsProduct() {
        CounterpartyContract contract = CounterpartyContract.atFeed(PLAIN, SymbolStyle.CONTRACT);

        assertThat(contract.isNamedBy(fields("55=ES|48=ESH7")::first)).isTrue();
        assertThat(contract.isNamedBy(fields("55=ES|48=ESM7")::first)).isFalse();
    }

    private static String written(CounterpartyContract contract) {
        return Joiner.on('|').withKeyValueSeparator('=').join(contract.fields());
    }

    private static Fields fields(String text) {
        return Fields.of(text.replace('|', '\u0001'));
    }
}
