package dev.tstar.core.market;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThirtySecondsTest {
    @ParameterizedTest
    @CsvSource(quoteCharacter = '`', textBlock = """
            110'16,   110.5
            110-165,  110.515625
            110'16+,  110.515625
            110 16.5, 110.515625
            110’002,  110.0078125
            102'317,  102.9921875
            102'013,  102.04296875
            -0'08,    -0.25
            """)
    void readsWhatTradersWrite(String typed, BigDecimal price) {
        assertThat(ThirtySeconds.parse(typed).orElseThrow()).isEqualByComparingTo(price);
    }

    @ParameterizedTest
    @ValueSource(strings = {"110'32", "110'164", "110'169", "110'5", "110'1655", "110.16", "'16", "110'165+"})
    void readsNothingElse(String typed) {
        assertThat(ThirtySeconds.parse(typed)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '`', textBlock = """
            120.5,      0.03125,   120'16
            120.515625, 0.03125,   120'165
            110,        0.015625,  110'000
            -0.0078125, 0.0078125, -0'002
            110.5115,   0.015625,  110'16.37
            110.99999,  0.015625,  111'00.00
            """)
    void writesAsManyDigitsAsThePriceNeeds(BigDecimal price, String tick, String shown) {
        assertThat(ThirtySeconds.format(price, TickSize.of(tick))).isEqualTo(shown);
    }

    @Test
    void everyEighthOfA32ndComesBackTheSame() {
        TickSize tick = TickSize.of("0.00390625");
        for (long ticks = -600; ticks <= 600; ticks++) {
            assertThat(ThirtySeconds.parse(ThirtySeconds.format(tick.price(ticks), tick))
                            .orElseThrow())
                    .isEqualByComparingTo(tick.price(ticks));
        }
    }
}
