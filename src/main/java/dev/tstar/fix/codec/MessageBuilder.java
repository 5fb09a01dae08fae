package dev.tstar.fix.codec;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.fix.spec.Dictionaries;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import quickfix.Group;
import quickfix.Message;
import quickfix.field.MsgType;

/** Writes a message with exact decimals and safe text. A null or empty value leaves its field out. */
public final class MessageBuilder {
    private final Message message = new QuickMessage();

    public MessageBuilder(String msgType) {
        message.getHeader().setString(MsgType.FIELD, msgType);
    }

    public MessageBuilder text(int tag, @Nullable String value) {
        if (value != null && !value.isEmpty()) {
            message.setString(tag, FieldText.safe(value));
        }
        return this;
    }

    /** For a tag that a user chose, which may belong in the header. */
    public MessageBuilder anywhere(int tag, String value) {
        if (!Dictionaries.isHeaderField(tag)) {
            return text(tag, value);
        }
        message.getHeader().setString(tag, FieldText.safe(value));
        return this;
    }

    public MessageBuilder character(int tag, char value) {
        return text(tag, String.valueOf(value));
    }

    public MessageBuilder flag(int tag, boolean value) {
        return text(tag, value ? "Y" : "N");
    }

    public MessageBuilder side(@Nullable Side side) {
        return side == null ? this : text(quickfix.field.Side.FIELD, side == Side.BUY ? "1" : "2");
    }

    public MessageBuilder number(int tag, long value) {
        message.setString(tag, Long.toString(value));
        return this;
    }

    public MessageBuilder decimal(int tag, @Nullable BigDecimal value) {
        if (value != null) {
            message.setString(tag, value.stripTrailingZeros().toPlainString());
        }
        return this;
    }

    /** To the millisecond, which is all that FIX 4.4 allows. */
    public MessageBuilder time(int tag, long nanos) {
        message.setString(tag, Timestamps.format(LocalDateTime.ofInstant(Nanos.toInstant(nanos), ZoneOffset.UTC)));
        return this;
    }

    /** Adds one entry to a repeating group: a value for each tag, in the group's order. */
    public MessageBuilder entry(int countTag, int[] tags, String... values) {
        Group group = new Group(countTag, tags[0], tags);
        for (int i = 0; i < tags.length; i++) {
            group.setString(tags[i], FieldText.safe(values[i]));
        }
        message.addGroupRef(group);
        return this;
    }

    /** Adds another message's fields as one entry of a repeating group, beginning with {@code firstTag}. */
    public MessageBuilder entry(int countTag, int firstTag, MessageBuilder members) {
        Group group = new Group(countTag, firstTag);
        members.message.iterator().forEachRemaining(field -> group.setField(field.getTag(), field));
        message.addGroupRef(group);
        return this;
    }

    public Message build() {
        return message;
    }
}
