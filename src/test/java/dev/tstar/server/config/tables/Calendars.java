package dev.tstar.server.config.tables;

import dev.tstar.core.market.TradingCalendar;
import dev.tstar.text.Faults;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Calendars for tests, written as the rows of a file. */
public final class Calendars {
    private Calendars() {}

    /** The calendar named X. A tilde ends a row. */
    public static TradingCalendar of(String rows) {
        return withHeader("calendar,zone,days,open,close", rows);
    }

    static TradingCalendar withHeader(String header, String rows) {
        try {
            Path file = Files.createTempFile("calendars", ".csv");
            Faults faults = new Faults();
            Files.writeString(file, header + "\n" + rows.replace('~', '\n'));
            TradingCalendar calendar = CalendarsFile.read(file, faults).get("X");
            Files.delete(file);
            faults.throwIfAny();
            return calendar;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
