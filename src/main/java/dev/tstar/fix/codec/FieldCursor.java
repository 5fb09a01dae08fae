package dev.tstar.fix.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Walks the tag=value text of a message once, allocating nothing unless asked for a string. */
public final class FieldCursor {
    /** What {@link #whole} and {@link #digits} give for a value that is no such number. */
    public static final long NOT_A_NUMBER = Long.MIN_VALUE;

    static final char SOH = '\u0001';

    private static final int MAX_TAG = 99_999_999;
    private static final long MAX_BEFORE_LAST_DIGIT = 100_000_000_000_000_000L;

    private final String text;

    /** The same text, which is far quicker to index until the JIT compiler has done its best. */
    private final byte[] bytes;

    private int tag;
    private int start;
    private int end = -1;
    private int scale;

    public FieldCursor(String text) {
        this.text = text;
        bytes = text.getBytes(ISO_8859_1);
    }

    /** Moves to the next field, if there is one. Text that is no field has the tag -1. */
    public boolean next() {
        int at = end + 1;
        if (at >= bytes.length) {
            return false;
        }
        int dataTag = dataTagAfter(tag);
        long dataLength = dataTag == 0 ? 0 : whole();
        tag = 0;
        while (at < bytes.length && isDigit(bytes[at]) && tag <= MAX_TAG) {
            tag = tag * 10 + bytes[at++] - '0';
        }
        if (tag > 0 && at < bytes.length && bytes[at] == '=') {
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

    /** The value if it is one character, or else '?'. */
    public char character() {
        return end - start == 1 ? text.charAt(start) : '?';
    }

    /** The value if it is a whole number, such as 5 or 5.00. */
    public long whole() {
        long digits = digits();
        return scale == 0 ? digits : NOT_A_NUMBER;
    }

    /** A decimal of up to 18 significant digits, without its point or the zeros that end its fraction. */
    public long digits() {
        boolean negative = start < end && bytes[start] == '-';
        int first = negative ? start + 1 : start;
        int point = first;
        while (point < end && bytes[point] != '.') {
            point++;
        }
        int last = end;
        while (last > point + 1 && bytes[last - 1] == '0') {
            last--;
        }
        scale = Math.max(0, last - point - 1);
        long digits = 0;
        for (int at = first; at < last; at++) {
            if (at != point) {
                if (!isDigit(bytes[at]) || digits >= MAX_BEFORE_LAST_DIGIT) {
                    return NOT_A_NUMBER;
                }
                digits = digits * 10 + bytes[at] - '0';
            }
        }
        if (end - first == (point < end ? 1 : 0)) {
            return NOT_A_NUMBER;
        }
        return negative ? -digits : digits;
    }

    /** How many of the last {@link #digits} lay after the point. */
    public int scale() {
        return scale;
    }

    private static boolean isDigit(byte c) {
        return c >= '0' && c <= '9';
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
