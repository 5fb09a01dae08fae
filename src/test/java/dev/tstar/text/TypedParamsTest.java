package dev.tstar.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Side;
import dev.tstar.core.params.Parameter;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedParamsTest {
    /** 08:30 in Chicago. */
    private static final Instant NOW = Instant.parse("2026-03-02T14:30:00Z");

    private static Value typed(String text) {
        return new Value(new Place("form", 0), "cell", text);
    }

    private static String read(Parameter parameter, String text) {
        return new TypedParams(PriceFormat.DECIMAL, new DeskClock(NOW, ZoneId.of("America/Chicago")))
                .read(each -> each == parameter ? Optional.of(typed(text)) : Optional.empty())
                .text(parameter);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PARTICIPATION_RATE | 10%                        | 0.1
            PARTICIPATION_RATE | 12,5 %                     | 0.125
            PARTICIPATION_RATE | 100%                       | 1
            PARTICIPATION_RATE | 0.1                        | 0.1
            END_TIME           | 15:00 America/New_York     | 20260302-20:00:00
            END_TIME           | 3:00 PM America/New_York   | 20260302-20:00:00
            MAX_DURATION       | 50m                        | 50
            MAX_DURATION       | 1h30m                      | 90
            MAX_DURATION       | 90s                        | 1.5
            MAX_DURATION       | 50                         | 50
            END_TIME           | 15:00                      | 20260302-21:00:00
            END_TIME           | 3:00 PM                    | 20260302-21:00:00
            END_TIME           | 15:00Z                     | 20260302-15:00:00
            END_TIME           | 15:00 utc                  | 20260302-15:00:00
            END_TIME           | 17:00+01:00                | 20260302-16:00:00
            END_TIME           | 09:00 Asia/Tokyo           | 20260303-00:00:00
            END_TIME           | 2026-03-03 08:00           | 20260303-14:00:00
            END_TIME           | 2026-03-03T08:00:00Z       | 20260303-08:00:00
            END_TIME           | 2026-03-03T08:00:00.5-05:00 | 20260303-13:00:00.5
            END_TIME           | 20260303-08:00:00          | 20260303-08:00:00
            """)
    void whatPeopleTypeBecomesWhatFixCarries(Parameter parameter, String text, String wire) {
        assertThat(read(parameter, text)).isEqualTo(wire);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PARTICIPATION_RATE | 10        | at most 1
            PARTICIPATION_RATE | 110%      | at most 1
            VOLATILITY         | 15%       | must be in price units
            GAMMA              | 5%        | is not a number
            START_TIME         | 08:29     | not within the next 12 hours in America/Chicago, where it is now 08:30
            END_TIME           | 15:00 CST | is not a time zone
            """)
    void whatCouldBeMisreadIsRefused(Parameter parameter, String text, String cause) {
        assertThatThrownBy(() -> read(parameter, text)).hasMessageContaining(cause);
    }

    @Test
    void aSideMayBeItsInitial() {
        assertThat(Stream.of("B", "s", "Buy", "SELL").map(text -> typed(text).side()))
                .containsExactly(Side.BUY, Side.SELL, Side.BUY, Side.SELL);
        assertThatThrownBy(() -> typed("1").side()).hasMessageContaining("is not one of");
    }
}
