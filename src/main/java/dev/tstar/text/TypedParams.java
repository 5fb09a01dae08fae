package dev.tstar.text;

import com.google.common.collect.ImmutableSet;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.BadParameterException;
import dev.tstar.core.params.Domain;
import dev.tstar.core.params.Parameter;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Reads an order's parameters as people type them: {@code twap}, {@code 10%}, {@code 50m}, {@code 15:00}. */
public record TypedParams(PriceFormat format, DeskClock clock) {
    /** Those that are in price units, and so may be in 32nds. */
    public static final ImmutableSet<Parameter> PRICES =
            ImmutableSet.of(Parameter.I_WOULD_PRICE, Parameter.DRIFT, Parameter.SLIPPAGE);

    private static final ImmutableSet<Parameter> SHARES =
            ImmutableSet.of(Parameter.PARTICIPATION_RATE, Parameter.PRICE_RESPONSE, Parameter.MAX_LEGGING);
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

    /** A share as a fraction, a duration in minutes, and anything else as it is. For a parameter that is no price or time. */
    public static Value inItsUnit(Parameter parameter, Value value) {
        if (parameter == Parameter.VOLATILITY && value.isPercentage()) {
            throw value.fault("must be in price units a year: 15% of a price of 5000 is 750");
        } else if (SHARES.contains(parameter) && value.isPercentage()) {
            return new Value(value.place(), value.name(), value.share().toPlainString(), DecimalMark.POINT);
        }
        return parameter == Parameter.MAX_DURATION ? value.inMinutes() : value;
    }

    /** Every parameter for which {@code cells} has a value. */
    public AlgoParams read(Function<Parameter, Optional<Value>> cells) {
        AlgoParams params = AlgoParams.NONE;
        for (Parameter parameter : Parameter.values()) {
            Value value = cells.apply(parameter).orElse(null);
            if (value != null) {
                try {
                    params = params.with(parameter, wireText(parameter, inItsUnit(parameter, value)));
                } catch (BadParameterException outOfRange) {
                    throw value.fault("must be " + parameter.domain().describe());
                }
            }
        }
        return params;
    }

    private String wireText(Parameter parameter, Value value) {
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
            return FIX_TIME.format(clock.upcoming(value));
        }
        return parameter.domain() instanceof Domain.Decimal ? value.decimal().toPlainString() : value.text();
    }
}
