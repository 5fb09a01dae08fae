package dev.tstar.fix.codec;

import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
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

    /** No ordinary price or quantity is longer. */
    private static final int SHORT_DECIMAL_CHARS = 15;

    private final String text;

    // Each field's tag, and where its value lies in the text. A value becomes a string only if it is asked for.
    private int[] tags;
    private int[] starts;
    private int[] ends;
    private int size;

    // An entry from split() shares its message's arrays, and leaves out the entries before it.
    private int skipFrom;
    private int skipTo;

    private Fields(String text, int capacity) {
        this.text = text;
        tags = new int[capacity];
        starts = new int[capacity];
        ends = new int[capacity];
    }

    private Fields(Fields message, int skipFrom, int skipTo, int size) {
        text = message.text;
        tags = message.tags;
        starts = message.starts;
        ends = message.ends;
        this.skipFrom = skipFrom;
        this.skipTo = skipTo;
        this.size = size;
    }

    public static Fields of(Message message) {
        return of(textOf(message));
    }

    public static Fields of(String text) {
        Fields fields = new Fields(text, 32);
        for (FieldCursor cursor = new FieldCursor(text); cursor.next(); ) {
            if (!cursor.isEmpty()) {
                fields.add(cursor.tag(), cursor.valueStart(), cursor.valueEnd());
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
        int index = indexOf(tag, 0);
        return index < 0 ? null : value(index);
    }

    public String firstOr(int tag, String absent) {
        return Objects.requireNonNullElse(first(tag), absent);
    }

    public boolean is(int tag, String value) {
        return value.equals(first(tag));
    }

    /** The value, unless the message gives two that differ. */
    public @Nullable String optional(int tag) throws FieldFault {
        int index = indexOf(tag, 0);
        if (index < 0) {
            return null;
        }
        String value = value(index);
        for (int other = indexOf(tag, index + 1); other >= 0; other = indexOf(tag, other + 1)) {
            if (!value.equals(value(other))) {
                throw new FieldFault(
                        tag,
                        "is given twice, as " + FieldText.quote(value) + " and as " + FieldText.quote(value(other)));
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
        BigDecimal decimal = plainDecimal(value);
        if (decimal == null) {
            throw FieldFault.mustBe(
                    tag, "a plain decimal, with at most 15 digits before the point and 25 after", value);
        }
        return decimal;
    }

    /** Null if it is absent or no plain decimal. */
    public @Nullable BigDecimal decimalIfSound(int tag) {
        String value = first(tag);
        return value == null ? null : plainDecimal(value);
    }

    /** Null if the text is no decimal as FIX writes one. */
    public static @Nullable BigDecimal plainDecimal(String text) {
        return isShortDecimal(text) || DECIMAL.matcher(text).matches() ? new BigDecimal(text) : null;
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
        for (int i = 0; i < size; i = after(i)) {
            if (memberTags.contains(tags[i])) {
                if (entries.isEmpty() || entries.get(0).tags[0] == tags[i]) {
                    entries.add(new Fields(text, 4));
                }
                entries.get(entries.size() - 1).add(tags[i], starts[i], ends[i]);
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
        if (skipTo > skipFrom) {
            Fields own = new Fields(text, size);
            for (int i = 0; i < size; i = after(i)) {
                own.add(tags[i], starts[i], ends[i]);
            }
            return own.split(countTag);
        }
        int start = indexOf(countTag, 0) + 1;
        List<Fields> entries = new ArrayList<>();
        for (int from = start; start > 0 && from < size; ) {
            int next = indexOf(tags[start], from + 1);
            int to = next < 0 ? size : next;
            entries.add(new Fields(this, start, from, to));
            from = to;
        }
        return entries;
    }

    private void add(int tag, int start, int end) {
        if (size == tags.length) {
            tags = Arrays.copyOf(tags, 2 * size);
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
        }
        tags[size] = tag;
        starts[size] = start;
        ends[size++] = end;
    }

    private int indexOf(int tag, int from) {
        for (int i = from == skipFrom ? skipTo : from; i < size; i = after(i)) {
            if (tags[i] == tag) {
                return i;
            }
        }
        return -1;
    }

    private int after(int index) {
        return index + 1 == skipFrom ? skipTo : index + 1;
    }

    private String value(int index) {
        return text.substring(starts[index], ends[index]);
    }

    /** A quick test for the usual case: a few digits, with at most one point after the first. */
    private static boolean isShortDecimal(String text) {
        int point = text.indexOf('.');
        boolean sound = point != 0 && !text.isEmpty() && text.length() <= SHORT_DECIMAL_CHARS;
        for (int i = 0; sound && i < text.length(); i++) {
            sound = i == point || (text.charAt(i) >= '0' && text.charAt(i) <= '9');
        }
        return sound;
    }
}
