package dev.tstar.core.params;

import com.google.common.base.Ascii;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The parameters that an order gave, each valid and in its canonical spelling. Accessors parse, so hot code should
 * read them once.
 */
public record AlgoParams(Map<Parameter, String> given) {
    public static final AlgoParams NONE = new AlgoParams(Map.of());

    private static final int MAX_QUOTED_CHARS = 40;

    public AlgoParams {
        given = Maps.immutableEnumMap(given);
    }

    /** Any schedule, offered over FIX or not, with every parameter at its default. */
    public static AlgoParams of(Algo algo) {
        return new AlgoParams(Map.of(Parameter.TARGET_STRATEGY, algo.code()));
    }

    public AlgoParams with(Parameter parameter, String text) {
        return with(parameter, text, parameter.label());
    }

    /**
     * Adds a value, which may repeat an earlier one but not differ from it.
     *
     * @param label how an error should name the place that the value came from
     * @throws BadParameterException if it is out of range or in conflict
     */
    public AlgoParams with(Parameter parameter, String text, String label) {
        String value = parameter
                .domain()
                .canonical(text.strip())
                .orElseThrow(() -> new BadParameterException("%s must be %s, not '%s'"
                        .formatted(
                                label, parameter.domain().describe(), Ascii.truncate(text, MAX_QUOTED_CHARS, "..."))));
        Map<Parameter, String> values = new EnumMap<>(Parameter.class);
        values.putAll(given);
        String before = values.put(parameter, value);
        if (before != null && !before.equals(value)) {
            throw new BadParameterException(label + " is given twice, as " + before + " and as " + value);
        }
        return new AlgoParams(values);
    }

    /** These parameters after an amendment: what it names changes, and the rest stays. */
    public AlgoParams amendedBy(AlgoParams amendment) {
        Map<Parameter, String> values = new HashMap<>(given);
        if (amendment.has(Parameter.TARGET_STRATEGY)) {
            // With its strategy it restates the whole order, which is the only way to take a parameter off.
            values.keySet().retainAll(Sets.union(Parameter.TIMES, Parameter.LEGS));
        }
        if (amendment.has(Parameter.END_TIME) || amendment.has(Parameter.MAX_DURATION)) {
            values.keySet().removeAll(Set.of(Parameter.END_TIME, Parameter.MAX_DURATION));
        }
        values.putAll(amendment.given);
        return new AlgoParams(values);
    }

    /** Why these do not make a whole order, if they do not. */
    public Optional<String> fault() {
        if (!has(Parameter.TARGET_STRATEGY)) {
            return Optional.of(Parameter.TARGET_STRATEGY.label() + " is missing; it must be "
                    + Parameter.TARGET_STRATEGY.domain().describe());
        }
        if (algo() == Algo.POV && !has(Parameter.PARTICIPATION_RATE)) {
            return Optional.of("percent of volume needs " + Parameter.PARTICIPATION_RATE.label() + ", "
                    + Parameter.PARTICIPATION_RATE.domain().describe());
        }
        if (has(Parameter.END_TIME) && has(Parameter.MAX_DURATION)) {
            return Optional.of(
                    "give " + Parameter.END_TIME.label() + " or " + Parameter.MAX_DURATION.label() + ", not both");
        }
        if (has(Parameter.BASKET_ID) != has(Parameter.BASKET_SIZE)) {
            return Optional.of(
                    "give " + Parameter.BASKET_ID.label() + " and " + Parameter.BASKET_SIZE.label() + " together");
        }
        return Optional.empty();
    }

    /** Whether both give it the same value, counting its default. */
    public boolean agreesOn(Parameter parameter, AlgoParams other) {
        if (parameter == Parameter.TARGET_STRATEGY && has(parameter) && other.has(parameter)) {
            return algo() == other.algo();
        }
        return Objects.equals(
                given.getOrDefault(parameter, parameter.defaultValue()),
                other.given.getOrDefault(parameter, parameter.defaultValue()));
    }

    public boolean isLegged() {
        return text(Parameter.LEGGED).equals("Y");
    }

    public boolean has(Parameter parameter) {
        return given.containsKey(parameter);
    }

    public Algo algo() {
        return Algo.ofCode(text(Parameter.TARGET_STRATEGY));
    }

    /** The value given, or else the default; the parameter must have one or the other. */
    public double number(Parameter parameter) {
        return Double.parseDouble(text(parameter));
    }

    public Optional<BigDecimal> decimal(Parameter parameter) {
        return Optional.ofNullable(given.get(parameter)).map(BigDecimal::new);
    }

    public Optional<Instant> time(Parameter parameter) {
        return Optional.ofNullable(given.get(parameter)).map(Domain.Timestamp::parse);
    }

    public boolean mayRest() {
        return text(Parameter.PASSIVE).equals("Y");
    }

    public boolean crossesAtEnd() {
        return text(Parameter.END_POLICY).equals("C");
    }

    /** The value given, or else the default; the parameter must have one or the other. */
    public String text(Parameter parameter) {
        return Objects.requireNonNull(given.getOrDefault(parameter, parameter.defaultValue()), parameter::label);
    }
}
