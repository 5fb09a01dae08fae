package dev.tstar.core.engine.venue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.market.TradingCalendar.Hours;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TradeDatesTest {
    private static final Hours OVERNIGHT = new Hours(LocalTime.of(17, 0), LocalTime.of(16, 0), false);
    private static final TradingCalendar GLOBEX = new TradingCalendar(
            "globex",
            ZoneId.of("America/Chicago"),
            Map.of(DayOfWeek.SUNDAY, List.of(OVERNIGHT), DayOfWeek.MONDAY, List.of(OVERNIGHT)),
            Map.of());

    private final TradeDates dates = new TradeDates();

    @Test
    void anEveningIsTheNextDayAndALateReportKeepsItsChildsDate() {
        assertThat(date(GLOBEX, "2024-03-17T23:00:00Z", "2024-03-17T23:00:01Z")).isEqualTo("2024-03-18");
        assertThat(date(GLOBEX, "2024-03-18T22:30:00Z", "2024-03-18T22:30:01Z")).isEqualTo("2024-03-19");
        assertThat(date(GLOBEX, "2024-03-18T20:59:00Z", "2024-03-18T22:31:00Z")).isEqualTo("2024-03-18");
    }

    @Test
    void withNoCalendarItIsTheFillsDateInUtc() {
        assertThat(date(TradingCalendar.ALWAYS_OPEN, "2024-03-17T23:59:00Z", "2024-03-18T00:01:00Z"))
                .isEqualTo("2024-03-18");
    }

    private String date(TradingCalendar calendar, String sent, String booked) {
        return dates.of(calendar, Nanos.of(Instant.parse(sent)), Nanos.of(Instant.parse(booked)))
                .toString();
    }
}
