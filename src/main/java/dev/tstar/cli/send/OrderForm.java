package dev.tstar.cli.send;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.Side;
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
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An instruction as someone typed it, in flags or in a row of an order list.
 *
 * @param cells gives the value of {@code side}, {@code qty}, {@code symbol}, {@code price}, {@code account} or a {@link #nameOf parameter}
 */
public record OrderForm(Place place, Function<String, Optional<Value>> cells) {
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
        AlgoParams params = params();
        if (!params.has(Parameter.TARGET_STRATEGY)) {
            params = params.with(Parameter.TARGET_STRATEGY, Algo.ARRIVAL.code());
        }
        params.fault().ifPresent(fault -> {
            throw place.fault(fault);
        });
        String symbol = symbol();
        return new Instruction.Send(
                clOrdId,
                new OrderRequest(
                        symbol == null ? defaultSymbol.get() : symbol,
                        side,
                        qty,
                        limitPrice(),
                        account(),
                        params,
                        false,
                        List.of()));
    }

    public Instruction.Amend amend(String clOrdId) {
        Side side = cells.apply("side").map(value -> value.choice(Side.class)).orElse(null);
        Long qty =
                cells.apply("qty").map(value -> value.whole(1, Fields.MAX_QTY)).orElse(null);
        Instruction.Amend amend =
                new Instruction.Amend(clOrdId, symbol(), side, account(), qty, limitPrice(), params());
        if (qty == null && amend.limitPrice() == null && amend.params().given().isEmpty()) {
            throw place.fault("an amendment needs a qty, a price or a parameter");
        }
        return amend;
    }

    public @Nullable String symbol() {
        return cells.apply("symbol").map(Value::identifier).orElse(null);
    }

    private @Nullable String account() {
        return cells.apply("account").map(Value::identifier).orElse(null);
    }

    private Value required(String name) {
        return cells.apply(name)
                .orElseThrow(() -> place.fault("a new order needs a side and a qty; " + name + " is missing"));
    }

    private @Nullable BigDecimal limitPrice() {
        return cells.apply("price").map(Value::decimal).orElse(null);
    }

    private AlgoParams params() {
        AlgoParams params = AlgoParams.NONE;
        for (Parameter parameter : Parameter.values()) {
            Value value = cells.apply(nameOf(parameter)).orElse(null);
            if (value != null) {
                try {
                    params = params.with(parameter, wireText(parameter, value));
                } catch (BadParameterException outOfRange) {
                    throw value.fault("must be " + parameter.domain().describe());
                }
            }
        }
        return params;
    }

    private static String wireText(Parameter parameter, Value value) {
        if (parameter == Parameter.TARGET_STRATEGY) {
            return Algo.OFFERED.stream()
                    .filter(algo ->
                            algo.code().equals(value.text()) || algo.label().equals(Words.fold(value.text())))
                    .findFirst()
                    .orElseThrow(() -> value.fault("must be one of "
                            + Words.list(Algo.OFFERED.stream().map(Algo::label).toList())))
                    .code();
        } else if (parameter == Parameter.PASSIVE) {
            return value.flag() ? "Y" : "N";
        } else if (parameter.domain() instanceof Domain.Timestamp) {
            return FIX_TIME.format(value.instant());
        }
        return parameter.domain() instanceof Domain.Decimal ? value.decimal().toPlainString() : value.text();
    }
}
