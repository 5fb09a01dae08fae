package dev.tstar.fix.codec;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.ContractName.Part;
import dev.tstar.fix.spec.Dictionaries;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes the fields by which an OMS names a contract. */
public final class ContractFields {
    private static final int MAX_CHARS = 64;
    private static final Pattern MATURITY = Pattern.compile("\\d{4}(0[1-9]|1[0-2])(\\d\\d|w[1-5])?");
    private static final ImmutableMap<Part, Integer> LEG_TAGS = ImmutableMap.of(
            Part.SYMBOL, 600,
            Part.SECURITY_ID, 602,
            Part.SECURITY_ID_SOURCE, 603,
            Part.CFI_CODE, 608,
            Part.SECURITY_TYPE, 609,
            Part.MATURITY, 610,
            Part.MATURITY_DATE, 611,
            Part.STRIKE, 612,
            Part.EXCHANGE, 616);
    private static final Map<Part, Integer> TAGS = Maps.toMap(EnumSet.allOf(Part.class), Part::tag);

    private ContractFields() {}

    /** The tags that name a leg in a NoLegs(555) entry. */
    public static Set<Integer> legTags() {
        return Set.copyOf(LEG_TAGS.values());
    }

    /** A name that has at least Symbol(55) or SecurityID(48). */
    public static ContractName required(Fields fields) throws FieldFault {
        return required(fields, TAGS);
    }

    public static ContractName requiredOfLeg(Fields leg) throws FieldFault {
        return required(leg, LEG_TAGS);
    }

    /** Whatever parts are given, which may be none. */
    public static ContractName optional(Fields fields) throws FieldFault {
        return read(fields, TAGS);
    }

    /** The parts that are well formed. A reply may repeat these and stay valid FIX. */
    public static ContractName sound(Fields fields) {
        Map<Part, String> parts = new EnumMap<>(Part.class);
        for (Part part : Part.values()) {
            String value = fields.first(part.tag());
            if (value != null && (part == Part.SYMBOL || faultOf(part, value) == null)) {
                parts.put(part, FieldText.line(value));
            }
        }
        return new ContractName(parts);
    }

    /** {@code symbol} goes in Symbol(55) if the name has none, since FIX requires that field. */
    public static MessageBuilder write(MessageBuilder message, ContractName name, String symbol) {
        message.text(Part.SYMBOL.tag(), symbol);
        name.parts().forEach((part, value) -> message.text(part.tag(), value));
        return message;
    }

    /** The parts that a stock FIX engine takes, which leaves out values such as 22=96. */
    public static ContractName stockParts(ContractName name) {
        return new ContractName(Maps.filterEntries(name.parts(), part -> switch (part.getKey()) {
            case SECURITY_TYPE, SECURITY_ID_SOURCE ->
                Dictionaries.lists(part.getKey().tag(), part.getValue());
            default -> true;
        }));
    }

    private static ContractName required(Fields fields, Map<Part, Integer> tags) throws FieldFault {
        ContractName name = read(fields, tags);
        if (!name.has(Part.SYMBOL) && !name.has(Part.SECURITY_ID)) {
            throw new FieldFault(Objects.requireNonNull(tags.get(Part.SYMBOL)), "is missing");
        }
        return name;
    }

    private static ContractName read(Fields fields, Map<Part, Integer> tags) throws FieldFault {
        Map<Part, String> parts = new EnumMap<>(Part.class);
        for (Map.Entry<Part, Integer> field : tags.entrySet()) {
            String value = fields.optional(field.getValue());
            if (value != null) {
                String allowed = faultOf(field.getKey(), value);
                if (allowed != null) {
                    throw FieldFault.mustBe(field.getValue(), allowed, value);
                }
                parts.put(field.getKey(), value);
            }
        }
        return new ContractName(parts);
    }

    /** What the value should have been, or null if it is well formed. */
    private static @Nullable String faultOf(Part part, String value) {
        if (value.length() > MAX_CHARS || FieldText.hasControls(value)) {
            return "at most " + MAX_CHARS + " printable characters";
        }
        return switch (part) {
            case MATURITY -> MATURITY.matcher(value).matches() ? null : "a month such as 202703";
            case MATURITY_DAY -> value.matches("\\d\\d?") ? null : "a day of the month";
            case MATURITY_DATE -> value.matches("\\d{8}") ? null : "a date such as 20270319";
            case PUT_OR_CALL -> value.matches("[01]") ? null : "0 (put) or 1 (call)";
            case STRIKE -> Fields.plainDecimal(value) != null ? null : "a plain decimal";
            default -> null;
        };
    }
}
