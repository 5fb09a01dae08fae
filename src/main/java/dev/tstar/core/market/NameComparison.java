package dev.tstar.core.market;

import dev.tstar.core.market.ContractName.Part;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares the name that an OMS gave with one instrument. A part that the instrument has no value for agrees. */
public record NameComparison(ContractName name, Instrument instrument) {
    private static final int DATE_CHARS = 8;

    /** The first part that rules the instrument out. */
    public Optional<Part> contradiction() {
        return name.parts().keySet().stream().filter(part -> !agrees(part)).findFirst();
    }

    /** Whether SecurityID(48) is the instrument's {@code security_id}, or its symbol. */
    public boolean matchesId() {
        String id = name.get(Part.SECURITY_ID);
        return name.has(Part.SECURITY_ID)
                && ((id.equals(names().securityId()) && isSameSource()) || id.equals(instrument.symbol()));
    }

    /** Whether the name gives all that tells this instrument from the others of its product, and not just nothing against it. */
    public boolean matchesTerms() {
        boolean dated = (name.has(Part.MATURITY) && !names().maturity().isEmpty())
                || (name.has(Part.MATURITY_DATE) && knowsLastDay());
        if (instrument.kind() instanceof Instrument.Option) {
            return dated
                    && name.has(Part.STRIKE)
                    && (name.has(Part.PUT_OR_CALL) || name.get(Part.CFI_CODE).matches("O[CP].*"));
        }
        return dated
                && (instrument.kind() instanceof Instrument.Future
                        || name.get(Part.SECURITY_TYPE).equals("MLEG"));
    }

    private boolean agrees(Part part) {
        String value = name.get(part);
        Instrument.Option option = instrument.kind() instanceof Instrument.Option terms ? terms : null;
        return switch (part) {
            case SYMBOL -> symbolAgrees(value);
            case SECURITY_ID -> matchesId() || names().securityId().isEmpty() || !isSameSource();
            case SECURITY_ID_SOURCE -> true;
            case CFI_CODE ->
                option == null ? !value.startsWith("O") : !value.matches(option.call() ? "(F|OP).*" : "(F|OC).*");
            case SECURITY_TYPE -> typeAgrees(value);
            case MATURITY -> maturityAgrees(value);
            case MATURITY_DAY ->
                names().maturity().length() != DATE_CHARS
                        || names().maturity().endsWith(value.length() == 1 ? "0" + value : value);
            case MATURITY_DATE -> !knowsLastDay() || isLastDay(value);
            case PUT_OR_CALL -> option != null && value.equals(option.call() ? "1" : "0");
            // Some OMSs write a strike of 0 for a future.
            case STRIKE -> new BigDecimal(value).compareTo(option == null ? BigDecimal.ZERO : option.strike()) == 0;
            case EXCHANGE -> isOrUnknown(names().exchange(), value);
            case CURRENCY -> isOrUnknown(instrument.quotation().currency(), value);
        };
    }

    private boolean symbolAgrees(String symbol) {
        if (!name.hasSymbol() || symbol.equals(instrument.symbol()) || symbol.equals(names().product())) {
            return true;
        }
        // 55=ES with 48=ESH7 names ESH7, even if no product is configured.
        return matchesId()
                && (symbol.equals(name.get(Part.SECURITY_ID))
                        || (names().product().isEmpty() && instrument.symbol().startsWith(symbol)));
    }

    private boolean typeAgrees(String type) {
        boolean isOption = type.equals("OPT") || type.equals("OOF");
        if (instrument.kind() instanceof Instrument.Option) {
            return isOption;
        } else if (instrument.kind() instanceof Instrument.Spread) {
            return type.equals("MLEG") || type.equals("FUT");
        }
        // A row with no type and no maturity may be a share or any other outright.
        return names().maturity().isEmpty() ? !isOption && !type.equals("MLEG") : type.equals("FUT");
    }

    /** A whole date is a last day, which may lie in the month before the contract's: crude oil's does. */
    private boolean maturityAgrees(String maturity) {
        if (maturity.matches("\\d{8}") && knowsLastDay()) {
            return isLastDay(maturity);
        }
        return names().maturity().isEmpty() || InstrumentNames.maturitiesAgree(names().maturity(), maturity);
    }

    private boolean knowsLastDay() {
        return names().maturity().matches("\\d{8}") || instrument.expiryNanos() != Nanos.NEVER;
    }

    /** The exchange's own date of the expiry may be a day from that in UTC. */
    private boolean isLastDay(String date) {
        if (names().maturity().matches("\\d{8}")) {
            return names().maturity().equals(date);
        }
        return Stream.of(ZoneOffset.ofHours(-8), ZoneOffset.ofHours(11))
                .map(zone -> LocalDate.ofInstant(Nanos.toInstant(instrument.expiryNanos() - 1), zone))
                .anyMatch(day -> day.format(DateTimeFormatter.BASIC_ISO_DATE).equals(date));
    }

    private boolean isSameSource() {
        return !name.has(Part.SECURITY_ID_SOURCE)
                || isOrUnknown(names().securityIdSource(), name.get(Part.SECURITY_ID_SOURCE));
    }

    private static boolean isOrUnknown(String configured, String given) {
        return configured.isEmpty() || configured.equals(given);
    }

    private InstrumentNames names() {
        return instrument.names();
    }
}
