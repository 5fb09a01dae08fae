package dev.tstar.cli.send;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.ContractName.Part;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.ThirtySeconds;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.BadParameterException;
import dev.tstar.core.params.Domain;
import dev.tstar.core.params.Parameter;
import dev.tstar.fix.codec.Fields;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An instruction as someone typed it, in flags or in a row of an order list.
 *
 * @param cells gives the value of {@code side}, {@code qty}, {@code price}, {@code account}, one of {@link NameCells} or a {@link #nameOf parameter}
 */
public record OrderForm(Place place, Function<String, Optional<Value>> cells, KnownContracts contracts) {
    private static final Set<Parameter> PRICES = Set.of(Parameter.I_WOULD_PRICE, Parameter.DRIFT, Parameter.SLIPPAGE);
    private static final DateTimeFormatter FIX_TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd-HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** The name of a parameter's flag and column. */
    public static String nameOf(Parameter parameter) {
        return switch (parameter) {
            case TARGET_STRATEGY -> "algo";
            case MAX_DURATION -> "minutes";
            default -> parameter.name().toLowerCase(Locale.ROOT).replace('_', '-');
        };
    }

    public Instruction.Send send(@Nullable String clOrdId, Supplier<String> defaultSymbol) {
        Side side = required("side").choice(Side.class);
        long qty = required("qty").whole(1, Fields.MAX_QTY);
        ContractName given = NameCells.read(cells);
        ContractName name = given.has(Part.SYMBOL) || given.has(Part.SECURITY_ID)
                ? given
                : given.with(Part.SYMBOL, defaultSymbol.get());
        PriceFormat format = contracts.formatOf(name);
        AlgoParams params = params(format);
        if (!params.has(Parameter.TARGET_STRATEGY)) {
            params = params.with(Parameter.TARGET_STRATEGY, Algo.ARRIVAL.code());
        }
        params.fault().ifPresent(fault -> {
            throw place.fault(fault);
        });
        return new Instruction.Send(
                clOrdId, new OrderRequest(name, side, qty, limitPrice(format), account(), params, false, List.of()));
    }

    public Instruction.Amend amend(String clOrdId) {
        Side side = cells.apply("side").map(value -> value.choice(Side.class)).orElse(null);
        Long qty =
                cells.apply("qty").map(value -> value.whole(1, Fields.MAX_QTY)).orElse(null);
        PriceFormat format = contracts.formatOf(NameCells.read(cells));
        boolean in32nds = Stream.concat(Stream.of("price"), PRICES.stream().map(OrderForm::nameOf))
                .flatMap(name -> cells.apply(name).stream())
                .anyMatch(price -> ThirtySeconds.parse(price.raw()).isPresent());
        Instruction.Amend amend = new Instruction.Amend(
                clOrdId, name(), side, account(), qty, limitPrice(format), params(format), in32nds);
        if (qty == null && amend.limitPrice() == null && amend.params().given().isEmpty()) {
            throw place.fault("an amendment needs a qty, a price or a parameter");
        }
        return amend;
    }

    /** Null if no contract is named. */
    public @Nullable ContractName name() {
        ContractName name = NameCells.read(cells);
        return name.parts().isEmpty() ? null : name;
    }

    private @Nullable String account() {
        return cells.apply("account").map(Value::identifier).orElse(null);
    }

    private Value required(String name) {
        return cells.apply(name)
                .orElseThrow(() -> place.fault("a new order needs a side and a qty; " + name + " is missing"));
    }

    private @Nullable BigDecimal limitPrice(PriceFormat format) {
        return cells.apply("price").map(price -> price.price(format)).orElse(null);
    }

    private AlgoParams params(PriceFormat format) {
        AlgoParams params = AlgoParams.NONE;
        for (Parameter parameter : Parameter.values()) {
            Value value = cells.apply(nameOf(parameter)).orElse(null);
            if (value != null) {
                try {
                    params = params.with(parameter, wireText(parameter, value, format));
                } catch (BadParameterException outOfRange) {
                    throw value.fault("must be " + parameter.domain().describe());
                }
            }
        }
        return params;
    }

    private static String wireText(Parameter parameter, Value value, PriceFormat format) {
        if (parameter == Parameter.TARGET_STRATEGY) {
            return Algo.OFFERED.stream()
                    .filter(algo ->
                            algo.code().equals(value.text()) || algo.label().equals(Words.fold(value.text())))
                    .findFirst()
                    .orElseThrow(() -> value.fault("must be one of "
                            + Words.list(Algo.OFFERED.stream().map(Algo::label).toList())))
                    .code();
        } else if (PRICES.contains(parameter)) {
            return value.price(format).toPlainString();
        } else if (parameter == Parameter.PASSIVE) {
            return value.flag() ? "Y" : "N";
        } else if (parameter.domain() instanceof Domain.Timestamp) {
            return FIX_TIME.format(value.instant());
        }
        return parameter.domain() instanceof Domain.Decimal ? value.decimal().toPlainString() : value.text();
    }
}
