package dev.tstar.fix.dialect;

import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.spec.Dictionaries;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import quickfix.Group;
import quickfix.Message;

/** One line of a dialect file that changes an outgoing message. */
sealed interface Edit {

    void apply(Message message, Function<String, @Nullable String> values);

    /** The fields that it writes. */
    default List<SetField> fields() {
        return List.of();
    }

    /** Whether the counterparty takes a tag, given whether it did by the lines before this one. */
    default boolean allows(int tag, boolean before) {
        return before || fields().stream().anyMatch(field -> field.tag() == tag);
    }

    /** Sets a field, unless its value names something that is not given. */
    record SetField(int tag, Template value) implements Edit {
        /** SecureData(91), RawData(96) and EncodedText(355) each follow a field that gives their length. */
        private static final Map<Integer, Integer> LENGTH_TAGS = Map.of(91, 90, 96, 95, 355, 354);

        @Override
        public void apply(Message message, Function<String, @Nullable String> values) {
            String text = value.fill(values);
            if (text != null) {
                put(message, tag, FieldText.safe(text));
                if (LENGTH_TAGS.containsKey(tag)) {
                    put(message, LENGTH_TAGS.get(tag), Integer.toString(text.length()));
                }
            }
        }

        @Override
        public List<SetField> fields() {
            return List.of(this);
        }

        private static void put(Message message, int tag, String text) {
            (Dictionaries.isHeaderField(tag) ? message.getHeader() : message).setString(tag, text);
        }
    }

    /** Sets a field that the message lacks. */
    record SetIfAbsent(SetField field) implements Edit {
        @Override
        public void apply(Message message, Function<String, @Nullable String> values) {
            if (!message.isSetField(field.tag()) && !message.getHeader().isSetField(field.tag())) {
                field.apply(message, values);
            }
        }

        @Override
        public List<SetField> fields() {
            return List.of(field);
        }
    }

    /** Adds an entry to a repeating group, unless one of its values names something that is not given. */
    record AddEntry(int countTag, List<SetField> fields) implements Edit {
        @Override
        public void apply(Message message, Function<String, @Nullable String> values) {
            int[] order = fields.stream().mapToInt(SetField::tag).toArray();
            Group entry = new Group(countTag, order[0], order);
            for (SetField field : fields) {
                String text = field.value().fill(values);
                if (text == null) {
                    return;
                }
                entry.setString(field.tag(), FieldText.safe(text));
            }
            message.addGroupRef(entry);
        }

        @Override
        public boolean allows(int tag, boolean before) {
            return tag == countTag || Edit.super.allows(tag, before);
        }
    }

    /** Removes fields of the body. A count tag takes its group with it. */
    record Omit(Set<Integer> tags) implements Edit {
        @Override
        public void apply(Message message, Function<String, @Nullable String> values) {
            tags.forEach(tag -> remove(message, tag));
        }

        @Override
        public boolean allows(int tag, boolean before) {
            return before && !tags.contains(tag);
        }
    }

    /** Removes every field of the body but these. */
    record KeepOnly(Set<Integer> tags) implements Edit {
        @Override
        public void apply(Message message, Function<String, @Nullable String> values) {
            List<Integer> present = new ArrayList<>();
            message.iterator().forEachRemaining(field -> present.add(field.getTag()));
            present.stream().filter(tag -> !tags.contains(tag)).forEach(tag -> remove(message, tag));
        }

        @Override
        public boolean allows(int tag, boolean before) {
            return before && tags.contains(tag);
        }
    }

    /** Changes nothing. It names fields that the counterparty needs, so that their absence can be reported early. */
    record Require(Set<Integer> tags) implements Edit {
        @Override
        public void apply(Message message, Function<String, @Nullable String> values) {}
    }

    private static void remove(Message message, int tag) {
        if (message.hasGroup(tag)) {
            message.removeGroup(tag);
        }
        message.removeField(tag);
    }
}
