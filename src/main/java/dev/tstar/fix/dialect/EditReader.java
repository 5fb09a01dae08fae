package dev.tstar.fix.dialect;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.tstar.fix.spec.Dictionaries;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a line under a message's heading. It refuses one that would change what an order is. */
final class EditReader {
    /** By MsgType, the messages that a dialect may change, and the fields that each cannot do without. */
    static final Map<String, Set<Integer>> ESSENTIAL_TAGS = Map.of(
            "A", Set.of(98, 108, 141, 1137),
            "D", Set.of(11, 38, 40, 44, 54, 59),
            "F", Set.of(11),
            "G", Set.of(11, 38, 44),
            "H", Set.of(),
            "V", Set.of(262),
            "e", Set.of());

    private static final Set<Integer> SERVERS_OWN_TAGS =
            Set.of(8, 9, 10, 11, 34, 35, 37, 38, 40, 41, 43, 44, 49, 52, 54, 56, 59, 97, 122, 141, 262);
    private static final String GROUP = "group.";
    private static final String DEFAULT = "default.";

    private EditReader() {}

    static Edit read(Value line, String msgType) {
        String key = Words.fold(line.name());
        Set<Integer> essential = ESSENTIAL_TAGS.getOrDefault(msgType, Set.of());
        if (key.equals("omit")) {
            keepEssential(line, Sets.intersection(essential, tags(line)), msgType);
            return new Edit.Omit(tags(line));
        }
        if (key.equals("only")) {
            keepEssential(line, Sets.difference(essential, tags(line)), msgType);
            return new Edit.KeepOnly(tags(line));
        }
        if (key.equals("require")) {
            return new Edit.Require(tags(line));
        }
        if (key.startsWith(DEFAULT)) {
            return new Edit.SetIfAbsent(
                    new Edit.SetField(settable(line.with(key.substring(DEFAULT.length()))), Template.of(line)));
        }
        if (key.startsWith(GROUP)) {
            return entry(line, settable(line.with(key.substring(GROUP.length()))));
        }
        if (!key.matches("\\d+")) {
            throw line.place()
                    .fault(
                            "unknown key " + Words.quote(line.name())
                                    + "; under a message's heading write a tag number, Default.TAG, Group.TAG, Omit, Only or Require");
        }
        return new Edit.SetField(settable(line.with(key)), Template.of(line));
    }

    private static Edit entry(Value line, int countTag) {
        List<Edit.SetField> fields = line.split("\\|").stream()
                .map(field -> {
                    int equals = field.raw().indexOf('=');
                    if (equals < 0) {
                        throw field.fault("must be tag=value, as in Group.453=448={Trader}|447=D|452=36");
                    }
                    return new Edit.SetField(
                            settable(field.with(field.raw().substring(0, equals))),
                            Template.of(field.with(field.raw().substring(equals + 1))));
                })
                .toList();
        if (fields.isEmpty()
                || fields.stream().map(Edit.SetField::tag).distinct().count() < fields.size()) {
            throw line.fault("must give one entry, with each of its tags once; write a line for each entry");
        }
        return new Edit.AddEntry(countTag, fields);
    }

    private static void keepEssential(Value line, Set<Integer> lost, String msgType) {
        if (!lost.isEmpty()) {
            throw line.fault("would leave "
                    + Dictionaries.label(lost.stream().sorted().findFirst().orElseThrow()) + " out of 35=" + msgType
                    + ", which needs it");
        }
    }

    private static Set<Integer> tags(Value list) {
        return list.items().stream().map(EditReader::tag).collect(ImmutableSet.toImmutableSet());
    }

    private static int settable(Value number) {
        int tag = tag(number);
        if (SERVERS_OWN_TAGS.contains(tag)) {
            throw number.place().fault(Dictionaries.label(tag) + " is set by the server, and not by a dialect");
        }
        return tag;
    }

    private static int tag(Value number) {
        if (!number.raw().matches("[1-9]\\d{0,5}")) {
            throw number.fault("is not a tag number");
        }
        return Integer.parseInt(number.raw());
    }
}
