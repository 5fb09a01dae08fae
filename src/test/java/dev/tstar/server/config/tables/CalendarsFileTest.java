package dev.tstar.server.config.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TradingCalendar;
import dev.tstar.text.Faults;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarsFileTest {
    private static final String GLOBEX = "X,America/Chicago,Sun-Thu,17:00,16:00";

    @ParameterizedTest
    @CsvSource({
        "2026-03-06T12:00:00Z, 2026-03-05T23:00:00Z, 2026-03-06T22:00:00Z, 2026-03-06",
        "2026-03-06T22:00:00Z, 2026-03-08T22:00:00Z, 2026-03-09T21:00:00Z, 2026-03-09",
        "2026-11-01T12:00:00Z, 2026-11-01T23:00:00Z, 2026-11-02T22:00:00Z, 2026-11-02"
    })
    void anOvernightStretchFollowsDaylightSavingAndBelongsToTheDayItCloses(
            Instant now, Instant open, Instant close, LocalDate tradeDate) {
        assertThat(Calendars.of(GLOBEX).stretchAtOrAfter(Nanos.of(now)))
                .contains(new TradingCalendar.Stretch(Nanos.of(open), Nanos.of(close), tradeDate));
    }

    @Test
    void fridaysNightSessionBelongsToMonday() {
        TradingCalendar calendar = Calendars.withHeader(
                "calendar,zone,days,open,close,trade_date",
                "X,Asia/Shanghai,Mon-Fri,21:00,01:00,next~X,Asia/Shanghai,Mon-Fri,09:00,15:00,");
        assertThat(calendar.restOfTradeDate(Nanos.of(Instant.parse("2026-03-06T14:00:00Z"))))
                .extracting(TradingCalendar.Stretch::tradeDate)
                .containsExactly(LocalDate.of(2026, 3, 9), LocalDate.of(2026, 3, 9));
        assertThat(calendar.hoursPerDay()).hasValue(10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X,america/chicago,sunday - thursday,5:00 PM,4:00 PM
            X,America/Chicago,Sun Mon-Wed Thurs,17:00:00,16:00:00
            """)
    void daysAndTimesAreReadAsPeopleTypeThem(String row) {
        assertThat(Calendars.of(row)).isEqualTo(Calendars.of(GLOBEX));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X,CST,Mon,09:00,10:00                            | zone 'CST' is not a time zone
            X,UTC,Mon,09:00,10:00~X,Asia/Tokyo,Tue,09:00,10:00 | differs from UTC on line 2
            X,UTC,Mo,09:00,10:00                             | is not days such as Mon-Fri
            X,UTC,01/02/2027,,                               | could be 2027-02-01 or 2027-01-02
            X,UTC,Mon,09:00,                                 | close is empty
            X,UTC,Mon,9,10:00                                | is not a time of day
            X,UTC,Mon,09:00+02,10:00                         | is not a time of day
            X,UTC,Mon,17:00,10:00~X,UTC,Tue,09:00,12:00      | overlap on tuesdays
            X,UTC,2027-01-04,,~X,UTC,2027-01-04,09:00,10:00  | is a holiday on one row
            X,UTC,Mon-Sun,09:00,10:00~X,UTC,Sat-Sun,,        | is a holiday on one row
            """)
    void aFaultIsNamed(String rows, String fault) {
        assertThatThrownBy(() -> Calendars.of(rows)).hasMessageContaining(fault);
    }

    @Test
    void theShippedCalendarDrawsNoNote() {
        assertThat(CalendarsFile.notes(CalendarsFile.read(Path.of("fix-config", CalendarsFile.NAME), new Faults())
                        .get("CME")))
                .isEmpty();
    }

    @Test
    void aHolidayThatTheDayBeforeRunsIntoDrawsANote() {
        String holiday = GLOBEX + "~X,America/Chicago,2026-12-25,,";
        assertThat(CalendarsFile.notes(Calendars.of(holiday)))
                .singleElement()
                .asString()
                .contains("opens on 2026-12-24");
        assertThat(CalendarsFile.notes(Calendars.of(
                        holiday + "~X,America/Chicago,2026-12-23,17:00,12:15~X,America/Chicago,2026-12-24,,")))
                .isEmpty();
    }
}
