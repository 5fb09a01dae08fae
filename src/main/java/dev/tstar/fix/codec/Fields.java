package dev.tstar.fix.codec;

import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import quickfix.Message;

/** The fields of a received message, in order. An empty field counts as absent. */
public final class Fields {
    /** No quantity is larger, so sums of quantities cannot overflow. */
    public static final long MAX_QTY = 1_000_000_000_000L;

    // FIX has no exponents, and 1E999999999 would take minutes to expand.
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(0{0,20}\\d{1,15}(\\.\\d{0,25})?|\\.\\d{1,25})");

    private final List<Field> all = new ArrayList<>(32);

    private record Field(int tag, String value) {}

    private Fields() {}

    public static Fields of(Message message) {
        return of(textOf(message));
    }

    public static Fields of(String text) {
        Fields fields = new Fields();
        for (FieldCursor cursor = new FieldCursor(text); cursor.next(); ) {
            if (!cursor.isEmpty()) {
                fields.all.add(new Field(cursor.tag(), cursor.value()));
            }
        }
        return fields;
    }

    /** The message as it came, or for one built in this process, as it would go. */
    public static String textOf(Message message) {
        String received = message.toRawString();
        return received == null ? message.toString() : received;
    }

    /** The first value, for fields that move no money. */
    public @Nullable String first(int tag) {
        for (Field field : all) {
            if (field.tag == tag) {
                return field.value;
            }
        }
        return null;
    }

    public String firstOr(int tag, String absent) {
        return Objects.requireNonNullElse(first(tag), absent);
    }

    public boolean is(int tag, String value) {
        return value.equals(first(tag));
    }

    /** The value, unless the message gives two that differ. */
    public @Nullable String optional(int tag) throws FieldFault {
        String value = null;
        for (Field field : all) {
            if (field.tag == tag) {
                if (value != null && !value.equals(field.value)) {
                    throw new FieldFault(
                            tag,
                            "is given twice, as " + FieldText.quote(value) + " and as " + FieldText.quote(field.value));
                }
                value = field.value;
            }
        }
        return value;
    }

    public String required(int tag) throws FieldFault {
        String value = optional(tag);
        if (value == null) {
            throw new FieldFault(tag, "is missing");
        }
        return value;
    }

    public BigDecimal decimal(int tag) throws FieldFault {
        String value = required(tag);
        if (!DECIMAL.matcher(value).matches()) {
            throw FieldFault.mustBe(
                    tag, "a plain decimal, with at most 15 digits before the point and 25 after", value);
        }
        return new BigDecimal(value);
    }

    /** Null if it is absent or no plain decimal. */
    public @Nullable BigDecimal decimalIfSound(int tag) {
        String value = first(tag);
        return value == null ? null : plainDecimal(value);
    }

    /** Null if the text is no decimal as FIX writes one. */
    public static @Nullable BigDecimal plainDecimal(String text) {
        return DECIMAL.matcher(text).matches() ? new BigDecimal(text) : null;
    }

    public long quantity(int tag, long least) throws FieldFault {
        String value = required(tag);
        Long qty = quantityIfSound(tag);
        if (qty == null || qty < least) {
            throw FieldFault.mustBe(tag, "a whole number from " + least + " to " + MAX_QTY, value);
        }
        return qty;
    }

    /** Null if it is absent or no whole number from 0 to {@link #MAX_QTY}. */
    public @Nullable Long quantityIfSound(int tag) {
        Long plain = Longs.tryParse(firstOr(tag, ""));
        BigDecimal value = plain == null ? decimalIfSound(tag) : BigDecimal.valueOf(plain);
        if (value == null || value.stripTrailingZeros().scale() > 0) {
            return null;
        }
        long qty = value.longValue();
        return qty >= 0 && qty <= MAX_QTY ? qty : null;
    }

    /**
     * The entries of a repeating group. Each begins with whichever of {@code memberTags} came first, and holds only
     * those, so their order and any other tags among them do not matter.
     */
    public List<Fields> group(int countTag, int maxEntries, Set<Integer> memberTags) throws FieldFault {
        long count = first(countTag) == null ? 0 : quantity(countTag, 0);
        if (count > maxEntries) {
            throw FieldFault.mustBe(countTag, "at most " + maxEntries, Long.toString(count));
        }
        List<Fields> entries = new ArrayList<>();
        for (Field field : all) {
            if (memberTags.contains(field.tag)) {
                if (entries.isEmpty() || entries.get(0).all.get(0).tag == field.tag) {
                    entries.add(new Fields());
                }
                entries.get(entries.size() - 1).all.add(field);
            }
        }
        if (entries.size() != count) {
            throw new FieldFault(countTag, "says " + count + " entries, but there are " + entries.size());
        }
        return entries;
    }

    /**
     * The entries of a group whose members are not known beforehand. Each begins with the tag that follows the count,
     * and also has the fields that stand before the count. The last has the rest of the message.
     */
    public List<Fields> split(int countTag) {
        int start = all.stream().map(Field::tag).toList().indexOf(countTag) + 1;
        List<Fields> entries = new ArrayList<>();
        for (Field field : start == 0 ? List.<Field>of() : all.subList(start, all.size())) {
            if (field.tag == all.get(start).tag) {
                entries.add(new Fields());
                entries.get(entries.size() - 1).all.addAll(all.subList(0, start));
            }
            entries.get(entries.size() - 1).all.add(field);
        }
        return entries;
    }
}
