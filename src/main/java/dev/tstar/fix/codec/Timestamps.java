package dev.tstar.fix.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** FIX's UTCTimestamp by hand: a general formatter takes longer over one than the engine does over a tick. */
public final class Timestamps {
    private static final byte[] SHAPE = "00000000-00:00:00.000000000".getBytes(ISO_8859_1);
    private static final int SECONDS_END = 17;
    private static final int MILLIS_END = 21;

    private Timestamps() {}

    /** To the millisecond. */
    static String format(LocalDateTime time) {
        byte[] text = Arrays.copyOf(SHAPE, MILLIS_END);
        write(text, 8, time.getYear() * 10_000 + time.getMonthValue() * 100 + time.getDayOfMonth());
        write(text, 11, time.getHour());
        write(text, 14, time.getMinute());
        write(text, SECONDS_END, time.getSecond());
        write(text, MILLIS_END, time.getNano() / 1_000_000);
        return new String(text, ISO_8859_1);
    }

    /** Null unless it is an ordinary time with 0, 3, 6 or 9 decimals. */
    public static @Nullable LocalDateTime parse(String value) {
        byte[] given = value.getBytes(ISO_8859_1);
        boolean hasFraction = given.length >= MILLIS_END && given.length <= SHAPE.length && given.length % 3 == 0;
        if (!(hasFraction || given.length == SECONDS_END) || !hasShape(given)) {
            return null;
        }
        byte[] text = SHAPE.clone();
        System.arraycopy(given, 0, text, 0, given.length);
        try {
            return LocalDateTime.of(
                    read(text, 0, 4),
                    read(text, 4, 6),
                    read(text, 6, 8),
                    read(text, 9, 11),
                    read(text, 12, 14),
                    read(text, 15, SECONDS_END),
                    read(text, SECONDS_END + 1, text.length));
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    private static boolean hasShape(byte[] text) {
        for (int i = 0; i < text.length; i++) {
            if (SHAPE[i] == '0' ? text[i] < '0' || text[i] > '9' : text[i] != SHAPE[i]) {
                return false;
            }
        }
        return true;
    }

    private static void write(byte[] text, int end, int number) {
        int at = end;
        for (int rest = number; rest > 0; rest /= 10) {
            text[--at] = (byte) ('0' + rest % 10);
        }
    }

    private static int read(byte[] text, int start, int end) {
        int number = 0;
        for (int at = start; at < end; at++) {
            number = number * 10 + text[at] - '0';
        }
        return number;
    }
}
