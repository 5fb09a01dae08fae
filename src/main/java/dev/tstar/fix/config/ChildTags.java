package dev.tstar.fix.config;

import com.google.common.collect.ImmutableMap;
import dev.tstar.text.Value;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The fields that a venue wants on every child. */
final class ChildTags {
    private static final String EXTRA = "ChildTag.";

    /** Fields that say what an order is, or that frame a message. */
    private static final Set<Integer> RESERVED =
            Set.of(1, 8, 9, 10, 11, 34, 35, 37, 38, 40, 41, 43, 44, 49, 52, 54, 55, 56, 59, 60, 97, 122, 554);

    private ChildTags() {}

    static Map<Integer, String> read(Settings venue) {
        Map<Integer, String> tags = new TreeMap<>();
        venue.find("OperatorID", Value::identifier).ifPresent(id -> tags.put(50, id));
        venue.find("ManualOrderIndicator", Value::flag).ifPresent(manual -> tags.put(1028, manual ? "Y" : "N"));
        venue.find("CustOrderHandlingInst", Value::identifier).ifPresent(code -> tags.put(1031, code));
        venue.find("SelfMatchPreventionID", Value::identifier).ifPresent(id -> tags.put(7928, id));
        venue.find("SelfMatchPreventionInstruction", Value::identifier).ifPresent(code -> tags.put(8000, code));
        for (String key : venue.keysAfter(EXTRA)) {
            String number = key.substring(EXTRA.length());
            int tag = number.matches("[1-9]\\d{0,5}") ? Integer.parseInt(number) : 0;
            if (tag == 0) {
                venue.refuse(key, "must end in a tag number, as in ChildTag.9702=1");
            } else if (RESERVED.contains(tag) || tags.containsKey(tag)) {
                venue.refuse(
                        key,
                        "names a tag that " + (tags.containsKey(tag) ? "another key sets" : "the server sets itself"));
            } else {
                venue.find(key, Value::identifier).ifPresent(text -> tags.put(tag, text));
            }
        }
        return ImmutableMap.copyOf(tags);
    }
}
