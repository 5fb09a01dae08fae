package dev.tstar.cli;

import com.google.common.collect.ImmutableList;
import dev.tstar.core.algo.Tuning;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Domain;
import dev.tstar.core.params.Parameter;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.research.backtest.plan.Lengths;
import dev.tstar.research.backtest.plan.Starts;
import dev.tstar.server.config.TuningKeys;
import dev.tstar.text.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The flags that make a backtest's {@link BacktestPlan}. */
final class BacktestOptions {
    private static final long MAX_QTY = 1_000_000;
    static final long DAY_NANOS = 24 * Nanos.HOUR;
    /** Each start that is open at once holds a copy of the book. */
    private static final long MAX_OVERLAP = 2_000;

    private static final ImmutableList<Double> TWAP_SHARES = ImmutableList.of(0.02, 0.05, 0.1, 0.2, 0.4, 0.6);
    private static final String DEFAULT_POV_RATE = "0.2";
    private static final ImmutableList<Parameter> PARAMETERS = Arrays.stream(Parameter.values())
            .filter(each -> !Set.of(
                            Parameter.TARGET_STRATEGY, Parameter.START_TIME, Parameter.END_TIME, Parameter.MAX_DURATION)
                    .contains(each))
            .collect(ImmutableList.toImmutableList());

    @Option(names = "--qty", paramLabel = "N,...", description = "Order sizes (default: ${DEFAULT-VALUE}).")
    String qty = "100";

    @Option(
            names = "--minutes",
            paramLabel = "M",
            description = "From each order's start to its end time (default: ${DEFAULT-VALUE}).")
    String minutes = "5";

    @Option(names = "--every", paramLabel = "SPAN", description = "Between starts (default: ${DEFAULT-VALUE}).")
    String every = "45s";

    @Option(names = "--from", paramLabel = "TIME", description = "The first start (default: a minute into trading).")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TIME", description = "No order ends, and no data is used, after this.")
    @Nullable
    String to;

    @Option(names = "--algos", paramLabel = "A,...", description = "Default: ${DEFAULT-VALUE}.")
    String algos = "arrival,sweep,twap,pov,ac,ac-piecewise";

    @Option(
            names = "--twaps",
            paramLabel = "SPAN,...",
            description =
                    "Shorter TWAPs to run as well, or none (default, with twap: 2, 5, 10, 20, 40 and 60%% of --minutes).")
    @Nullable
    String twaps;

    @Option(
            names = "--pov-rate",
            paramLabel = "X",
            description = "The target of pov (default: --participation-rate, or " + DEFAULT_POV_RATE + ").")
    @Nullable
    String povRate;

    @Mixin
    FrictionOptions frictions = new FrictionOptions();

    @Option(
            names = "--warm-up",
            paramLabel = "SPAN",
            description = "Tape before each start that feeds its volatility estimate (default: ${DEFAULT-VALUE}).")
    String warmUp = Lengths.of(Starts.DEFAULT_WARM_UP_NANOS);

    @Option(
            names = "--max-gap",
            paramLabel = "SPAN",
            description = "Skip starts that meet a longer silence (default: ${DEFAULT-VALUE}).")
    String maxGap = Lengths.of(Starts.DEFAULT_MAX_GAP_NANOS);

    @Option(
            names = "--tune",
            paramLabel = "KEY=VALUE",
            description = "A tuning key of router.cfg, such as VolatilityEstimator=parkinson. May be repeated.")
    Map<String, String> tune = new LinkedHashMap<>();

    /** Adds a flag for each strategy parameter that the backtest does not set itself. */
    static final class ParameterFlags implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            for (Parameter parameter : PARAMETERS) {
                String label = parameter.domain() instanceof Domain.Choice choice
                        ? String.join("|", choice.meanings().keySet())
                        : "X";
                command.addOption(OptionSpec.builder(flag(parameter))
                        .type(String.class)
                        .paramLabel(label)
                        .description(parameter.label() + ": " + parameter.meaning())
                        .build());
            }
            return command;
        }
    }

    BacktestPlan plan(CommandSpec command) {
        long durationNanos = Math.round(Flags.value("--minutes", minutes).number(0.001, 1440) * Nanos.MINUTE);
        long everyNanos = span(
                Flags.value("--every", every), Math.max(Nanos.MILLISECOND, durationNanos / MAX_OVERLAP), DAY_NANOS);
        long fromNanos = Flags.timeNanos("--from", from, Long.MIN_VALUE);
        long toNanos = Flags.timeNanos("--to", to, Nanos.NEVER);
        Flags.requireOrder(fromNanos, toNanos);
        return new BacktestPlan(
                contenders(params(command), durationNanos),
                items("--qty", qty)
                        .map(each -> each.whole(1, MAX_QTY))
                        .distinct()
                        .toList(),
                new Starts(
                        everyNanos,
                        from == null ? null : fromNanos,
                        toNanos,
                        span(Flags.value("--warm-up", warmUp), 0, DAY_NANOS),
                        span(Flags.value("--max-gap", maxGap), Nanos.SECOND, DAY_NANOS)),
                frictions.frictions());
    }

    private List<Contender> contenders(AlgoParams params, long durationNanos) {
        List<Algo> chosen = items("--algos", algos)
                .map(each -> each.choice(Algo.class))
                .distinct()
                .toList();
        Tuning tuning = TuningKeys.parse(
                Flags.COMMAND_LINE,
                tune.entrySet().stream()
                        .map(key -> Flags.value(key.getKey(), key.getValue()))
                        .toList());
        List<Contender> contenders = new ArrayList<>();
        for (Algo algo : chosen) {
            contenders.add(Contender.of(algo, paramsOf(algo, params), durationNanos, tuning));
        }
        twapLengths(chosen, durationNanos)
                .filter(nanos -> nanos < durationNanos || !chosen.contains(Algo.TWAP))
                .distinct()
                .sorted()
                .forEach(nanos -> contenders.add(Contender.twap(params, nanos, tuning)));
        return contenders;
    }

    private AlgoParams paramsOf(Algo algo, AlgoParams params) {
        if (algo == Algo.POV && (povRate != null || !params.has(Parameter.PARTICIPATION_RATE))) {
            Value rate = Flags.value("--pov-rate", Objects.requireNonNullElse(povRate, DEFAULT_POV_RATE));
            return params.amendedBy(with(AlgoParams.NONE, Parameter.PARTICIPATION_RATE, rate));
        }
        // The yardstick: nothing may hold it back.
        return algo == Algo.SWEEP ? AlgoParams.NONE : params;
    }

    private Stream<Long> twapLengths(List<Algo> chosen, long durationNanos) {
        if (twaps == null) {
            return chosen.contains(Algo.TWAP)
                    ? TWAP_SHARES.stream().map(share -> Math.round(share * durationNanos))
                    : Stream.empty();
        }
        return twaps.equalsIgnoreCase("none")
                ? Stream.empty()
                : items("--twaps", twaps).map(each -> span(each, Nanos.MILLISECOND, durationNanos));
    }

    private static AlgoParams params(CommandSpec command) {
        AlgoParams params = AlgoParams.NONE;
        for (Parameter parameter : PARAMETERS) {
            String text = command.findOption(flag(parameter)).getValue();
            params = text == null ? params : with(params, parameter, Flags.value(flag(parameter), text));
        }
        return params;
    }

    private static AlgoParams with(AlgoParams params, Parameter parameter, Value value) {
        Domain domain = parameter.domain();
        return params.with(
                parameter,
                domain.canonical(value.raw()).orElseThrow(() -> value.fault("must be " + domain.describe())));
    }

    private static String flag(Parameter parameter) {
        return "--" + Wording.of(parameter);
    }

    private static Stream<Value> items(String flag, String text) {
        Value list = Flags.value(flag, text);
        if (list.items().isEmpty()) {
            throw list.fault("lists nothing");
        }
        return list.items().stream();
    }

    static long span(Value value, long leastNanos, long mostNanos) {
        long nanos = value.duration().toNanos();
        if (nanos < leastNanos || nanos > mostNanos) {
            throw value.fault("must be from " + Lengths.of(leastNanos) + " to " + Lengths.of(mostNanos));
        }
        return nanos;
    }
}
