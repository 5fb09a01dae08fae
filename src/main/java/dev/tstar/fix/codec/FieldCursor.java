package dev.tstar.fix.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Walks the tag=value text of a message once, allocating nothing unless asked for a string. */
public final class FieldCursor {
    /** What {@link #whole} and {@link #digits} give for a value that is no such number. */
    public static final long NOT_A_NUMBER = Long.MIN_VALUE;

    static final char SOH = '\u0001';

    private static final int MAX_TAG = 99_999_999;
    private static final long MAX_BEFORE_LAST_DIGIT = 100_000_000_000_000_000L;

    /** By the tag before. It is a table, since every field is looked up. */
    private static final int[] DATA_TAGS =
            IntStream.rangeClosed(0, 621).map(FieldCursor::dataTagAfter).toArray();

    private final String text;

    /** The same text, which is far quicker to index until the JIT compiler has done its best. */
    private final byte[] bytes;

    private int tag;
    private int start;
    private int end;
    private int scale;

    public FieldCursor(String text) {
        this(text, 0);
    }

    /** Its first field is the one that begins at that index. */
    public FieldCursor(String text, int from) {
        end = from - 1;
        this.text = text;
        bytes = text.getBytes(ISO_8859_1);
    }

    /** Moves to the next field, if there is one. Text that is no field has the tag -1. */
    public boolean next() {
        int at = end + 1;
        if (at >= bytes.length) {
            return false;
        }
        int dataTag = tag >= 0 && tag < DATA_TAGS.length ? DATA_TAGS[tag] : 0;
        long dataLength = dataTag == 0 ? 0 : whole();
        int number = 0;
        for (int digit; at < bytes.length && (digit = bytes[at] - '0') >= 0 && digit <= 9 && number <= MAX_TAG; at++) {
            number = number * 10 + digit;
        }
        if (number > 0 && at < bytes.length && bytes[at] == '=') {
            tag = number;
            at++;
        } else {
            tag = -1;
        }
        start = at;
        boolean isData = tag == dataTag && dataLength > 0 && dataLength < bytes.length - at;
        at += isData ? (int) dataLength : 0;
        while (at < bytes.length && bytes[at] != SOH) {
            at++;
        }
        end = at;
        return true;
    }

    public int tag() {
        return tag;
    }

    public boolean isEmpty() {
        return start == end;
    }

    public String value() {
        return text.substring(start, end);
    }

    /** The index in the text at which the value begins. */
    public int valueStart() {
        return start;
    }

    public int valueEnd() {
        return end;
    }

    /** Whether the text has these bytes at that index. It must be long enough to. */
    public boolean hasAt(int index, byte[] expected) {
        return Arrays.equals(bytes, index, index + expected.length, expected, 0, expected.length);
    }

    /** The value if it is one character, or else '?'. */
    public char character() {
        return end - start == 1 ? (char) (bytes[start] & 0xFF) : '?';
    }

    /** The value if it is a whole number, such as 5 or 5.00. */
    public long whole() {
        long digits = digits();
        return scale == 0 ? digits : NOT_A_NUMBER;
    }

    /** A decimal of up to 18 significant digits, without its point or the zeros that end its fraction. */
    public long digits() {
        boolean negative = start < end && bytes[start] == '-';
        long digits = 0;
        scale = 0;
        int first = negative ? start + 1 : start;
        int at = first;
        for (; at < end && bytes[at] != '.'; at++) {
            digits = append(digits, bytes[at]);
        }
        boolean hasFraction = at + 1 < end;
        if (!hasFraction && at == first) {
            return NOT_A_NUMBER;
        } else if (hasFraction) {
            int last = end;
            while (bytes[last - 1] == '0') {
                last--;
            }
            for (at++; at < last; at++, scale++) {
                digits = append(digits, bytes[at]);
            }
        }
        if (digits < 0) {
            return NOT_A_NUMBER;
        }
        return negative ? -digits : digits;
    }

    /** How many of the last {@link #digits} lay after the point. */
    public int scale() {
        return scale;
    }

    /** Negative from the first character that is no digit, or is one too many. */
    private static long append(long digits, byte next) {
        return next < '0' || next > '9' || digits < 0 || digits >= MAX_BEFORE_LAST_DIGIT
                ? -1
                : digits * 10 + next - '0';
    }

    /** A data field may hold the delimiter, so the field before it gives its length. */
    private static int dataTagAfter(int lengthTag) {
        return switch (lengthTag) {
            case 90, 95, 212, 348, 350, 352, 354, 356, 358, 360, 362, 364, 445, 618, 621 -> lengthTag + 1;
            case 93 -> 89;
            default -> 0;
        };
    }
}
