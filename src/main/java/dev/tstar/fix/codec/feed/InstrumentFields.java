package dev.tstar.fix.codec.feed;

import com.google.common.primitives.Ints;
import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.codec.FieldText;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quickfix.field.MaturityMonthYear;
import quickfix.field.PutOrCall;
import quickfix.field.SecurityDesc;
import quickfix.field.SecurityExchange;
import quickfix.field.SecurityID;
import quickfix.field.SecurityIDSource;
import quickfix.field.SecurityType;
import quickfix.field.StrikePrice;
import quickfix.field.Symbol;

/** The fields by which a message or an entry names its instrument. An absent field is null. */
final class InstrumentFields {
    /** What FIX puts in Symbol(55) when only SecurityID(48) names the contract. */
    private static final String NO_SYMBOL = "[N/A]";

    private static final int[] TAGS = {
        Symbol.FIELD,
        SecurityID.FIELD,
        MaturityMonthYear.FIELD,
        SecurityDesc.FIELD,
        SecurityIDSource.FIELD,
        SecurityType.FIELD,
        PutOrCall.FIELD,
        StrikePrice.FIELD,
        SecurityExchange.FIELD
    };

    /** A table, since every field of every tick is looked up. */
    private static final int[] INDEX_BY_TAG = IntStream.rangeClosed(0, Ints.max(TAGS))
            .map(tag -> Ints.indexOf(TAGS, tag))
            .toArray();

    private static final int SYMBOL = indexOf(Symbol.FIELD);
    private static final int SECURITY_ID = indexOf(SecurityID.FIELD);

    private final @Nullable String[] values = new String[TAGS.length];
    private boolean empty = true;
    private boolean onlySymbol = true;

    static boolean includes(int tag) {
        return indexOf(tag) >= 0;
    }

    void reset() {
        if (!empty) {
            Arrays.fill(values, null);
            empty = true;
            onlySymbol = true;
        }
    }

    /** Takes the field if it is one of these. */
    void read(FieldCursor field) {
        int index = indexOf(field.tag());
        if (index >= 0) {
            String value = field.value();
            values[index] = value.equals(NO_SYMBOL) ? null : value;
            empty = false;
            onlySymbol &= field.tag() == Symbol.FIELD;
        }
    }

    @Nullable
    String get(int tag) {
        int index = indexOf(tag);
        return index < 0 ? null : values[index];
    }

    @Nullable
    String symbol() {
        return values[SYMBOL];
    }

    @Nullable
    String securityId() {
        return values[SECURITY_ID];
    }

    /** Takes SecurityDesc(107) for the symbol if there is none, since CME's logs name a contract there. */
    void useDescriptionAsSymbol() {
        if (symbol() == null) {
            values[SYMBOL] = get(SecurityDesc.FIELD);
        }
    }

    /** Whether there is this symbol and nothing else. */
    boolean isJust(String symbol) {
        return symbol.equals(soleSymbol());
    }

    /** The symbol, if there is nothing else. */
    @Nullable
    String soleSymbol() {
        return onlySymbol ? symbol() : null;
    }

    /** Whether the fields pick a contract, as against merely describing one. */
    boolean namesContract() {
        return !empty
                && (symbol() != null
                        || securityId() != null
                        || get(MaturityMonthYear.FIELD) != null
                        || get(StrikePrice.FIELD) != null);
    }

    /** An entry may give only what differs from the entry before it, such as another month of the same product. */
    void inheritFrom(InstrumentFields previous) {
        if (symbol() != null || securityId() != null || previous.empty) {
            return;
        }
        boolean otherContract = namesContract();
        for (int i = 0; i < TAGS.length; i++) {
            if (values[i] == null && !(otherContract && TAGS[i] == SecurityID.FIELD)) {
                values[i] = previous.values[i];
            }
        }
        empty = false;
        onlySymbol &= previous.onlySymbol;
    }

    @Override
    public String toString() {
        return FieldText.line(IntStream.range(0, TAGS.length)
                .filter(i -> values[i] != null)
                .mapToObj(i -> TAGS[i] + "=" + values[i])
                .collect(Collectors.joining(" ")));
    }

    private static int indexOf(int tag) {
        return tag >= 0 && tag < INDEX_BY_TAG.length ? INDEX_BY_TAG[tag] : -1;
    }
}
