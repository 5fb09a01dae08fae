package dev.tstar.fix.codec.oms;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.BadParameterException;
import dev.tstar.core.params.Parameter;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.spec.CqgPov;
import dev.tstar.fix.spec.Dictionaries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import quickfix.field.NoStrategyParameters;
import quickfix.field.StrategyParameterName;
import quickfix.field.StrategyParameterType;
import quickfix.field.StrategyParameterValue;
import quickfix.field.TargetStrategy;
import quickfix.field.TargetStrategyParameters;

/** Gathers strategy parameters from their own tags, from TargetStrategyParameters(848) and from the 957 group. */
final class ParameterReader {
    private static final Splitter PAIRS = Splitter.on(';').trimResults().omitEmptyStrings();
    private static final Set<Integer> GROUP_TAGS =
            Set.of(StrategyParameterName.FIELD, StrategyParameterType.FIELD, StrategyParameterValue.FIELD);

    private ParameterReader() {}

    /** Throws {@link BadParameterException} for an unknown name, a bad value or a conflict. */
    static AlgoParams read(Fields fields) throws FieldFault {
        AlgoParams params = AlgoParams.NONE;
        boolean cqgPov = CqgPov.STRATEGY.equals(fields.optional(TargetStrategy.FIELD));
        for (Parameter parameter : Parameter.values()) {
            for (int tag : parameter.tags()) {
                String value = cqgPov && tag == TargetStrategy.FIELD ? Algo.POV.code() : fields.optional(tag);
                if (value != null) {
                    params = params.with(parameter, value, parameter.fixName() + "(" + tag + ")");
                }
            }
        }
        for (String pair : pairs(fields)) {
            int equals = pair.indexOf('=');
            if (equals < 0) {
                throw new BadParameterException(Dictionaries.label(TargetStrategyParameters.FIELD)
                        + " must be Name=value pairs with ';' between, not " + FieldText.quote(pair));
            }
            params = withNamed(
                    params, TargetStrategyParameters.FIELD, pair.substring(0, equals), pair.substring(equals + 1));
        }
        for (Fields entry : fields.group(NoStrategyParameters.FIELD, OmsDecoder.MAX_GROUP_ENTRIES, GROUP_TAGS)) {
            params = withNamed(
                    params,
                    NoStrategyParameters.FIELD,
                    entry.required(StrategyParameterName.FIELD),
                    entry.required(StrategyParameterValue.FIELD));
        }
        return cqgPov || fields.first(TargetStrategy.FIELD) == null ? withCqgRate(params, fields, cqgPov) : params;
    }

    /** The BasketID of an order that cannot be read as a whole, in whichever form it came; null if there is none. */
    static @Nullable String basketId(Fields fields) {
        Parameter id = Parameter.BASKET_ID;
        List<String> values = new ArrayList<>(List.of(fields.firstOr(id.tags().get(0), "")));
        for (String pair : PAIRS.split(fields.firstOr(TargetStrategyParameters.FIELD, ""))) {
            int equals = pair.indexOf('=');
            if (equals > 0 && pair.substring(0, equals).strip().equalsIgnoreCase(id.fixName())) {
                values.add(pair.substring(equals + 1));
            }
        }
        for (Fields entry : Iterables.limit(fields.split(NoStrategyParameters.FIELD), OmsDecoder.MAX_GROUP_ENTRIES)) {
            if (entry.firstOr(StrategyParameterName.FIELD, "").strip().equalsIgnoreCase(id.fixName())) {
                values.add(entry.firstOr(StrategyParameterValue.FIELD, ""));
            }
        }
        return values.stream()
                .flatMap(value -> id.domain().canonical(value.strip()).stream())
                .findFirst()
                .orElse(null);
    }

    /** Reads PercentOfVolume(9080) as the ParticipationRate. With CQG's strategy and no rate, CQG's default applies. */
    private static AlgoParams withCqgRate(AlgoParams params, Fields fields, boolean cqgPov) throws FieldFault {
        String rate = fields.optional(CqgPov.RATE_TAG);
        if (rate == null && cqgPov && !params.has(Parameter.PARTICIPATION_RATE)) {
            rate = CqgPov.DEFAULT_RATE;
        }
        return rate == null
                ? params
                : params.with(Parameter.PARTICIPATION_RATE, rate, Dictionaries.label(CqgPov.RATE_TAG));
    }

    private static List<String> pairs(Fields fields) throws FieldFault {
        String text = fields.optional(TargetStrategyParameters.FIELD);
        List<String> pairs = text == null ? List.of() : PAIRS.splitToList(text);
        if (pairs.size() > OmsDecoder.MAX_GROUP_ENTRIES) {
            throw new FieldFault(
                    TargetStrategyParameters.FIELD, "has more than " + OmsDecoder.MAX_GROUP_ENTRIES + " pairs");
        }
        return pairs;
    }

    private static AlgoParams withNamed(AlgoParams params, int carrierTag, String name, String value) {
        String carrier = Dictionaries.label(carrierTag);
        Parameter parameter = Parameter.named(name.strip())
                .orElseThrow(() -> new BadParameterException(
                        carrier + " has the unknown name " + FieldText.quote(name) + "; the names are "
                                + Arrays.stream(Parameter.values())
                                        .map(Parameter::fixName)
                                        .collect(Collectors.joining(", "))));
        return params.with(parameter, value, parameter.label() + " in " + carrier);
    }
}
