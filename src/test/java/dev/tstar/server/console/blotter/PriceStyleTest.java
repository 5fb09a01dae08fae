package dev.tstar.server.console.blotter;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceStyleTest {
    @ParameterizedTest
    @CsvSource(quoteCharacter = '"', textBlock = """
            0.25,     decimal, 5000,       true,  5000.00
            0.25,     decimal, 5000.33333, false, 5000.3333
            5,        decimal, 38005,      true,  38005
            0.00005,  decimal, 1.0845,     true,  1.08450
            0.015625, 32nds,   110.515625, true,  110'165
            """)
    void writesEveryPriceOfAContractWithTheSameDigits(
            BigDecimal tick, String format, BigDecimal price, boolean onTick, String text) {
        assertThat(new PriceStyle(tick, format).show(price, onTick)).isEqualTo(text);
    }
}
