package dev.tstar.research.tape;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.tstar.text.DecimalMark;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A market data message found in a line of a log, among whatever the logger put around it. */
record LoggedMessage(boolean snapshot, Fields head, List<Fields> entries) {
    private static final String DELIMITER =
            "\\x01| \\| |\\||\\^A|\\^|\\\\001|\\\\x01|\\\\u0001|<SOH>|\\[SOH]|\u2401|;|,| ";
    private static final Pattern MESSAGE_TYPE =
            Pattern.compile("(?<=^|\\D|001)(9=\\d+(?:" + DELIMITER + "))?35=(\\w{1,2})(" + DELIMITER + ")(?=\\d+=)");
    private static final int ENTRY_COUNT = 268;
    private static final int CHECKSUM = 10;

    static boolean occursIn(String line) {
        return MESSAGE_TYPE.matcher(line).find();
    }

    /** The snapshots and updates in a line. Checksums are not verified, since people edit their logs. */
    static List<LoggedMessage> allIn(String line, Place place) {
        List<LoggedMessage> messages = new ArrayList<>();
        Matcher type = MESSAGE_TYPE.matcher(line);
        while (type.find()) {
            boolean snapshot = type.group(2).equals("W");
            if (snapshot || type.group(2).equals("X")) {
                // A log that leaves out BodyLength leaves out CheckSum too.
                boolean framed = type.group(1) != null;
                messages.add(
                        parse(snapshot, framed, Splitter.on(type.group(3)).split(line.substring(type.end())), place));
            }
        }
        return messages;
    }

    private static LoggedMessage parse(boolean snapshot, boolean framed, Iterable<String> fields, Place place) {
        Fields head = new Fields(place, new HashMap<>());
        List<Fields> entries = new ArrayList<>();
        Fields current = head;
        int firstTagOfEntry = 0;
        boolean complete = !framed;
        for (String field : fields) {
            int equals = field.indexOf('=');
            Integer tag =
                    equals < 0 ? null : Ints.tryParse(field.substring(0, equals).trim());
            if (tag == null) {
                // Part of a Text that holds the delimiter, or the logger's own.
                continue;
            }
            if (tag == CHECKSUM || tag == 35) {
                complete |= tag == CHECKSUM;
                break;
            }
            if (firstTagOfEntry == 0 && head.has(ENTRY_COUNT) && (tag == 269 || tag == 279 || tag == 278)) {
                firstTagOfEntry = tag;
            }
            if (tag == firstTagOfEntry) {
                current = new Fields(place, new HashMap<>());
                entries.add(current);
            }
            current.byTag().putIfAbsent(tag, field.substring(equals + 1));
        }
        if (!complete) {
            throw place.fault("the message is cut short: it has no CheckSum(10)");
        }
        Value count = head.get(ENTRY_COUNT, "NoMDEntries");
        if (count.whole(0, Integer.MAX_VALUE) != entries.size()) {
            throw count.fault("is not the number of entries that follow, which is " + entries.size());
        }
        return new LoggedMessage(snapshot, head, entries);
    }

    /** The fields before the entries, or those of one entry. */
    record Fields(Place place, Map<Integer, String> byTag) {
        boolean has(int tag) {
            return byTag.containsKey(tag);
        }

        /** The first of these tags that is there; "" if none is. */
        String text(int... tags) {
            for (int tag : tags) {
                String text = byTag.get(tag);
                if (text != null) {
                    return text;
                }
            }
            return "";
        }

        Value get(int tag, String name) {
            String label = name + "(" + tag + ")";
            if (!has(tag)) {
                throw place.fault(label + " is missing");
            }
            return new Value(place, label, text(tag), DecimalMark.POINT);
        }

        Optional<Value> find(int tag, String name) {
            return has(tag) ? Optional.of(get(tag, name)) : Optional.empty();
        }
    }
}
