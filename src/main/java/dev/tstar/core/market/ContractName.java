package dev.tstar.core.market;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The fields by which an OMS named a contract, as it wrote them. */
public record ContractName(Map<Part, String> parts) {
    /** What FIX puts in Symbol(55) when other fields name the contract. */
    public static final String NO_SYMBOL = "[N/A]";

    public static final ContractName NONE = new ContractName(Map.of());

    /** A field of FIX's Instrument component. The journal stores these names. */
    public enum Part {
        SYMBOL("Symbol", 55),
        SECURITY_ID("SecurityID", 48),
        SECURITY_ID_SOURCE("SecurityIDSource", 22),
        CFI_CODE("CFICode", 461),
        SECURITY_TYPE("SecurityType", 167),
        MATURITY("MaturityMonthYear", 200),
        MATURITY_DAY("MaturityDay", 205),
        MATURITY_DATE("MaturityDate", 541),
        PUT_OR_CALL("PutOrCall", 201),
        STRIKE("StrikePrice", 202),
        EXCHANGE("SecurityExchange", 207),
        CURRENCY("Currency", 15);

        private final String fixName;
        private final int tag;

        Part(String fixName, int tag) {
            this.fixName = fixName;
            this.tag = tag;
        }

        public int tag() {
            return tag;
        }

        /** As errors name a field: {@code Symbol(55)}. */
        public String label() {
            return fixName + "(" + tag + ")";
        }
    }

    public ContractName {
        parts = Maps.immutableEnumMap(
                parts.containsValue("") ? Maps.filterValues(parts, value -> !value.isEmpty()) : parts);
    }

    public static ContractName of(String symbol) {
        return new ContractName(Map.of(Part.SYMBOL, symbol));
    }

    public ContractName with(Part part, String value) {
        Map<Part, String> changed = new HashMap<>(parts);
        changed.put(part, value);
        return new ContractName(changed);
    }

    public boolean has(Part part) {
        return parts.containsKey(part);
    }

    /** Empty if the part was not given. */
    public String get(Part part) {
        return parts.getOrDefault(part, "");
    }

    /** Symbol(55), or {@link #NO_SYMBOL} if it was not given. */
    public String symbol() {
        return parts.getOrDefault(Part.SYMBOL, NO_SYMBOL);
    }

    public boolean hasSymbol() {
        return !symbol().equals(NO_SYMBOL);
    }

    /** Whether it says which of a product's contracts is meant, by a maturity or an id. */
    public boolean singlesOut() {
        return has(Part.MATURITY) || has(Part.MATURITY_DATE) || has(Part.SECURITY_ID);
    }

    /** One part for a message to people: {@code MaturityMonthYear(200) 202703}. */
    public String describe(Part part) {
        return part.label() + " " + get(part);
    }

    public String describe() {
        return parts.isEmpty()
                ? Part.SYMBOL.label() + " " + NO_SYMBOL
                : parts.keySet().stream().map(this::describe).collect(Collectors.joining(", "));
    }
}
