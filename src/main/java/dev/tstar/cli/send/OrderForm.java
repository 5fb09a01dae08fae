package dev.tstar.cli.send;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.ContractName.Part;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.ThirtySeconds;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.fix.codec.Fields;
import dev.tstar.text.DeskClock;
import dev.tstar.text.Place;
import dev.tstar.text.TypedLeg;
import dev.tstar.text.TypedParams;
import dev.tstar.text.Value;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An instruction as someone typed it, in flags or in a row of an order list.
 *
 * @param cells gives the value of {@code side}, {@code qty}, {@code price}, {@code account}, {@code legs}, one of {@link NameCells} or a {@link TypedParams#nameOf parameter}
 */
public record OrderForm(
        Place place, Function<String, Optional<Value>> cells, KnownContracts contracts, DeskClock clock) {

    public Instruction.Send send(@Nullable String clOrdId, Supplier<String> defaultSymbol) {
        Side side = required("side").side();
        long qty = required("qty").whole(1, Fields.MAX_QTY);
        ContractName given = NameCells.read(cells);
        List<OrderRequest.Leg> legs = cells.apply("legs").map(TypedLeg::listOf).orElse(List.of()).stream()
                .map(leg -> new OrderRequest.Leg(ContractName.of(leg.symbol()), leg.side(), leg.ratio()))
                .toList();
        ContractName name = !legs.isEmpty() || given.has(Part.SYMBOL) || given.has(Part.SECURITY_ID)
                ? given
                : given.with(Part.SYMBOL, defaultSymbol.get());
        PriceFormat format =
                contracts.formatOf(legs.isEmpty() ? name : legs.get(0).name());
        AlgoParams params = params(format);
        if (!legs.isEmpty() && !params.has(Parameter.LEGGED)) {
            params = params.with(Parameter.LEGGED, "Y");
        }
        if (!params.has(Parameter.TARGET_STRATEGY)) {
            params = params.with(Parameter.TARGET_STRATEGY, Algo.ARRIVAL.code());
        }
        params.fault().ifPresent(fault -> {
            throw place.fault(fault);
        });
        return new Instruction.Send(
                clOrdId,
                new OrderRequest(name, side, qty, limitPrice(format), account(), params, !legs.isEmpty(), legs));
    }

    public Instruction.Amend amend(String clOrdId) {
        cells.apply("legs").ifPresent(legs -> {
            throw legs.fault("cannot be amended");
        });
        Side side = cells.apply("side").map(Value::side).orElse(null);
        Long qty =
                cells.apply("qty").map(value -> value.whole(1, Fields.MAX_QTY)).orElse(null);
        PriceFormat format = contracts.formatOf(NameCells.read(cells));
        boolean in32nds = Stream.concat(
                        Stream.of("price"), TypedParams.PRICES.stream().map(TypedParams::nameOf))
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
        return new TypedParams(format, clock).read(parameter -> cells.apply(TypedParams.nameOf(parameter)));
    }
}
