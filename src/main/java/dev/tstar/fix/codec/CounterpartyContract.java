package dev.tstar.fix.codec;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.TickSize;
import java.math.BigDecimal;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import quickfix.field.MaturityMonthYear;
import quickfix.field.PutOrCall;
import quickfix.field.SecurityExchange;
import quickfix.field.SecurityID;
import quickfix.field.SecurityIDSource;
import quickfix.field.SecurityType;
import quickfix.field.StrikePrice;
import quickfix.field.Symbol;

/**
 * A contract as a venue or a feed knows it: the fields that name it there, and its price units.
 *
 * <p>A received message is given as a function from a tag to its value or null, such as {@code fields::first}.
 */
public final class CounterpartyContract {
    private final Instrument instrument;
    private final InstrumentNames names;
    private final String symbol;
    private final TickSize tickSize;
    private final ImmutableMap<Integer, String> fields;

    /** What a counterparty expects in Symbol(55), where {@code instruments.csv} gives it no symbol of its own. */
    public enum SymbolStyle {
        /** ESH7. */
        CONTRACT,
        /** ES, with the month in another field. */
        PRODUCT
    }

    private CounterpartyContract(Instrument instrument, String ownSymbol, SymbolStyle style) {
        this.instrument = instrument;
        names = instrument.names();
        String usual =
                style == SymbolStyle.PRODUCT && !names.product().isEmpty() ? names.product() : instrument.symbol();
        symbol = ownSymbol.isEmpty() ? usual : ownSymbol;
        tickSize = instrument.quotation().counterpartyTick(instrument.tickSize());
        fields = identifyingFields();
    }

    public static CounterpartyContract atVenue(Instrument instrument, SymbolStyle style) {
        return new CounterpartyContract(instrument, instrument.names().venueSymbol(), style);
    }

    public static CounterpartyContract atFeed(Instrument instrument, SymbolStyle style) {
        return new CounterpartyContract(instrument, instrument.names().feedSymbol(), style);
    }

    public Instrument instrument() {
        return instrument;
    }

    /** The fields that name it, in the order of FIX's Instrument component. With no other names, that is 55 alone. */
    public ImmutableMap<Integer, String> fields() {
        return fields;
    }

    public MessageBuilder writeTo(MessageBuilder message) {
        fields.forEach(message::text);
        return message;
    }

    /** Writes the fields as an entry of a group such as NoRelatedSym(146). */
    public MessageBuilder writeEntryTo(MessageBuilder message, int countTag) {
        int[] tags = fields.keySet().stream().mapToInt(Integer::intValue).toArray();
        return message.entry(countTag, tags, fields.values().toArray(String[]::new));
    }

    /** The tick in the counterparty's units. A price is the same number of ticks on both sides. */
    public TickSize tickSize() {
        return tickSize;
    }

    /** A price that the counterparty sent, in our units. */
    public BigDecimal ourPrice(BigDecimal theirs) {
        return theirs.multiply(instrument.quotation().priceFactor());
    }

    /**
     * Whether a message names this contract, by 55 or 48, and says nothing that contradicts it. A product with no
     * maturity names each of its months.
     */
    public boolean isNamedBy(IntFunction<@Nullable String> message) {
        String id = message.apply(SecurityID.FIELD);
        return (isOwnSymbol(message.apply(Symbol.FIELD)) || isOwnId(id)) && contradictingTag(message) == 0;
    }

    /**
     * The first tag by which a message names some other contract, or 0 if there is none. A field that is absent, or
     * that {@code instruments.csv} has nothing to compare with, contradicts nothing.
     */
    public int contradictingTag(IntFunction<@Nullable String> message) {
        String id = message.apply(SecurityID.FIELD);
        if (!symbolAgrees(message.apply(Symbol.FIELD), id)) {
            return Symbol.FIELD;
        }
        // An id from another source, such as an ISIN beside the exchange's own, cannot be compared.
        if (differs(names.securityId(), id)
                && !differs(names.securityIdSource(), message.apply(SecurityIDSource.FIELD))) {
            return SecurityID.FIELD;
        }
        String maturity = message.apply(MaturityMonthYear.FIELD);
        if (maturity != null
                && !names.maturity().isEmpty()
                && !InstrumentNames.maturitiesAgree(names.maturity(), maturity)) {
            return MaturityMonthYear.FIELD;
        }
        // An exchange goes by several codes, such as CME and XCME, so a matching id settles it.
        if (!isOwnId(id) && differs(names.exchange(), message.apply(SecurityExchange.FIELD))) {
            return SecurityExchange.FIELD;
        }
        return contradictingOptionTag(message);
    }

    private int contradictingOptionTag(IntFunction<@Nullable String> message) {
        String type = message.apply(SecurityType.FIELD);
        if (!(instrument.kind() instanceof Instrument.Option option)) {
            return SecurityType.OPTION.equals(type) ? SecurityType.FIELD : 0;
        }
        if (SecurityType.FUTURE.equals(type)) {
            return SecurityType.FIELD;
        }
        if (differs(putOrCall(option), message.apply(PutOrCall.FIELD))) {
            return PutOrCall.FIELD;
        }
        // A strike may come in either side's price units.
        String text = message.apply(StrikePrice.FIELD);
        BigDecimal strike = text == null ? null : Fields.plainDecimal(text);
        boolean agrees = strike == null
                || strike.compareTo(option.strike()) == 0
                || ourPrice(strike).compareTo(option.strike()) == 0;
        return agrees ? 0 : StrikePrice.FIELD;
    }

    private boolean symbolAgrees(@Nullable String given, @Nullable String id) {
        if (given == null || given.equals(ContractName.NO_SYMBOL) || isOwnSymbol(given) || isOwnId(given)) {
            return true;
        }
        // 55=ES with 48=ESH7 names ESH7, even if no product is configured.
        return names.product().isEmpty() && isOwnId(id) && symbol.startsWith(given);
    }

    private boolean isOwnSymbol(@Nullable String given) {
        return symbol.equals(given) || names.product().equals(given);
    }

    private boolean isOwnId(@Nullable String id) {
        return (names.securityId().isEmpty() ? symbol : names.securityId()).equals(id);
    }

    private static boolean differs(String ours, @Nullable String theirs) {
        return theirs != null && !ours.isEmpty() && !ours.equals(theirs);
    }

    private ImmutableMap<Integer, String> identifyingFields() {
        boolean dated = !names.maturity().isEmpty();
        Instrument.Option option = dated && instrument.kind() instanceof Instrument.Option terms ? terms : null;
        boolean future = dated && instrument.kind() instanceof Instrument.Future;
        ImmutableMap<Integer, String> all = ImmutableMap.of(
                Symbol.FIELD,
                symbol,
                SecurityID.FIELD,
                names.securityId(),
                SecurityIDSource.FIELD,
                names.securityIdSource(),
                SecurityType.FIELD,
                option != null ? SecurityType.OPTION : future ? SecurityType.FUTURE : "",
                MaturityMonthYear.FIELD,
                names.maturity(),
                PutOrCall.FIELD,
                option == null ? "" : putOrCall(option),
                StrikePrice.FIELD,
                option == null ? "" : option.strike().stripTrailingZeros().toPlainString(),
                SecurityExchange.FIELD,
                names.exchange());
        return ImmutableMap.copyOf(Maps.filterValues(all, value -> !value.isEmpty()));
    }

    private static String putOrCall(Instrument.Option option) {
        return option.call() ? "1" : "0";
    }
}
