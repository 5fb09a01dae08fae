package dev.tstar.research.tape;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.tstar.text.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds market data messages in a line of a log, among whatever the logger put around them. */
final class LoggedMessage {
    private static final String DELIMITER =
            "\\x01| \\| |\\||\\^A|\\^|\\\\001|\\\\x01|\\\\u0001|<SOH>|\\[SOH]|\u2401|;|,| ";
    private static final Pattern MESSAGE_TYPE =
            Pattern.compile("(?<=^|\\D|001)(9=\\d+(?:" + DELIMITER + "))?35=(\\w{1,2})(" + DELIMITER + ")(?=\\d+=)");
    private static final CharMatcher SURROGATES = CharMatcher.inRange(Character.MIN_SURROGATE, Character.MAX_SURROGATE);
    private static final int MSG_TYPE = 35;
    private static final int CHECKSUM = 10;

    private LoggedMessage() {}

    static boolean occursIn(String line) {
        return MESSAGE_TYPE.matcher(line).find();
    }

    /**
     * The snapshots and updates in a line, each from its MsgType(35) on and with FIX's own delimiter. Checksums are not
     * verified, since people edit their logs.
     */
    static List<String> allIn(String line, Place place) {
        List<String> messages = new ArrayList<>();
        Matcher type = MESSAGE_TYPE.matcher(line);
        while (type.find()) {
            if (type.group(2).equals("W") || type.group(2).equals("X")) {
                // A log that leaves out BodyLength leaves out CheckSum too.
                boolean framed = type.group(1) != null;
                Iterable<String> fields = Splitter.on(type.group(3)).split(line.substring(type.end()));
                messages.add(join(type.group(2), framed, fields, place));
            }
        }
        return messages;
    }

    private static String join(String type, boolean framed, Iterable<String> fields, Place place) {
        StringJoiner message = new StringJoiner("\u0001").add(MSG_TYPE + "=" + type);
        boolean complete = !framed;
        for (String field : fields) {
            int equals = field.indexOf('=');
            Integer tag =
                    equals < 0 ? null : Ints.tryParse(field.substring(0, equals).trim());
            if (tag == null || tag <= 0) {
                // Part of a Text that holds the delimiter, or the logger's own.
                continue;
            }
            if (tag == CHECKSUM || tag == MSG_TYPE) {
                complete |= tag == CHECKSUM;
                break;
            }
            // The decoder counts one byte to a character.
            message.add(tag + "="
                    + SURROGATES.replaceFrom(field.substring(equals + 1).strip(), '?'));
        }
        if (!complete) {
            throw place.fault("the message is cut short: it has no CheckSum(10)");
        }
        return message.toString();
    }
}
