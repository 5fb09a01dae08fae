package dev.tstar.server.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.server.config.tables.Calendars;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoursSummaryTest {
    private static final Instrument IF = Instrument.future("IF", new TickSize(BigDecimal.ONE), 750.0, "EXCH");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-03-06T02:00:00Z | open 2026-03-06 Fri 09:30:00 to Fri 11:30:00, Fri 13:00:00 to Fri 15:00:00
            2026-03-06T04:00:00Z | closed 2026-03-06 Fri 13:00:00 to Fri 15:00:00
            2026-03-06T08:00:00Z | closed 2026-03-09 Mon 09:30:00 to Mon 11:30:00, Mon 13:00:00 to Mon 15:00:00
            """)
    void showsTheHoursToComeInTheExchangesZone(Instant now, String row) {
        Instrument listed = IF.withCalendar(
                Calendars.of("X,Asia/Shanghai,Mon-Fri,09:30,11:30~X,Asia/Shanghai,Mon-Fri,13:00,15:00"));
        assertThat(HoursSummary.of(List.of(listed), Nanos.of(now))
                        .orElseThrow()
                        .toString()
                        .replaceAll(" +", " "))
                .endsWith("X Asia/Shanghai " + row + "\n");
    }

    @Test
    void notesAContractOnceItHasExpired() {
        long expiryNanos = Nanos.of(Instant.parse("2026-03-20T07:00:00Z"));
        List<Instrument> listed = List.of(IF.withExpiry(expiryNanos));
        assertThat(HoursSummary.notes(listed, expiryNanos - 1)).isEmpty();
        assertThat(HoursSummary.notes(listed, expiryNanos))
                .containsExactly("IF expired at 2026-03-20T07:00:00Z, so its orders are denied");
    }
}
