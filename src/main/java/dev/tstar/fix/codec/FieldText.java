package dev.tstar.fix.codec;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;

/** Other people's text, made fit for a field, a log line or a terminal. */
public final class FieldText {
    public static final int MAX_TEXT_CHARS = 500;

    private static final int MAX_QUOTED_CHARS = 40;
    private static final CharMatcher CONTROL =
            CharMatcher.inRange('\0', '\u001f').or(CharMatcher.is('\u007f')).precomputed();
    // The session writes ISO 8859-1; anything beyond it would spoil the checksum.
    private static final CharMatcher UNSENDABLE = CharMatcher.inRange('\u0100', '\uffff');

    private FieldText() {}

    /** Cannot end its field and begin another. */
    public static String safe(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) == FieldCursor.SOH || value.charAt(i) > '\u00ff') {
                return UNSENDABLE.replaceFrom(value.replace(FieldCursor.SOH, ' '), '?');
            }
        }
        return value;
    }

    /** One line of bounded length. */
    public static String line(String text) {
        return CONTROL.replaceFrom(Ascii.truncate(text, MAX_TEXT_CHARS, "..."), ' ');
    }

    public static String quote(String value) {
        return "'" + line(Ascii.truncate(value, MAX_QUOTED_CHARS, "...")) + "'";
    }

    public static boolean hasControls(String value) {
        return CONTROL.matchesAnyOf(value);
    }
}
