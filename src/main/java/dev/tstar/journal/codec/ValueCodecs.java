package dev.tstar.journal.codec;

import static dev.tstar.journal.codec.Codec.NUMBER;
import static dev.tstar.journal.codec.Codec.REAL;
import static dev.tstar.journal.codec.Codec.TEXT;

import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.OnBehalfOf;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.Scope;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/** The stored form of the values that facts and snapshots are made of. */
final class ValueCodecs {
    static final Codec<Side> SIDE = Codec.ofEnum(Side.class);
    static final Codec<Alert> ALERT = Codec.ofEnum(Alert.class);
    static final Codec<Hold> HOLD = Codec.ofEnum(Hold.class);
    static final Codec<Outcome> OUTCOME = Codec.ofEnum(Outcome.class);
    static final Codec<Purpose> PURPOSE = Codec.ofEnum(Purpose.class);
    static final Codec<Liquidity> LIQUIDITY = Codec.ofEnum(Liquidity.class);
    private static final Codec<Denial.Code> DENIAL_CODE = Codec.ofEnum(Denial.Code.class);
    private static final Codec<Parameter> PARAMETER = Codec.ofEnum(Parameter.class);
    private static final Codec<PriceFormat> PRICE_FORMAT = Codec.ofEnum(PriceFormat.class);
    private static final Codec<ContractName.Part> NAME_PART = Codec.ofEnum(ContractName.Part.class);

    static final Codec<LocalDate> DATE =
            new Codec<>((out, date) -> out.number(date.toEpochDay()), in -> LocalDate.ofEpochDay(in.number()));

    static final Codec<Denial> DENIAL = new Codec<>(
            (out, denial) -> out.value(DENIAL_CODE, denial.code()).text(denial.text()),
            in -> new Denial(in.value(DENIAL_CODE), in.text()));

    static final Codec<OnBehalfOf> ON_BEHALF_OF = new Codec<>(
            (out, sender) -> out.text(sender.subId()).text(sender.locationId()),
            in -> new OnBehalfOf(in.text(), in.text()));

    static final Codec<Scope> SCOPE = new Codec<>(
            (out, scope) -> out.optional(TEXT, scope.client()).optional(TEXT, scope.symbol()),
            in -> new Scope(in.optional(TEXT), in.optional(TEXT)));

    static final Codec<Contract> CONTRACT = new Codec<>(
            (out, contract) -> out.text(contract.symbol())
                    .decimal(contract.tickSize().value())
                    .decimal(contract.multiplier())
                    .number(contract.lotSize())
                    .text(contract.venue())
                    .text(contract.maturity())
                    .value(PRICE_FORMAT, contract.priceFormat())
                    .text(contract.currency()),
            in -> new Contract(
                    in.text(),
                    new TickSize(in.decimal()),
                    in.decimal(),
                    in.number(),
                    in.text(),
                    in.since(2, in::text, ""),
                    in.since(2, () -> in.value(PRICE_FORMAT), PriceFormat.DECIMAL),
                    in.since(2, in::text, "")));

    static final Codec<ContractName> CONTRACT_NAME = new Codec<>(
            (out, name) -> out.map(NAME_PART, TEXT, name.parts()), in -> new ContractName(in.map(NAME_PART, TEXT)));

    static final Codec<Terms> TERMS = new Codec<>(
            (out, terms) -> out.number(terms.qty())
                    .optional(NUMBER, terms.limitTicks())
                    .optional(NUMBER, terms.iWouldTicks())
                    .time(terms.startNanos())
                    .time(terms.endNanos())
                    .map(PARAMETER, TEXT, byName(terms.params().given())),
            in -> new Terms(
                    in.number(),
                    in.optional(NUMBER),
                    in.optional(NUMBER),
                    in.time(),
                    in.time(),
                    new AlgoParams(in.map(PARAMETER, TEXT))));

    static final Codec<Arrival> ARRIVAL = new Codec<>(
            (out, arrival) -> out.real(arrival.priceTicks())
                    .real(arrival.sweepTicks())
                    .flag(arrival.extrapolated())
                    .real(arrival.horizonSeconds()),
            in -> new Arrival(in.real(), in.real(), in.flag(), in.real()));

    static final Codec<ModelSnapshot> READING = new Codec<>(
            (out, reading) -> out.real(reading.midTicks())
                    .real(reading.premiumTicks())
                    .real(reading.sigmaTicks())
                    .real(reading.horizonSeconds())
                    .number(reading.targetLeftQty()),
            in -> new ModelSnapshot(in.real(), in.real(), in.real(), in.real(), in.number()));

    static final Codec<Marks> MARKS = new Codec<>(
            (out, marks) -> out.optional(REAL, marks.midTicks())
                    .optional(REAL, marks.sweepTicks())
                    .optional(REAL, marks.vwapTicks()),
            in -> new Marks(in.optional(REAL), in.optional(REAL), in.optional(REAL)));

    static final Codec<Fill> FILL = new Codec<>(
            (out, fill) -> out.text(fill.execId())
                    .list(TEXT, fill.venueExecIds())
                    .number(fill.qty())
                    .decimal(fill.price()),
            in -> new Fill(in.text(), in.list(TEXT), in.number(), in.decimal()));

    private ValueCodecs() {}

    private static Map<Parameter, String> byName(Map<Parameter, String> given) {
        Map<Parameter, String> sorted = new TreeMap<>(Comparator.comparing(Parameter::name));
        sorted.putAll(given);
        return sorted;
    }
}
