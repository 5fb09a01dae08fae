package dev.tstar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Nanos;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeRangeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            15:00                 | 16:30            | 2024-03-15T15:00:00Z | 2024-03-15T16:30:00Z
            23:00                 | 1:00 AM          | 2024-03-14T23:00:00Z | 2024-03-15T01:00:00Z
            08:30 America/Chicago |                  | 2024-03-15T13:30:00Z |
                                  | 15:00            |                      | 2024-03-15T15:00:00Z
            2023-01-05            | 15:00            | 2023-01-05T00:00:00Z | 2023-01-05T15:00:00Z
            15:00                 | 2023-01-05 16:00 | 2023-01-05T15:00:00Z | 2023-01-05T16:00:00Z
            """)
    void aTimeOfDayTakesItsDateFromTheOtherFlagOrTheDay(String from, String to, Instant start, Instant end) {
        assertThat(TimeRange.read(from, to, () -> Instant.parse("2024-03-14T22:00:00Z")))
                .isEqualTo(new TimeRange(
                        start == null ? Long.MIN_VALUE : Nanos.of(start), end == null ? Nanos.NEVER : Nanos.of(end)));
    }
}
