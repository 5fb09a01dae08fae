package dev.tstar.research.tape;

import dev.tstar.core.market.Nanos;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A LOBSTER pair. Only the files' names say which they are, and for what symbol and day. */
record LobsterFiles(Path messages, Path books, String symbol, long midnightNanos) {
    private static final Pattern NAME = Pattern.compile("(([^_]+)_(\\d{4}-\\d\\d-\\d\\d).*)(message|orderbook)(.*)");
    private static final Pattern ROW = Pattern.compile("(?:\\s*-?[\\d.]+\\s*[,;\t]){3}\\s*-?\\d+.*");
    private static final ZoneId NASDAQ = ZoneId.of("America/New_York");

    static boolean isRow(String line) {
        return ROW.matcher(line).matches();
    }

    static LobsterFiles around(Path either) {
        Matcher name = NAME.matcher(String.valueOf(either.getFileName()));
        if (!name.matches()) {
            throw Tape.fault(
                    either,
                    "has no header. A plain tape needs time,symbol,kind,price,size; LOBSTER files must keep"
                            + " their names, as in MSFT_2012-06-21_34200000_57600000_message_10.csv");
        }
        Path messages = either.resolveSibling(name.group(1) + "message" + name.group(5));
        Path books = either.resolveSibling(name.group(1) + "orderbook" + name.group(5));
        for (Path half : List.of(messages, books)) {
            if (!Files.exists(half)) {
                throw Tape.fault(either, "is half of a LOBSTER pair; put " + half.getFileName() + " beside it");
            }
        }
        try {
            // Counted back from noon, as the clocks may have changed in the night.
            long noonNanos = Nanos.of(LocalDate.parse(name.group(3))
                    .atTime(LocalTime.NOON)
                    .atZone(NASDAQ)
                    .toInstant());
            return new LobsterFiles(messages, books, name.group(2), noonNanos - 12 * Nanos.HOUR);
        } catch (DateTimeException | ArithmeticException e) {
            throw Tape.fault(either, name.group(3) + " in the name is not a date");
        }
    }
}
